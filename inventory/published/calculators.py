from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from rest_framework import serializers

from core import text
from core.api.fields import LooseChoiceField
from core.calculators.fields import NumberList, chance, number, result, whole
from core.calculators.registry import Found, Given, calculator
from core.errors import Problem, Refused
from core.language import retell
from inventory import wording
from inventory.models.norms import MOST_COUNT, NormCoefficient
from inventory.policies.published.common import OutOfRange, pieces
from inventory.policies.published.mean_life import mean_life
from inventory.policies.published.norm import norm
from inventory.policies.published.poisson_rq import best_policy
from inventory.policies.published.renewal import renewal_spares
from inventory.policies.published.signal import signal_stock
from inventory.published.charts import sawtooth
from inventory.selectors.norms import table_in_force

GROUP = _("Spares")
MOST_MONTHLY, MOST_MONTHS = 10**9, 1200


def _count(label: StrOrPromise) -> serializers.IntegerField:
    return serializers.IntegerField(label=label, style={"show": text.exact})


@contextmanager
def _refusing() -> Iterator[None]:
    """The inputs are named as the arguments of the maths are."""
    try:
        yield
    except OutOfRange as error:
        raise Refused(Problem(error.argument, retell(str(error)))) from error


class SignalGiven(Given):
    peak_monthly = number(_("Highest use a month, Pm"), 10, high=MOST_MONTHLY)
    mean_monthly = number(_("Mean use a month, Pp"), 6, high=MOST_MONTHLY)
    lead_months = number(_("Lead time in months, Tn"), 2, 0, MOST_MONTHS)
    order_cost = number(_("Cost of placing an order, Pf"), 50, 0, default=None)
    holding = number(_("Cost of holding one for a year, Pj"), 8, default=None)


class SignalFound(Found):
    signal_stock = result(_("Signal stock"))
    critical_stock = result(_("Critical stock"))
    order_quantity = result(_("Order quantity"))
    months_between_orders = result(_("Months between orders"))


@calculator(
    "signal-stock",
    GROUP,
    _("Signal stock, critical stock and order quantity"),
    SignalGiven,
    SignalFound,
    method=_(
        "Tudor and Martinović's model of steady use. The signal stock Pm·Tn lasts a lead time at the highest use. The "
        "critical stock, signal − Pp·Tn, is what mean use leaves of it. The order quantity is √(2·X·Pf ÷ Pj), where X "
        "is a year's mean use. Without both costs there is none, and the chart orders a month's use at a time."
    ),
)
def signal(**given: Any) -> dict[str, Any]:
    with _refusing():
        stock = signal_stock(**given)
    priced = stock.order_quantity is not None
    if priced:
        conclusion = gettext("Order %(quantity)s when on hand plus on order is down to %(point)s.")
    else:
        conclusion = gettext("Order when on hand plus on order is down to %(point)s.")
    return {
        "conclusion": conclusion % {"quantity": text.exact(stock.lot), "point": text.exact(pieces(stock.signal))},
        "signal_stock": stock.signal,
        "critical_stock": stock.critical,
        "order_quantity": stock.order_quantity,
        "months_between_orders": stock.months_between_orders if priced else None,
        "chart": sawtooth(stock),
    }


class NormGiven(Given):
    table = LooseChoiceField(NormCoefficient.Source.choices, label=_("Table"), initial="tudor", default="tudor")
    machines = whole(_("Machines, a"), 4, 1, MOST_COUNT)
    per_machine = whole(_("Pieces in each, b"), 6, 1, MOST_COUNT)
    cover_months = number(_("Months to cover, c"), 12, high=MOST_MONTHS)
    life_months = number(_("Life in months, T"), 18, 0.01)


class NormFound(Found):
    spares = _count(_("Spares"))
    unrounded = result(_("Before rounding up"))
    ka = result(_("Ka"))
    kb = result(_("Kb"))


@calculator(
    "spares-norm",
    GROUP,
    _("The Ka/Kb norm for a shared part"),
    NormGiven,
    NormFound,
    template="inventory/published/norm.html",
    method=_(
        "N = a·b·c·Ka·Kb ÷ T, rounded up, with the coefficients in force. Tudor takes none for a life of up to 6 "
        "months, and Zirojević none up to 12. They only ever lower the mean use, so the norm promises no chance of "
        "lasting."
    ),
)
def spares_norm(table: str, **given: Any) -> dict[str, Any]:
    found = norm(table_in_force(table), **given)
    figures = {"quantity": text.exact(found.spares), "months": wording.months(given["cover_months"])}
    return asdict(found) | {"conclusion": gettext("Hold %(quantity)s for %(months)s.") % figures}


class RenewalGiven(Given):
    mean_life = number(_("Mean life"), 100)
    variance = number(_("Variance of the life"), 3600, help_text=_("For random failures, the mean life squared."))
    horizon = number(_("Horizon"), 8000, help_text=_("In the same unit as the life."))
    probability = chance(_("Chance that the spares last"), 0.95, default=0.95)
    fitted = whole(_("Number fitted"), 1, 1, MOST_COUNT, default=1)


class RenewalFound(Found):
    spares = _count(_("Spares, by the normal approximation"))
    normal = result(_("Before rounding up"))
    gamma_spares = _count(_("Spares, exact for gamma lives"))
    poisson_spares = _count(_("Spares, if failures were random (Poisson)"))
    renewals = result(_("Expected renewals H(t), by the long-run formula"))
    gamma_renewals = result(_("Expected renewals, exact for gamma lives"))


@calculator(
    "renewal-spares",
    GROUP,
    _("Spares for a horizon, by renewal theory"),
    RenewalGiven,
    RenewalFound,
    method=_(
        "Over a long horizon t, the renewals of a part with mean life T and variance σ² are nearly normal, with mean "
        "t ÷ T and variance σ²·t ÷ T³, and H(t) = t ÷ T + σ² ÷ 2T² − ½. Over only a few lives that is rough: the "
        "gamma figures are exact for parts that start new. The example is Zirojević and Milić's seal, in hours."
    ),
)
def renewal(**given: Any) -> dict[str, Any]:
    with _refusing():
        found = renewal_spares(**given)
    figures = {"quantity": text.exact(found.spares), "chance": text.percent(given["probability"])}
    return asdict(found) | {
        "conclusion": gettext("Hold %(quantity)s for a %(chance)s chance that they last.") % figures
    }


class MeanLifeGiven(Given):
    lives = NumberList(
        _("Lives"), "3600 4000 2500 4800 5500", help_text=_("With spaces between them, in any one unit.")
    )
    confidence = chance(_("Confidence"), 0.95, default=0.95)


class MeanLifeFound(Found):
    mean = result(_("Mean life"))
    lower = result(_("Lower bound"))
    upper = result(_("Upper bound"))
    deviation = result(_("Standard deviation"))
    t = result(_("Student's t"))
    degrees_of_freedom = _count(_("Degrees of freedom"))


@calculator(
    "mean-life",
    GROUP,
    _("Student's t bounds on the mean life"),
    MeanLifeGiven,
    MeanLifeFound,
    method=_(
        "Mean ± t·s ÷ √n, with n − 1 degrees of freedom, which both papers advise for up to 30 lives. It takes lives "
        "as roughly normal, and all ended. Where some parts are still running it comes out too short: fit the lives "
        "instead."
    ),
)
def student(lives: list[float], confidence: float) -> dict[str, Any]:
    with _refusing():
        found = mean_life(lives, confidence)
    bounds = {"lower": text.figure(found.lower), "upper": text.figure(found.upper), "level": text.percent(confidence)}
    return asdict(found) | {
        "conclusion": gettext("The mean life is between %(lower)s and %(upper)s, at %(level)s confidence.") % bounds
    }


class PolicyGiven(Given):
    rate = number(_("Mean use a year"), 1.5)
    lead = number(_("Lead time in years"), 2, 0)
    holding = number(_("Cost of holding one for a year"), 20)
    shortage = number(_("Cost of being one short for a year"), 150)
    order_cost = number(_("Cost of placing an order"), 100, 0)


class PolicyFound(Found):
    reorder_point = _count(_("Reorder point, r"))
    order_quantity = _count(_("Order quantity, Q"))
    cost = result(_("Cost a year"), lambda value: text.figure(value, 7))
    fill = result(_("Demand met from the shelf"), text.percent)


@calculator(
    "poisson-rq",
    GROUP,
    _("Exact Poisson reorder point and quantity (r, Q)"),
    PolicyGiven,
    PolicyFound,
    method=_(
        "The r and Q with the least cost of ordering, holding and shortage, when pieces are used one at a time and at "
        "random, the lead time is fixed, and shortages wait. Any other unit of time will do, if it is used "
        "throughout."
    ),
)
def poisson_rq(**given: float) -> dict[str, Any]:
    with _refusing():
        found = best_policy(**given)
    if found.reorder_point >= 0:
        conclusion = gettext("Order %(quantity)s when on hand plus on order is down to %(point)s.")
    else:
        conclusion = gettext("Order %(quantity)s when demand for %(point)s is waiting.")
    figures = {"quantity": text.exact(found.order_quantity), "point": text.exact(abs(found.reorder_point))}
    return asdict(found) | {"conclusion": conclusion % figures}
