"""A repair cycle's stops, downtime and cost."""

from typing import Any

from django.utils.functional import lazy
from django.utils.translation import gettext, ngettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from rest_framework import serializers

from core import text
from core.calculators.fields import number, result, whole
from core.calculators.registry import Found, Given, calculator
from core.errors import Problem, Refused, refuse_if_any
from maintenance.models import Level
from maintenance.models.catalogue import HOURS_A_MONTH, MOST_HOURS
from planning.calculators.repairs import GROUP, in_whole_units
from planning.schedule.totals import Norm, cycle_totals, not_nested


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
    return serializers.IntegerField(label=label, allow_null=True, style={"show": in_whole_units})


class CycleFound(Found):
    rt_stops, rc1_stops, rc2_stops, rk_stops = _stops("RT"), _stops("RC1"), _stops("RC2"), _stops("RK")
    cycle_years = result(_("Length of a cycle, years"))
    cycle_downtime_days = result(_("Days down in a cycle, one machine"), text.exact)
    yearly_downtime_days = result(_("Days down a year, all machines"), text.exact)
    # xgettext:no-python-format
    cycle_cost_percent = result(_("Cost of a cycle, % of value"), text.exact)
    cycle_cost = result(_("Cost of a cycle, one machine"), in_whole_units)
    yearly_cost = result(_("Cost a year, all machines"), in_whole_units)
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
    listed = ", ".join(f"{in_whole_units(count)} {level}" for level, count in stops.items())
    named = {"stops": listed, "count": in_whole_units(machines), "days": text.exact(days), "cost": text.exact(cost, 0)}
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
