"""Wear limits, and the measurements against them."""

from collections.abc import Iterator, Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Problem
from core.models import User
from core.services.records import Saved, remove, store
from maintenance import signals
from maintenance.models import WearLimit, WearMeasurement
from maintenance.services.entries import save_entries
from maintenance.wording import of_another_type, too_few_slots

# A value this many allowances from that when new is a slip of the pen or another unit, and would wreck the plan.
MOST_ALLOWANCES = 10


@transaction.atomic
def save_limits(*, records: Sequence[WearLimit], by: User) -> Saved[WearLimit]:
    saved = store(records, by=by, check=_limit_problems)
    signals.types_changed.send(WearLimit, type_ids={limit.part.type_id for limit in saved.written}, parts=[])
    return saved


@transaction.atomic
def remove_limit(*, record: WearLimit, by: User) -> None:
    remove(record=record, by=by)
    signals.types_changed.send(WearLimit, type_ids={record.part.type_id}, parts=[])


def save_measurements(*, records: Sequence[WearMeasurement], by: User) -> Saved[WearMeasurement]:
    return save_entries(records, by, _measurement_problems)


def _limit_problems(limit: WearLimit) -> Iterator[Problem]:
    if abs(limit.limit_value - limit.new_value) < 1e-9:
        yield Problem("limit_value", _("The limit must differ from the value when new."), limit)


def _measurement_problems(entry: WearMeasurement) -> Iterator[Problem]:
    limit, part = entry.limit, entry.limit.part
    if part.type_id != entry.machine.type_id:
        yield Problem("limit", of_another_type(part.code), entry)
    elif entry.slot > part.slots:
        yield Problem("slot", too_few_slots(part.code, part.slots), entry)
    if abs(entry.value - limit.new_value) > MOST_ALLOWANCES * abs(limit.limit_value - limit.new_value):
        message = _("%(measure)s goes from %(new)s when new to %(limit)s. Check the figure and its unit.")
        span = {"new": limit.with_unit(limit.new_value), "limit": limit.with_unit(limit.limit_value)}
        yield Problem("value", message % {"measure": limit.measure, **span}, entry)
