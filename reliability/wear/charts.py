from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from core.charts import Chart, curve, lines
from reliability.stats.wear import WARNING_SHARE

Pair = tuple[float, float]


def wear_chart(
    points: Sequence[Pair],
    *,
    new: float,
    limit: float,
    fitted_hours: float | None,
    change_per_hour: float | None,
    limit_hours: float | None,
    title: str,
) -> Chart:
    """Measured values over running hours, with their line, the warning and the limit."""
    last_hours, last_value = points[-1]
    start = points[0][0] if fitted_hours is None else fitted_hours
    end = max(last_hours, limit_hours or 0, start + 1)
    warning = new + WARNING_SHARE * (limit - new)
    series = [curve(pgettext("wear", "Measured"), points, "ring")]
    if fitted_hours is not None:
        series.append(curve(pgettext("wear", "New"), [(fitted_hours, new)], "spot"))
    if change_per_hour:
        series.append(curve(_("Trend"), [(x, last_value + change_per_hour * (x - last_hours)) for x in (start, end)]))
    series.append(curve("70 %", [(start, warning), (end, warning)], "marker"))
    series.append(curve(_("Limit"), [(start, limit), (end, limit)], "alarm"))
    margin = 0.03 * (end - start)
    values = [new, limit, *(value for _, value in points)]
    headroom = 0.08 * (max(values) - min(values))
    x = {"title": _("Running hours"), "min": max(0.0, start - margin), "max": end + margin}
    return lines(x, {"title": title, "min": min(values) - headroom, "max": max(values) + headroom}, series)
