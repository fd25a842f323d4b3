"""Whether a repair is worth its cost, and what a shorter stop is worth (Sichitiu 1981, chapters 8 and 9)."""

from dataclasses import dataclass

# A repair that costs more than this share of the machine's value is a reason to scrap the machine.
MOST_REPAIR_SHARE = 0.6


@dataclass(frozen=True)
class Reconditioning:
    cost: float
    saving: float  # against buying; below zero if buying is cheaper
    share_of_machine: float | None

    @property
    def pays(self) -> bool:
        return self.saving > 0

    @property
    def too_dear_for_machine(self) -> bool:
        return (self.share_of_machine or 0) > MOST_REPAIR_SHARE


@dataclass(frozen=True)
class Gain:
    days: float
    output: float
    money: float


def reconditioning(
    *,
    preparation: float,
    labour: float,
    overhead: float,
    material: float,
    new_price: float,
    machine_value: float | None,
) -> Reconditioning:
    """Rounded, so that sums which are equal on paper are equal here."""
    cost = round(preparation + labour + overhead + material, 6)
    return Reconditioning(cost, new_price - cost, round(cost / machine_value, 12) if machine_value else None)


def shorter_stop(*, planned_days: float, actual_days: float, daily_output: float, margin: float) -> Gain:
    """Below zero for a stop that overran."""
    days = planned_days - actual_days
    return Gain(days, daily_output * days, daily_output * days * margin)
