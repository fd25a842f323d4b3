"""The panel that sets the published methods beside a stock target."""

from typing import Any

from django import template

from inventory.published.comparison import Numbers, compare

LARGEST = 1e100

register = template.Library()


@register.inclusion_tag("inventory/published/panel.html")
def published_methods(lives: Any = (), **numbers: Any) -> dict[str, Any]:
    """Takes the fields of `Numbers` by name. The page must include core/chart_scripts.html."""
    rows = compare(Numbers(**{name: _known(value) for name, value in numbers.items()}), lives or ())
    return {"rows": rows, "chart": next((row.chart for row in rows if row.chart), None)}


def _known(value: Any) -> float | None:
    """A template hands over "" for a variable that is not there."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return min(number, LARGEST) if number >= 0 else None
