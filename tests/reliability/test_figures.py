"""MTBF, MTTR, λ and availability against calculations by hand."""

from pathlib import Path

import pytest
from scipy.stats import chi2

import remont.demo

M503 = Path(remont.demo.__file__).parent / "data/published/m503"
YEAR = {"site": "A", "from": "2025-01-01", "to": "2026-01-01"}


def test_mtbf_counts_the_whole_year_not_the_gap_between_failures(fleet):
    fleet.card("2025-01-11", restored_at="2025-01-12")
    fleet.card("2025-01-21", restored_at="2025-01-22")
    found = fleet.one("availability", **YEAR)
    assert (found["mtbf_hours"], found["mttr_hours"], found["failure_stop_hours"]) == (4356, 24, 48)
    assert found["availability"] == pytest.approx(8712 / 8760)
    assert found["inherent_availability"] == pytest.approx(4356 / 4380)


def test_planned_stops_are_not_failures(fleet):
    fleet.reading("2025-06-01", 1000)
    fleet.card("2025-02-01")
    fleet.card("2025-03-01")
    for day in ("02-10", "03-10", "04-10"):
        fleet.post(
            "repairs", site="A", machine="P1", level="RT", started_at=f"2025-{day}", ended_at=f"2025-{day}T08:00"
        )
    found = fleet.one("availability", **YEAR)
    assert (found["operating_hours"], found["mtbf_hours"], found["planned_stop_hours"]) == (1000, 500, 24)
    assert fleet.one("machine-estimates", site="A")["mtbf_hours"] == 500


def test_a_repair_of_unknown_length_is_left_out_of_mttr(fleet):
    fleet.card("2025-02-01T00:00", restored_at="2025-02-01T04:00")
    fleet.card("2025-03-01T00:00", restored_at="2025-03-01T08:00")
    fleet.card("2025-04-01T00:00")
    found = fleet.one("availability", **YEAR)
    assert (found["failures"], found["mttr_hours"], found["untimed_repairs"]) == (3, 6, 1)


def test_overlapping_stops_count_once(fleet):
    fleet.card("2025-02-01T00:00", restored_at="2025-02-01T10:00")
    fleet.card("2025-02-01T06:00", restored_at="2025-02-01T16:00")
    fleet.post(
        "repairs", site="A", machine="P1", level="RT", started_at="2025-02-01T14:00", ended_at="2025-02-01T20:00"
    )
    found = fleet.one("availability", **YEAR)
    assert (found["failure_stop_hours"], found["planned_stop_hours"], found["operating_hours"]) == (14, 6, 8740)


def test_a_stop_is_split_at_the_end_of_a_period_and_counted_where_it_began(fleet):
    fleet.card("2025-01-31T18:00", restored_at="2025-02-01T10:00")
    january = fleet.one("availability", site="A", to="2025-02-01")
    february = fleet.one("availability", site="A", **{"from": "2025-02-01", "to": "2025-03-01"})
    assert (january["failure_stop_hours"], january["failures"], january["calendar_hours"]) == (6, 1, 744)
    assert (february["failure_stop_hours"], february["failures"], february["mtbf_hours"]) == (10, 0, None)


def test_a_machine_still_down_is_down_until_now(fleet, time_machine):
    time_machine.move_to("2025-03-03T00:00Z", tick=False)
    card = fleet.card("2025-03-01", still_down=True)
    found = fleet.one("availability", **YEAR)
    assert (found["failure_stop_hours"], found["calendar_hours"], found["mttr_hours"]) == (48, 61 * 24, None)
    assert fleet.one("machine-estimates", site="A")["down_since"] == "2025-03-01T00:00:00Z"
    assert fleet.patch("failure-cards", card, restored_at="2025-03-02")["still_down"] is False
    assert fleet.one("machine-estimates", site="A")["down_since"] is None


def test_a_failure_that_does_not_stop_the_machine_takes_no_time(fleet):
    fleet.card("2025-02-01", restored_at="2025-02-20", effect="reduced")
    found = fleet.one("availability", **YEAR)
    assert (found["failures"], found["availability"], found["mttr_hours"]) == (1, 1, None)


def test_nothing_before_the_records_or_after_retirement_is_exposure(fleet):
    fleet.card("2025-01-15", part="100.001")
    fleet.card("2025-02-15", part="100.001")
    machine = fleet.one("machines", site="A")
    fleet.patch("machines", machine, records_from="2025-02-01", retired="2025-03-01", hours_per_day=12)
    fleet.api.delete(f"/api/v1/machines/{fleet.one('machines', site='B')['id']}/")
    found = fleet.one("part-estimates", part="100.001")
    assert (found["failures"], found["exposure_hours"]) == (1, 28 * 12)


def test_part_rate_divides_by_the_number_fitted_and_has_chi_squared_bounds(fleet):
    fleet.reading("2025-06-01", 1000)
    fleet.reading("2025-06-01", 2000, site="B")
    fleet.card("2025-02-01", part="100.002", quantity=2)
    fleet.card("2025-03-01", part="100.002", site="B")
    found = fleet.one("part-estimates", part="100.002")
    assert (found["failures"], found["exposure_hours"], found["rate"]) == (3, 6000, 3 / 6000)
    assert found["rate_lower"] == pytest.approx(chi2.ppf(0.05, 6) / 12000)
    assert found["rate_upper"] == pytest.approx(chi2.ppf(0.95, 8) / 12000)
    assert fleet.one("type-estimates")["mtbf_hours"] == 1500


def test_thin_evidence_leans_on_the_catalogue_and_claims_no_shape(fleet):
    fleet.load("parts", "type,code,name,life_hours\nPUMP,100.001,Seal,7000")
    fleet.reading("2025-06-01", 1000)
    fleet.reading("2025-06-01", 2000, site="B")
    fleet.card("2025-02-01", part="100.001")
    found = fleet.one("part-estimates", part="100.001")
    assert (found["observed_rate"], found["rate"]) == (1 / 3000, 2 / 10000)
    assert (found["basis"], found["shape"], found["pattern"]) == ("catalogue and observed", None, "unknown")


def test_a_part_dead_on_fitting_counts_toward_the_rate(fleet):
    fleet.card("2025-01-01", part="100.001", hours=0)
    found = fleet.one("part-estimates", part="100.001")
    assert (found["failures"], found["fit_failures"]) == (1, 0)


def test_the_m503_engines_give_the_published_totals(office):
    for kind in ("sites", "parts", "machines", "readings", "failures"):
        office.load(kind, (M503 / f"{kind}.csv").read_bytes())
    found = office.one("type-estimates", type="M503A-2")
    assert (found["machines"], found["failures"]) == (69, 39)
    assert found["operating_hours"] == pytest.approx(28909.8)
    assert found["mtbf_hours"] == pytest.approx(741.3, abs=0.05)
    assert (found["rate_lower"], found["rate_upper"]) == pytest.approx((1.014e-3, 1.762e-3), abs=5e-7)
    assert office.one("part-estimates", part="E3")["exposure_hours"] == pytest.approx(28909.8 * 42 * 4)


@pytest.mark.parametrize(
    ("query", "field"), [({"from": "soon"}, "from"), ({"from": "2025-02-01", "to": "2025-01-01"}, "to")]
)
def test_a_bad_period_names_its_field(fleet, query, field):
    reply = fleet.api.get("/api/v1/availability/", query)
    assert (reply.status_code, list(reply.json())) == (400, [field])
