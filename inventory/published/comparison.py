"""One item's numbers, put through each calculator that they are enough for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from core import text
from core.calculators.registry import CALCULATORS
from core.charts import Chart
from core.errors import Refused
from inventory import wording
from inventory.models import NormCoefficient
from inventory.policies.items import HOLDING_COST_A_YEAR
from inventory.policies.published.common import poisson_quantile
from inventory.policies.published.renewal import weibull_variance
from reliability.calculators.lives import SHAPES

DAYS_A_YEAR = 365
USUAL_FILL, HIGHEST_FILL = 0.95, 0.99999
PEAK_SHARE = 0.95


@dataclass(frozen=True)
class Numbers:
    """Each is from zero to a size that is safe to multiply, or None where it is not known."""

    yearly_demand: float | None = None
    lead_days: float | None = None
    price: float | None = None
    order_cost: float | None = None
    fill: float | None = None
    machines: float | None = None
    per_machine: float | None = None
    life_months: float | None = None
    life_shape: float | None = None

    @property
    def lead_months(self) -> float:
        return (self.lead_days or 0) * 12 / DAYS_A_YEAR

    @property
    def cover_months(self) -> float:
        return max(12, self.lead_months)

    @property
    def probability(self) -> float:
        return min(self.fill or USUAL_FILL, HIGHEST_FILL)


@dataclass(frozen=True)
class Row:
    """With no figure, the note says why."""

    method: str
    note: str
    figure: str = ""
    url: str = ""
    chart: Chart | None = None


def compare(item: Numbers, lives: Sequence[float] = ()) -> list[Row]:
    return [
        _signal(item),
        _poisson(item),
        *(_norm(item, source) for source in NormCoefficient.Source),
        _renewal(item),
        _mean_life(lives),
    ]


def _mean_life(lives: Sequence[float]) -> Row:
    method = _("Student's t bounds")
    if len(lives) < 2:
        return Row(method, _("They need two or more lives that ended in a failure."), url=_url("mean-life"))
    note = ngettext(
        "In running hours, from the last %(count)s failure. It leaves out survivors, so it reads low.",
        "In running hours, from the last %(count)s failures. It leaves out survivors, so it reads low.",
        len(lives),
    ) % {"count": len(lives)}
    return _calculated(method, "mean-life", {"lives": " ".join(_typed(life, 6) for life in lives)}, note)


def _signal(item: Numbers) -> Row:
    method = _("Signal stock")
    if not item.yearly_demand or item.lead_days is None:
        return _without_demand(method, item)
    mean = item.yearly_demand / 12
    peak = max(1, mean, poisson_quantile(PEAK_SHARE, min(mean, 1e9)))
    note = _(
        "The highest use a month is not known, so it is taken as %(peak)s: what random use stays within in "
        "%(share)s of months, and at least 1."
    ) % {"peak": text.figure(peak), "share": _whole_percent(PEAK_SHARE)}
    given = {"peak_monthly": peak, "mean_monthly": mean, "lead_months": item.lead_months}
    if item.price and item.order_cost is not None:
        given |= {"order_cost": item.order_cost, "holding": HOLDING_COST_A_YEAR * item.price}
        costs = _("Holding costs %(share)s of the price a year.") % {"share": _whole_percent(HOLDING_COST_A_YEAR)}
    else:
        costs = _("An order quantity needs a price and an order cost; the chart takes a month's use, or one piece.")
    return _calculated(method, "signal-stock", given, f"{note} {costs}")


def _whole_percent(share: float) -> str:
    return f"{text.exact(100 * share, 0)} %"


def _poisson(item: Numbers) -> Row:
    method = "Poisson (r, Q)"
    if not item.yearly_demand or item.lead_days is None:
        return _without_demand(method, item)
    if not item.price or item.order_cost is None:
        return Row(method, _("It needs a price above zero and an order cost."))
    holding, fill = HOLDING_COST_A_YEAR * item.price, item.probability
    given = {
        "rate": item.yearly_demand,
        "lead": item.lead_days / DAYS_A_YEAR,
        "holding": holding,
        "shortage": holding * fill / (1 - fill),
        "order_cost": item.order_cost,
    }
    note = _("For use one at a time and at random, with shortage priced so as to aim at a fill of %(fill)s.")
    return _calculated(method, "poisson-rq", given, note % {"fill": text.percent(fill)})


def _norm(item: Numbers, source: NormCoefficient.Source) -> Row:
    method = _("%(author)s's norm") % {"author": source.label}
    if not (item.machines and item.per_machine and item.life_months):
        return _without_part(method, item)
    machines, per_machine = max(1, round(item.machines)), max(1, round(item.per_machine))
    given = {
        "table": source.value,
        "machines": machines,
        "per_machine": per_machine,
        "cover_months": item.cover_months,
        "life_months": item.life_months,
    }
    note = ngettext(
        "%(number)s machine with %(each)s each, and a life of %(months)s.",
        "%(number)s machines with %(each)s each, and a life of %(months)s.",
        machines,
    ) % {"number": text.exact(machines), "each": text.exact(per_machine), "months": wording.months(item.life_months)}
    return _calculated(method, "spares-norm", given, note)


def _renewal(item: Numbers) -> Row:
    method = _("Renewal theory")
    if not (item.machines and item.per_machine and item.life_months):
        return _without_part(method, item)
    shape = item.life_shape or 1
    if not SHAPES[0] <= shape <= SHAPES[1]:
        return Row(method, _("The Weibull shape is beyond what this method takes."))
    given = {
        "mean_life": item.life_months,
        "variance": weibull_variance(item.life_months, shape),
        "horizon": item.cover_months,
        "probability": item.probability,
        "fitted": max(1, round(item.machines * item.per_machine)),
    }
    if item.life_shape:
        note = _("Over %(months)s with no resupply, for a Weibull shape of %(shape)s.")
    else:
        note = _("Over %(months)s with no resupply, for random failures.")
    note %= {"months": wording.months(item.cover_months), "shape": text.figure(shape)}
    if item.cover_months < item.life_months:
        note += " " + _("That is less than one life, so the figure is rough.")
    return _calculated(method, "renewal-spares", given, note)


def _without_demand(method: str, item: Numbers) -> Row:
    return Row(method, _("The lead time is not known.") if item.yearly_demand else _("No demand is known."))


def _without_part(method: str, item: Numbers) -> Row:
    fitted = item.machines and item.per_machine
    return Row(method, _("The part's life is not known.") if fitted else _("No fitted part is known to use this item."))


def _calculated(method: str, name: str, given: dict[str, Any], note: str) -> Row:
    """The calculator gets the very text that goes into its link, so the two cannot disagree."""
    calculator = CALCULATORS[name]
    typed = {key: _typed(value, 8) if isinstance(value, float) else str(value) for key, value in given.items()}
    question, url = calculator.given(data=typed), f"{_url(name)}?{urlencode(typed)}"
    if not question.is_valid():
        label = question.fields[next(iter(question.errors))].label
        return Row(method, _("“%(label)s” is beyond what this method takes.") % {"label": label}, url=url)
    try:
        found = calculator.run(**question.validated_data)
    except Refused as refusal:
        return Row(
            method, f"{question.fields[refusal.problems[0].field].label}: {refusal.problems[0].message}", url=url
        )
    return Row(method, note, found["conclusion"], url, found.get("chart"))


def _typed(value: float, digits: int) -> str:
    """Read alike in every language: 1.125 may be over a thousand where the comma is the decimal mark, 1.1250 not."""
    return re.sub(r"\.\d{3}$", r"\g<0>0", f"{value:.{digits}g}")


def _url(name: str) -> str:
    return reverse("calculator", args=[name])
