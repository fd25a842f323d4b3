"""A journey for each role through the example fleet, at desk width in the light and at phone width in the dark."""

import re

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.browser import DESK, PHONE
from tests.support.installing import build_wheel, install


def crew(tab, turn):
    expect(tab.page.locator("#site-name")).to_have_text("MV Bura Trader")
    tab.check_usable()
    tab.tap("Report a failure", "DG1", "Injector nozzle", str(turn))
    tab.check_usable()
    tab.tap("Running again")
    expect(tab.main).to_contain_text("The card is sent.")
    tab.tap("Remont", "Is the spare in store?")
    tab.fill({"Search": "dg1 injector"})
    expect(tab.main.get_by_role("listitem").first).to_contain_text(re.compile(r"Injector nozzle.*in store"))
    tab.tap("Remont", "Today's hours")
    tab.check_usable()
    tab.tap("Remont", "My jobs")
    tab.follow("Refit the coupling guard")
    expect(tab.main.get_by_role("link", name="Complete", exact=True)).to_be_visible()
    tab.check_usable()


def chief(tab, turn):
    tab.check_usable()
    tab.menu("Failure cards")
    tab.check_usable()
    tab.main.locator("tbody a").first.click()
    expect(tab.main.get_by_role("heading", level=1)).to_contain_text("Failure of DG1")  # The crew has just sent it.
    tab.check_usable()
    tab.press("Open work order")
    expect(tab.main).to_contain_text("Injector nozzle")


def office(tab, turn):
    tab.menu("Repair plan")
    tab.follow("MV Bura Trader")
    tab.check_usable()
    tab.menu("Stock targets")
    tab.check_usable()
    tab.menu("Preferences")
    tab.fill({"Language": "Română"})
    tab.press("Save")
    tab.page.goto(f"{tab.origin}/items/?q=BRG-6309")
    tab.follow("BRG-6309")
    tab.page.goto(f"{tab.page.url}edit/")
    tab.check_usable()
    tab.page.locator("[name=unit_price]").fill(f"1.23{turn},5")
    tab.press("Salvează")
    expect(tab.main.locator(".facts")).to_contain_text(f"1.23{turn},5")
    tab.menu("Preferințe")
    tab.fill({"Limbă": "English"})
    tab.press("Salvează")


def manager(tab, turn):
    expect(tab.page.get_by_role("link", name="Report a failure")).to_have_count(0)
    tab.menu("Dashboard")
    drawn = tab.chart()["Availability"]
    tab.main.get_by_text("Show as a table").first.click()
    expect(tab.main.locator("details[open] tbody tr")).to_have_count(len(drawn))
    tab.check_usable()
    tab.follow("Costs and causes")
    tab.check_usable()
    tab.menu("Monthly report")
    with tab.page.expect_download() as report:
        tab.main.locator("[href*='/pdf/'], [action*='/pdf/'] button").first.click()
    assert "Availability" in PdfReader(report.value.path()).pages[0].extract_text()


def admin(tab, turn):
    tab.menu("Sites")
    tab.follow("New site")
    tab.check_usable()
    tab.save({"Code": f"NEW{turn}", "Name": f"Brod Čiovo {turn}"})
    tab.open_menu()
    tab.page.get_by_role("searchbox", name="Search everything").fill(f"ciovo {turn}")
    tab.page.keyboard.press("Enter")
    expect(tab.main.get_by_role("link")).to_have_text([f"Brod Čiovo {turn}"])
    tab.check_usable()
    tab.menu("QR labels")
    expect(tab.main.locator(".labels svg").first).to_be_visible()
    tab.check_usable()


def test_each_role_finds_its_way_in_an_installed_wheel(browser, empty, tmp_path):
    install(build_wheel(tmp_path), empty)
    server = empty.serve("demo")
    password = server.process.wait_for_output(r"\n +office +(\S+)")[1]
    for turn, size, theme in [(1, DESK, "light"), (2, PHONE, "dark")]:
        browser.size = size
        for journey in (crew, chief, office, manager, admin):
            tab = browser.log_in(server, journey.__name__, password)
            expect(tab.page.locator("html")).to_have_attribute("data-bs-theme", theme)
            journey(tab, turn)
            tab.open_menu()
            if journey is admin:
                tab.tap("Dark or light")
            tab.tap("Log out")
            tab.page.wait_for_url("**/login/")
            tab.page.close()
