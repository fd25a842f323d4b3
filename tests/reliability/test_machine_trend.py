"""The stored trend of each machine's failures. The pumps run round the clock from 1 January 2025."""

import csv
import math
from datetime import datetime, timedelta

import pytest

from maintenance.models import Machine
from tests.support.needs import field_data


def record(fleet, site, failures, end):
    def at(hours):
        return (datetime(2025, 1, 1) + timedelta(hours=hours)).isoformat()

    fleet.reading(at(end), end, site=site)
    fleet.load("failures", "site,machine,failed_at\n" + "\n".join(f"{site},P1,{at(hours)}" for hours in failures))
    return fleet.one("machine-estimates", site=site)


@pytest.mark.parametrize(
    ("failures", "trend"),
    [
        ([600, 700, 800, 900, 950], "worsening"),
        ([50, 100, 200, 300, 400], "improving"),
        ([200, 400, 500, 700, 900], "steady"),
        ([800, 850, 900, 950], "unknown"),
    ],
)
def test_the_laplace_score_by_hand(fleet, failures, trend):
    found = record(fleet, "A", failures, 1000)
    score = (sum(failures) / len(failures) - 500) / (1000 / math.sqrt(12 * len(failures)))
    assert (found["trend"], found["laplace"]) == (trend, pytest.approx(score))


@pytest.mark.parametrize(("file", "trend"), [("halfbeak.csv", "worsening"), ("grampus.csv", "steady")])
def test_the_submarine_diesels(fleet, time_machine, file, trend):
    time_machine.move_to("2028-06-01T00:00Z", tick=False)
    rows = list(csv.DictReader(field_data(f"recurrent/{file}").read_text().splitlines()))
    expected = {row["file"]: row for row in csv.DictReader(field_data("recurrent/expected.csv").read_text().split())}
    # The import would take two cards of one moment for one, so a second parts them.
    failures = [float(row["time"]) - at / 3600 for at, row in enumerate(rows) if row["event"] == "1"]
    found = record(fleet, "A", failures, float(rows[-1]["time"]))
    assert (found["failures"], found["trend"]) == (int(expected[file]["events"]), trend)
    assert found["laplace"] == pytest.approx(float(expected[file]["laplace"]), abs=1e-4)


def test_only_a_worsening_machine_is_flagged(fleet):
    record(fleet, "A", [600, 700, 800, 900, 950], 1000)
    record(fleet, "B", [200, 400, 500, 700, 900], 1000)
    browser, badge = fleet.browser_as("office"), '<span class="badge warning">Worsening</span>'
    for site, flagged in (("A", True), ("B", False)):
        assert (badge in browser.get("/machine-estimates/", {"site": site}).text) is flagged
        assert (badge in browser.get(Machine.objects.get(site__code=site).get_absolute_url()).text) is flagged
