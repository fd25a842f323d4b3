"""The simulator follows the laws and the rules that it is given."""

import math
from collections import Counter
from decimal import Decimal
from itertools import pairwise
from random import Random
from zoneinfo import ZoneInfo

import pytest
from scipy import stats

from remont.demo.catalogue import Item, Law, Level, Machine, MachineType, Part, Site
from remont.demo.simulation import simulate
from remont.demo.slots import Slots, failure_age

SITE = Site("TEST", "plant", ZoneInfo("UTC"), labour_rate=30)
CHEAP = Item("CHEAP", "Never worth mending", Decimal(5))
DEAR = Item("DEAR", "Sometimes mended", Decimal(5000))
EVERY_1000_HOURS = Level("RT", interval_hours=1000, interval_months=math.inf, downtime_days=0.5)


def run(*parts, levels=(), days=3650, **settings):
    machine = Machine(SITE, "M1", MachineType("T", parts, levels), age_days=days, **settings)
    return simulate(machine, days * 24 * 60, Random(1))


@pytest.mark.parametrize("shape", [0.6, 1.0, 3.0])
def test_lives_in_each_slot_follow_the_law(shape):
    history = run(Part("1", CHEAP, slots=4, law=Law(shape, 500)), hours_per_day=16)

    lives = [
        later - earlier
        for slot in (1, 2, 3, 4)
        for earlier, later in pairwise([0, *(card.hours for card in history.failures if card.slot == slot)])
    ]

    assert len(lives) > 250
    assert stats.kstest(lives, stats.weibull_min(shape, scale=500).cdf).pvalue > 0.01


def test_a_survivor_fails_by_the_conditional_law():
    rng, law = Random(1), stats.weibull_min(3, scale=1000)

    ages = [failure_age(Law(3, 1000), rng, survived_hours=900) for _ in range(2000)]

    assert stats.kstest(ages, lambda age: 1 - law.sf(age) / law.sf(900)).pvalue > 0.01


def test_a_part_repaired_in_place_keeps_its_age():
    history = run(Part("1", DEAR, law=Law(8, 200)))

    after_mending = [later.hours - card.hours for card, later in pairwise(history.failures) if not card.replaced]

    # A new part lasts 188 hours on average. One that is already that old has little left.
    assert len(after_mending) > 20
    assert sum(after_mending) / len(after_mending) < 50


def test_renewing_an_assembly_renews_only_its_own_children():
    unit, valve = Part("100.000", DEAR, slots=3), Part("100.001", CHEAP, parent="100.000", slots=6)
    slots = Slots((unit, valve), Random(1))

    slots.renew(unit, 2, meter=70)

    assert slots.ages(valve, meter=100) == [100, 100, 30, 30, 100, 100]


def test_children_changed_with_their_assembly_get_no_rows():
    unit = Part("100.000", DEAR, life_hours=3000)
    valve = Part("100.001", CHEAP, parent="100.000", life_hours=3000)

    history = run(unit, valve, levels=(EVERY_1000_HOURS,))

    assert {change.part for change in history.replacements} == {unit}


def test_a_part_is_changed_at_the_last_stop_before_its_life_runs_out():
    history = run(Part("1", CHEAP, life_hours=3500), levels=(EVERY_1000_HOURS,))

    hours = [change.hours for change in history.replacements]

    assert set(hours) <= {repair.hours for repair in history.repairs}
    assert Counter(round(later - earlier, -3) for earlier, later in pairwise(hours)).most_common(1)[0][0] == 3000


def test_a_short_lived_part_is_changed_between_stops():
    history = run(Part("1", CHEAP, life_hours=200), levels=(EVERY_1000_HOURS,), days=100)

    assert [change.hours for change in history.replacements[:4]] == pytest.approx([200, 400, 600, 800], abs=2)


def test_a_higher_repair_takes_the_place_of_the_lower_ones():
    months = {"RT": 1, "RC1": 3, "RC2": 12, "RK": 48}
    levels = tuple(Level(name, math.inf, interval, downtime_days=1) for name, interval in months.items())

    history = run(Part("1", CHEAP), levels=levels, days=4 * 365 + 15)

    # The charging machine's cycle in Sichitiu's thesis.
    assert Counter(repair.level for repair in history.repairs) == {"RT": 32, "RC1": 12, "RC2": 3, "RK": 1}


def test_months_bring_a_repair_due_on_a_machine_that_hardly_runs():
    level = Level("RT", interval_hours=1000, interval_months=6, downtime_days=0.5)

    history = run(Part("1", CHEAP), levels=(level,), days=400, hours_per_day=0.1)

    assert [repair.minute / 24 / 60 for repair in history.repairs] == pytest.approx([182, 365], abs=7)
