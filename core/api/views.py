"""REST routes, made from resources."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils.http import parse_etags, quote_etag
from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_view
from rest_framework import mixins
from rest_framework.decorators import action
from rest_framework.exceptions import APIException
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.views import APIView
from rest_framework.viewsets import GenericViewSet

from core.api.pagination import RowPagination
from core.models import Entry, Record, User
from core.recompute.status import queue_status
from core.resources import Resource
from core.scoping import user_of
from core.serializers import StatusSerializer, VoidSerializer
from core.services import records, repeats


def checked(question: type[Serializer[Any]], data: Any) -> dict[str, Any]:
    asked = question(data=data)
    asked.is_valid(raise_exception=True)
    return dict(asked.validated_data)


class ListViewSet(mixins.ListModelMixin, GenericViewSet[Any]):
    resource: Resource
    pagination_class: Any = RowPagination
    lookup_value_regex = "[0-9]{1,18}"

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.resource.rows(User.system()).none()
        return self.resource.rows(user_of(self.request))

    def filter_queryset(self, queryset: Any) -> Any:
        return super().filter_queryset(queryset) if self.action == "list" else queryset


class ChangedSince(APIException):
    status_code = 412
    default_detail = "This record has changed since that ETag was given. Fetch it again."


def _etag(record: Record) -> str:
    return quote_etag(record.fingerprint())


class WriteViewSet(ListViewSet):
    def retrieve(self, request: Request, pk: str) -> Response:
        record = self.get_object()
        return Response(self.get_serializer(record).data, headers={"ETag": _etag(record)})

    @transaction.atomic
    def create(self, request: Request) -> Response:
        """Add one. Sending the same key and content again gives 200 and adds nothing; other content gives 409."""
        assert self.resource.save
        record: Any = self.resource.model(**self._values(None, partial=False))
        record, created = repeats.add_once(record, by=user_of(request), save=self.resource.save)
        return self._reply(record, status=201 if created else 200)

    @transaction.atomic
    def update(self, request: Request, pk: str, partial: bool = False) -> Response:
        """Change the fields that are sent. With `If-Match` and the record's ETag, a change made since gives 412."""
        assert self.resource.save
        record = self.get_object()
        wanted = [tag.removeprefix("W/") for tag in parse_etags(request.headers.get("If-Match", "*"))]
        if not {"*", _etag(record)} & {*wanted}:
            raise ChangedSince
        for name, value in self._values(record, partial=partial).items():
            setattr(record, name, value)
        self.resource.save(records=[record], by=user_of(request))
        return self._reply(record)

    def partial_update(self, request: Request, pk: str) -> Response:
        """Change the fields that are sent, none of which is required."""
        return self.update(request, pk, partial=True)

    def _values(self, record: Any, *, partial: bool) -> dict[str, Any]:
        user = user_of(self.request)
        records.require(user, self.resource.write_right)
        serializer = self.resource.serializer(record, data=self.request.data, partial=partial, context={"user": user})
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def _reply(self, record: Any, status: int = 200) -> Response:
        stored = self.get_queryset().get(pk=record.pk)
        return Response(self.resource.serializer(stored).data, status=status, headers={"ETag": _etag(stored)})


class DeletableViewSet(WriteViewSet):
    def destroy(self, request: Request, pk: str) -> Response:
        """Delete one that nothing rests on."""
        assert self.resource.remove
        self.resource.remove(record=self.get_object(), by=user_of(request))
        return Response(status=204)


class EntryViewSet(WriteViewSet):
    @action(detail=True, methods=["post"])
    def void(self, request: Request, pk: str) -> Response:
        """Take the entry out of every calculation. It stays on file with the reason."""
        assert self.resource.save
        entry = self.get_object()
        records.void(entry, **checked(VoidSerializer, request.data), by=user_of(request), save=self.resource.save)
        return self._reply(entry)


def viewset_for(resource: Resource, base: type[ListViewSet] | None = None) -> type[ListViewSet]:
    serializer = resource.serializer
    schemas = {}
    if resource.save is None:
        base = base or ListViewSet
    else:
        errors = {
            400: OpenApiResponse(dict, "Messages by field."),
            409: OpenApiResponse(dict, "The key belongs to a record with other content, or another change came first."),
        }
        schemas["create"] = extend_schema(responses={201: serializer, 200: serializer, **errors})
        outdated = {412: OpenApiResponse(dict, "The record has changed since the ETag in If-Match.")}
        schemas["update"] = schemas["partial_update"] = extend_schema(responses={200: serializer, **errors, **outdated})
        if issubclass(resource.model, Entry):
            base = EntryViewSet
            schemas["void"] = extend_schema(request=VoidSerializer, responses=serializer)
        else:
            base = DeletableViewSet if resource.remove else WriteViewSet
    attributes = {
        "__doc__": resource.model.__doc__,
        "resource": resource,
        "serializer_class": serializer,
        "filterset_class": resource.filters,
    }
    viewset: type[ListViewSet] = type(f"{resource.model.__name__}ViewSet", (base,), attributes)
    return extend_schema_view(**schemas)(viewset)


class StatusView(APIView):
    @extend_schema(responses=StatusSerializer)
    def get(self, request: Request) -> Response:
        """The state of the recompute queue. Every result is up to date when `pending` and `failed` are 0."""
        return Response(StatusSerializer(queue_status()).data)
