"""The dashboard against calculations by hand, and against the availability that is worked out from the records."""

from datetime import date, datetime, timedelta
from random import Random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from pytest import approx

from core.bulk import read_rows
from core.models import Site
from core.recompute.queue import drain
from maintenance.models import FailureCard
from planning.services.decisions import approve
from reports.periods import Period
from reports.selectors import sheets
from reports.selectors.books import Books
from reports.selectors.records import Records
from reports.selectors.scope import Scope
from reports.services.sums import recompute_sums
from tests.support.orders import BEARING, SEAL, complete, new_order, step
from tests.support.reports import dashboard

MARCH = ("2025-03-01", "2025-04-01")
AT_A = {"site": "A", "machine": "P1"}


def split(figures):
    return [figures[f"{name}_hours"] for name in ("calendar", "effective", "planned_stop", "failure_stop")]


def test_overlapping_stops_count_once(june):
    june.card("2025-03-10T00:00", restored_at="2025-03-10T10:00", part=SEAL)
    june.card("2025-03-10T06:00", restored_at="2025-03-10T20:00", part=BEARING)
    june.post("repairs", **AT_A, started_at="2025-03-10T14:00", ended_at="2025-03-10T16:00")
    june.card("2025-03-20", effect="reduced", restored_at="2025-03-25")
    found = dashboard(june, *MARCH, site="A")
    march = found["period"]
    assert split(march) == approx([744, 724, 2, 18])
    assert (march["availability"], march["failures"]) == (approx(724 / 744), 3)
    assert (march["mtbf_hours"], march["mttr_hours"]) == approx((724 / 3, 12))
    assert (march["failure_rate"], march["repair_rate"]) == approx((3 / 724, 1 / 12))
    causes = [(cause["code"], cause["failure_stop_hours"], cause["cumulative"]) for cause in found["downtime_by_part"]]
    assert causes == [(SEAL, approx(10), approx(10 / 18)), (BEARING, approx(8), 1), (None, 0, 1)]


def test_a_stop_across_a_months_end_is_shared_but_its_failure_is_not(june):
    june.card("2025-03-31T18:00", restored_at="2025-04-01T04:00")
    found = dashboard(june, "2025-04-01", "2025-05-01", site="A")
    assert (split(found["period"]), found["period"]["failures"]) == (approx([720, 716, 0, 4]), 0)
    assert (split(found["before"]), found["before"]["failures"]) == (approx([744, 738, 0, 6]), 1)
    assert [month["failure_stop_hours"] for month in found["months"][-3:]] == approx([0, 6, 4])
    assert split(dashboard(june, "2025-03-31", "2025-04-02", site="A")["period"]) == approx([48, 38, 0, 10])


def test_a_machine_that_is_still_down_counts_until_this_moment(june, time_machine):
    june.card("2025-05-31T12:00", still_down=True)
    assert split(dashboard(june, "2025-05-01", site="A")["period"]) == approx([1092, 732, 0, 360])
    time_machine.move_to("2025-07-01T02:30Z", tick=False)  # Nothing is recomputed meanwhile.
    later = dashboard(june, "2025-05-01", site="A")["period"]
    assert split(later) == approx([1466.5, 732, 0, 734.5])
    found = dashboard(june, "2025-05-01")
    assert [month["failure_stop_hours"] for month in found["months"][-3:]] == approx([12, 720, 2.5])
    assert found["downtime_by_part"][0]["failure_stop_hours"] == approx(734.5)
    assert (later["downtime_cost"], later["operating_hours"], later["mttr_hours"]) == (approx(73450), approx(732), None)


def test_what_is_entered_a_little_ahead_counts_only_as_far_as_it_has_got(june):
    june.load("machines", "site,code,type,in_service\nA,NEW,PUMP,2026-01-01")
    june.card("2025-06-15T10:00", restored_at="2025-06-15T12:03")
    for narrow in ({"site": "A"}, {"site": "A", "type": "PUMP"}):
        found = dashboard(june, "2025-06-01", **narrow)
        assert split(found["period"]) == split(found["months"][-1]) == approx([348, 346, 0, 2])
        assert found["downtime_by_part"][0]["failure_stop_hours"] == approx(2)
        assert june.one("dashboard/records", **narrow)["failure_stop_hours"] == approx(2)


def test_a_machine_counts_from_its_commissioning_and_weighs_the_target_accordingly(june):
    june.load("sites", "code,target_availability\nB,0.8")
    june.load("machines", "site,code,type,in_service\nB,P2,PUMP,2025-03-22")
    june.card("2025-03-25", site="B", machine="P2", restored_at="2025-03-26")
    found = dashboard(june, *MARCH)
    assert split(found["period"]) == approx([744 + 744 + 240, 1704, 0, 24])
    assert found["target"] == approx((0.95 * 744 + 0.8 * 984) / 1728)
    assert [(site["code"], site["availability"]) for site in found["sites"]] == [("B", approx(960 / 984)), ("A", 1)]
    worst = june.get("dashboard/machines", **{"from": MARCH[0], "to": MARCH[1]})[0]
    assert (worst["machine"], worst["availability"], worst["availability_before"]) == ("P2", approx(0.9), None)


def test_a_period_has_each_sites_own_midnights(june):
    june.load("sites", "code,timezone\nA,Europe/Bucharest\nB,America/Halifax")
    for site in "AB":
        june.card("2025-03-31T20:00Z", site=site, restored_at="2025-04-01T01:00Z")
        june.card("2025-03-01T01:00Z", site=site, effect="none")
    # Both zones go to summer time in March. It ends at 21:00 UTC in Bucharest, and at 03:00 UTC in Halifax.
    sites = {site["code"]: (*split(site), site["failures"]) for site in dashboard(june, *MARCH)["sites"]}
    assert sites == {"A": approx((743, 742, 0, 1, 2)), "B": approx((743, 738, 0, 5, 1))}
    sites = {site["code"]: split(site) for site in dashboard(june, "2025-03-30", "2025-04-01")["sites"]}
    assert sites == {"A": approx([47, 46, 0, 1]), "B": approx([48, 43, 0, 5])}


def test_any_period_agrees_with_the_availability_from_the_records(june, time_machine):
    rng = Random(1)

    def spans(count):
        starts = [datetime(2025, 1, 2) + timedelta(hours=rng.randrange(3700)) for _ in range(count)]
        return [(start, start + timedelta(hours=rng.randrange(200))) for start in starts]

    june.load("sites", "code,timezone\nB,Asia/Kolkata")
    june.load(
        "machines",
        """
        site,code,type,in_service,records_from,retired,hours_per_day
        B,P2,PUMP,2025-01-01,2025-02-10 07:00,,10
        A,P3,PUMP,2025-01-01,,2025-06-14 09:00,24
        """,
    )
    machines = ["A,P1", "B,P1", "B,P2", "A,P3"]
    cards = [f"{machine},{start},{end},no" for machine in machines for start, end in spans(12)]
    cards += ["B,P2,2025-06-11,,yes", "A,P3,2025-06-12,,yes", "A,P1,2025-02-02,,no"]
    june.load("failures", "\n".join(["site,machine,failed_at,restored_at,still_down", *cards]))
    repairs = [f"{machine},{start},{end}" for machine in machines for start, end in spans(4)]
    june.load("repairs", "\n".join(["site,machine,started_at,ended_at", *repairs]))
    june.load("readings", "site,machine,read_at,hours\nA,P1,2025-02-11,500\nA,P1,2025-02-20,510\nA,P1,2025-05-06,1900")
    drain()
    time_machine.shift(timedelta(hours=5))
    names = "calendar_hours planned_stop_hours failure_stop_hours operating_hours failures mttr_hours".split()  # noqa: SIM905
    periods = [{"from": "2025-01-01"}, {"from": "2025-06-13"}, {"from": "2025-02-15", "to": "2025-02-16"}]
    for first, last in (sorted(rng.sample(range(45, 175), 2)) for _ in range(6)):
        periods.append({"from": date(2025, 1, 1) + timedelta(first - 30), "to": date(2025, 1, 1) + timedelta(last)})
    for period in periods:
        stored, direct = (
            {(row["site"], row["machine"], name): row[name] for row in june.get(route, **period) for name in names}
            for route in ("dashboard/machines", "availability")
        )
        assert stored == approx(direct, abs=1e-5), period


def test_each_page_of_records_is_that_of_the_whole_list(june):
    rng, cards = Random(2), []
    for number in range(40):
        start = datetime(2025, 1, 1) + timedelta(days=4 * number, hours=rng.randrange(20))
        cards.append(("AB"[number % 2], start, rng.choice([1, 2, 3, 90]), rng.choice([10, 20, 30, 40])))
    rows = [f"{site},P1,{start},{start + timedelta(hours=hours)},{cost}" for site, start, hours, cost in cards]
    june.load("failures", "\n".join(["site,machine,failed_at,restored_at,labour_cost", *rows]))
    drain()
    ids = [card.pk for card in FailureCard.objects.order_by("failed_at")]
    records = Records(Scope(june.user("office"), timezone.now()), Period(date(2025, 1, 1), date(2025, 7, 1)))
    for order, at in (("day", 1), ("hours", 2), ("work", 3)):
        wanted = [pk for _, pk in sorted(zip((card[at] for card in cards), ids, strict=True), reverse=True)]
        shares = records.shares(order)
        assert [share.record for first in range(0, len(shares), 3) for share in shares[first : first + 3]] == wanted
    assert records.total().failure_stop_hours == approx(sum(card[2] for card in cards))


def test_a_record_has_its_whole_share_under_any_filter(june):
    june.post("repairs", **AT_A, started_at="2025-03-01", ended_at="2025-03-03")
    june.card("2025-03-02", restored_at="2025-03-05")
    for show in ("failures", "stops", "unpriced"):
        card = june.get("dashboard/records", show=show)[0]
        assert (card["day"], card["failures"], card["failure_stop_hours"]) == ("2025-03-02", 1, approx(48))


def test_sums_that_have_run_out_keep_what_they_had(june, time_machine):
    june.card("2025-03-01", restored_at="2025-03-02")
    drain()
    time_machine.move_to("2025-10-10T00:00Z", tick=False)  # Nothing is recomputed meanwhile.
    assert split(dashboard(june, "2025-03-01", site="A")["period"]) == approx([153 * 24, 152 * 24, 0, 24])


def test_costs_and_their_causes(june):
    june.load("machines", "site,code,type,in_service,replacement_value\nA,P1,PUMP,2025-01-01,50000")
    june.load("cycles", "type,level,interval_months,cost_percent\nPUMP,RC1,6,2")
    june.load("items", f"code,unit_price\nPUMP/{BEARING},40")
    june.load("defect-codes", "code,name\nX,Crack")
    june.card("2025-03-02", restored_at="2025-03-02T03:00", part=SEAL, parts_cost=500, labour_cost=70, defect_code="X")
    june.card("2025-03-03", restored_at="2025-03-03T05:00", part=BEARING, quantity=2)
    june.card("2025-03-04", site="B", restored_at="2025-03-04T07:00")
    june.void("failure-cards", june.card("2025-03-05", restored_at="2025-03-06", parts_cost=9999))
    june.post("repairs", **AT_A, level="RC1", started_at="2025-03-10", ended_at="2025-03-11")
    june.post("replacements", **AT_A, part=BEARING, replaced_at="2025-03-10")
    found = dashboard(june, *MARCH)
    names = ("preventive_cost", "corrective_cost", "downtime_cost", "unpriced_records", "unpriced_hours")
    assert [found["period"][name] for name in names] == approx([1000 + 80, 570 + 80, 800, 1, 7])
    assert [cause["code"] for cause in found["downtime_by_part"]] == [None, BEARING, SEAL]
    assert [(cause["code"], cause["share"]) for cause in found["cost_by_defect"]] == [
        ("X", approx(0.6)),
        (None, approx(0.4)),
    ]


def test_years_have_the_indicators_of_the_thesis(june, time_machine):
    june.card("2025-02-01", restored_at="2025-02-01T10:00")
    june.card("2025-03-01", restored_at="2025-03-02T06:00")
    time_machine.move_to("2026-01-11T00:00Z", tick=False)
    june.card("2026-01-05", restored_at="2026-01-05T04:00")
    years = dashboard(june, site="A")["years"]
    names = ("mtbf_hours", "mttr_hours", "inherent_availability")
    assert [year["from"] for year in years] == ["2025-01-01", "2026-01-01"]
    assert [year[name] for year in years for name in names] == approx([4360, 20, 4360 / 4380, 236, 4, 236 / 240])


def test_a_machine_unread_for_a_year_does_not_flatter_the_periods_in_which_it_shows_nothing(june):
    june.load("machines", "site,code,type,in_service\nA,OLD,PUMP,2024-01-01")
    june.reading("2024-03-01", 1000, machine="OLD")
    june.card("2025-03-01", restored_at="2025-03-02")
    found = dashboard(june, *MARCH, site="A")
    assert (found["left_out"], found["period"]["calendar_hours"], found["months"][-1]["calendar_hours"]) == (
        1,
        744,
        744,
    )
    assert dashboard(june, site="A")["months"][-1]["calendar_hours"] == 348
    assert dashboard(june, "2024-02-01", "2024-03-01", site="A")["period"]["calendar_hours"] == 696


def test_plan_compliance(fleet, time_machine):
    time_machine.move_to("2025-01-02T00:00Z", tick=False)
    fleet.load("cycles", "type,level,interval_months\nPUMP,RT,1")
    drain()
    approve(site=Site.objects.get(code="A"), by=fleet.user("office"), now=timezone.now())
    time_machine.move_to("2025-05-05T00:00Z", tick=False)
    # Due on the first of each month. April's is not done, and May's still has time.
    fleet.load("repairs", "site,machine,level,started_at\nA,P1,RT,2025-02-08\nA,P1,RT,2025-03-09")
    ends = {"2025-03-01": "2025-03-08T23:00", "2025-03-02": "2025-03-10T01:00"}
    for due, ended in ends.items():
        complete(fleet, new_order(fleet, due=due), started_at=ended, ended_at=ended)
    step(fleet, new_order(fleet, due="2025-04-01"), "postpone", due="2025-05-20", reason="At sea")
    new_order(fleet, due="2025-05-01")
    drain()
    approve(site=Site.objects.get(code="A"), by=fleet.user("office"), now=timezone.now())  # It wipes out no past.
    found, thirds = dashboard(fleet), {"on_time": 1, "late": 1, "not_done": 1, "share": approx(1 / 3)}
    assert (found["approved_stops"], found["planned_orders"]) == (thirds, thirds)
    browser = fleet.browser_as("manager")
    for state, day in (("on-time", date(2025, 2, 1)), ("late", date(2025, 3, 1)), ("not-done", date(2025, 4, 1))):
        assert [stop.day for stop in browser.get("/dashboard/stops/", {"timeliness": state}).context["page"]] == [day]
        assert len(fleet.get("work-orders", timeliness=state)) == 1


def test_a_sheet_that_is_replaced_while_it_is_being_read_is_read_again(june, monkeypatch):
    card = june.card("2025-03-01", restored_at="2025-03-03")
    drain()
    sheets.memory.forget()

    def list_then_correct(rows, names):
        monkeypatch.setattr(sheets, "read_rows", read_rows)
        listed = read_rows(rows, names)
        june.patch("failure-cards", card, restored_at="2025-03-01T05:00")
        drain()
        return listed

    books = Books(Scope(june.user("office"), timezone.now()))
    monkeypatch.setattr(sheets, "read_rows", list_then_correct)
    assert books.by_month(Period.year(2025))[Period.months_to(date(2025, 3, 1), 1)].failure_stop_hours == approx(5)


def test_recomputing_writes_only_what_changed(june):
    card = june.card("2025-03-01", restored_at="2025-03-03")
    june.card("2025-06-01", still_down=True)
    drain()
    with CaptureQueriesContext(connection) as queries:
        recompute_sums(Site.objects.get(code="A").pk, timezone.now() + timedelta(hours=6))
    assert [query["sql"] for query in queries if not query["sql"].startswith("SELECT")] == []
    june.patch("failure-cards", card, restored_at="2025-03-01T05:00")
    assert dashboard(june, *MARCH)["period"]["failure_stop_hours"] == approx(5)


@pytest.mark.parametrize(
    ("period", "before"),
    [(("2025-03-01", "2025-05-01"), "2025-01-01"), (("2025-03-01", "2025-03-11"), "2025-02-19")],
)
def test_the_period_before_has_as_many_months_or_days(period, before):
    start, end = map(date.fromisoformat, period)
    assert Period(start, end).before == Period(date.fromisoformat(before), start)
