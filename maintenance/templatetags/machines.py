"""Filters for a machine, or for anything that has a `site` and a `machine`."""

from typing import Any
from urllib.parse import urlencode

from django import template
from django.utils.html import format_html

from core.templatetags.display import link, simulated

register = template.Library()


@register.filter
def machine_link(owner: Any) -> str:
    machine = getattr(owner, "machine", owner)
    return format_html("{}{}", link(machine, f"{owner.site.code} {machine.code}"), simulated(owner.site.simulated))


@register.filter
def machine_query(owner: Any) -> str:
    """The query that narrows a list to the machine."""
    return urlencode({"site": owner.site.code, "machine": getattr(owner, "machine", owner).code})
