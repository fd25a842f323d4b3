"""What the example fleet's planners have decided."""

from datetime import datetime, timedelta

from django.db.models import F

from core.models import Site, User
from core.recompute import queue
from core.services.sites import save_sites
from planning.models import AdoptedInterval, PartAdvice, PlannedStop, StopMove, Window
from planning.services import decisions


def plan_the_year(*, ship: Site, works: Site, now: datetime, by: User) -> None:
    """Both plans are approved. The later decisions then show as changes to accept."""
    today = now.date()
    works.safety_margin = 0.05
    save_sites(records=[works], by=by)
    windows = [("the ocean voyage", "free", 70, 100, "RC1"), ("dry dock", "reserved", 235, 255, "RC2")]
    decisions.save_windows(
        records=[
            Window(
                site=ship,
                name=name,
                kind=kind,
                start=today + timedelta(first),
                end=today + timedelta(last),
                least_level=level,
            )
            for name, kind, first, last, level in windows
        ],
        by=by,
    )
    queue.drain()
    for site in (ship, works):
        decisions.approve(site=site, by=by, now=now)

    advice = PartAdvice.objects.filter(part__type__code="MAIN-ENG", basis="fitted").exclude(interval_hours=None)
    best = advice.order_by(F("yearly_saving").desc(nulls_last=True))[0]
    reason = "As its cards advise; agreed with the class society."
    adopted = AdoptedInterval(part=best.part, interval_hours=best.interval_hours, reason=reason)
    decisions.save_adopted(records=[adopted], by=by)
    if stop := PlannedStop.objects.filter(site=works, level="RC2", overdue=False).first():
        start = stop.start + timedelta(days=14)
        move = StopMove(
            site=works,
            machine=stop.machine,
            level=stop.level,
            was_due=stop.due,
            start=start,
            reason="a large order is to be cast first",
        )
        decisions.save_moves(records=[move], by=by)
