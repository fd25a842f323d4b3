"""The true state of the parts on one simulated machine: when each slot was renewed and when it will fail."""

import math
from random import Random

from remont.demo.catalogue import Law, Part


def failure_age(law: Law, rng: Random, survived_hours: float = 0) -> float:
    """Draw the age at the next failure, given the age already reached, by inverting the cumulative hazard."""
    hazard = math.pow(survived_hours / law.scale_hours, law.shape) + rng.expovariate(1)
    return law.scale_hours * math.pow(hazard, 1 / law.shape)


class Slots:
    """Every `meter` is the machine's operating hours. Slots are numbered from 1."""

    def __init__(self, parts: tuple[Part, ...], rng: Random) -> None:
        self._rng = rng
        self._parts = {part.code: part for part in parts}
        self._children = {part.code: [child for child in parts if child.parent == part.code] for part in parts}
        self._renewed = {part.code: [0.0] * part.slots for part in parts}
        self._fails = {(part.code, slot): self._draw(part, 0) for part in parts for slot in range(1, part.slots + 1)}

    def next_failure(self) -> tuple[float, Part, int]:
        """The meter reading, part and slot of the failure that comes first."""
        code, slot = min(self._fails, key=self._fails.__getitem__)
        return self._fails[code, slot], self._parts[code], slot

    def ages(self, part: Part, meter: float) -> list[float]:
        return [meter - renewed for renewed in self._renewed[part.code]]

    def assembly_life_hours(self, part: Part) -> float:
        """The shortest catalogue life among the assemblies above a part."""
        if not part.parent:
            return math.inf
        parent = self._parts[part.parent]
        return min(parent.life_hours or math.inf, self.assembly_life_hours(parent))

    def renew(self, part: Part, slot: int, meter: float) -> None:
        """Fit a new part, and with it everything that it contains."""
        self._renewed[part.code][slot - 1] = meter
        self._fails[part.code, slot] = meter + self._draw(part, 0)
        for child in self._children[part.code]:
            each = child.slots // part.slots
            for child_slot in range((slot - 1) * each + 1, slot * each + 1):
                self.renew(child, child_slot, meter)

    def mend(self, part: Part, slot: int, meter: float) -> None:
        """Repair in place: the same age runs on."""
        renewed = self._renewed[part.code][slot - 1]
        self._fails[part.code, slot] = renewed + self._draw(part, meter - renewed)

    def _draw(self, part: Part, survived_hours: float) -> float:
        return failure_age(part.law, self._rng, survived_hours) if part.law else math.inf
