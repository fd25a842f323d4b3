"""Check by seeded simulation that the bounds and the wear-out verdict keep their promises."""

import argparse
import math
import random
import sys
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reliability.stats import rates, weibull
from reliability.stats.lifedata import Event, LifeData, life_data
from reliability.stats.samples import Floats, Lives

SEED = 1
RUNS = 10_000
FLEET_RUNS = 2000
SLOTS = 8
WATCH = 2.0  # how long each machine runs; every life here has a scale of 1

Target = tuple[float, float]  # the lowest and the highest share allowed
COVERAGE: Target = (0.87, 0.93)
FALSE_WEAR_OUT: Target = (0, 0.07)
TRUE_WEAR_OUT: Target = (0.9, 1)


@dataclass(frozen=True)
class Censoring:
    """`failing` is the share of parts that fail, and `ends` draws the cumulative hazard at which each is suspended."""

    name: str
    failing: float
    ends: Callable[[np.random.Generator, tuple[int, int]], Floats | float]

    def samples(self, shape: float, failures: int) -> list[Lives]:
        """Samples with that many failures on average."""
        rng = np.random.default_rng(_seed(self.name, shape, failures))
        size = (RUNS, round(failures / self.failing))
        lives, ends = rng.exponential(size=size), self.ends(rng, size)
        return list(map(Lives.of, np.minimum(lives, ends) ** (1 / shape), lives <= ends))


CENSORINGS = (
    Censoring("complete", 1, lambda rng, size: math.inf),
    Censoring("time-censored, 50 %", 0.5, lambda rng, size: math.log(2)),
    Censoring("randomly censored, 40 %", 0.6, lambda rng, size: rng.exponential(1.5, size)),
)


@dataclass(frozen=True)
class Practice:
    """How a crew keeps a position: the times it renews all slots, and the shares of cards named and parts repaired."""

    name: str
    renewals: int = 0
    named: float = 0
    repaired: float = 0

    def fleets(self, shape: float, machines: int) -> list[Lives]:
        rng = random.Random(_seed(self.name, shape, machines))
        return [self._fleet(rng, shape, machines) for _ in range(FLEET_RUNS)]

    def _fleet(self, rng: random.Random, shape: float, machines: int) -> Lives:
        pooled = LifeData()
        for _ in range(machines):
            own = life_data(SLOTS, self._events(rng, shape), start=0, end=WATCH)
            pooled.lives += own.lives
            pooled.masked += own.masked
        return pooled.sample()

    def _events(self, rng: random.Random, shape: float) -> list[Event]:
        renewed_at = sorted(rng.uniform(0, WATCH) for _ in range(self.renewals))
        events = [Event(hours, failed=False, renewed=True, number=SLOTS, first_slot=None) for hours in renewed_at]
        for start, end in zip([0, *renewed_at], [*renewed_at, WATCH], strict=True):
            for slot in range(SLOTS):
                events += self._cards(rng, shape, slot, start, end)
        return sorted(events, key=lambda event: event.hours)

    def _cards(self, rng: random.Random, shape: float, slot: int, born: float, end: float) -> Iterator[Event]:
        hazard = rng.expovariate(1)
        while (hours := born + hazard ** (1 / shape)) < end:
            replaced, named = rng.random() >= self.repaired, rng.random() < self.named
            yield Event(hours, failed=True, renewed=replaced, number=1, first_slot=slot if named else None)
            if replaced:
                born, hazard = hours, 0
            hazard += rng.expovariate(1)


NEVER_RENEWED = Practice("never renewed whole")
PRACTICES = (
    NEVER_RENEWED,
    Practice("renewed whole 3 times", renewals=3),
    Practice("never renewed whole, half name the slot", named=0.5),
    Practice("renewed whole 3 times, half name the slot", renewals=3, named=0.5),
    Practice("never renewed whole, half repaired in place", repaired=0.5),
)


@dataclass(frozen=True)
class Row:
    case: str
    share: float
    note: str = ""


def _seed(*case: object) -> int:
    """Each case has its own stream, so that adding a case moves no other figure."""
    return zlib.crc32(repr((SEED, *case)).encode())


def _share(flags: Sequence[bool]) -> float:
    return sum(flags) / len(flags)


def shape_coverage(samples: Sequence[Lives], shape: float) -> float:
    """A sample that lacks a bound counts as a miss."""
    fits = weibull.fit_many(samples)
    return _share([(fit.shape_lower or math.inf) < shape < (fit.shape_upper or 0) for fit in fits])


def rate_coverage(samples: Sequence[Lives]) -> float:
    found = (rates.failure_rate(lives.failures, float(lives.time.sum())) for lives in samples)
    return _share([(rate.lower or 0) < 1 < (rate.upper or 0) for rate in found])


def called_wear_out(case: str, samples: Sequence[Lives]) -> Row:
    """As in the product, a fit with too few failures gets no verdict."""
    fits = weibull.fit_many(samples)
    judged = [fit for fit in fits if fit.failures >= rates.ENOUGH_FAILURES]
    called = sum(weibull.pattern(fit) == "wear-out" for fit in judged)
    note = f"{np.mean([fit.failures for fit in fits]):.1f} failures a fit"
    if 0 < len(judged) < 0.99 * len(fits):
        note += f"; {called / len(judged):.1%} of the {len(judged):,} with a verdict"
    return Row(case, called / len(fits), note)


def _cases(*counts: int) -> Iterator[tuple[str, Censoring, int]]:
    return ((f"{plan.name}, {failures} failures", plan, failures) for plan in CENSORINGS for failures in counts)


def shape_bounds() -> Iterator[Row]:
    for case, plan, failures in _cases(10, 50):
        yield Row(case, shape_coverage(plan.samples(2, failures), 2))


def rate_bounds() -> Iterator[Row]:
    for case, plan, failures in _cases(10, 50):
        yield Row(case, rate_coverage(plan.samples(1, failures)))


def false_wear_out() -> Iterator[Row]:
    for case, plan, failures in _cases(rates.ENOUGH_FAILURES, 10, 50):
        yield called_wear_out(case, plan.samples(1, failures))


def false_wear_out_without_slots() -> Iterator[Row]:
    for practice in PRACTICES:
        for machines in (1, 3, 15):
            yield called_wear_out(f"{practice.name}, fleet of {machines}", practice.fleets(1, machines))


def true_wear_out() -> Iterator[Row]:
    for case, plan, failures in _cases(30):
        yield called_wear_out(case, plan.samples(3, failures))
    # Each machine gives the fit two failures before its ages are lost.
    yield called_wear_out(f"no slots, {NEVER_RENEWED.name}, fleet of 15", NEVER_RENEWED.fleets(3, 15))


def report(title: str, target: Target | None, rows: Iterator[Row]) -> int:
    """Print the rows, and return how many missed the target."""
    low, high = target or (0, 1)
    print(f"\n{title}", f"(target {low:.0%}–{high:.0%})" if target else "(no target)")
    missed = 0
    for row in rows:
        met = low <= row.share <= high
        missed += not met
        print(f"  {row.case:58}{row.share:7.1%}  {'' if met else 'MISSED  '}{row.note}".rstrip(), flush=True)
    return missed


def main() -> int:
    argparse.ArgumentParser(prog="python -m benchmarks.weibull_coverage", description=__doc__).parse_args()
    print(f"{RUNS:,} samples or {FLEET_RUNS:,} fleets for each figure")
    missed = (
        report("The 90 % bounds cover the true shape", COVERAGE, shape_bounds())
        + report("The 90 % bounds cover the true λ", None, rate_bounds())
        + report("Exponential lives are called wear-out", FALSE_WEAR_OUT, false_wear_out())
        + report(f"The same in {SLOTS} slots that cards do not name", FALSE_WEAR_OUT, false_wear_out_without_slots())
        + report("Lives of shape 3 are called wear-out", TRUE_WEAR_OUT, true_wear_out())
    )
    print(f"\nTargets missed: {missed}." if missed else "\nEvery target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
