"""Time the stock optimum on made-up sites of several sizes."""

import argparse
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np

from inventory.policies.optimum import Item, optimise
from inventory.policies.streams import from_failures, from_usage

SEED = 1
MONTHS = 48
MOST_SECONDS = {300: 0.1, 20_000: 5.0}
MOST_GROWTH = 13  # for ten times the items
ROUNDS = {300: 9, 2000: 5, 20_000: 3, 200_000: 1}


def histories(rng: np.random.Generator, count: int) -> list[list[tuple[int, float]]]:
    found = []
    for lines, size in zip(rng.poisson(rng.lognormal(1.5, 1, count)), rng.lognormal(0.7, 1.2, count), strict=True):
        months, quantities = rng.integers(MONTHS, size=lines), np.ceil(size * rng.lognormal(0, 0.7, lines))
        found.append(list(zip(months.tolist(), quantities.tolist(), strict=True)))
    return found


def site(count: int) -> list[Item]:
    """Half the items are known from usage and half from failures; half have an order cost, and a few no price."""
    rng = np.random.default_rng(SEED)
    streams = from_usage(histories(rng, count // 2), MONTHS)
    streams += [from_failures(rng.lognormal(0, 1.5), rng.uniform(1, 30)) for _ in range(count - len(streams))]
    return [
        Item(
            stream,
            lead_years=rng.uniform(0.02, 1),
            price=rng.lognormal(3, 2) if rng.random() > 0.02 else None,
            order_cost=40 if rng.random() < 0.5 else None,
            weight=int(rng.integers(1, 6)),
            floor=int(rng.random() < 0.05),
        )
        for stream in streams
    ]


def seconds(work: Callable[[], object], rounds: int) -> float:
    times = []
    for _ in range(rounds):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> int:
    argparse.ArgumentParser(prog="python -m benchmarks.stock_speed", description=__doc__).parse_args()
    missed, taken = 0, dict[int, float]()
    print(f"{'Items':>8}{'optimise':>12}{'memory':>12}{'from_usage':>12}")
    for count, rounds in ROUNDS.items():
        solve = partial(optimise, site(count), target_fill=0.95)
        memory, taken[count] = peak_megabytes(solve), seconds(solve, rounds)
        learning = seconds(partial(from_usage, histories(np.random.default_rng(SEED), count), MONTHS), rounds)
        growth = taken[count] / taken[count // 10] if count // 10 in taken else 0
        met = taken[count] <= MOST_SECONDS.get(count, np.inf) and growth <= MOST_GROWTH
        missed += not met
        note = (f"  {growth:.1f}× a tenth of the items" if growth else "") + ("" if met else "  MISSED")
        print(f"{count:8,}{taken[count]:10.3f} s{memory:9.0f} MB{learning:10.3f} s{note}", flush=True)
    print(f"\nTargets missed: {missed}." if missed else "\nEvery target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
