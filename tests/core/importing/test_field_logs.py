"""Two real work-order logs go in unedited. The expected figures are worked out here, from the files alone."""

import csv
import math
from collections import Counter
from datetime import datetime, timedelta

import pytest

from tests.support import needs


def check(office, machine, days):
    """A created machine runs from the day of its first row to the day after its last."""
    hours = (max(days) + timedelta(days=1) - min(days)) / timedelta(hours=1)
    ages = [(day - min(days)) / timedelta(hours=1) for day in days]
    score = (sum(ages) / len(ages) - hours / 2) / (hours / math.sqrt(12 * len(ages)))
    found = office.one("machine-estimates", machine=machine)
    assert (found["failures"], found["mtbf_hours"]) == (len(days), pytest.approx(hours / len(days)))
    assert found["laplace"] == pytest.approx(score)
    assert found["trend"] == ("steady" if abs(score) < 1.645 else "worsening" if score > 0 else "improving")


def test_the_excavators(office):
    path, listed = needs.field_data("logs/excavator_work_orders.csv"), office.folder / "findings.csv"
    said = office.load(
        "failures",
        path.read_bytes(),
        *("--map=failed_at=BscStartDate", "--map=note=OriginalShorttext", "--map=parts_cost=Cost", "--set=site=MINE"),
        *("--where=PMType=PM01", "--create=sites", "--create=machines", "--set=machine.type=EXCAVATOR", "--retire"),
        *("--identical=drop", "--empty-bad-cells", f"--findings={listed}"),
    )
    rows = [tuple(cell.strip() for cell in row) for row in csv.reader(path.open(), escapechar="\\")][1:]
    breakdowns = [row for row in rows if row[3] == "PM01"]
    distinct = set(breakdowns)
    assert (len(rows), f"failures: {len(distinct)} new" in said) == (5485, True)
    assert Counter(row["verdict"] for row in csv.DictReader(listed.open())) == {
        "filtered": len(rows) - len(breakdowns),
        "dropped": len(breakdowns) - len(distinct),
        "emptied": sum(float(row[4]) < 0 for row in breakdowns),
    }
    for machine in "ABCDE":
        check(office, machine, [datetime.fromisoformat(row[0]) for row in distinct if row[1] == machine])


def test_the_pump(office):
    path = needs.field_data("logs/pump_work_orders.csv")
    place = ["--set=site=PLANT", "--set=machine=PUMP", "--create=sites", "--create=machines", "--retire"]
    said = office.load(
        "failures", path.read_bytes(), *place, "--map=note=Work Order Description", "--where=Work Order Type=Corrective"
    )
    assert ("failures: 18 new" in said, "Filtered out: 9" in said) == (True, True)
    rows = [row for row in csv.DictReader(path.open()) if row["Work Order Type"] == "Corrective"]
    check(office, "PUMP", [datetime.strptime(row["Date"], "%d/%m/%Y") for row in rows])
    first = office.get("failure-cards")[-1]
    assert (first["failed_at"][:10], first["labour_cost"], first["parts_cost"]) == ("2012-10-11", 100, 135)
