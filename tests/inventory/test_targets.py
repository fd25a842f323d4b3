import csv
from io import StringIO

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from scipy.stats import nbinom

from core.models import Site
from core.recompute.queue import drain
from inventory.models import Movement, StockTarget

SEAL, BEARING = "PUMP/100.001", "PUMP/100.002"


@pytest.fixture
def ships(office, time_machine):
    """One year on, each pump has run 8,760 h."""
    time_machine.move_to("2026-01-01T00:00Z", tick=False)
    office.set_up_pumps()
    return office


def target(ships, item=SEAL, site="A"):
    return ships.one("stock-targets", site=site, item=item)


def fail(ships, times, **fields):
    for month in range(1, times + 1):
        ships.card(f"2025-{month:02}-15", **{"part": "100.001"} | fields)


def test_with_no_evidence_nothing_is_held_and_the_basis_says_so(ships):
    found = target(ships)
    assert (found["order_up_to"], found["order_now"], found["expected_fill"]) == (0, 0, None)
    assert found["basis"] == "no demand"


def test_cards_set_the_target_on_every_ship_of_the_type(ships):
    ships.load("items", f"code,lead_days\n{SEAL},365")
    fail(ships, 4, site="B")
    found = target(ships)
    # Four failures in two pump-years: two a year, known as well as four failures tell it.
    # A demand that is being served is itself a fifth.
    assert found["annual_demand"] == pytest.approx(2)
    assert found["reorder_point"] == nbinom.ppf(0.95, 5, 4 / 6)
    assert found["order_now"] == found["order_up_to"] == found["reorder_point"] + 1
    assert found["expected_fill"] == pytest.approx(nbinom.cdf(found["reorder_point"], 5, 4 / 6))


def test_an_item_is_pooled_over_the_parts_that_use_it(ships):
    ships.load("parts", f"type,code,name,item\nPUMP,100.002,Bearing,{SEAL}")
    fail(ships, 4)
    fail(ships, 2, part="100.002")
    assert target(ships)["annual_demand"] == pytest.approx(3)


def test_an_order_is_due_at_the_reorder_point_counting_what_is_on_order(ships):
    ships.load("stock", f"site,item,on_hand,class_minimum\nA,{SEAL},1,4")
    assert [target(ships)[name] for name in ("reorder_point", "order_up_to", "order_now")] == [3, 4, 3]
    ships.patch("stock", ships.one("stock"), on_order=3)
    assert target(ships)["order_now"] == 0


def test_each_new_stock_figure_is_a_count_in_the_ledger(ships):
    for on_hand in (5, 5, 3.5):
        ships.load("stock", f"site,item,on_hand\nA,{SEAL},{on_hand}")
    fail(ships, 1)
    assert [movement.change for movement in Movement.objects.order_by("pk")] == [5, -1.5, -1]
    assert target(ships)["on_hand"] == 2.5


def test_usage_explains_an_item_that_no_part_does_and_is_never_added_to_failures(ships):
    ships.load("items", "code,unit\nOIL,l")
    rows = [f"A,{item},2025-{month:02}-10,{each}" for month in range(1, 13) for item, each in (("OIL", 20), (SEAL, 1))]
    ships.load("usage", "site,item,used_at,quantity\n" + "\n".join(rows))
    fail(ships, 4)
    assert (target(ships, "OIL")["annual_demand"], target(ships, "OIL")["basis"]) == (
        pytest.approx(240, rel=0.06),
        "usage",
    )
    assert target(ships, "OIL")["order_up_to"] >= 40
    assert target(ships)["annual_demand"] == pytest.approx(12, rel=0.06)


def test_planned_work_is_reserved_only_once_it_is_near(ships, time_machine):
    ships.load("parts", f"type,code,name,life_hours\nPUMP,100.002,Bearing,{500 * 24}")
    assert target(ships, "PUMP/100.002")["reserved"] == 0
    time_machine.move_to("2026-04-01T00:00Z", tick=False)
    ships.load("sites", "code,name\nA,Alfa")
    assert target(ships, "PUMP/100.002")["reserved"] == 2


def two_items(ships, seal_price=10, bearing_price=5000):
    """The seal and the bearing each fail four times a year, and take three months to come."""
    ships.load("items", f"code,unit_price,lead_days\n{SEAL},{seal_price},90\n{BEARING},{bearing_price},90")
    fail(ships, 8)
    fail(ships, 8, part="100.002")


def test_the_site_reaches_its_fill_by_holding_more_of_the_cheap_item(ships):
    two_items(ships)
    ships.load("sites", "code,target_fill\nA,0.9")
    seal, bearing, site = target(ships), target(ships, BEARING), ships.one("stock-optimum", site="A")
    assert seal["order_up_to"] > bearing["order_up_to"]
    assert bearing["expected_fill"] < 0.9 <= site["expected_fill"]
    assert site["expected_fill"] == pytest.approx((seal["expected_fill"] + bearing["expected_fill"]) / 2)
    assert (site["current_fill"], site["current_value"]) == (0, 0)
    assert seal["priority"] > bearing["priority"]
    assert "Failures are expected to take 4 a year" in bearing["explanation"]


def test_a_targets_page_sets_the_published_methods_beside_it(ships):
    for day in ("2025-01-11", "2025-01-31", "2025-03-02"):
        ships.card(day, part="100.001")
    ships.get("sites")
    page = (
        ships.browser_as("chief", "A")
        .get(StockTarget.objects.get(site__code="A", item__code=SEAL).get_absolute_url())
        .text
    )
    assert all(method in page for method in ("Signal stock", "Renewal theory", "mean-life/?lives=240+480+720"))


def test_a_budget_is_kept_and_goes_first_to_what_is_critical(ships):
    two_items(ships, 100, 100)
    ships.load("sites", "code,stock_budget\nA,350")
    ships.load("items", f"code,criticality\n{BEARING},vital")
    assert ships.one("stock-optimum", site="A")["stock_value"] <= 350
    assert target(ships, BEARING)["order_up_to"] > target(ships)["order_up_to"]


def test_the_parts_of_a_machine_that_is_dear_to_stop_weigh_more(ships):
    ships.load("parts", "type,code,name\nFAN,X,Belt")
    ships.load(
        "machines",
        "site,code,type,in_service,downtime_cost_per_hour\nA,P1,PUMP,2025-01-01,900\nA,F1,FAN,2025-01-01,100",
    )
    fail(ships, 4)
    fail(ships, 4, machine="F1", part="X")
    ships.get("stock-targets")
    assert [
        StockTarget.objects.get(site__code="A", item__code=code).weight for code in (SEAL, "FAN/X")
    ] == pytest.approx([1.8, 0.25])


def test_an_item_ordered_on_need_is_held_only_to_its_class_minimum_and_raises_an_alert(ships):
    two_items(ships)
    ships.load("items", f"code,policy\n{SEAL},on-need")
    assert (target(ships)["order_up_to"], target(ships)["kind"]) == (0, "on-need")
    ships.load("stock", f"site,item,on_hand,class_minimum\nA,{SEAL},1,2")
    found = ships.one("stock-targets", report="under-minimum")
    assert (found["order_up_to"], found["order_now"], found["kind"]) == (2, 1, "mandatory")
    page = ships.browser_as("chief", "A").get(f"/stock-optimum/{ships.one('sites', site='A')['id']}/").text
    assert "Under the class minimum" in page


def test_an_override_holds_with_its_reason_until_it_is_deleted(ships):
    two_items(ships)
    usual, levels = target(ships)["order_up_to"], {"site": "A", "item": SEAL, "reorder_point": 20, "order_up_to": 30}
    assert list(ships.post("target-overrides", 400, **levels)) == ["reason"]
    assert list(ships.post("target-overrides", 400, **levels | {"order_up_to": 20, "reason": "x"})) == ["order_up_to"]
    override = ships.post("target-overrides", **levels, reason="The maker stops making it")
    assert [target(ships)[name] for name in ("reorder_point", "order_up_to", "basis")] == [20, 30, "override"]
    ships.api.delete(f"/api/v1/target-overrides/{override['id']}/")
    assert target(ships)["order_up_to"] == usual


def test_an_old_part_that_wears_out_needs_more_than_a_new_one(ships):
    for site, last in (("A", []), ("B", ["2025-12-31"])):
        ships.patch("machines", ships.one("machines", site=site), class_item=True)
        for day in ["2025-03-25", "2025-06-25", "2025-09-20" if site == "A" else "2025-09-30", *last]:
            ships.card(day, site=site, part="100.001")
    assert ships.one("part-estimates", part="100.001")["pattern"] == "wear-out"
    old, new = (kit(ships, site=site, days=30)["lines"] for site in "AB")
    assert ([line["item"] for line in old], new) == ([SEAL], [])
    assert target(ships)["annual_demand"] > target(ships, site="B")["annual_demand"]


def kit(ships, **query):
    ships.get("sites")
    return ships.api.get("/api/v1/stock-targets/voyage-kit/", query).json()


def test_a_voyage_kit_covers_failures_and_planned_work(ships):
    ships.load("parts", f"type,code,name,life_hours\nPUMP,100.002,Bearing,{400 * 24}")
    ships.load("items", f"code,policy\n{BEARING},on-need")
    fail(ships, 4)
    found = kit(ships, site="A", days=365, probability=0.9)
    seal, bearing = found["lines"]
    assert (seal["take"], bearing["take"], bearing["planned"]) == (nbinom.ppf(0.9, 4, 4 / 6), 2, 2)
    assert (found["probability"], found["current_probability"]) == (
        pytest.approx(nbinom.cdf(seal["take"], 4, 4 / 6)),
        0,
    )
    assert list(kit(ships, site="A", days=10**6)) == ["days"]


def test_what_the_plan_will_lack_is_known_in_time_to_order(ships):
    ships.load("parts", f"type,code,name,life_hours\nPUMP,100.002,Bearing,{500 * 24}")
    ships.load("items", f"code,lead_days\n{BEARING},45")
    ships.load("stock", f"site,item,on_hand\nA,{BEARING},1\nB,{BEARING},2")
    found = ships.one("stock-targets", report="short")
    assert [found[name] for name in ("site", "short_by", "short_on", "order_by")] == [
        "A",
        1,
        "2026-05-16",
        "2026-04-01",
    ]


def test_dead_stock_and_a_sisters_surplus(ships):
    two_items(ships)
    ships.load("items", "code\nOLD")
    ships.load("stock", f"site,item,on_hand\nB,{BEARING},20\nB,OLD,3")
    assert ships.one("stock-targets", report="dead")["item"] == "OLD"
    [offer] = ships.api.get("/api/v1/stock-targets/transfers/").json()
    assert (offer["site"], offer["from_site"], offer["surplus"]) == (
        "A",
        "B",
        20 - target(ships, BEARING, "B")["order_up_to"],
    )
    assert ships.api_as("chief", "A").get("/api/v1/stock-targets/transfers/").json() == []


def test_a_ship_that_is_sold_runs_its_stock_down(ships):
    ships.load("items", f"code,lead_days,unit_price,order_cost\n{SEAL},10,1,50")
    fail(ships, 8)
    usual = target(ships)["order_up_to"]
    ships.load("sites", "code,leaves_on\nA,2026-03-15")
    assert target(ships)["order_up_to"] == nbinom.ppf(0.95, 8, 8 / 8.8) < usual
    ships.load("sites", "code,leaves_on\nA,2026-01-05")
    assert (target(ships)["order_now"], "leaves the fleet" in target(ships)["explanation"]) == (0, True)


@pytest.mark.parametrize(("price", "lead"), [(0, 30), ("", 30), (10, 0), ("", "")])
def test_a_zero_or_missing_price_or_lead_time_gives_a_sensible_target(ships, price, lead):
    ships.load("items", f"code,unit_price,lead_days,order_cost\n{SEAL},{price},{lead},20")
    fail(ships, 4)
    found = target(ships)
    assert 1 <= found["order_up_to"] <= 4
    assert found["expected_fill"] >= 0.95
    assert ("no price" in found["explanation"]) == (not price)


def test_paging_misses_nothing_while_targets_leave_the_list(ships):
    ships.load("items", "code\n" + "\n".join(f"X{n}" for n in range(5)))
    ships.load("stock", "site,item,class_minimum\n" + "\n".join(f"A,X{n},1" for n in range(5)))
    seen, address = [], "/api/v1/stock-targets/?to_order=true&page_size=2"
    while address:
        page = ships.api.get(address).json()
        seen, address = seen + [row["item"] for row in page["results"]], page["next"]
        ships.load("stock", "site,item,on_order\n" + "\n".join(f"A,{item},1" for item in seen))
    assert seen == [f"X{n}" for n in range(5)]


def test_an_etag_holds_until_a_target_changes_and_csv_has_every_page(ships, time_machine):
    fail(ships, 4)
    ships.get("sites")
    tag = ships.api.get("/api/v1/stock-targets/")["ETag"]
    time_machine.shift(60)
    call_command("recompute", stderr=StringIO())
    assert ships.api.get("/api/v1/stock-targets/", headers={"If-None-Match": tag}).status_code == 304
    ships.load("stock", f"site,item,on_hand\nA,{SEAL},7")
    assert ships.api.get("/api/v1/stock-targets/", headers={"If-None-Match": tag}).status_code == 200
    rows = list(csv.DictReader(StringIO(ships.api.get("/api/v1/stock-targets/?format=csv&page_size=1").text)))
    assert (len(rows), rows[1]["item"], rows[1]["on_hand"]) == (6, SEAL, "7")


def test_another_sites_optimum_and_kit_are_not_found(ships):
    site = ships.one("sites", site="A")["id"]
    replies = [ships.browser_as("chief", "B").get(f"/stock-optimum/{site}/{tail}") for tail in ("", "voyage/")]
    replies.append(ships.api_as("chief", "B").get("/api/v1/stock-targets/voyage-kit/?site=A"))
    assert {reply.status_code for reply in replies} == {404}


def test_changed_since_lists_only_the_targets_that_moved(ships, time_machine):
    ships.load("stock", f"site,item,on_hand\nA,{SEAL},1")
    time_machine.move_to("2026-01-02T00:00Z", tick=False)
    fail(ships, 1)
    moved = ships.get("stock-targets", changed_since="2026-01-01T12:00:00Z")
    assert [(row["site"], row["item"]) for row in moved] == [("A", SEAL), ("B", SEAL)]
    assert list(ships.api.get("/api/v1/stock-targets/", {"changed_since": "lately"}).json()) == ["changed_since"]


def test_the_pages_of_a_site_and_a_target_take_no_more_queries_as_the_fleet_grows(fleet):
    fleet.load("cycles", "type,level,interval_months\nPUMP,RT,1")
    fleet.load("failures", "site,machine,failed_at,part\nA,P1,2025-02-01,100.001\nA,P1,2025-03-01,100.001")
    browser, site = fleet.browser_as("office"), Site.objects.get(code="A").pk

    def queries_with(count):
        def load(kind, header, row):
            fleet.load(kind, "\n".join([header, *(row.format(n=n) for n in range(count))]))

        load("parts", "type,code,name,life_hours", "PUMP,X{n},Part,3000")
        load("machines", "site,code,type,in_service", "A,M{n},PUMP,2025-01-01")
        load("stock", "site,item,on_hand,class_minimum", "A,PUMP/X{n},0,1\nB,PUMP/X{n},90,0")
        drain()
        target = StockTarget.objects.get(site=site, item__code="PUMP/100.001")
        pages = [target.get_absolute_url(), target.item.get_absolute_url(), f"/stock-optimum/{site}/", "/stock/"]
        pages += ["/plans/", *(f"/plans/{site}/{tab}" for tab in ("", "sheet/", "needs/")), "/api/v1/type-estimates/"]
        counts = {}
        for page in pages:
            with CaptureQueriesContext(connection) as queries:
                assert browser.get(page).status_code == 200
            counts[page] = len(queries)
        return counts

    assert queries_with(1) == queries_with(4)
