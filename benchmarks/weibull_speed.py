"""Time Remont's Weibull fit beside other Python libraries on the same samples, and check that the answers agree."""

import argparse
import math
import platform
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from benchmarks.peers import PeerError, Peers, Timed, running
from reliability.stats import weibull
from reliability.stats.samples import Lives

SEED = 1
SAMPLES = 10_000
PARTS = 30
CENSORED = 0.4
SHAPE, SCALE = 2.0, 1000.0

ROUNDS = 7
SINGLE_FITS_PER_ROUND = 300
PEER_FITS_PER_ROUND = 15

BATCH, SINGLE = "Remont fit_many", "Remont fit"
TARGETS = {BATCH: 1000, SINGLE: 20}  # times the fastest peer
TOLERANCE = 1e-4


@dataclass
class Record:
    """One contender's CPU seconds per fit in each round, and how far each answer lay from that of the batch."""

    seconds: list[float] = field(default_factory=list)
    differences: list[float] = field(default_factory=list)

    def add(self, timed: Timed, reference: Timed) -> None:
        self.seconds.append(timed.seconds / len(timed.fits))
        self.differences += map(_difference, timed.fits, reference.fits)

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)


def _difference(fit: Sequence[float | None], reference: Sequence[float | None]) -> float:
    """The larger relative difference in shape and scale; infinite if either side has no answer."""
    found, expected = np.array([fit, reference], dtype=np.float64)
    difference = float(np.abs(found / expected - 1).max())
    return math.inf if math.isnan(difference) else difference


def draw_samples() -> list[Lives]:
    """Each part is suspended at a random age, drawn so that the share `CENSORED` of them are, on average."""
    rng = np.random.default_rng(SEED)
    lives = SCALE * rng.weibull(SHAPE, (SAMPLES, PARTS))
    ends = SCALE * (1 / CENSORED - 1) ** (1 / SHAPE) * rng.weibull(SHAPE, (SAMPLES, PARTS))
    return list(map(Lives.of, np.minimum(lives, ends), lives <= ends))


def _timed(fit: Callable[[Sequence[Lives]], list[weibull.WeibullFit]], samples: Sequence[Lives]) -> Timed:
    started = time.process_time()
    fits = fit(samples)
    seconds = time.process_time() - started
    return Timed(seconds, [(found.shape, found.scale) for found in fits])


def _one_by_one(samples: Sequence[Lives]) -> list[weibull.WeibullFit]:
    return [weibull.fit(lives) for lives in samples]


def _round(samples: Sequence[Lives], peers: Peers) -> dict[str, Timed]:
    return {
        BATCH: _timed(weibull.fit_many, samples),
        SINGLE: _timed(_one_by_one, samples[:SINGLE_FITS_PER_ROUND]),
        **{peer: peers.fit(peer, samples[:PEER_FITS_PER_ROUND]) for peer in peers.versions},
    }


def measure(samples: list[Lives], peers: Peers) -> dict[str, Record]:
    """The contenders take turns, so that a busy moment on the machine slows them all. The warm-up is not counted."""
    _round(samples, peers)
    records: dict[str, Record] = defaultdict(Record)
    for _ in range(ROUNDS):
        # Those that fit only the first few samples get new ones in each round.
        samples = samples[SINGLE_FITS_PER_ROUND:] + samples[:SINGLE_FITS_PER_ROUND]
        results = _round(samples, peers)
        for name, timed in results.items():
            records[name].add(timed, results[BATCH])
    return records


def report(records: dict[str, Record], versions: dict[str, str]) -> list[str]:
    """Print the table, and return what fell short."""
    fastest = min(versions, key=lambda peer: records[peer].median)
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.system()} {platform.machine()}")
    print(f"{SAMPLES:,} samples of {PARTS} lives, {CENSORED:.0%} censored; CPU time, median of {ROUNDS} rounds\n")
    print(f"{'':20}{'µs a fit':>10}{'range':>22}{'× ' + fastest:>15}{'largest difference':>20}")
    missed = []
    for name, record in records.items():
        speed = records[fastest].median / record.median
        difference = max(record.differences)
        label = f"{name} {versions.get(name, '')}"
        spread = f"{min(record.seconds) * 1e6:,.1f}–{max(record.seconds) * 1e6:,.1f}"
        print(f"{label:20}{record.median * 1e6:10,.1f}{spread:>22}{speed:15,.1f}{difference:20.0e}")
        if difference > TOLERANCE:
            missed.append(f"{name} differs from the batch by {difference:.1e}; the limit is {TOLERANCE:.0e}.")
        if speed < TARGETS.get(name, 0):
            missed.append(f"{name} is {speed:,.1f}× as fast as {fastest}; the target is {TARGETS[name]:,}×.")
    return missed


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.weibull_speed", description=__doc__)
    parser.add_argument(
        "--peers",
        type=Path,
        default=Path(__file__).parents[1] / "build" / "peers",
        metavar="FOLDER",
        help="the peers' virtual environment, made if it is missing (default: build/peers)",
    )
    try:
        with running(parser.parse_args().peers.resolve()) as peers:
            records = measure(draw_samples(), peers)
    except (PeerError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    missed = report(records, peers.versions)
    print("", *missed or ["The answers agree and both targets are met."], sep="\n")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
