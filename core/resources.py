"""A resource is one kind of record or result as the API, the list pages, imports and exports all see it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Model, Q, QuerySet
from rest_framework.serializers import Serializer

from core.errors import Problem
from core.filters import Filters, SiteFilters
from core.models import Record, Site, User
from core.roles import Right
from core.scoping import visible
from core.serializers import SiteSerializer
from core.services.records import Save, remove
from core.services.sites import save_sites


@dataclass(frozen=True, eq=False)
class Resource:
    name: str  # as `remont import` and `remont export` know it
    model: type[Model]
    serializer: type[Serializer[Any]]
    filters: type[Filters]
    route: str = ""  # under /api/v1/, where that differs from the name
    related: tuple[str, ...] = ()
    only: Q = field(default_factory=Q)
    annotations: Mapping[str, Any] = field(default_factory=dict)
    save: Save | None = None  # None for a computed result
    save_imported: Save | None = None  # in place of `save`, where a file's rows are history and not news
    remove: Callable[..., None] | None = None  # the service that deletes one, where deleting is allowed
    obstacles: Callable[[Any], Iterable[Problem]] | None = None  # what `remove` refuses for, besides foreign keys
    erase: Callable[..., None] | None = None  # deletes an import's rows by `ids`, where `remove` does not serve

    @property
    def importable(self) -> bool:
        """Only records that can be found again, since importing a file twice must change nothing."""
        return bool(getattr(self.model, "key", ()) or getattr(self.model, "occasion", ()))

    @property
    def write_right(self) -> Right:
        assert issubclass(self.model, Record), "Nobody writes a result."
        return self.model.write_right

    def rows(self, user: User) -> QuerySet[Any]:
        rows: QuerySet[Any] = visible(self.model, user).filter(self.only).annotate(**self.annotations)
        return rows.select_related(*self.related) if self.related else rows


class NeverImported(Resource):
    """A record that is what its steps made it, so that no file can stand for it."""

    @property
    def importable(self) -> bool:
        return False


RESOURCES: dict[str, Resource] = {}


def register(resource: Resource) -> Resource:
    RESOURCES[resource.name] = resource
    return resource


def resource_of(model: type[Model]) -> Resource:
    return next(resource for resource in RESOURCES.values() if resource.model is model)


SITES = register(Resource("sites", Site, SiteSerializer, SiteFilters, save=save_sites, remove=remove))
