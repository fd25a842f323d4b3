"""The norm for a part that several machines share (Zirojević and Milić, eq. 1–2; Tudor and Martinović, section 4)."""

from collections.abc import Mapping
from dataclasses import dataclass

from inventory.policies.published.common import pieces

# Each coefficient by the count that it starts at. It holds up to the next, and the last holds for all larger counts.
Steps = Mapping[int, float]


@dataclass(frozen=True)
class NormTable:
    short_life_months: int  # a life no longer than this takes no coefficients
    ka: Steps
    kb: Steps


PUBLISHED = {
    "tudor": NormTable(6, ka={1: 1, 3: 0.9, 5: 0.8}, kb={1: 1, 2: 0.8, 3: 0.7, 5: 0.6, 7: 0.5, 9: 0.4}),
    "zirojevic": NormTable(
        12,
        ka={1: 1, 3: 0.9, 5: 0.8, 7: 0.7, 9: 0.6},
        kb={1: 1, 3: 0.9, 5: 0.8, 7: 0.7, 9: 0.7, 11: 0.6, 13: 0.5, 14: 0.4, 16: 0.3},
    ),
}


@dataclass(frozen=True)
class Norm:
    spares: int
    unrounded: float
    ka: float | None  # None for a short life
    kb: float | None


def norm(table: NormTable, *, machines: int, per_machine: int, cover_months: float, life_months: float) -> Norm:
    """N = a·b·c·Ka·Kb ÷ T, rounded up."""
    used = machines * per_machine * cover_months / life_months
    if life_months <= table.short_life_months:
        return Norm(pieces(used), used, None, None)
    ka, kb = _at(table.ka, machines), _at(table.kb, per_machine)
    return Norm(pieces(used * ka * kb), used * ka * kb, ka, kb)


def _at(steps: Steps, count: int) -> float:
    return steps[max(start for start in steps if start <= count)]
