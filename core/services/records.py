"""The one way in for records: check rights, scope and fields, then write in bulk with history."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from typing import Any, Generic, Protocol, TypeVar

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Model, ProtectedError
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from simple_history.utils import bulk_update_with_history

from core.errors import Conflict, Problem, Refused, refuse_if_any
from core.models import Entry, Record, Site, User
from core.roles import Right
from core.services import journal
from core.services.history import create_with_history
from core.services.lookups import holders, key_field
from core.text import fold, kinds_in_words

R = TypeVar("R", bound=Record)

BATCH = 500
# A ship's clock may run up to a day ahead of the zone that its site is set to.
CLOCK_LEEWAY = timedelta(days=1)


@dataclass
class Saved(Generic[R]):
    created: list[R] = field(default_factory=list)
    changed: list[R] = field(default_factory=list)

    @property
    def written(self) -> list[R]:
        return self.created + self.changed


class Save(Protocol):
    """The service that writes one kind of record: all of them, or none."""

    def __call__(self, *, records: Sequence[Any], by: User) -> Saved[Any]: ...


def require(user: User, right: Right) -> None:
    if not user.may(right):
        raise PermissionDenied(right.refusal(user.role))


def require_at(site_id: int, user: User, right: Right) -> None:
    require(user, right)
    if not user.all_sites and site_id not in user.site_ids:
        raise PermissionDenied(_("Name one of your own sites."))


def may_add(model: type[Record], user: User) -> bool:
    return user.may(model.write_right) and (model is not Site or user.all_sites)


def require_to_add(model: type[Record], user: User) -> None:
    require(user, model.write_right)
    if not may_add(model, user):
        raise PermissionDenied(_("Only a user of all sites may add a site."))


def store(records: Sequence[R], *, by: User, check: Callable[[R], Iterable[Problem]] = lambda record: ()) -> Saved[R]:
    """Write the new and the changed among `records`. Call it inside a transaction.

    `check` gives the problems of one record whose fields are each valid. Raises Refused with all that was found.
    """
    for record in records:
        _require_access(record, by)
    invalid = {id(record): problems for record in records if (problems := _field_problems(record))}
    saved = Saved[R]()
    for record in records:
        if id(record) in invalid:
            continue
        if record.pk is None:
            saved.created.append(record)
        elif record.changed_fields():
            saved.changed.append(record)
    refuse_if_any(
        [
            *(problem for problems in invalid.values() for problem in problems),
            *(problem for record in saved.changed for problem in _change_problems(record)),
            *(problem for record in saved.written for problem in check(record)),
            *_key_problems(saved.written),
        ]
    )
    _require_unchanged(saved.changed)
    _write(saved, by)
    return saved


def void(entry: Entry, *, reason: str, by: User, save: Save) -> None:
    """Take an entry out of every calculation. It stays on file with the reason."""
    require(by, Right.RUN_SITE)
    if not reason.strip():
        raise Refused(Problem("reason", _("Say why it is voided.")))
    if entry.voided_at is None:
        entry.voided_at, entry.void_reason = timezone.now(), reason.strip()
        save(records=[entry], by=by)


@transaction.atomic
def remove(*, record: Record, by: User) -> None:
    """Delete a record that nothing rests on."""
    _require_access(record, by)
    record._history_user = by if by.pk else None  # type: ignore[attr-defined]
    try:
        record.delete()
    except ProtectedError as error:
        raise Refused(still_needed(record, {type(other) for other in error.protected_objects})) from error


def still_needed(record: Model, by: Iterable[type[Model]]) -> Problem:
    named = {"record": record, "kinds": kinds_in_words(by)}
    return Problem("", _("%(record)s cannot be deleted: it has %(kinds)s.") % named)


def future_problems(record: Record, *names: str) -> Iterator[Problem]:
    for name in names:
        value: datetime | None = getattr(record, name)
        if value and value > timezone.now() + CLOCK_LEEWAY:
            yield Problem(name, _("This is in the future."), record)


def _require_access(record: Record, user: User) -> None:
    if record.site_path is None or user.all_sites:
        require(user, record.write_right)
    else:
        require_at(record.pk if isinstance(record, Site) else record.site_id, user, record.write_right)  # type: ignore[attr-defined]


@cache
def _checked_fields(model: type[Record]) -> list[tuple[Any, Any, bool]]:
    """With their defaults. A foreign key would cost a query a row, and the database checks those itself."""
    return [(one, one.get_default(), one.has_default()) for one in model.entered_fields() if not one.is_relation]


def _field_problems(record: Record) -> list[Problem]:
    """As `clean_fields`, which takes twice as long over what is empty or left at its default."""
    problems = []
    for one, default, has_default in _checked_fields(type(record)):
        value = getattr(record, one.attname)
        if (value is default and has_default) or (one.blank and (value is None or value == "")):
            continue
        try:
            setattr(record, one.attname, one.clean(value, record))
        except ValidationError as error:
            problems += [Problem(one.name, message, record) for message in error.messages]
    return problems


def _change_problems(record: Record) -> Iterator[Problem]:
    if isinstance(record, Entry) and record.as_loaded["voided_at"]:
        yield Problem(
            "", _("This %(noun)s is voided and cannot be changed.") % {"noun": record._meta.verbose_name}, record
        )
    for changed in record.changed_fields():
        if changed.name in record.fixed:
            message = _("%(field)s cannot be changed once saved.") % {"field": capfirst(changed.verbose_name)}
            yield Problem(changed.name, message, record)


def _key_problems(records: Sequence[Record]) -> Iterator[Problem]:
    taken = holders(records)
    for record in records:
        if identity := record.identity():
            holder = taken.setdefault(identity, record)
            if holder is not record and (holder.pk is None or holder.pk != record.pk):
                message = _("Another %(noun)s already has this.") % {"noun": record._meta.verbose_name}
                yield Problem(key_field(type(record)), message, record)


def _require_unchanged(records: Sequence[Record]) -> None:
    """Between reading a record and writing it, someone else may have changed the very same field."""
    for start in range(0, len(records), BATCH):
        batch = records[start : start + BATCH]
        rows = type(batch[0])._default_manager.select_for_update(no_key=True).order_by("pk")
        stored = rows.in_bulk([record.pk for record in batch])
        for record in batch:
            now = stored.get(record.pk)
            names = [one.attname for one in record.changed_fields() if one.editable]
            if now is None or any(
                getattr(now, name) != record.as_loaded[name] and now.values_of([name]) != record.values_of([name])
                for name in names
            ):
                raise Conflict(Problem("", _("Someone else changed this just now. Look at it again."), record))


def _write(saved: Saved[R], by: User) -> None:
    author = by if by.pk else None
    for record in saved.written:
        record.search_text = fold(" ".join(record.values_of(record.searched)))
    for record in saved.created:
        if isinstance(record, Entry) and not record.arrived_as:
            record.arrived_as = record.fingerprint()
    if saved.created:
        create_with_history(saved.created, author)
    journal.note(saved.created, saved.changed)
    # Only what this writer changed is written, so that it cannot undo another's change to a different field.
    by_change: dict[tuple[str, ...], list[R]] = defaultdict(list)
    for record in saved.changed:
        by_change[tuple(changed.name for changed in record.changed_fields())].append(record)
    for names, group in by_change.items():
        bulk_update_with_history(group, type(group[0]), names, batch_size=BATCH, default_user=author)
