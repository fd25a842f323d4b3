"""The crew app in Chromium, at phone width, over a link that fails."""

import base64
import json
import sqlite3
from contextlib import closing
from datetime import datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.support import pumps
from tests.support.browser import PHONE
from tests.support.link import Link
from tests.support.pictures import opened, picture

NO_SIGNAL = ("ERR_EMPTY_RESPONSE", "ERR_FAILED", "ERR_CONNECTION_RESET", "when fetching the script")
NO_LOGIN = "status of 401"


@pytest.fixture
def server(embedded):
    server = embedded.serve()
    pumps.set_up_pump(server)
    server.post("parts", type="PUMP", code="100.002", name="Ležaj", quantity=2, drawing="D-77")
    server.post("stock", site="A", item="PUMP/100.002", on_hand=3, bin="R4-2")
    embedded.add_user("ana", "crew", "A")
    return server


@pytest.fixture
def link(server):
    with closing(Link(server)) as link:
        yield link


@pytest.fixture
def tab(browser, link):
    """Ana's phone, once the app is kept on it."""
    browser.size = PHONE
    tab = browser.log_in(link, "ana")
    expect(tab.page.locator("html")).to_have_attribute("data-kept", "yes")
    return tab


def queue_state(tab):
    return expect(tab.page.locator("#queue-state"))


def report(tab, note, state="It never stopped", **more):
    tab.tap("Remont", "Report a failure", "P1")
    if more:
        tab.page.get_by_text("Time, hour meter").click()
    tab.fill({"Note": note, **more})
    tab.tap(state)
    expect(tab.main.get_by_role("link", name="Report another")).to_be_visible()


def add_photo(tab, content):
    file = {"name": "photo.jpg", "mimeType": "image/jpeg", "buffer": content}
    tab.main.locator("form:visible [type=file]").set_input_files(file)


def notes(server):
    return sorted(card["note"] for card in server.get("failure-cards"))


def test_three_cards_made_with_no_signal_arrive_once_each(browser, link, server, tab):
    link.is_cut = True
    for note in ("one", "two", "three"):
        report(tab, note)
    expect(tab.main).to_contain_text("The card is kept on this device")
    tab.page.reload()
    queue_state(tab).to_have_text("Waiting to be sent: 3")
    browser.restart()
    tab = browser.open(link, "/machines/")
    expect(tab.page.locator("#lost")).to_be_visible()
    queue_state(tab).to_have_text("Waiting to be sent: 3")
    assert notes(server) == []

    link.is_cut, link.replies_to_lose = False, 1
    with tab.page.expect_event("requestfailed", lambda request: request.method == "POST"):
        tab.tap("Waiting to be sent", "Send now")
    assert notes(server) == ["one"]
    queue_state(tab).to_have_text("Waiting to be sent: 3")
    tab.page.reload()
    queue_state(tab).to_have_text("Everything is sent.")
    assert (link.replies_to_lose, notes(server)) == (0, ["one", "three", "two"])
    browser.excuse(*NO_SIGNAL)


def test_a_card_takes_five_taps_and_is_closed_later(link, server, tab):
    tab.tap("Report a failure", "P1", "Ležaj", "2", "Still down")
    expect(tab.main).to_contain_text("The card is sent.")
    expect(tab.page.locator("#done-spare")).to_contain_text("Spare in store: 3 pcs · bin R4-2")
    card = server.one("failure-cards")
    assert (card["part"], card["slot"], card["effect"], card["still_down"]) == ("100.002", 2, "stopped", True)

    tab.tap("Report another")
    tab.fill({"Search": "lezaj d-77"})
    tab.tap("P1: Ležaj")
    expect(tab.page.locator("#card-twins")).to_contain_text("Ležaj #2")
    tab.tap("1")
    expect(tab.page.locator("#card-twins")).to_be_hidden()

    tab.tap("Remont", "P1")
    add_photo(tab, picture(size=(4000, 3000)))
    tab.tap("Close the card")
    expect(tab.main.get_by_role("link", name="Report another")).to_be_visible()
    queue_state(tab).to_have_text("Everything is sent.")
    expect(tab.page.locator("#done-spare")).to_contain_text("Spare in store: 2 pcs")
    card = server.one("failure-cards")
    assert (card["still_down"], card["restored_at"] > card["failed_at"]) == (False, True)
    tab.follow("Open the card")
    address = tab.main.locator(".photos a").first.get_attribute("href")
    assert opened(tab.page.request.get(link.url + address).body()).size == (1600, 1200)

    # The camera is shown the printed label.
    tab.page.goto(f"{link.url}/labels/")
    label = tab.page.locator(".labels li").screenshot(scale="css")
    tab.page.goto(f"{link.url}/crew/#machines")
    tab.page.evaluate(
        """async (bytes) => {
          const label = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
          const canvas = Object.assign(document.createElement("canvas"), { width: 720, height: 440 });
          setInterval(() => canvas.getContext("2d").drawImage(label, 0, 0, 720, 440), 50);
          navigator.mediaDevices.getUserMedia = async () => canvas.captureStream();
        }""",
        list(label),
    )
    tab.tap("Scan label")
    expect(tab.main.get_by_role("heading", name="P1 Pump")).to_be_visible()


def test_a_queue_outlasts_its_login_and_is_no_one_elses(browser, embedded, link, server, tab):
    embedded.add_user("ivo", "crew", "A")
    link.is_cut = True
    report(tab, "good")
    report(tab, "refused", **{"Hour meter": 12})
    tab.tap("Remont", "Today's hours")
    tab.fill({"P1 Pump": "4010.5"})
    tab.tap("Send the readings")
    queue_state(tab).to_have_text("Waiting to be sent: 3")
    with closing(sqlite3.connect(embedded.data_dir / "remont.sqlite3")) as database, database:
        database.execute("UPDATE django_session SET expire_date = '2000-01-01'")
    link.is_cut = False
    tab.tap("Send now", "Log in to send them")
    tab.page.wait_for_url("**/login/**")
    tab.log_in("ivo")
    expect(tab.main).to_contain_text("Nothing is waiting.")
    expect(tab.page.locator("#user-name")).to_have_text("ivo")
    assert notes(server) == []

    tab.tap("Remont", "Log out")
    tab.page.wait_for_url("**/login/**")
    tab.log_in("ana")
    queue_state(tab).to_have_text("Refused, and needing your attention: 1")
    tab.tap("Refused")
    expect(tab.main.get_by_role("listitem").first).to_contain_text("Hour meter: The meter cannot run backwards")
    expect(tab.main.locator("#entries .badge")).to_have_text(["Refused", "Sent", "Sent"])
    assert (notes(server), server.get("readings")[0]["hours"]) == (["good"], 4010.5)
    tab.tap("Correct")
    tab.fill({"Hour meter": ""})
    tab.tap("It never stopped")
    expect(tab.main).to_contain_text("The card is sent.")
    assert notes(server) == ["good", "refused"]

    # Logging out with no signal ends the server's session too, as soon as it can.
    link.is_cut = True
    tab.page.goto(f"{link.url}/crew/")
    expect(tab.page.locator("#offline")).to_be_visible()
    tab.page.once("dialog", lambda dialog: dialog.accept())
    tab.tap("Log out")
    expect(tab.page.locator("#cannot-start")).to_be_visible()
    link.is_cut = False
    tab.page.goto(f"{link.url}/machines/", wait_until="commit")
    tab.page.wait_for_url("**/login/**")
    browser.excuse(*NO_SIGNAL, NO_LOGIN)


def test_a_mailed_queue_and_the_device_bring_each_entry_once(browser, embedded, link, server, tab):
    link.is_cut = True
    tab.tap("Report a failure", "P1", "2 h")
    add_photo(tab, picture(size=(4000, 3000)))
    tab.tap("Running again")
    queue_state(tab).to_have_text("Waiting to be sent: 2")
    with tab.page.expect_download() as saved:
        tab.tap("Waiting to be sent", "Save as a file")
    path = saved.value.path()
    photo = json.loads(path.read_text())["entries"][1]["photo"]
    assert opened(base64.b64decode(photo)).size == (1600, 1200)
    assert embedded.remont("receive", path).strip() == "2 taken, 0 already here, 0 refused"

    link.is_cut = False
    tab.page.reload()
    queue_state(tab).to_have_text("Everything is sent.")
    card = server.one("failure-cards")
    assert datetime.fromisoformat(card["restored_at"]) - datetime.fromisoformat(card["failed_at"]) == timedelta(hours=2)
    assert len(list(embedded.data_dir.glob("uploads/photos/*/*"))) == 2  # the picture and its small copy
    browser.excuse(*NO_SIGNAL)


def test_slips_of_the_thumb_send_nothing_and_lose_nothing(server, tab):
    tab.tap("Report a failure", "P1")
    tab.fill({"Note": "leak"})
    box = tab.main.get_by_role("button", name="Still down").bounding_box()
    tab.page.go_back()
    expect(tab.page.locator("#machine-list")).to_be_visible()
    pressable_at_once = """async ({ x, y }) => {
      document.querySelector("#machine-list a").click();
      await new Promise((resolve) => addEventListener("hashchange", resolve));
      return document.elementFromPoint(x + 20, y + 20).matches("button");
    }"""
    assert not tab.page.evaluate(pressable_at_once, box)
    tab.tap("2 h", "It never stopped")
    expect(tab.main).to_contain_text("The card gives the length of a stop.")
    tab.tap("Running again")
    expect(tab.main).to_contain_text("The card is sent.")
    assert notes(server) == ["leak"]
    tab.tap("Report another", "P1")
    expect(tab.page.locator("#card-note")).to_have_value("")

    tab.tap("Remont", "Today's hours")
    tab.fill({"P1 Pump": "4010.5"})
    tab.page.go_back()
    tab.tap("Today's hours", "Send the readings")
    expect(tab.main.locator("#entries .badge")).to_have_text(["Sent", "Sent"])
    assert server.get("readings")[0]["hours"] == 4010.5


def test_an_entry_that_the_server_fails_on_says_so_and_can_be_discarded(browser, tab):
    tab.page.context.route("**/crew/send/", lambda route: route.fulfill(status=413))
    report(tab, "stuck")
    tab.tap("Waiting to be sent")
    expect(tab.page.locator("#entries")).to_contain_text("error 413")
    tab.page.once("dialog", lambda dialog: dialog.accept())
    tab.tap("Discard")
    queue_state(tab).to_have_text("Everything is sent.")
    browser.excuse("status of 413")


def test_a_card_stays_with_the_site_at_which_it_was_opened(browser, embedded, link, server):
    server.post("sites", code="B", name="Sister")
    server.post("machines", site="B", code="P1", type="PUMP", in_service="2024-01-01")
    embedded.add_user("eva", "crew", "A", "B")
    tab = browser.log_in(link, "eva")
    expect(tab.page.locator("html")).to_have_attribute("data-kept", "yes")
    link.is_cut = True
    tab.page.select_option("#site", "B")
    expect(tab.page.locator("#notice")).to_contain_text("needs a connection")
    link.is_cut = False

    slow = []
    tab.page.context.route("**/crew/site/?site=B*", lambda route: slow.append(route))
    tab.page.select_option("#site", "B")
    tab.tap("Report a failure", "P1")
    slow[0].continue_()
    expect(tab.page.locator("#site-name")).to_have_text("Sister")
    tab.page.context.unroute_all()
    tab.tap("It never stopped")
    expect(tab.main).to_contain_text("The card is sent.")
    assert server.one("failure-cards")["site"] == "A"
    browser.excuse(*NO_SIGNAL)


def test_a_label_opens_no_card_for_a_manager(browser, embedded, link):
    embedded.add_user("mia", "manager", "A")
    tab = browser.log_in(link, "mia")
    tab.page.goto(f"{link.url}/crew/#card?site=A&machine=P1")
    expect(tab.page.locator("#notice")).to_contain_text("Your role may look")
    expect(tab.page.locator("#card-form")).to_be_hidden()


def test_the_card_page_is_light(link, server, tab):
    """All that has crossed the link, from the login page to the app's kept copy; then a visit that sends a card."""
    first = link.bytes_down
    tab.page.reload()
    report(tab, "light")
    expect(tab.main).to_contain_text("The card is sent.")
    print(f"first load {first:,} bytes; then {link.bytes_down - first:,}")
    assert 50_000 < first < 300_000
    assert 0 < link.bytes_down - first < 20_000
    installable = tab.page.context.new_cdp_session(tab.page).send("Page.getInstallabilityErrors")
    assert installable["installabilityErrors"] == []
