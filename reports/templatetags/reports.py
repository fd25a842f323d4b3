from typing import Any

from django import template

from reports import wording
from reports.periods import Period
from reports.selectors.scope import Scope

register = template.Library()
register.filter("cause_name", wording.cause_name)
register.filter("indicators", wording.indicators)
register.filter("on_left_out", wording.on_left_out)
register.filter("on_unpriced", wording.on_unpriced)


@register.simple_tag(takes_context=True)
def behind(context: Any, page: str, narrow: dict[str, Any] | None = None, **more: Any) -> str:
    """The address of `page` for the machines and the period on show, narrowed further."""
    period: Period | None = more.pop("period", context.get("period"))
    url: str = context["scope"].url(page, period, **(narrow or {}), **more)
    return url


@register.simple_tag(takes_context=True)
def in_store(context: Any, page: str, **more: Any) -> str:
    """A store is its whole site's, and has no period."""
    return behind(context, page, period=None, type="", machine="", **more)


@register.filter
def titled(period: Period, scope: Scope) -> str:
    return period.title(scope.today)


@register.filter
def share_of(part: float, whole: float) -> float | None:
    return round(part / whole, 12) if whole else None
