"""Calculators for repairs: whether one pays, what a shorter one gains, and when wear calls for one."""

from typing import Any

from django.utils.translation import gettext, pgettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from core import text
from core.calculators.fields import number, result, word
from core.calculators.registry import Found, Given, calculator
from core.errors import Problem, Refused
from maintenance.models.catalogue import MOST_HOURS
from maintenance.models.wear import MOST_VALUE
from planning.schedule import worth
from reliability.stats.wear import WARNING_SHARE, Point, share_used, wear_line
from reliability.wear.charts import wear_chart

GROUP = _("Replacement and repair")


def in_whole_units(value: float) -> str:
    return text.exact(value, 0)


class ReconditionGiven(Given):
    preparation = number(_("Preparation: dismantling and cleaning"), 150, 0, default=0)
    labour = number(pgettext_lazy("cost", "Labour"), 620, 0)
    overhead = number(pgettext_lazy("cost", "Overhead"), 310, 0, default=0)
    material = number(pgettext_lazy("cost", "Material"), 240, 0, default=0)
    new_price = number(_("Price of a new one"), 2100, 0.01)
    machine_value = number(
        _("Value of the machine"),
        48000,
        0.01,
        default=None,
        # xgettext:no-python-format
        help_text=_("For the 60 % check."),
    )


class ReconditionFound(Found):
    decision = word(pgettext_lazy("cost", "Cheaper"))
    cost = result(_("Cost of reconditioning"), text.exact)
    saving = result(_("Saving against a new one"), text.exact)
    share_of_machine = result(_("Share of the machine's value"), text.percent)
    above_60_percent = serializers.BooleanField(allow_null=True, help_text="Null without the machine's value.")


@calculator(
    "recondition-or-buy",
    GROUP,
    _("Recondition or buy"),
    ReconditionGiven,
    ReconditionFound,
    method=_(
        # xgettext:no-python-format
        "Recondition if preparation + labour + overhead + material is less than the price of a new one, taking "
        "both to last as long. A repair that costs over 60 % of the machine's value is flagged: the thesis scraps "
        "such a machine."
    ),
)
def recondition_or_buy(**costs: float) -> dict[str, Any]:
    found = worth.reconditioning(**costs)
    named = {"amount": text.exact(abs(found.saving))}
    if found.pays:
        conclusion = gettext("Recondition it: that saves %(amount)s.") % named
    elif found.saving:
        conclusion = gettext("Buy a new one: reconditioning costs %(amount)s more.") % named
    else:
        conclusion = gettext("Buy a new one: reconditioning costs as much.")
    if found.too_dear_for_machine:
        # xgettext:no-python-format
        warning = gettext("But the repair costs over 60 % of the machine's value, so consider replacing the machine.")
        conclusion = f"{conclusion} {warning}"
    return {
        "conclusion": conclusion,
        "decision": pgettext("cheaper", "recondition") if found.pays else pgettext("cheaper", "buy"),
        "cost": found.cost,
        "saving": found.saving,
        "share_of_machine": found.share_of_machine,
        "above_60_percent": None if found.share_of_machine is None else found.too_dear_for_machine,
    }


class ShorterStopGiven(Given):
    planned_days = number(_("Stop as planned, days"), 10, 0, 10_000)
    actual_days = number(_("Shorter stop, days"), 7, 0, 10_000)
    daily_output = number(_("Output a day, units"), 1200)
    margin = number(
        _("Margin on a unit"), 35, help_text=_("Its price, less the costs that stop when the machine does.")
    )


class ShorterStopFound(Found):
    days_saved = result(_("Days saved"), text.exact)
    extra_output = result(_("Extra output, units"), text.exact)
    gain = result(pgettext_lazy("cost", "Gain"), in_whole_units)


@calculator(
    "shorter-stop",
    GROUP,
    _("The gain from a shorter stop"),
    ShorterStopGiven,
    ShorterStopFound,
    method=_(
        "The gain is daily output × days saved × margin on a unit. It holds where all of the extra output can be sold."
    ),
)
def shorter_stop(**stop: float) -> dict[str, Any]:
    gain = worth.shorter_stop(**stop)
    conclusion = gettext("A stop that is %(days)s d shorter gains %(amount)s.")
    if gain.days < 0:
        conclusion = gettext("A stop that is %(days)s d longer loses %(amount)s.")
    return {
        "conclusion": conclusion % {"days": text.figure(abs(gain.days)), "amount": text.figure(abs(gain.money))},
        "days_saved": gain.days,
        "extra_output": gain.output,
        "gain": gain.money,
    }


class WearGiven(Given):
    new_value = number(_("Value when new or run in"), 320, -MOST_VALUE, MOST_VALUE)
    limit_value = number(_("Limit"), 321.6, -MOST_VALUE, MOST_VALUE)
    value = number(_("Value measured"), 320.8, -MOST_VALUE, MOST_VALUE)
    hours = number(_("Running hours since it was new or run in"), 24000, 1, MOST_HOURS)
    hours_per_day = number(_("Running hours a day"), 17, 0.001, 24, default=24)


class WearFound(Found):
    used = result(_("Allowance used"), text.percent)
    change_per_1000_hours = result(_("Change in 1,000 h"))
    # xgettext:no-python-format
    warning_hours = result(_("Reaches 70 % at, h"), in_whole_units)
    limit_hours = result(_("Reaches the limit at, h"), in_whole_units)
    hours_left = result(_("Running hours left"), in_whole_units)
    days_left = result(_("Days left"), in_whole_units)


@calculator(
    "wear",
    GROUP,
    _("Wear to the limit"),
    WearGiven,
    WearFound,
    method=_(
        # xgettext:no-python-format
        "After running in, wear grows in step with running hours. The allowance lies between the value when new "
        "and the limit, which may be above or below it; the warning is at 70 % of the allowance. The example is a "
        "liner's bore."
    ),
)
def wear(new_value: float, limit_value: float, value: float, hours: float, hours_per_day: float) -> dict[str, Any]:
    if abs(limit_value - new_value) < 1e-9:
        raise Refused(Problem("limit_value", gettext("The limit must differ from the value when new.")))
    line = wear_line([Point(hours, share_used(value, new=new_value, limit=limit_value))], fitted_hours=0)
    if line.rate is None or line.limit_hours is None:
        return {"conclusion": gettext("No wear shows yet, so there is no forecast."), "used": line.used}
    left, change = max(0.0, line.limit_hours - hours), (value - new_value) / hours
    if line.used >= 1:
        conclusion = gettext("Past the limit: renew it.")
    elif line.used >= WARNING_SHARE:
        conclusion = gettext("Nearing the limit: about %(hours)s running hours left.") % {"hours": text.figure(left)}
    else:
        conclusion = gettext("Within its allowance: about %(hours)s running hours left.") % {"hours": text.figure(left)}
    return {
        "conclusion": conclusion,
        "used": line.used,
        "change_per_1000_hours": 1000 * change,
        "warning_hours": WARNING_SHARE * line.limit_hours,
        "limit_hours": line.limit_hours,
        "hours_left": left,
        "days_left": left / hours_per_day,
        "chart": wear_chart(
            [(hours, value)],
            new=new_value,
            limit=limit_value,
            fitted_hours=0,
            change_per_hour=change,
            limit_hours=line.limit_hours,
            title=gettext("Value"),
        ),
    }
