"""Judge Remont's replacement plan by seeded simulation: it learns on one period and pays for the next."""

import argparse
import heapq
import math
import random
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from planning.schedule.intervals import Evidence, Interval, replacement_interval
from reliability.stats import weibull
from reliability.stats.analysis import withhold_if_thin
from reliability.stats.lifedata import Event, LifeData, life_data
from reliability.stats.rates import ENOUGH_FAILURES
from reliability.stats.samples import Floats, Lives

PARTS = 600
MACHINES = 10  # in the learning period, each with one of the part
FAILURES = (5, 10, 30, 100)
TARGET_FAILURES = 30
TARGET_RATIO = 1.10
NEXT_PERIOD = (100, 100)  # lives a machine, and machines

Range = tuple[float, float]  # drawn log-uniformly
MEAN_LIFE: Range = (2000, 40_000)
PLANNED_COST: Range = (100, 1000)
FAILURE_FACTOR: Range = (1.5, 20)
CATALOGUE_FACTOR: Range = (0.25, 2)  # of the true mean life
NO_CATALOGUE = 0.2
STOP_SPACINGS = (500, 1000, 2000, 4000)
# The share of the parts, and their shapes.
KINDS: dict[str, tuple[float, Range]] = {
    "early": (0.2, (0.6, 0.95)),
    "random": (0.25, (1, 1)),
    "slow wear": (0.25, (1.1, 2)),
    "marked wear": (0.3, (2, 4)),
}


@dataclass(frozen=True)
class Part:
    kind: str
    shape: float
    scale: float
    planned_cost: float
    failure_cost: float
    catalogue_hours: float | None
    stop_spacing: float


@dataclass(frozen=True)
class Results:
    """Costs a running hour, one for each part."""

    run_to_failure: Floats
    catalogue: Floats
    best: Floats
    remont: dict[int, Floats]  # by the failures that it learnt from


def draw_part(rng: random.Random) -> Part:
    def draw(between: Range) -> float:
        return math.exp(rng.uniform(*map(math.log, between)))

    [kind] = rng.choices(list(KINDS), [share for share, _ in KINDS.values()])
    shape, mean_life, planned_cost = draw(KINDS[kind][1]), draw(MEAN_LIFE), draw(PLANNED_COST)
    return Part(
        kind=kind,
        shape=shape,
        scale=mean_life / weibull.mean_life(shape, 1),
        planned_cost=planned_cost,
        failure_cost=planned_cost * draw(FAILURE_FACTOR),
        catalogue_hours=None if rng.random() < NO_CATALOGUE else mean_life * draw(CATALOGUE_FACTOR),
        stop_spacing=rng.choice(STOP_SPACINGS),
    )


def replaced_at(born: Floats | float, interval: Floats | float, spacing: float) -> Floats:
    """The plan's rule: the last stop before the part falls due, unless that throws away over half of its life."""
    due = born + interval
    stop = np.floor((due + 1e-6) / spacing) * spacing
    return np.where(stop >= born + interval / 2, stop, due)


def _machine_events(part: Part, machine: int, rng: random.Random) -> Iterator[Event]:
    """One machine from new, under today's practice."""
    hours = 0.0
    while True:
        fails = hours + rng.weibullvariate(part.scale, part.shape)
        planned = float(replaced_at(hours, part.catalogue_hours or math.inf, part.stop_spacing))
        hours = min(fails, planned)
        yield Event(hours, failed=fails < planned, renewed=True, number=1, first_slot=0, source=machine)


def learning_periods(part: Part, rng: random.Random) -> Iterator[Lives]:
    """One fleet's lives as they stand at each count in FAILURES."""
    logbooks: dict[object, list[Event]] = {machine: [] for machine in range(MACHINES)}
    machines = [_machine_events(part, machine, rng) for machine in range(MACHINES)]
    failures = 0
    for event in heapq.merge(*machines, key=lambda event: event.hours):
        logbooks[event.source].append(event)
        failures += event.failed
        if event.failed and failures in FAILURES:
            pooled = LifeData()
            for events in logbooks.values():
                pooled.extend(life_data(1, events, start=0, end=event.hours))
            yield pooled.sample()
            if failures == max(FAILURES):
                return


def advise(part: Part, samples: Sequence[Lives]) -> Iterator[Interval]:
    for sample, found in zip(samples, weibull.fit_many(samples), strict=True):
        fit = withhold_if_thin(found, ENOUGH_FAILURES)
        evidence = Evidence(weibull.pattern(fit), fit.shape, fit.scale, sample.longest)
        costs = (part.planned_cost, part.failure_cost)
        yield replacement_interval(evidence, costs=costs, catalogue_hours=part.catalogue_hours)


def cost_rates(part: Part, intervals: Sequence[float | None], rng: np.random.Generator) -> Floats:
    """The cost a running hour of each interval, all on the same fresh lives. None is run to failure."""
    count, machines = math.prod(NEXT_PERIOD), NEXT_PERIOD[1]
    # One life from each equal slice of the law, so that even the rare failures come in their right number.
    hazards = -np.log1p(-(rng.permutation(count) + rng.random(count)) / count)
    interval = np.array([[hours or math.inf] for hours in intervals])
    start = rng.uniform(0, part.stop_spacing, machines)
    hours, failures = np.tile(start, (len(intervals), 1)), np.zeros((len(intervals), machines))
    for lives in (part.scale * hazards ** (1 / part.shape)).reshape(NEXT_PERIOD):
        fails, planned = hours + lives, replaced_at(hours, interval, part.stop_spacing)
        failures += fails < planned
        hours = np.minimum(fails, planned)
    cost = count * part.planned_cost + failures.sum(axis=1) * (part.failure_cost - part.planned_cost)
    return np.asarray(cost / (hours - start).sum(axis=1))


def best_interval(part: Part, rng: np.random.Generator) -> float | None:
    """Searched under the true law and on the part's own stops, with other lives than those that judge it."""
    if part.shape <= 1:
        return None
    grid = (part.scale * np.geomspace(0.05, 3, 60)).tolist()
    # The cost jumps where an interval reaches one more stop, and where it first needs no job of its own.
    edges = [part.stop_spacing * stops for stops in (*range(1, 13), 2 - 1e-6)]
    candidates: list[float | None] = [None, *grid, *edges]
    return candidates[int(cost_rates(part, candidates, rng).argmin())]


def simulate(parts: Sequence[Part], seed: int) -> Results:
    """Each part has its own streams, so that a change to the rule moves no life."""
    rows = []
    for number, part in enumerate(parts):
        samples = list(learning_periods(part, random.Random(f"{seed} {number}")))
        advised = [interval.hours for interval in advise(part, samples)]
        rng = np.random.default_rng([seed, number])
        rows.append(cost_rates(part, [None, part.catalogue_hours, best_interval(part, rng), *advised], rng))
    run_to_failure, catalogue, best, *remont = np.array(rows).T
    return Results(run_to_failure, catalogue, best, dict(zip(FAILURES, remont, strict=True)))


def report(parts: Sequence[Part], results: Results) -> None:
    policies = {
        "Run to failure": results.run_to_failure,
        "Catalogue intervals": results.catalogue,
        **{f"Remont, {failures} failures": rates for failures, rates in results.remont.items()},
        "True laws": results.best,
    }
    groups = {"all": np.full(len(parts), True)} | {kind: np.array([p.kind == kind for p in parts]) for kind in KINDS}

    def line(title: str, cells: Sequence[str]) -> None:
        print(f"  {title:22}" + "".join(f"{cell:>13}" for cell in cells))

    print("Total cost a running hour, and its ratio to that of the plan that knows the true laws")
    line("", ["cost", *groups])
    line("Parts", ["", *(str(among.sum()) for among in groups.values())])
    for name, rates in policies.items():
        ratios = (rates[among].sum() / results.best[among].sum() for among in groups.values())
        line(name, [f"{rates.sum():.1f}", *(f"{ratio:.3f}" for ratio in ratios)])

    print("\nThe same ratio, part by part")
    line("", ["median", "90th centile", "99th centile", "worst", f"within {TARGET_RATIO - 1:.0%}"])
    for name, rates in list(policies.items())[:-1]:
        each = rates / results.best
        centiles = np.percentile(each, [50, 90, 99, 100])
        line(name, [*(f"{ratio:.2f}" for ratio in centiles), f"{np.mean(each <= TARGET_RATIO):.1%}"])


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.plan_policies", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="draws other parts and other lives")
    seed = parser.parse_args().seed
    if seed < 0:
        parser.error("The seed must not be negative.")
    rng = random.Random(seed)
    parts = [draw_part(rng) for _ in range(PARTS)]
    results = simulate(parts, seed)
    report(parts, results)
    ratio = results.remont[TARGET_FAILURES].sum() / results.best.sum()
    met = ratio <= TARGET_RATIO
    print(f"\nAt {TARGET_FAILURES} failures a part, Remont's plan costs {ratio:.3f} times the best.", end=" ")
    print(f"The target of {TARGET_RATIO:.2f} is {'met' if met else 'MISSED'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
