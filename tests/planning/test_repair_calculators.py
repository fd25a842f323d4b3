"""The cycles are those of Sichitiu's Tables 4.3 and 6.1, and the shorter stops those of his chapter 9."""

import pytest


def cycle(unit, intervals, days, percents=(0, 0, 0, 0), **more):
    columns = {"interval": intervals, "days": days, "percent": percents}
    levels = ("rt", "rc1", "rc2", "rk")
    given = {f"{level}_{name}": row[at] for name, row in columns.items() for at, level in enumerate(levels)}
    return given | {"interval_unit": unit} | more


CHARGER = cycle("months", (1, 3, 12, 48), (0.33, 2, 5, 10), (1, 5, 10, 32), machines=4, replacement_value=2302980)


@pytest.fixture
def ask(office):
    return lambda name, expect=200, **given: office.post(f"calculators/{name}", expect, **given)


def stops(found):
    return [found[f"{level}_stops"] for level in ("rt", "rc1", "rc2", "rk")]


def test_the_furnace_cycle(ask):
    found = ask("repair-cycle", **cycle("hours", (740, 3700, 11100, 55500), (0.3, 1, 4, 80)))
    assert stops(found) == [60, 10, 4, 1]
    assert found["cycle_downtime_days"] == pytest.approx(124)
    assert found["hours_between_stops"] == pytest.approx((55500 - 124 * 24) / 75)


def test_the_charging_machines_cycle(ask):
    found = ask("repair-cycle", **CHARGER)
    assert (stops(found), found["cycle_years"]) == ([32, 12, 3, 1], 4)
    assert found["yearly_downtime_days"] == pytest.approx(59.56)
    assert round(found["yearly_cost"]) == 3_546_589


def test_the_charging_machines_with_shorter_stops(ask):
    found = ask("repair-cycle", **cycle("months", (1, 3, 12, 48), (0.25, 1.25, 4, 7), machines=4))
    assert found["yearly_downtime_days"] == pytest.approx(42)


def test_a_cycle_may_do_without_a_level(ask):
    assert stops(ask("repair-cycle", **CHARGER | {"rc2_interval": None})) == [32, 15, None, 1]


@pytest.mark.parametrize(
    ("field", "value"), [("rk_interval", 50), ("rk_interval", 12), ("rk_interval", 6), ("rt_days", 60)]
)
def test_a_cycle_that_cannot_be_is_refused_by_field(ask, field, value):
    assert list(ask("repair-cycle", 400, **CHARGER | {field: value})) == [field]


@pytest.mark.parametrize(
    ("new_price", "machine_value", "expected"),
    [(601, 1000, ["recondition", 1, False]), (600, 999, ["buy", 0, True]), (500, None, ["buy", -100, None])],
)
def test_recondition_or_buy(ask, new_price, machine_value, expected):
    costs = {"preparation": 50, "labour": 300, "overhead": 150, "material": 100}
    found = ask("recondition-or-buy", **costs, new_price=new_price, machine_value=machine_value)
    assert [found["decision"], found["saving"], found["above_60_percent"]] == expected
    assert ("60 %" in found["conclusion"]) == bool(expected[2])


@pytest.mark.parametrize(("days", "gain"), [(7, 6000), (11, -2000)])
def test_the_gain_from_a_shorter_stop(ask, days, gain):
    assert ask("shorter-stop", planned_days=10, actual_days=days, daily_output=100, margin=20)["gain"] == gain


@pytest.mark.parametrize(("new", "limit", "value"), [(320, 322, 320.5), (25, 15, 22.5)])
def test_wear_to_the_limit(ask, new, limit, value):
    found = ask("wear", new_value=new, limit_value=limit, value=value, hours=1000, hours_per_day=10)
    names = ("used", "warning_hours", "limit_hours", "hours_left", "days_left")
    assert [found[name] for name in names] == pytest.approx([0.25, 2800, 4000, 3000, 300])
    assert ask("wear", new_value=new, limit_value=limit, value=new, hours=1000)["limit_hours"] is None
    assert list(ask("wear", 400, new_value=new, limit_value=new, value=value, hours=1000)) == ["limit_value"]
