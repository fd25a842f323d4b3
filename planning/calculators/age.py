from typing import Any

from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from core import text
from core.calculators.fields import number, result
from core.calculators.registry import Found, Given, calculator
from core.language import retell
from planning.charts import cost_chart
from planning.schedule.replacement import Economics
from reliability.calculators.lives import SHAPES


class AgeGiven(Given):
    shape = number(_("Weibull shape"), 2.5, *SHAPES)
    scale = number(_("Weibull scale"), 1000)
    planned_cost = number(_("Cost of a planned replacement"), 1)
    failure_cost = number(_("Cost of a failure, with its downtime"), 5)
    current_age = number(
        _("Age at which it is replaced today"), None, default=None, help_text=_("Empty: run to failure.")
    )
    yearly_use = number(_("Use a year, all such parts together"), 8760, default=None)


class AgeFound(Found):
    best_age = result(_("Best age"), lambda value: text.figure(value, 5))
    cost_rate = result(_("Cost per unit of use"))
    current_cost_rate = result(_("Today's cost per unit of use"))
    failure_cost_rate = result(_("Cost per unit of use, run to failure"))
    yearly_saving = result(_("Saving a year against today"))
    unused_life_age = result(_("Optimum of the unused-life model"), lambda value: text.figure(value, 5))


@calculator(
    "replacement-age",
    _("Replacement and repair"),
    _("The best age to replace a part"),
    AgeGiven,
    AgeFound,
    method=_(
        "The best age gives the least cost per unit of use: (Cp·R + Cf·(1 − R)) ÷ ∫R. The unused-life model of "
        "Krstić et al. weighs the life thrown away against the stoppage, and is shown for comparison."
    ),
)
def replacement_age(current_age: float | None, yearly_use: float | None, **law_and_costs: float) -> dict[str, Any]:
    economics = Economics(**law_and_costs)
    age, reason = economics.best_age()
    best, current = economics.cost_rate(age), economics.cost_rate(current_age)
    conclusion = gettext("Run to failure. %(reason)s") % {"reason": retell(reason)}
    if age:
        conclusion = gettext("Replace it at an age of %(age)s.") % {"age": text.figure(age)}
    marks = {gettext("Best age"): age, pgettext("replacement age", "Today"): current_age}
    titles = {"age_title": gettext("Age at replacement, units"), "cost_title": gettext("Cost per 1,000 units")}
    return {
        "conclusion": conclusion,
        "best_age": age,
        "cost_rate": best,
        "current_cost_rate": current,
        "failure_cost_rate": economics.cost_rate(None),
        "yearly_saving": yearly_use and max(0.0, current - best) * yearly_use,
        "unused_life_age": economics.unused_life_age(),
        "chart": cost_chart(economics, marks, **titles),
    }
