"""The ledger's verbs, beside the list that its resource gives, and the value of the stock."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from core.api.views import checked
from core.errors import Problem, refuse_if_any
from core.models import Site
from core.scoping import user_of, visible
from core.services.records import require
from inventory.api import REFUSALS, step_route
from inventory.filters import StockFilters
from inventory.ledger import serializers
from inventory.ledger.resources import MOVEMENTS
from inventory.models import Item, Movement, StockLine
from inventory.models.ledger import Kind
from inventory.selectors.stock import stock_values
from inventory.services import moves, reversals


def _verb(kind: Kind) -> Callable[[Any], Any]:
    responses = {201: serializers.MovementSerializer, 200: serializers.MovementSerializer, **REFUSALS}
    route = action(detail=False, methods=["post"], url_path=kind.value)
    return lambda method: extend_schema(request=_body(kind), responses=responses)(route(method))


def _body(kind: Kind) -> type[serializers.MoveSerializer]:
    return serializers.TransferSerializer if kind == Kind.TRANSFER else serializers.MoveSerializer


class MovesViewSet(GenericViewSet[Movement]):
    queryset = Movement.objects.none()
    lookup_value_regex = "[0-9]{1,18}"

    def get_queryset(self) -> QuerySet[Movement]:
        return MOVEMENTS.rows(user_of(self.request))

    @_verb(Kind.RECEIVE)
    def receive(self, request: Request) -> Response:
        """Put goods on the shelf that came without a purchase order."""
        return self._move(Kind.RECEIVE)

    @_verb(Kind.ISSUE)
    def issue(self, request: Request) -> Response:
        """Take parts for use. Cards and work orders draw their own."""
        return self._move(Kind.ISSUE)

    @_verb(Kind.RETURN)
    def put_back(self, request: Request) -> Response:
        """Put back what was issued and not used."""
        return self._move(Kind.RETURN)

    @_verb(Kind.TRANSFER)
    def transfer(self, request: Request) -> Response:
        """Book parts out at one of your sites and in at any other, at once."""
        return self._move(Kind.TRANSFER)

    @_verb(Kind.COUNT)
    def count(self, request: Request) -> Response:
        """Say what was found on the shelf. The ledger gets the difference."""
        return self._move(Kind.COUNT)

    @_verb(Kind.SCRAP)
    def scrap(self, request: Request) -> Response:
        """Write off what is damaged or out of date."""
        return self._move(Kind.SCRAP)

    @step_route(serializers.ReasonSerializer, serializers.MovementSerializer)
    def reverse(self, request: Request, pk: str) -> Response:
        """Cancel a mistake, once, with an opposite movement. Gives the reversal."""
        movement, given = self.get_object(), checked(serializers.ReasonSerializer, request.data)
        return self._reply(reversals.reverse(movement=movement, by=user_of(request), **given))

    def _move(self, kind: Kind) -> Response:
        user = user_of(self.request)
        require(user, moves.RIGHT_TO[kind])
        given = checked(_body(kind), self.request.data)
        sought: dict[str, QuerySet[Any]] = {
            "site": visible(Site, user),
            "item": visible(Item, user),
            "to_site": Site.objects.all(),
        }
        found = {name: rows.filter(code=given[name]).first() for name, rows in sought.items() if name in given}
        refuse_if_any(
            Problem(name, f"There is no {name.removeprefix('to_')} “{given[name]}”.")
            for name, record in found.items()
            if record is None
        )
        movement, created = moves.move(kind=kind, by=user, **given | found)
        return self._reply(movement, status=201 if created else 200)

    def _reply(self, movement: Movement, status: int = 200) -> Response:
        return Response(serializers.MovementSerializer(self.get_queryset().get(pk=movement.pk)).data, status=status)


class StockValueViewSet(GenericViewSet[StockLine]):
    queryset = StockLine.objects.none()
    serializer_class = serializers.StockValueSerializer
    filterset_class = StockFilters

    def list(self, request: Request) -> Response:
        """What each site's stock is worth at the items' present prices."""
        values: Any = stock_values(self.filter_queryset(visible(StockLine, user_of(request))))
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(values), many=True).data)
