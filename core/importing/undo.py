"""Taking an import back, while nothing has been built on it."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.apps import apps
from django.db import transaction
from django.utils.translation import gettext as _

from core.errors import Problem, Refused
from core.importing.kinds import kinds
from core.importing.run import Progress
from core.models import User
from core.resources import Resource, resource_of
from core.services.journal import Step
from core.services.records import BATCH, require


@transaction.atomic
def take_back(steps: Sequence[Step], *, since: datetime, by: User, progress: Progress) -> None:
    """All of it or none. `since` is when the import ended. Raises Refused, naming the first record in the way."""
    # What followed from a changed card, such as a removed unit, follows it back by itself.
    steps = [step for step in steps if (one := _resource(step)).erase or one.remove]
    for step in steps:
        _require_untouched(apps.get_model(step.model), [*step.created, *map(int, step.changed)], since)
    # A changed record may name a new one, so the changes go first. Then each kind goes before those that it names.
    for step in reversed(steps):
        _restore(_resource(step), step.changed, by)
    places = {one.model._meta.label: at for at, one in enumerate(kinds())}
    creating = sorted((step for step in steps if step.created), key=lambda step: places.get(step.model, len(places)))
    for done, step in enumerate(reversed(creating)):
        progress(done, len(creating))
        resource = _resource(step)
        if resource.erase:
            resource.erase(ids=step.created, by=by)
        else:
            _remove(resource, step.created, by)


def _resource(step: Step) -> Resource:
    return resource_of(apps.get_model(step.model))


def _require_untouched(model: Any, ids: Sequence[int], since: datetime) -> None:
    """A change that was itself taken back is no change."""
    for start in range(0, len(ids) if hasattr(model, "history") else 0, BATCH):
        later = model.history.filter(id__in=ids[start : start + BATCH], history_date__gt=since).values("id")
        for record in model.objects.filter(pk__in=later):
            then = record.history.filter(history_date__lte=since).first()
            if any(getattr(record, one.attname) != getattr(then, one.attname) for one in then.tracked_fields):
                named = {"noun": model._meta.verbose_name, "record": record}
                raise Refused(Problem("", _("Changed since the import: %(noun)s %(record)s.") % named))


def _restore(resource: Resource, changed: dict[str, dict[str, Any]], by: User) -> None:
    """Also those that the user can no longer see, so that the service refuses them and none is passed over."""
    records = list(resource.rows(User.system()).in_bulk(list(map(int, changed))).values())
    for record in records:
        for name, value in changed[str(record.pk)].items():
            setattr(record, name, record._meta.get_field(name).to_python(value))
    if records:
        assert resource.save
        resource.save(records=records, by=by)


def _remove(resource: Resource, ids: Sequence[int], by: User) -> None:
    assert resource.remove
    require(by, resource.write_right)
    records = resource.model._default_manager.in_bulk(list(ids)).values()
    for record in sorted(records, key=lambda record: -getattr(record, "depth", 0)):  # children before their parents
        resource.remove(record=record, by=by)
