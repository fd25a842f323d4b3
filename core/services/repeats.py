"""Telling a record that is sent again from a new one."""

from collections.abc import Sequence

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from core.errors import Conflict, Problem, Refused
from core.models import Entry, Record, User
from core.services.lookups import fetch_alike, holders, key_field
from core.services.records import R, Save, require_to_add


def is_repeat(sent: Record, stored: Record) -> bool:
    """Whether `sent` says what `stored` says now, or what it said on arrival."""
    fingerprint = sent.fingerprint()
    return (isinstance(stored, Entry) and fingerprint == stored.arrived_as) or fingerprint == stored.fingerprint()


def add_once(record: R, *, by: User, save: Save) -> tuple[R, bool]:
    """Save a new record unless it is already there. Gives the stored record, and whether it is new."""
    require_to_add(type(record), by)
    if not holders([record]):
        try:
            with transaction.atomic():
                save(records=[record], by=by)
            return record, True
        except (IntegrityError, Refused):
            # A retry may have been saved between the look and the write.
            record.pk = None
            if not holders([record]):
                raise
    [stored] = holders([record]).values()
    if not is_repeat(record, stored):
        message = _("A %(noun)s with other content already has this.") % {"noun": record._meta.verbose_name}
        raise Conflict(Problem(key_field(type(record)), message))
    return stored, False


def find_stored(sent: Sequence[R]) -> list[R | None]:
    """For each record of a file, the stored one that it stands for, if any.

    Entries with no identity pair off one to one, so a file with two identical rows keeps two.
    """
    by_identity = holders(sent)
    found = [by_identity.get(record.identity() or ()) if by_identity else None for record in sent]
    loose = {at: record for at, record in enumerate(sent) if isinstance(record, Entry) and found[at] is None}
    if not loose:
        return found
    for entry in loose.values():
        entry.arrived_as = entry.arrived_as or entry.fingerprint()
    paired = {stored.pk for stored in found if stored}
    for names in (["site_id", "arrived_as"], next(iter(loose.values())).occasion):
        alike = fetch_alike(list(loose.values()), names)
        for at, entry in list(loose.items()) if alike else ():
            for stored in alike.get(entry.values_of(names), ()):
                if stored.pk not in paired and is_repeat(entry, stored):
                    paired.add(stored.pk)
                    found[at] = stored
                    del loose[at]
                    break
    return found
