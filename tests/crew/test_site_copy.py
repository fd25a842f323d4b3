"""What a device is given of a site, and what a card's page adds for the crew."""

import gzip

from django.test import Client
from django.utils import timezone


def copy(client, **query):
    return client.get("/crew/site/", query).json()


def test_only_what_has_changed_is_sent_again(fleet):
    fleet.load("stock", "site,item,on_hand,bin\nA,PUMP/100.001,2,R1\nA,PUMP/100.002,4,R2")
    crew = fleet.browser_as("crew", "A")
    held = ".".join(section["digest"] for section in copy(crew)["sections"].values())
    fleet.card(timezone.now().isoformat(), part="100.001")
    news = {name: one["content"] for name, one in copy(crew, held=held)["sections"].items() if "content" in one}
    [card], [[line]] = news.pop("cards"), news.values()
    assert (card["part"], line) == ("100.001", ["PUMP/100.001", "Seal", "pcs", 1, "R1"])


def test_a_device_gets_nothing_of_another_site(fleet):
    fleet.post("machines", site="B", code="HIDDEN", type="PUMP", in_service="2025-01-01")
    crew, admin = fleet.browser_as("crew", "A"), fleet.browser_as("admin")
    for page in ("/crew/site/?site=B", "/labels/?site=B", "/search/?q=hidden"):
        assert ("HIDDEN" in admin.get(page).text, "HIDDEN" in crew.get(page).text) == (True, False), page
    assert copy(crew, site="B")["sites"] == [["A", "Ship Alfa"]]
    assert Client().get("/crew/site/").status_code == 401
    assert Client().get("/crew/").content == crew.get("/crew/").content


def test_a_large_site_leaves_room_in_the_first_load(fleet):
    kinds = [f"T{number}" for number in range(4)]
    rows = [f"{kind},{n}.{n * 7 % 1000:03},Part {n * 7919},D-{n * 104729}" for kind in kinds for n in range(250)]
    fleet.load("parts", "\n".join(["type,code,name,drawing", *rows]))
    fleet.load("machines", "\n".join(["site,code,type,in_service", *(f"A,{kind},{kind},2025-01-01" for kind in kinds)]))
    sent = fleet.browser_as("crew", "A").get("/crew/site/", headers={"Accept-Encoding": "gzip"}).content
    assert gzip.decompress(sent).count(b'"Part ') == 1000
    assert len(sent) < 30_000


def test_a_cards_page_points_out_its_likely_twins(fleet):
    card = fleet.card("2025-02-01T08:00", part="100.002", slot=1)
    twins = [fleet.card("2025-02-01T19:00"), fleet.card("2025-02-01T07:00", part="100.002")]
    fleet.card("2025-02-01T21:00", part="100.002", slot=1)
    fleet.card("2025-02-01T08:00", part="100.002", slot=2)
    fleet.card("2025-02-01T08:00", part="100.001")
    fleet.card("2025-02-01T08:00", site="B")
    fleet.void("failure-cards", fleet.card("2025-02-01T09:00"))
    page = fleet.browser_as("chief").get(f"/failures/{card['id']}/")
    assert [twin.pk for twin in page.context["twins"]] == [twin["id"] for twin in twins]
