"""Replay real and simulated monthly demand against the stock targets that were set before it was seen."""

import argparse
import csv
import os
import sys
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy.stats import poisson

from inventory.policies.optimum import Item, optimise
from inventory.policies.streams import from_usage
from reliability.stats.samples import Flags, Floats, Ints

SEED = 1
LEARNING_MONTHS = 48
TARGET = 0.95
FILL = (0.92, 0.98)
LEAST_SAVING = 0.6
PRICE_BANDS = (0, 1, 10, 100, 1000, np.inf)
# The fill and the stock value of the two usual policies, from a separate implementation of the replay. They hold for
# the 2,500 RAF items, which are known by their total demand.
REFERENCE_UNITS = 322_950
POISSON_REFERENCE = (0.689, 1.37e6)
COVER_REFERENCE = (0.95, 4.76e6)


@dataclass(frozen=True)
class Outcome:
    lines: Ints
    met: Ints
    value: float

    @property
    def fill(self) -> float:
        return float(self.met.sum() / self.lines.sum())


@dataclass(frozen=True)
class Record:
    """`demand` has a row for each item and a column for each month. The first `learning` months set the levels."""

    lead_months: Ints
    price: Floats
    demand: Floats
    learning: int = LEARNING_MONTHS

    def of(self, items: Ints | Flags) -> "Record":
        return Record(self.lead_months[items], self.price[items], self.demand[items], self.learning)

    def learning_from(self, first: int, last: int) -> "Record":
        return Record(self.lead_months, self.price, self.demand[:, first - 1 :], last - first + 1)

    @property
    def past(self) -> Floats:
        return self.demand[:, : self.learning]

    def replay(self, levels: Floats | Ints) -> Outcome:
        """Start full. A month's demand is one line, back on the shelf lead + 1 months later. Shortages wait."""
        coming = self.demand[:, self.learning :]
        used = np.pad(coming.cumsum(axis=1), ((0, 0), (1, 0)))
        refilled = np.maximum(np.arange(coming.shape[1]) - self.lead_months[:, None], 0)
        left = levels[:, None] - used[:, 1:] + np.take_along_axis(used, refilled, axis=1)
        value = float(self.price @ np.maximum(left, 0).mean(axis=1))
        return Outcome((coming > 0).sum(axis=1), ((coming > 0) & (left >= -1e-9)).sum(axis=1), value)


def read(path: Path) -> Record:
    with path.open(encoding="utf-8", newline="") as file:
        table = np.array([row[2:] for row in list(csv.reader(file))[1:]], dtype=float)
    return Record(table[:, 0].astype(np.int64), table[:, 1], table[:, 2:])


def optimum(record: Record, target: float = TARGET) -> Outcome:
    histories = [[(month, quantity) for month, quantity in enumerate(row) if quantity] for row in record.past.tolist()]
    columns = zip(from_usage(histories, record.learning), record.lead_months, record.price, strict=True)
    items = [Item(stream, (lead + 1) / 12, price, order_cost=None) for stream, lead, price in columns]
    return record.replay(optimise(items, target_fill=target).order_up_to)


def poisson_per_item(record: Record) -> Outcome:
    return record.replay(poisson.ppf(TARGET, record.past.mean(axis=1) * (record.lead_months + 1)))


def months_of_cover(record: Record, fill: float) -> Outcome:
    """The same months of mean demand for every item: with hindsight, the fewest that reach `fill`."""
    mean, low, high = record.past.mean(axis=1), 0.0, 1200.0
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if record.replay(np.ceil(mean * middle)).fill >= fill else (middle, high)
    return record.replay(np.ceil(mean * high))


def fill_and_saving(record: Record, target: float = TARGET) -> tuple[float, float]:
    """The saving is NaN where no cover reaches the fill, as when many items were unused while learning."""
    found = optimum(record, target)
    cover = months_of_cover(record, found.fill)
    return found.fill, 1 - found.value / cover.value if cover.fill >= found.fill else np.nan


def simulated(rng: np.random.Generator, items: int = 500, months: int = 84) -> dict[str, Record]:
    shape = (items, months)
    level = rng.lognormal(3, 1, (items, 1))
    wandering = np.exp(rng.normal(0, 0.3 / 12**0.5, shape).cumsum(axis=1))
    asked = rng.random(shape) < rng.beta(1, 4, (items, 1))
    demands = {
        "Steady, ± 15 % a month": np.ceil(level * rng.gamma(44, 1 / 44, shape)),
        "Steady, in litres": level / 10 * rng.gamma(44, 1 / 44, shape),
        "Fast-moving, Poisson": rng.poisson(level, shape),
        "Fast-moving, erratic": np.ceil(level * rng.gamma(1, 1, shape)),
        "Fast-moving, drifting 30 % a year": rng.poisson(level * wandering),
        "Slow, Poisson": rng.poisson(rng.gamma(0.7, 0.15, (items, 1)), shape),
        "Lumpy, geometric sizes": asked * rng.geometric(1 / (1 + level / 4), shape),
    }
    lead_months, price = rng.integers(0, 7, items), rng.lognormal(3, 1.5, items)
    return {name: Record(lead_months, price, demand.astype(float)) for name, demand in demands.items()}


def judge(record: Record) -> int:
    """Print the main replay, and return how many targets it missed."""
    found = optimum(record)
    cover = months_of_cover(record, found.fill)
    saving = 1 - found.value / cover.value
    rows = (
        ("Poisson per item", poisson_per_item(record), POISSON_REFERENCE),
        (f"Months of cover, tuned to {TARGET:.0%}", months_of_cover(record, TARGET), COVER_REFERENCE),
    )
    missed = 0
    print(f"{len(record.price):,} items, set to {TARGET:.0%} from the first {record.learning} months")
    for name, outcome, reference in rows:
        agrees = record.demand.sum() != REFERENCE_UNITS or np.allclose(
            (outcome.fill, outcome.value), reference, rtol=0.02
        )
        missed += not agrees
        print(f"  {name:44}{outcome.fill:7.1%}{outcome.value:12,.0f}", "" if agrees else f"MISSED: not {reference}")
    print(f"  {'Months of cover, tuned to the same fill':44}{cover.fill:7.1%}{cover.value:12,.0f}")
    met = FILL[0] <= found.fill <= FILL[1] and saving >= LEAST_SAVING
    print(f"  {'Remont':44}{found.fill:7.1%}{found.value:12,.0f}  {saving:.1%} less", "" if met else "MISSED")
    print("\nBy price: items, Remont's fill, and that of months of cover")
    for low, high in pairwise(PRICE_BANDS):
        band = (low <= record.price) & (record.price < high)
        ours, theirs = (outcome.met[band].sum() / outcome.lines[band].sum() for outcome in (found, cover))
        print(f"  {f'{low:,} to {high:,}':20}{band.sum():6}{ours:8.1%}{theirs:8.1%}")
    return missed + (not met)


def vary(record: Record) -> None:
    def show(name: str, case: Record, target: float = TARGET) -> None:
        fill, saving = fill_and_saving(case, target)
        print(f"  {name:44}{fill:7.1%}  {'no cover reaches it' if np.isnan(saving) else f'{saving:.0%}'}", flush=True)

    rng = np.random.default_rng(SEED)
    print("\nOther cases (no target): fill, and saving on months of cover")
    for target in (0.9, 0.98):
        show(f"Set to {target:.0%}", record, target)
    for first, last in ((1, 12), (1, 24), (1, 36), (1, 60), (13, 60), (25, 72)):
        show(f"Learning from months {first}–{last}", record.learning_from(first, last))
    show("Time reversed", Record(record.lead_months, record.price, record.demand[:, ::-1]))
    for name, case in simulated(rng).items():
        show(name, case)
    print("\nRandom subsets (no target): the median, with the 10th and 90th percentiles")
    for size, draws in ((len(record.price) // 2, 20), (200, 50), (50, 100)):
        found = [fill_and_saving(record.of(rng.choice(len(record.price), size, replace=False))) for _ in range(draws)]
        fill, saving = np.nanquantile(found, (0.5, 0.1, 0.9), axis=0).T
        print(f"  {draws} of {size:,} items:", "fill {:.1%} ({:.1%}–{:.1%}),".format(*fill), end=" ")
        print("saving {:.0%} ({:.0%}–{:.0%})".format(*saving))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.stock_replay", description=__doc__)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=os.environ.get("REMONT_TEST_FIELD_DATA"),
        help="the field data, which holds demand/raf.csv (default: REMONT_TEST_FIELD_DATA)",
    )
    folder = parser.parse_args().folder
    if folder is None or not (folder / "demand" / "raf.csv").is_file():
        parser.error("name the folder that holds demand/raf.csv, or set REMONT_TEST_FIELD_DATA")
    record = read(folder / "demand" / "raf.csv")
    missed = judge(record)
    vary(record)
    print(f"\nTargets missed: {missed}." if missed else "\nEvery target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
