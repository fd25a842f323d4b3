"""What people do in the pages, in Chromium. The `browser` fixture also fails on console errors and other hosts."""

from playwright.sync_api import expect

from tests.support import pumps


def test_an_open_part_page_follows_a_new_card(browser, embedded):
    server = embedded.serve()
    pumps.set_up_pump(server)
    embedded.add_user("crew", "crew", "A")
    reporting = browser.log_in(server, "crew")
    watching = browser.open(server, "/parts/")
    watching.follow("100.001")
    expect(watching.page.locator("#failures")).to_have_text("0")
    rate, stock = (watching.page.locator(figure).text_content() for figure in ("#rate", "#stock"))
    chart = watching.chart()
    watching.page.evaluate("window.neverReloaded = true")

    reporting.tap("Report a failure", "P1", "Seal")
    reporting.page.get_by_text("Time, hour meter").click()
    reporting.fill({"Failed at": f"{pumps.days_ago(30)}T08:00"})
    reporting.tap("Running again")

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
    expect(tab.main.locator("#stops").get_by_role("row").filter(has_text="P1").locator(".badge")).to_have_text(
        ["RC1", "RC1"]
    )


def test_from_the_plan_to_a_signed_off_order(browser, embedded):
    server = embedded.serve()
    server.post("sites", code="A", name="Ship Alfa")
    server.post("parts", type="PUMP", code="100.001", name="Seal", life_hours=1000)
    server.post("cycles", type="PUMP", level="RT", interval_hours=1000, downtime_days=0.5)
    server.post("checklists", type="PUMP", number=1, text="Turn the shaft by hand", rt=True)
    server.post("machines", site="A", code="P1", type="PUMP", in_service=pumps.days_ago(40), class_item=True)
    server.post("stock", site="A", item="PUMP/100.001", on_hand=3)
    server.wait_for_results()
    for role in ("office", "crew", "chief"):
        embedded.add_user(role, role, "A")

    def hand_over(tab, role):
        tab.page.get_by_role("button", name="Log out").click()
        expect(tab.page.get_by_role("button", name="Log in")).to_be_visible()
        tab = browser.log_in(server, role)
        if role == "crew":
            tab.follow("All pages")
        tab.menu("Work orders")
        tab.follow("RT, technical revision")
        return tab

    tab = browser.log_in(server, "office")
    tab.menu("Repair plan")
    tab.follow("Changes and progress")
    tab.press("Approve the draft")
    tab.follow("Stops")
    tab.main.get_by_role("button", name="Issue order").first.click()
    expect(tab.main).to_contain_text("100.001 Seal")

    tab = hand_over(tab, "crew")
    tab.press("Start")
    tab.fill({"Turn the shaft by hand": True})
    tab.press("Save checklist")
    tab.follow("Complete")
    tab.fill({"Labour hours": 6})
    tab.press("Complete order")
    expect(tab.main).to_contain_text("awaiting sign-off")
    expect(tab.main.get_by_role("button", name="Sign off")).to_have_count(0)

    tab = hand_over(tab, "chief")
    tab.press("Sign off")
    server.wait_for_results()
    assert server.one("work-orders")["status"] == "closed"
    assert (server.one("repairs")["level"], server.one("replacements")["part"]) == ("RT", "100.001")
    assert server.one("stock")["on_hand"] == 2
    tab.menu("Repair plan")
    tab.follow("Changes and progress")
    expect(tab.main.locator("#actuals").get_by_role("row").nth(1).get_by_role("cell").last).to_have_text("6")


def test_the_api_docs_render_from_local_files(browser, embedded):
    page = browser.open(embedded.serve(), "/api/v1/docs/").page
    page.get_by_role("link", name="failure-cards", exact=True).click()
    operation = page.locator(".opblock-post").filter(has=page.locator("[data-path='/api/v1/failure-cards/']"))
    operation.locator(".opblock-summary-control").click()
    expect(operation).to_contain_text("failed_at")
