"""Signal stock, critical stock and order quantity (Tudor and Martinović, section 3)."""

import math
from dataclasses import dataclass

from core.kept import kept
from inventory.policies.published.common import OutOfRange

TEETH = 3
Points = list[tuple[float, float]]


@dataclass(frozen=True)
class SignalStock:
    signal: float
    critical: float
    order_quantity: float | None
    lot: int  # what the sawtooth is drawn with
    months_between_orders: float

    def on_hand(self) -> Points:
        """The shelf at mean use, by month, from one delivery on."""
        return self._teeth(self.critical, self.lot)

    def with_orders(self) -> Points:
        """On hand plus on order, which is what the signal is compared with."""
        return self._teeth(self.signal, (self.critical - self.signal) % self.lot or self.lot)

    def _teeth(self, floor: float, start: float) -> Points:
        period = self.months_between_orders
        first = period * (start / self.lot)
        points = [(0.0, floor + start)]
        for tooth in range(TEETH):
            points += [(first + tooth * period, floor), (first + tooth * period, floor + self.lot)]
        return [*points, (TEETH * period, floor + start)] if start < self.lot else points


def signal_stock(
    *, peak_monthly: float, mean_monthly: float, lead_months: float, order_cost: float | None, holding: float | None
) -> SignalStock:
    """`holding` is the cost of one piece for a year. Without both costs, a lot is a month's use."""
    if peak_monthly < mean_monthly:
        raise OutOfRange("peak_monthly", kept("The highest use cannot be below the mean use."))
    quantity = math.sqrt(2 * 12 * mean_monthly * order_cost / holding) if order_cost is not None and holding else None
    lot = max(1, round(mean_monthly if quantity is None else quantity))
    return SignalStock(
        signal=peak_monthly * lead_months,
        critical=(peak_monthly - mean_monthly) * lead_months,
        order_quantity=quantity,
        lot=lot,
        months_between_orders=lot / mean_monthly,
    )
