"""Recomputing the stored sums of one site."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time
from itertools import zip_longest
from typing import Any

import numpy as np

from core.bulk import insert_rows, read_rows
from core.models import Site
from maintenance.clock import Clock
from maintenance.models import Machine
from maintenance.selectors.entries import logbooks
from planning.models import ApprovedPlan
from planning.selectors.plans import Plan
from planning.selectors.progress import actuals
from reports.course import course_of
from reports.layouts import TOLL
from reports.models import StopOutcome
from reports.periods import Period, first_of_month, midnight
from reports.selectors.prices import Prices
from reports.services.sheets import keep
from reports.services.stores import OF_STORE
from reports.summaries import Filled, Summaries
from reports.tolls import Tolls

_OUTCOME = ["site", "machine", "level", "day", "repair", "days_late"]


def recompute_sums(site_id: int, now: datetime) -> None:
    """The sums run on to the end of next month, so that they hold at any moment until something is entered."""
    site = Site.objects.get(pk=site_id)
    machines, today = list(Machine.objects.filter(site=site).order_by("pk")), site.date_at(now)
    keep(site_id, ~OF_STORE, _sheets(site, machines, now) if machines else ())
    outcomes, stored = list(_outcomes(site, machines, today)), StopOutcome.objects.filter(site=site)
    if outcomes != read_rows(stored.order_by("pk"), _OUTCOME):
        stored.delete()
        insert_rows(StopOutcome, _OUTCOME, outcomes)


def _sheets(site: Site, machines: Sequence[Machine], now: datetime) -> Iterable[Filled]:
    books, prices, zone = logbooks(machines), Prices(site, machines), site.zone
    start = first_of_month(site.date_at(min(book.recorded_from for book in books.values())))
    end = first_of_month(site.date_at(now), 2)
    months = [*(month.start for month in Period(start, end).by_month()), end]
    days = {midnight(month, zone): month.toordinal() for month in months}
    single, split, courses = [], [], []
    for machine in machines:
        clock = Clock(books[machine.pk], datetime.combine(end, time.min, zone))
        tolls = Tolls(machine.pk, clock, zone, list(days), now)
        tolls.share_out(prices.costs(machine, clock.logbook))
        single += tolls.single
        split += tolls.split
        courses.append(course_of(machine.pk, clock, days))
    summaries = Summaries(site.pk, list(books), months)
    return summaries.sheets(np.array(single, TOLL), np.array(split, TOLL), np.concatenate(courses))


def _outcomes(site: Site, machines: list[Machine], today: date) -> Iterator[tuple[Any, ...]]:
    """Each day is judged by the last version of the plan that was in force on it."""
    versions = ApprovedPlan.objects.filter(site=site).order_by("start", "pk")
    approvals = list({approval.start: approval for approval in versions}.values())
    judged_until = date.min
    for approval, successor in zip_longest(approvals, approvals[1:]):
        until = min(approval.end, successor.start) if successor else approval.end
        stops = list(approval.stops.order_by("start", "pk"))
        for actual in actuals(Plan(site, approval.start, approval.end, machines, stops, [], approval), today=today):
            # A stop that was overdue when the plan was approved is due at once, unless an earlier plan judges it.
            stop, day = actual.stop, max(actual.stop.start, approval.start)
            if judged_until <= stop.start and day < until:
                late = (actual.started - day).days if actual.started else None
                yield site.pk, stop.machine_id, stop.level, day, actual.repair and actual.repair.pk, late
        judged_until = until
