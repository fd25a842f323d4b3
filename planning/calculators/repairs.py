"""Calculators for repairs: whether one pays, what a shorter one gains, when wear calls for one, and a cycle's sum."""

from typing import Any

from django.utils.functional import lazy
from django.utils.translation import gettext, ngettext, pgettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from rest_framework import serializers

from core import text
from core.calculators.fields import number, result, whole, word
from core.calculators.registry import Found, Given, calculator
from core.errors import Problem, Refused, refuse_if_any
from maintenance.models import Level
from maintenance.models.catalogue import HOURS_A_MONTH, MOST_HOURS
from maintenance.models.wear import MOST_VALUE
from planning.schedule import worth
from planning.schedule.totals import Norm, cycle_totals, not_nested
from reliability.stats.wear import WARNING_SHARE, Point, share_used, wear_line
from reliability.wear.charts import wear_chart

GROUP = _("Replacement and repair")


def _whole(value: float) -> str:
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
    gain = result(pgettext_lazy("cost", "Gain"), _whole)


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
    warning_hours = result(_("Reaches 70 % at, h"), _whole)
    limit_hours = result(_("Reaches the limit at, h"), _whole)
    hours_left = result(_("Running hours left"), _whole)
    days_left = result(_("Days left"), _whole)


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


def _of_level(label: StrOrPromise, level: str) -> Any:
    return lazy(lambda: label % {"level": level}, str)()


def _interval(level: str, example: float) -> Any:
    return number(_of_level(_("%(level)s: interval"), level), example, 0.01, MOST_HOURS, default=None)


def _downtime(level: str, example: float) -> Any:
    return number(_of_level(_("%(level)s: days down"), level), example, 0, 1000, default=0)


def _cost(level: str, example: float) -> Any:
    return number(_of_level(_("%(level)s: cost, %% of value"), level), example, 0, 1000, default=0)


class CycleGiven(Given):
    interval_unit = serializers.ChoiceField(
        [
            ("months", pgettext_lazy("intervals are in", "months")),
            ("hours", pgettext_lazy("intervals are in", "hours")),
        ],
        label=_("Intervals are in"),
        initial="months",
    )
    rt_interval, rt_days, rt_percent = _interval("RT", 1), _downtime("RT", 0.33), _cost("RT", 1)
    rc1_interval, rc1_days, rc1_percent = _interval("RC1", 3), _downtime("RC1", 2), _cost("RC1", 5)
    rc2_interval, rc2_days, rc2_percent = _interval("RC2", 12), _downtime("RC2", 5), _cost("RC2", 10)
    rk_interval, rk_days, rk_percent = _interval("RK", 48), _downtime("RK", 10), _cost("RK", 32)
    machines = whole(_("Machines"), 4, 1, 100_000, default=1)
    replacement_value = number(_("Replacement value of one"), 2302980, default=None)


def _stops(level: str) -> Any:
    label = _of_level(_("%(level)s stops in a cycle"), level)
    return serializers.IntegerField(label=label, allow_null=True, style={"show": _whole})


class CycleFound(Found):
    rt_stops, rc1_stops, rc2_stops, rk_stops = _stops("RT"), _stops("RC1"), _stops("RC2"), _stops("RK")
    cycle_years = result(_("Length of a cycle, years"))
    cycle_downtime_days = result(_("Days down in a cycle, one machine"), text.exact)
    yearly_downtime_days = result(_("Days down a year, all machines"), text.exact)
    # xgettext:no-python-format
    cycle_cost_percent = result(_("Cost of a cycle, % of value"), text.exact)
    cycle_cost = result(_("Cost of a cycle, one machine"), _whole)
    yearly_cost = result(_("Cost a year, all machines"), _whole)
    hours_between_stops = result(_("Running time between stops, h"))


@calculator(
    "repair-cycle",
    GROUP,
    _("A repair cycle's stops, downtime and cost"),
    CycleGiven,
    CycleFound,
    method=_(
        "A higher repair takes the place of the lower ones that fall with it, so each interval must be a whole "
        "multiple of the one below; leave a level's interval empty to do without it. Intervals count round the "
        "clock, 730 h a month. Running time between stops is (cycle length − all stop time) ÷ number of stops. "
        "The example is the four Reșița charging machines."
    ),
)
def repair_cycle(interval_unit: str, machines: int, replacement_value: float | None, **levels: Any) -> dict[str, Any]:
    norms = _norms(levels, HOURS_A_MONTH if interval_unit == "months" else 1)
    totals = cycle_totals(norms)
    if totals.hours_between_stops <= 0:
        longest = max(norms, key=lambda norm: totals.stops[norm.level] * norm.downtime_days)
        raise Refused(Problem(f"{longest.level.lower()}_days", gettext("The stops would take up the whole cycle.")))
    yearly_days = machines * totals.downtime_days / totals.years
    cycle_cost = replacement_value and replacement_value * totals.cost_percent / 100
    yearly_cost = cycle_cost and machines * cycle_cost / totals.years
    return {
        "conclusion": _cycle_in_words(totals.stops, machines, yearly_days, yearly_cost),
        **{f"{level.lower()}_stops": count for level, count in totals.stops.items()},
        "cycle_years": totals.years,
        "cycle_downtime_days": totals.downtime_days,
        "yearly_downtime_days": yearly_days,
        "cycle_cost_percent": totals.cost_percent,
        "cycle_cost": cycle_cost,
        "yearly_cost": yearly_cost,
        "hours_between_stops": totals.hours_between_stops,
    }


def _cycle_in_words(stops: dict[str, int], machines: int, days: float, cost: float | None) -> str:
    listed = ", ".join(f"{_whole(count)} {level}" for level, count in stops.items())
    named = {"stops": listed, "count": _whole(machines), "days": text.exact(days), "cost": text.exact(cost, 0)}
    if cost:
        yearly = ngettext(
            "For %(count)s machine, that is %(days)s days down and a cost of %(cost)s a year.",
            "For %(count)s machines, that is %(days)s days down and a cost of %(cost)s a year.",
            machines,
        )
    else:
        yearly = ngettext(
            "For %(count)s machine, that is %(days)s days down a year.",
            "For %(count)s machines, that is %(days)s days down a year.",
            machines,
        )
    return " ".join(sentence % named for sentence in (gettext("A cycle has %(stops)s."), yearly))


def _norms(levels: dict[str, Any], unit_hours: float) -> list[Norm]:
    norms = [
        Norm(level, interval * unit_hours, levels[f"{level.lower()}_days"], levels[f"{level.lower()}_percent"])
        for level in Level.values
        if (interval := levels[f"{level.lower()}_interval"])
    ]
    if not norms:
        raise Refused(Problem("rk_interval", gettext("Give the interval of at least one level.")))
    refuse_if_any(
        Problem(
            f"{higher.level.lower()}_interval",
            gettext("%(higher)s's interval must be 2, 3, 4… times %(lower)s's, which is %(interval)s.")
            % {"higher": higher.level, "lower": lower.level, "interval": text.exact(lower.interval_hours / unit_hours)},
        )
        for lower, higher in not_nested(norms)
    )
    return norms
