"""What people do in the pages, in Chromium. The `browser` fixture also fails on console errors and other hosts."""

from playwright.sync_api import expect

from tests.support import pumps


def test_an_open_part_page_follows_a_new_card(browser, embedded):
    server = embedded.serve()
    pumps.set_up_pump(server)
    embedded.add_user("ana", "crew", "A")
    reporting = browser.log_in(server, "ana")
    watching = browser.open(server)
    watching.menu("Parts")
    watching.follow("100.001")
    expect(watching.page.locator("#failures")).to_have_text("0")
    rate, stock = (watching.page.locator(figure).text_content() for figure in ("#rate", "#stock"))
    chart = watching.chart()
    watching.page.evaluate("window.neverReloaded = true")

    reporting.menu("Report a failure")
    reporting.fill({"Machine": "P1"})
    reporting.press("Continue")
    reporting.save({"Failed at": f"{pumps.days_ago(30)}T08:00", "Part": "Seal"})

    expect(watching.page.locator("#failures")).to_have_text("1")
    expect(watching.page.locator("#rate")).not_to_have_text(rate)
    expect(watching.page.locator("#stock")).not_to_have_text(stock)
    assert watching.chart() != chart
    assert watching.page.evaluate("window.neverReloaded")


def test_the_pages_lead_from_nothing_to_a_repair_plan(browser, embedded):
    tab = browser.log_in(embedded.serve())
    tab.follow("Add a site")
    tab.save({"Code": "A", "Name": "Ship Alfa", "Time zone": "Europe/Bucharest"})

    tab.menu("Overview")
    tab.follow("Add a machine type")
    tab.save({"Code": "PUMP", "Name": "Ballast pump"})
    tab.follow("New part")
    tab.save({"Code": "100.000", "Name": "Rotor"})
    tab.follow("PUMP")
    tab.follow("New cycle level")
    tab.save({"Level": "RC1", "Interval, running hours": 2000})

    tab.menu("Overview")
    tab.follow("Add a machine")
    tab.save({"Site": "Ship Alfa", "Machine type": "PUMP", "Code": "P1", "In service": pumps.days_ago(100)})
    tab.follow("Enter hours")
    tab.save({"Hour meter": 1200})

    # At 12 h a day, 2,000 h and 4,000 h fall within the year. Without the reading there would be more stops.
    tab.menu("Repair plan")
    months = tab.main.get_by_role("region", name="Stops by month")
    expect(months.get_by_role("row").filter(has_text="P1").locator(".badge")).to_have_text(["RC1", "RC1"])


def test_the_api_docs_render_from_local_files(browser, embedded):
    page = browser.open(embedded.serve(), "/api/v1/docs/").page
    page.get_by_role("link", name="failure-cards", exact=True).click()
    operation = page.locator(".opblock-post").filter(has=page.locator("[data-path='/api/v1/failure-cards/']"))
    operation.locator(".opblock-summary-control").click()
    expect(operation).to_contain_text("failed_at")
