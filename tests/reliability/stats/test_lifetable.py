"""The columns give what the plain function gives, position by position."""

import random
from collections import Counter

import numpy as np
import pytest

from reliability.stats.lifedata import Event, life_data
from reliability.stats.lifetable import MOST_SINGLE_SLOTS, NOT_NAMED, STILL_RUNNING, Events, Positions, life_table


def history(rng):
    """Whole hours from a short range, so that events often share a moment with each other or with either end."""
    slots, start = rng.choice([1, 1, 2, 4, 6, MOST_SINGLE_SLOTS + 1]), rng.choice([0, 0, 4])
    careless, events = rng.random() < 0.25, []
    for hours in sorted(rng.randint(0, 12) for _ in range(rng.randint(0, 7))):
        failed, renewed = rng.choice([(True, True), (True, False), (False, True)])
        first = None if careless and rng.random() < 0.5 else rng.randrange(slots)
        events.append(Event(float(hours), failed, renewed, rng.choice([1, 1, 2, slots]), first))
    return slots, start, [(one.hours < start or (one.hours == 0 < start), one) for one in events]


@pytest.mark.parametrize("seed", [1, 2])
def test_against_life_data(seed):
    rng = random.Random(seed)
    histories = [history(rng) for _ in range(1500)]
    rows = [
        (at, earlier, *event[:4], NOT_NAMED if event.first_slot is None else event.first_slot)
        for at, (_, _, events) in enumerate(histories)
        for earlier, event in events
    ]
    slots, starts, _ = zip(*histories, strict=True)
    positions = Positions(np.array(slots), np.array(starts, dtype=float), np.full(len(slots), 12.0))
    table = life_table(positions, Events(*map(np.array, zip(*rows, strict=True))))

    expected, masked, index = Counter(), [], iter(range(len(rows)))
    for at, (count, start, events) in enumerate(histories):
        sides = {True: [], False: []}
        for earlier, event in events:
            sides[earlier].append(event._replace(source=next(index)))
        data = life_data(count, sides[False], start=start, end=12, earlier=sides[True])
        masked += [(at, one.failure) for one in data.masked]
        for life in data.lives:
            ending = STILL_RUNNING if life.source is None else life.source
            expected[at, life.age, life.failed, life.entry, ending] += life.number
    found, lives = Counter(), table.lives
    for number, *life in zip(
        lives.number, lives.position, lives.age, lives.failed, lives.entry, lives.event, strict=True
    ):
        found[tuple(life)] += number
    assert found == expected
    assert table.masked == masked != []
    pooled = list(table.pooled(500, 3))
    assert [sample.suspensions for sample in pooled[:20]] == [
        sum(number for (at, _, failed, *_), number in expected.items() if at // 3 == group and not failed)
        for group in range(20)
    ]
    assert sum(len(sample.masked) for sample in pooled) == len(masked)
