"""Check on a simulated fleet, whose parts have known Weibull lives, that the promised fill is the one achieved."""

import argparse
import sys
from dataclasses import dataclass

import numpy as np

from inventory.policies.ageing import expected_failures
from inventory.policies.optimum import Item, optimise
from inventory.policies.streams import Stream, from_failures
from reliability.stats import rates, weibull
from reliability.stats.samples import Floats, Lives

SEED = 1
ITEMS = 1500
LEARNING_YEARS = 5
REPLAY_YEARS = 3
TARGETS = (0.9, 0.95, 0.98)
TOLERANCE = 0.03


@dataclass(frozen=True)
class Position:
    """All the slots that use one item, on several machines. Time is in years, from the day the targets are set."""

    lives: Lives  # those seen while learning
    ages: Floats
    coming: Floats  # when it will fail, in order
    lead_years: float
    price: float
    order_cost: float | None


def position(rng: np.random.Generator) -> Position:
    """Machines entered service up to ten years before the records began, so their parts are of mixed ages."""
    shape, scale = rng.choice((0.8, 1, 1.5, 2.5, 3.5)), max(rng.lognormal(1.3, 0.8), 0.5)
    commissioned = np.repeat(-LEARNING_YEARS - rng.uniform(0, 10, rng.integers(2, 7)), rng.choice((1, 2, 4, 8)))
    lives = scale * rng.weibull(shape, (len(commissioned), 100))
    ends = commissioned[:, None] + lives.cumsum(axis=1)
    starts = ends - lives
    seen = (ends > -LEARNING_YEARS) & (starts < 0)
    return Position(
        Lives.of(
            (np.minimum(ends, 0) - starts)[seen], ends[seen] <= 0, entry=np.maximum(-LEARNING_YEARS - starts, 0)[seen]
        ),
        ages=-starts[seen & (ends > 0)],
        coming=np.sort(ends[(ends > 0) & (ends <= REPLAY_YEARS)]),
        lead_years=rng.uniform(0.05, 0.75),
        price=rng.lognormal(4, 1.5),
        order_cost=50 if rng.random() < 0.4 else None,
    )


def by_rate(part: Position) -> Stream:
    """Half a failure is added, so that a part which has not yet failed still has a rate."""
    failures = part.lives.failures + 0.5
    return from_failures(failures / LEARNING_YEARS, failures)


def by_age(part: Position, fit: weibull.WeibullFit) -> Stream:
    """From the fitted law and the present ages where wear-out is proven, and otherwise from the rate."""
    if fit.failures < rates.ENOUGH_FAILURES or weibull.pattern(fit) != "wear-out" or not (fit.shape and fit.scale):
        return by_rate(part)
    failures = expected_failures(fit.shape, fit.scale, part.ages, REPLAY_YEARS).sum()
    return from_failures(failures / REPLAY_YEARS, fit.failures)


def failures_met(part: Position, point: int, up_to: int, rng: np.random.Generator) -> int:
    """The position starts anywhere in its range, all of it on the shelf. Shortages wait.

    A shelf with nothing on order flatters the first lead time, so `counted` leaves that out.
    """
    net = held = int(rng.integers(point + 1, up_to + 1))
    arriving: list[tuple[float, int]] = []
    met = 0
    for now in part.coming.tolist():
        while arriving and arriving[0][0] <= now:
            net += arriving.pop(0)[1]
        met += net > 0 and now > part.lead_years
        net, held = net - 1, held - 1
        if held <= point:
            arriving.append((now + part.lead_years, up_to - held))
            held = up_to
    return met


def counted(part: Position) -> int:
    return int((part.coming > part.lead_years).sum())


def main() -> int:
    argparse.ArgumentParser(prog="python -m benchmarks.stock_promise", description=__doc__).parse_args()
    rng = np.random.default_rng(SEED)
    fleet = [position(rng) for _ in range(ITEMS)]
    fits = weibull.fit_many([part.lives for part in fleet])
    bases = {"rates": list(map(by_rate, fleet)), "laws and ages": list(map(by_age, fleet, fits))}
    failures, missed = sum(map(counted, fleet)), 0
    print(f"{ITEMS:,} items, {failures:,} failures replayed")
    for name, streams in bases.items():
        items = [Item(s, part.lead_years, part.price, part.order_cost) for s, part in zip(streams, fleet, strict=True)]
        for target in TARGETS:
            found = optimise(items, target_fill=target)
            levels = zip(fleet, found.reorder_point.tolist(), found.order_up_to.tolist(), strict=True)
            achieved = sum(failures_met(*row, rng) for row in levels) / failures
            met = abs(achieved - found.site_fill) <= TOLERANCE
            missed += not met
            batched = np.mean(found.order_up_to - found.reorder_point > 1)
            print(
                f"  From {name:15}promised {found.site_fill:.1%}, achieved {achieved:.1%};",
                f"{batched:.0%} ordered in batches{'' if met else '  MISSED'}",
            )
    print(f"\nTargets missed: {missed}." if missed else "\nEvery target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
