from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any

from rest_framework import serializers

from core import text
from core.api.fields import LooseChoiceField
from core.calculators.fields import NumberList, chance, number, result, whole
from core.calculators.registry import Found, Given, calculator
from core.errors import Problem, Refused
from inventory.norms.models import MOST_COUNT, NormCoefficient
from inventory.norms.selectors import table_in_force
from inventory.policies.published.common import OutOfRange, pieces
from inventory.policies.published.mean_life import mean_life
from inventory.policies.published.norm import norm
from inventory.policies.published.poisson_rq import best_policy
from inventory.policies.published.renewal import renewal_spares
from inventory.policies.published.signal import signal_stock
from inventory.published.charts import sawtooth

GROUP = "Spares"
MOST_MONTHLY, MOST_MONTHS = 10**9, 1200


def _count(label: str) -> serializers.IntegerField:
    return serializers.IntegerField(label=label, style={"show": text.exact})


@contextmanager
def _refusing() -> Iterator[None]:
    """The inputs are named as the arguments of the maths are."""
    try:
        yield
    except OutOfRange as error:
        raise Refused(Problem(error.argument, str(error))) from error


class SignalGiven(Given):
    peak_monthly = number("Highest use a month, Pm", 10, high=MOST_MONTHLY)
    mean_monthly = number("Mean use a month, Pp", 6, high=MOST_MONTHLY)
    lead_months = number("Lead time in months, Tn", 2, 0, MOST_MONTHS)
    order_cost = number("Cost of placing an order, Pf", 50, 0, default=None)
    holding = number("Cost of holding one for a year, Pj", 8, default=None)


class SignalFound(Found):
    signal_stock = result("Signal stock")
    critical_stock = result("Critical stock")
    order_quantity = result("Order quantity")
    months_between_orders = result("Months between orders")


@calculator("signal-stock", GROUP, "Signal stock, critical stock and order quantity", SignalGiven, SignalFound)
def signal(**given: Any) -> dict[str, Any]:
    """Tudor and Martinović's model of steady use. The signal stock Pm·Tn lasts a lead time at the highest use. The
    critical stock, signal − Pp·Tn, is what mean use leaves of it. The order quantity is √(2·X·Pf ÷ Pj), where X is a
    year's mean use. Without both costs there is none, and the chart orders a month's use at a time."""
    with _refusing():
        stock = signal_stock(**given)
    priced = stock.order_quantity is not None
    order = f"Order {stock.lot:,}" if priced else "Order"
    return {
        "conclusion": f"{order} when on hand plus on order is down to {pieces(stock.signal):,}.",
        "signal_stock": stock.signal,
        "critical_stock": stock.critical,
        "order_quantity": stock.order_quantity,
        "months_between_orders": stock.months_between_orders if priced else None,
        "chart": sawtooth(stock),
    }


class NormGiven(Given):
    table = LooseChoiceField(NormCoefficient.Source.choices, label="Table", initial="tudor", default="tudor")
    machines = whole("Machines, a", 4, 1, MOST_COUNT)
    per_machine = whole("Pieces in each, b", 6, 1, MOST_COUNT)
    cover_months = number("Months to cover, c", 12, high=MOST_MONTHS)
    life_months = number("Life in months, T", 18, 0.01)


class NormFound(Found):
    spares = _count("Spares")
    unrounded = result("Before rounding up")
    ka = result("Ka")
    kb = result("Kb")


@calculator(
    "spares-norm",
    GROUP,
    "The Ka/Kb norm for a shared part",
    NormGiven,
    NormFound,
    template="inventory/published/norm.html",
)
def spares_norm(table: str, **given: Any) -> dict[str, Any]:
    """N = a·b·c·Ka·Kb ÷ T, rounded up, with the coefficients in force. Tudor takes none for a life of up to 6 months,
    and Zirojević none up to 12. They only ever lower the mean use, so the norm promises no chance of lasting."""
    found = norm(table_in_force(table), **given)
    months = text.figure(given["cover_months"])
    return asdict(found) | {"conclusion": f"Hold {found.spares:,} for {months} month{'' if months == '1' else 's'}."}


class RenewalGiven(Given):
    mean_life = number("Mean life", 100)
    variance = number("Variance of the life", 3600, help_text="For random failures, the mean life squared.")
    horizon = number("Horizon", 8000, help_text="In the same unit as the life.")
    probability = chance("Chance that the spares last", 0.95, default=0.95)
    fitted = whole("Number fitted", 1, 1, MOST_COUNT, default=1)


class RenewalFound(Found):
    spares = _count("Spares, by the normal approximation")
    normal = result("Before rounding up")
    gamma_spares = _count("Spares, exact for gamma lives")
    poisson_spares = _count("Spares, if failures were random (Poisson)")
    renewals = result("Expected renewals H(t), by the long-run formula")
    gamma_renewals = result("Expected renewals, exact for gamma lives")


@calculator("renewal-spares", GROUP, "Spares for a horizon, by renewal theory", RenewalGiven, RenewalFound)
def renewal(**given: Any) -> dict[str, Any]:
    """Over a long horizon t, the renewals of a part with mean life T and variance σ² are nearly normal, with mean t ÷ T
    and variance σ²·t ÷ T³, and H(t) = t ÷ T + σ² ÷ 2T² − ½. Over only a few lives that is rough: the gamma figures are
    exact for parts that start new. The example is Zirojević and Milić's seal, in hours."""
    with _refusing():
        found = renewal_spares(**given)
    share = text.percent(given["probability"])
    return asdict(found) | {"conclusion": f"Hold {found.spares:,} for a {share} chance that they last."}


class MeanLifeGiven(Given):
    lives = NumberList("Lives", "3600 4000 2500 4800 5500", help_text="With spaces between them, in any one unit.")
    confidence = chance("Confidence", 0.95, default=0.95)


class MeanLifeFound(Found):
    mean = result("Mean life")
    lower = result("Lower bound")
    upper = result("Upper bound")
    deviation = result("Standard deviation")
    t = result("Student's t")
    degrees_of_freedom = _count("Degrees of freedom")


@calculator("mean-life", GROUP, "Student's t bounds on the mean life", MeanLifeGiven, MeanLifeFound)
def student(lives: list[float], confidence: float) -> dict[str, Any]:
    """Mean ± t·s ÷ √n, with n − 1 degrees of freedom, which both papers advise for up to 30 lives. It takes lives as
    roughly normal, and all ended. Where some parts are still running it comes out too short: fit the lives instead."""
    with _refusing():
        found = mean_life(lives, confidence)
    bounds = f"{text.figure(found.lower)} and {text.figure(found.upper)}"
    return asdict(found) | {
        "conclusion": f"The mean life is between {bounds}, at {text.percent(confidence)} confidence."
    }


class PolicyGiven(Given):
    rate = number("Mean use a year", 1.5)
    lead = number("Lead time in years", 2, 0)
    holding = number("Cost of holding one for a year", 20)
    shortage = number("Cost of being one short for a year", 150)
    order_cost = number("Cost of placing an order", 100, 0)


class PolicyFound(Found):
    reorder_point = _count("Reorder point, r")
    order_quantity = _count("Order quantity, Q")
    cost = result("Cost a year", lambda value: text.figure(value, 7))
    fill = result("Demand met from the shelf", text.percent)


@calculator("poisson-rq", GROUP, "Exact Poisson reorder point and quantity (r, Q)", PolicyGiven, PolicyFound)
def poisson_rq(**given: float) -> dict[str, Any]:
    """The r and Q with the least cost of ordering, holding and shortage, when pieces are used one at a time and at
    random, the lead time is fixed, and shortages wait. Any other unit of time will do, if it is used throughout."""
    with _refusing():
        found = best_policy(**given)
    point = found.reorder_point
    when = f"on hand plus on order is down to {point:,}" if point >= 0 else f"demand for {-point:,} is waiting"
    return asdict(found) | {"conclusion": f"Order {found.order_quantity:,} when {when}."}
