"""What the wear pages show beyond the stored trend."""

from typing import Any

from django.db.models import Count, Q, QuerySet

from core.models import User
from core.pages.views import Context
from core.scoping import visible
from maintenance.models import WearMeasurement
from reliability.models import WearTrend
from reliability.stats.wear import share_used
from reliability.wear.charts import wear_chart


def list_context(user: User, trends: QuerySet[Any]) -> Context:
    return {"counts": trends.aggregate(**{s.name.lower(): Count("pk", filter=Q(state=s)) for s in WearTrend.State})}


def trend_context(user: User, trend: WearTrend) -> Context:
    if not trend.points:
        return {}
    limit, new, worn = trend.limit, trend.limit.new_value, trend.limit.limit_value
    entries = visible(WearMeasurement, user).in_bulk([pk for pk, _, _ in trend.points])
    return {
        "measurements": [
            (entries[pk], hours, value, share_used(value, new=new, limit=worn))
            for pk, hours, value in trend.points
            if pk in entries  # Until the recompute, a trend still names the measurements of an import that was undone.
        ],
        "chart": wear_chart(
            [(hours, value) for _, hours, value in trend.points],
            new=new,
            limit=worn,
            fitted_hours=trend.fitted_hours,
            change_per_hour=trend.change_per_1000_hours and trend.change_per_1000_hours / 1000,
            limit_hours=trend.limit_hours if trend.limit_on else None,
            title=f"{limit.measure}, {limit.unit}",
        ),
    }
