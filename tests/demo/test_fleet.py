"""The example fleet keeps the import rules on any day, and shows what it is meant to show."""

import csv
from collections import Counter, defaultdict
from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest
from scipy import stats

from remont.demo import fleet

PUBLISHED = Path(fleet.__file__).parent / "data" / "published"
NOW = datetime(2026, 6, 15, 14, 30, tzinfo=UTC)
HOUR, DAY = timedelta(hours=1), timedelta(days=1)
TIME_COLUMNS = {"readings": "read_at", "repairs": "started_at", "replacements": "replaced_at", "failures": "failed_at"}
DEFECT_CODES = {"1.1.1.1", "1.1.1.2", "1.1.1.3", "1.1.1.4", "1.1.2.1", "1.1.2.2", "1.1.2.3", "1.2.0.0", "1.3.0.0"}

any_day = pytest.mark.parametrize(
    "now",
    [
        pytest.param(NOW, id="ordinary day"),
        pytest.param(datetime(2028, 2, 29, tzinfo=UTC), id="first second of a leap day"),
        pytest.param(datetime(2027, 3, 28, 1, tzinfo=UTC), id="summer time starts"),
        pytest.param(datetime(2026, 10, 25, 1, tzinfo=UTC), id="summer time ends"),
        pytest.param(datetime(2030, 12, 31, 23, 59, tzinfo=UTC), id="last minute of a year"),
    ],
)
tables = cache(fleet.tables)
at = datetime.fromisoformat


def rows(kind, now=NOW):
    return [row for name, table in tables(now) if name == kind for row in table]


def simulated(kind, now=NOW):
    return [row for row in rows(kind, now) if row.get("site") != "FLOTILLA" and row.get("type") != "M503A-2"]


def published(name):
    return list(csv.DictReader((PUBLISHED / name).read_text(encoding="utf-8").splitlines()))


def machines(now=NOW):
    return {(row["site"], row["code"]): row for row in simulated("machines", now)}


def by_machine(kind, now=NOW):
    grouped = defaultdict(list)
    for row in simulated(kind, now):
        grouped[row["site"], row["machine"]].append(row)
    return grouped


@cache
def meters(now=NOW):
    """Each machine's (time, hours) from every kind of record, oldest first."""
    points = {key: [(at(row["in_service"]), 0)] for key, row in machines(now).items()}
    for kind, column in TIME_COLUMNS.items():
        for key, events in by_machine(kind, now).items():
            points[key] += [(at(row[column]), int(row["hours"])) for row in events if row["hours"]]
    return {key: sorted(each) for key, each in points.items()}


@cache
def parts():
    return {(row["type"], row["code"]): row for row in simulated("parts")}


def lineage(kind, code):
    """A part and the assemblies above it."""
    part = parts()[kind, code]
    parent = part["parent"] or next((up for up in (code[:3] + ".000", code[0] + "00.000") if up != code), "")
    return [part, *(lineage(kind, parent) if parent else [])]


def slot_count(kind, code):
    count = 1
    for part in lineage(kind, code):
        count *= int(part["quantity"])
    return count


def test_the_same_moment_gives_the_same_tables():
    assert fleet.tables(NOW) == fleet.tables(NOW)


@any_day
def test_another_day_moves_only_the_dates(now):
    def undated(moment):
        return [
            {column: cell for column, cell in row.items() if not column.endswith("_at") and column != "in_service"}
            for _, table in tables(moment)
            for row in table
        ]

    assert undated(now) == undated(NOW)


def test_tables_are_small_rectangular_text_in_import_order():
    assert list(dict.fromkeys(kind for kind, _ in tables(NOW))) == [
        *("sites", "items", "parts", "cycles", "machines", "readings"),
        *("repairs", "replacements", "failures", "wear-limits", "wear-measurements", "stock", "usage"),
    ]
    assert sum(len(table) for _, table in tables(NOW)) < 7000
    for _, table in tables(NOW):
        assert all(row.keys() == table[0].keys() for row in table)
        assert all(isinstance(cell, str) for row in table for cell in row.values())


@any_day
def test_every_event_lies_between_entering_service_and_now(now):
    for key, machine in machines(now).items():
        assert 3 * 365 <= (now - at(machine["in_service"])).days <= 5 * 365, key
    started = {key: at(machine["in_service"]) for key, machine in machines(now).items()}
    for kind, column in TIME_COLUMNS.items():
        for row in simulated(kind, now):
            end = row.get("restored_at") or row.get("ended_at") or row[column]
            assert started[row["site"], row["machine"]] < at(row[column]) <= at(end) <= now, row
    assert all(at(row["used_at"]) <= now for row in rows("usage", now))


@any_day
def test_meters_never_fall_or_outrun_the_clock(now):
    for key, points in meters(now).items():
        for (earlier, before), (later, after) in pairwise(points):
            assert earlier < later, key
            assert 0 <= after - before <= (later - earlier) / HOUR, key


@any_day
def test_one_meter_is_two_months_stale_and_the_rest_are_fresh(now):
    *fresh, stale = sorted((now - at(each[-1]["read_at"])).days for each in by_machine("readings", now).values())

    assert max(fresh) <= 5
    assert 58 <= stale <= 66
    assert max((now - points[-1][0]).days for points in meters(now).values()) >= 58


@any_day
def test_two_machines_are_still_down(now):
    open_cards = [card for card in simulated("failures", now) if card["still_down"] == "yes"]

    assert len(open_cards) == 2
    for card in open_cards:
        assert not card["restored_at"]
        assert now - at(card["failed_at"]) < 4 * DAY
        assert meters(now)[card["site"], card["machine"]][-1][0] == at(card["failed_at"])


@any_day
def test_three_machines_have_an_overdue_repair(now):
    overdue = set()
    for key, repairs in by_machine("repairs", now).items():
        lowest = next(level for level in rows("cycles") if level["type"] == machines(now)[key]["type"])
        hours = meters(now)[key][-1][1] - int(repairs[-1]["hours"] or meters(now)[key][-1][1])
        months = (now - at(repairs[-1]["started_at"])) / DAY / 30.44
        if hours > float(lowest["interval_hours"] or "inf") or months > float(lowest["interval_months"] or "inf"):
            overdue.add(key)

    assert overdue == {("STEEL", "CM2"), ("BURA", "FOS"), ("SQUALL", "AC1")}


def test_records_name_real_slots_and_have_unique_refs():
    records = simulated("failures") + simulated("replacements")
    types = {key: machine["type"] for key, machine in machines().items()}

    assert len({(row["site"], row["ref"]) for row in records}) == len(records)
    for row in records:
        if row["part"]:
            assert 1 <= int(row["slot"] or 1) <= slot_count(types[row["site"], row["machine"]], row["part"]), row
    assert {row["defect_code"] for row in simulated("failures") + simulated("parts")} <= DEFECT_CODES | {""}


def test_every_part_and_stock_line_has_a_priced_item():
    priced = {row["code"] for row in rows("items") if float(row["unit_price"]) > 0 and int(row["lead_days"]) > 0}
    fitted = {row["item"] or f"{row['type']}/{row['code']}" for row in simulated("parts")}
    consumed = {row["item"] for row in rows("usage")}

    assert len(priced) == len(rows("items"))
    assert priced == fitted | consumed
    assert not fitted & consumed
    assert {row["item"] for row in rows("stock")} <= priced


def test_each_interval_is_a_whole_multiple_of_the_one_below():
    for lower, higher in pairwise(rows("cycles")):
        for column in ("interval_hours", "interval_months"):
            if lower["type"] == higher["type"] and lower[column]:
                assert int(higher[column]) % int(lower[column]) == 0, higher


def test_the_furnace_has_the_173_published_parts_in_both_languages():
    furnace = [row for row in rows("parts") if row["type"] == "BF-TOP"]

    assert len(furnace) == 173
    for ours, theirs in zip(furnace, published("resita/parts.csv"), strict=True):
        assert ours["name"]
        assert (ours | {"name": ours["local_name"]}).items() >= theirs.items()
    alike = {row["name"] for row in furnace if row["name"] == row["local_name"]}
    assert alike == {"Segment", "Pinion I", "Pinion II", "Pinion III", "Sector"}
    assert parts()["BF-TOP", "100.011"]["name"] == "Large bell"


def test_the_m503_engines_are_as_published_and_nothing_more():
    for kind in ("machines", "readings", "failures", "repairs", "replacements", "stock", "usage"):
        expected = published(f"m503/{kind}.csv") if kind in ("machines", "readings", "failures") else []
        assert [row for row in rows(kind) if row["site"] == "FLOTILLA"] == expected


def test_every_site_says_whether_it_is_simulated():
    for site in rows("sites"):
        real = site["code"] == "FLOTILLA"
        assert site["simulated"] == ("no" if real else "yes")
        assert ("constructed" if real else "simulated") in site["note"]


def test_cards_have_the_gaps_that_real_ones_have():
    cards = simulated("failures")
    gaps = [
        [card for card in cards if not card["part"]],
        [card for card in cards if card["part"] and not card["slot"]],
        [card for card in cards if card["part"] and card["replaced"] == "no"],
        [card for card in cards if not card["restored_at"]],
        [card for card in cards if card["effect"] == "reduced"],
        [card for card in cards if card["effect"] == "none"],
    ]

    assert all(10 <= len(some) < len(cards) / 4 for some in gaps)


def test_the_charging_machines_are_about_as_reliable_as_in_the_thesis():
    chargers = [key for key, machine in machines().items() if machine["type"] == "CHARGER"]
    cards = [card for key in chargers for card in by_machine("failures")[key]]
    repair_hours = [(at(card["restored_at"]) - at(card["failed_at"])) / HOUR for card in cards if card["restored_at"]]

    assert sum(meters()[key][-1][1] for key in chargers) / len(cards) == pytest.approx(700, rel=0.15)
    assert sum(repair_hours) / len(repair_hours) == pytest.approx(27, rel=0.15)
    for key in chargers:
        (start, _), *_, (end, hours) = meters()[key]
        assert 0.91 < hours / ((end - start) / HOUR) < 0.96


def test_a_dozen_or_two_parts_have_plenty_of_failures():
    types = {key: machine["type"] for key, machine in machines().items()}
    counts = Counter((types[row["site"], row["machine"]], row["part"]) for row in simulated("failures") if row["part"])

    assert 12 <= sum(count >= 15 for count in counts.values()) <= 24
    assert max(counts.values()) <= 60


@pytest.mark.parametrize(
    ("kind", "code", "lowest", "highest"),
    [
        pytest.param("SW-PUMP", "100.003", 2, 4.5, id="pump seals wear out"),
        pytest.param("MAIN-ENG", "400.001", 0.75, 1.3, id="exhaust sensors fail at random"),
        pytest.param("SW-PUMP", "200.001", 0.3, 0.75, id="motor bearings fail early"),
    ],
)
def test_the_cards_show_each_pattern(kind, code, lowest, highest):
    failed, running = [], []
    for key in (key for key, machine in machines().items() if machine["type"] == kind):
        cards = [card for card in by_machine("failures")[key] if card["part"] == code]
        for slot in range(1, slot_count(kind, code) + 1):
            renewals = [0, *(int(card["hours"]) for card in cards if card["slot"] == str(slot))]
            failed += [max(later - earlier, 0.5) for earlier, later in pairwise(renewals)]
            running.append(meters()[key][-1][1] - renewals[-1])

    shape, _, _ = stats.weibull_min.fit(stats.CensoredData(failed, right=running), 1, floc=0, scale=5000)

    assert lowest < shape < highest


def test_few_parts_are_past_their_catalogue_life():
    past = []
    for key, machine in machines().items():
        changes = by_machine("replacements")[key]
        for (kind, code), part in parts().items():
            life = float(part["life_hours"] or 0) or 730 * float(part["life_months"] or 0)
            if kind == machine["type"] and life:
                renewing = {each["code"] for each in lineage(kind, code)}
                renewed = max((int(row["hours"] or 0) for row in changes if row["part"] in renewing), default=0)
                past.append(meters()[key][-1][1] - renewed > life)

    assert sum(past) < 0.05 * len(past)
