"""What needs attention, ranked by the money at stake. `reports.lines` words the few that are shown."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from itertools import compress
from math import isnan, nan
from typing import Any, NamedTuple

import numpy as np
from django.db import models
from django.db.models import Count, Min
from django.utils.translation import gettext_lazy as _

from core.bulk import read_rows
from maintenance.models import WorkOrder
from maintenance.work.filters import due_before
from planning.models import PlannedReplacement, PlannedStop
from reliability.models import MachineEstimate
from reliability.models.estimates import TROUBLED
from reliability.stats.samples import Floats, Ints
from reports.layouts import SHORTAGES, UNDER_MINIMUM, Rows
from reports.periods import Period
from reports.selectors.books import Books
from reports.selectors.paged import Paged
from reports.selectors.prices import number
from reports.selectors.scope import Scope
from reports.sums import column

FURTHER_HOURS = 24
MOST_DOWN = 5
NEAR_DAYS = 60
YEAR_DAYS = 365


class Kind(models.TextChoices):
    """In the order in which those with no known cost are ranked."""

    DOWN = "down", _("Down now")
    MINIMUM = "class-minimum", _("Under the class minimum")
    OVERDUE = "overdue", _("Overdue work")
    NO_SPARE = "no-spare", _("No spare")
    WORSENING = "worsening", _("Worsening trend")
    METER = "stale-meter", _("Stale meter")


OF_STOCK = (Kind.MINIMUM, Kind.NO_SPARE)


class Concern(NamedTuple):
    kind: Kind
    site_id: int
    subject_id: int  # an item or a machine
    stake: float | None
    facts: dict[str, Any]


class _Found(NamedTuple):
    """All the concerns of one kind, as columns. A stake that is not known is NaN."""

    site_ids: Ints
    subject_ids: Ints
    stakes: Floats
    facts: dict[str, Any]


class _Troubled(NamedTuple):
    machine_id: int
    down_since: datetime | None
    hourly_cost: Decimal | None
    trend: str
    stale_reading: bool
    last_read_at: datetime | None


class Attention:
    """A machine or an item has at most one concern of each kind, however much of its work is overdue."""

    def __init__(self, books: Books) -> None:
        found = dict(_of_estimates(books)) | {
            Kind.OVERDUE: _overdue(books),
            Kind.MINIMUM: _under_minimum(books.scope),
            Kind.NO_SPARE: _no_spare(books.scope),
        }
        self._found = [found[kind] for kind in Kind]
        self.counts = {kind: len(found[kind].stakes) for kind in Kind}
        kinds = np.repeat(range(len(Kind)), list(self.counts.values()))
        places = np.concatenate([np.arange(count) for count in self.counts.values()])
        self._site_ids, subject_ids, stakes = (np.concatenate([one[at] for one in self._found]) for at in range(3))
        # A machine that is down with no known cost still comes before what is known to cost nothing.
        order = np.lexsort((self._site_ids, subject_ids, kinds, -np.nan_to_num(stakes)))
        self._kinds, self._places = kinds[order], places[order]

    def __len__(self) -> int:
        return len(self._kinds)

    def by_site(self) -> Counter[int]:
        return Counter(self._site_ids.tolist())

    def ranked(self, kind: str = "") -> Paged[Concern]:
        ranks = self._ranks_of(Kind(kind)) if kind else np.arange(len(self))
        return Paged(len(ranks), lambda part: [self._concern(rank) for rank in ranks[part]])

    def foremost(self, *, dearest: int) -> list[Concern]:
        """A list that no one kind can swamp: the dearest of all, the first of each kind, and machines that are down."""
        firsts = (rank for kind in Kind for rank in self._ranks_of(kind)[: MOST_DOWN if kind == Kind.DOWN else 1])
        return [self._concern(rank) for rank in sorted({*range(min(dearest, len(self))), *firsts})]

    def _ranks_of(self, kind: Kind) -> Ints:
        return np.flatnonzero(self._kinds == list(Kind).index(kind))

    def _concern(self, rank: int) -> Concern:
        found, at = self._found[self._kinds[rank]], self._places[rank]
        stake, facts = float(found.stakes[at]), {name: values[at] for name, values in found.facts.items()}
        whose = int(found.site_ids[at]), int(found.subject_ids[at])
        return Concern(list(Kind)[self._kinds[rank]], *whose, None if isnan(stake) else stake, facts)


def _of_machines(scope: Scope, places: Ints, stakes: Floats, **facts: Any) -> _Found:
    return _Found(scope.roster.site_ids[places], scope.roster.ids[places], stakes, facts)


def _placed(scope: Scope, rows: list[tuple[Any, ...]]) -> tuple[Ints, list[tuple[Any, ...]]]:
    """Of rows that begin with a machine's id: the machines' places, and the rows. One just added is left out."""
    places = scope.roster.places([row[0] for row in rows])
    return places[places >= 0], list(compress(rows, places >= 0))


def _failure_costs(books: Books, period: Period, places: Ints) -> Floats:
    if not len(places):
        return np.zeros(0)
    sums = books.by_machine(period)[places]
    return column(sums, "corrective_cost") + column(sums, "downtime_cost")


def _of_estimates(books: Books) -> Iterator[tuple[Kind, _Found]]:
    scope, worsening = books.scope, MachineEstimate.Trend.WORSENING
    estimates = scope.of_machines(MachineEstimate).filter(TROUBLED).exclude(machine__retired__lte=scope.now)
    columns = ("machine", "down_since", "machine__downtime_cost_per_hour", "trend", "stale_reading", "last_read_at")
    rows = list(map(_Troubled._make, read_rows(estimates, columns)))

    places, down = _placed(scope, [row for row in rows if row.down_since])
    since, hourly = [row[1] for row in down], np.array([number(row[2]) for row in down])
    hours = np.array([max(0, (scope.now - moment).total_seconds() / 3600) for moment in since])
    stakes = (hours + FURTHER_HOURS) * hourly
    yield Kind.DOWN, _of_machines(scope, places, stakes, since=since, hours=hours, hourly=hourly)

    places, _ = _placed(scope, [row for row in rows if row.trend == worsening])
    lately, earlier = (_failure_costs(books, year, places) for year in (scope.last_year, scope.last_year.before))
    stakes = np.where(lately > 0, (lately - earlier).clip(0), nan)
    yield Kind.WORSENING, _of_machines(scope, places, stakes, lately=lately, earlier=earlier)

    places, stale = _placed(scope, [row for row in rows if row.stale_reading])
    yield Kind.METER, _of_machines(scope, places, np.full(len(stale), nan), read_at=[row[-1] for row in stale])


def _overdue(books: Books) -> _Found:
    scope, roster = books.scope, books.scope.roster
    sources = {
        "orders": scope.of_machines(WorkOrder).filter(due_before(0, scope.now)),
        "stops": scope.of_machines(PlannedStop).filter(overdue=True),
        "jobs": scope.of_machines(PlannedReplacement).filter(overdue=True, level=""),
    }
    never = date.max.toordinal()
    counts, since = {name: np.zeros(len(roster), dtype=int) for name in sources}, np.full(len(roster), never)
    for name, work in sources.items():
        places, rows = _placed(scope, list(work.values_list("machine").annotate(Count("pk"), Min("due"))))
        counts[name][places] = [count for _, count, _ in rows]
        since[places] = np.minimum(since[places], [due.toordinal() for _, _, due in rows])
    late = np.flatnonzero(since < never)
    days = (roster.of_zones(lambda zone: scope.now.astimezone(zone).toordinal()) - since)[late].clip(1, YEAR_DAYS)
    yearly = _failure_costs(books, scope.last_year, late)
    stakes = np.where(yearly > 0, yearly * days / YEAR_DAYS, nan)
    facts = {name: count[late].tolist() for name, count in counts.items()}
    return _of_machines(scope, late, stakes, since=since[late], days=days, yearly=yearly, **facts)


def _of_items(rows: Rows, stakes: Floats, **facts: Any) -> _Found:
    return _Found(rows["site"], rows["item"], stakes, facts)


def _under_minimum(scope: Scope) -> _Found:
    rows = scope.read_store(UNDER_MINIMUM)
    return _of_items(rows, rows["missing"] * rows["price"], missing=rows["missing"], price=rows["price"])


def _no_spare(scope: Scope) -> _Found:
    """With a spare ordered today, a failure before it arrives waits half the lead time on average."""
    rows = scope.read_store(SHORTAGES)
    rows = rows.compress(rows["day"] <= scope.today.toordinal() + NEAR_DAYS)
    chance, wait = -np.expm1(-rows["demand"] * rows["lead_days"] / YEAR_DAYS), 12 * rows["lead_days"]
    return _of_items(rows, chance * wait * rows["hourly"], chance=chance, wait=wait, hourly=rows["hourly"])
