import numpy as np
from django.utils.translation import gettext as _

from core.charts import Chart, curve, lines
from planning.schedule.replacement import Economics
from reliability.stats import weibull


def cost_chart(economics: Economics, marks: dict[str, float | None], *, age_title: str, cost_title: str) -> Chart:
    """The cost of replacing at each age, against running to failure. `marks` are ages to point out."""
    last = max(weibull.life_at(0.03, economics.shape, economics.scale), *(1.1 * (age or 0) for age in marks.values()))
    to_failure = 1000 * economics.cost_rate(None)
    costs = [(age, 1000 * economics.cost_rate(age)) for age in np.linspace(0, last, 121)[1:]]
    series = [
        curve(_("Replace by this age"), costs),
        curve(_("Run to failure"), [(0, to_failure), (last, to_failure)], "marker"),
    ]
    for (label, age), style in zip(marks.items(), ("spot", "ring"), strict=False):
        series += [curve(label, [(age, 1000 * economics.cost_rate(age))], style)] if age else []
    y = {"title": cost_title, "min": 0, "max": float(f"{1.6 * to_failure:.2g}")}
    return lines({"title": age_title, "min": 0}, y, series)
