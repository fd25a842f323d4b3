"""Filters and tags that every template may use."""

from datetime import UTC, datetime
from functools import wraps
from typing import Any

from django import forms, template
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from core import text
from core.language import retell
from core.models import Record, Site
from core.pages import records
from core.selectors import freshness_of

register = template.Library()


def _blank_is_missing(show: Any) -> Any:
    """A template hands a filter "" for a variable that is not there."""
    return wraps(show)(lambda value, *rest: show(None if value == "" else value, *rest))


for _show in (text.figure, text.rough, text.exact, text.percent, text.probability, text.day):
    register.filter(_show.__name__, _blank_is_missing(_show))
register.filter("month", text.month)
register.filter("retell", retell)
register.filter("facts", records.facts)
register.filter("revisions", records.revisions)


@register.filter
def moment(value: datetime | None, site: Site | None = None) -> str:
    return text.moment(value, site.zone) if site else f"{text.moment(value, UTC)} UTC"


@register.filter
def link(record: Record | None, label: Any = None) -> str:
    if not record:
        return text.MISSING
    return format_html('<a href="{}">{}</a>', record.get_absolute_url(), label or record)


@register.filter
def simulated(is_simulated: bool) -> str:
    return format_html(' <span class="badge simulated">{}</span>', _("simulated")) if is_simulated else ""


@register.filter
def site_link(site: Site) -> str:
    return format_html("{}{}", link(site, site.code), simulated(site.simulated))


@register.filter
def control(field: forms.BoundField) -> SafeString:
    """A form control in Bootstrap's classes."""
    widget = field.field.widget
    css = "form-select" if isinstance(widget, forms.Select) else "form-control"
    css = "form-check-input" if isinstance(widget, forms.CheckboxInput) else css
    return field.as_widget(attrs={"class": f"{css} is-invalid" if field.errors else css})


@register.inclusion_tag("core/freshness.html")
def freshness(job: str = "", key: int | str = "") -> dict[str, Any]:
    """Says when the page's results are stale, and reloads its `#live` part when new ones land."""
    return freshness_of(job, int(key) if key else None)
