"""What deleting a record would do."""

from typing import Any

from django.db import connection
from django.db.models import PROTECT, ProtectedError
from django.db.models.deletion import Collector, get_candidate_relations_to_delete

from core.models import Record
from core.resources import RESOURCES, Resource
from core.services.records import still_needed
from core.text import kinds_in_words


def consequences(resource: Resource, record: Record) -> dict[str, str]:
    """Its `obstacle`, or else the kinds of record and result that go `along`. No counts: they span all sites."""
    if resource.obstacles and (problems := list(resource.obstacles(record))):
        return {"obstacle": " ".join(problem.message for problem in problems)}
    meta: Any = record._meta
    links: list[Any] = list(get_candidate_relations_to_delete(meta))
    # The collector would find these too, but by loading every card that names the record.
    resting = {
        link.related_model
        for link in links
        if link.on_delete is PROTECT
        and link.related_model._default_manager.filter(**{link.field.name: record}).exists()
    }
    collector = Collector(connection.alias)
    try:
        collector.collect([] if resting else [record])
    except ProtectedError as error:
        resting = {type(other) for other in error.protected_objects}
    if resting:
        return {"obstacle": still_needed(record, resting).message}
    going = {model for model, rows in collector.data.items() if rows}
    going |= {rows.model for rows in collector.fast_deletes if rows.exists()}
    named = going & {one.model for one in RESOURCES.values()} - {type(record)}
    return {"along": kinds_in_words(named, called="deleted_along_as")}
