"""The steps and documents of a purchase order, beside the routes that its resource gives."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from core.api.views import checked
from core.errors import Problem, Refused
from core.models import Site
from core.scoping import user_of, visible
from inventory.api import step_route
from inventory.ledger.serializers import ReasonSerializer
from inventory.models import PurchaseOrder
from inventory.purchasing.documents import CONTENT_TYPES, order_file
from inventory.purchasing.resources import PURCHASES
from inventory.purchasing.serializers import (
    DeliverySerializer,
    PurchaseOrderSerializer,
    SendOrderSerializer,
    SuggestSerializer,
)
from inventory.services import drafts, purchasing


class _AnyAccept(DefaultContentNegotiation):
    """A client that asks for the file's own type is not turned away for want of a renderer."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


def _file_route(extension: str) -> Callable[[Any], Any]:
    schema = extend_schema(responses={(200, CONTENT_TYPES[extension]): OpenApiTypes.BINARY})
    return lambda method: schema(action(detail=True, content_negotiation_class=_AnyAccept)(method))


class PurchaseStepsViewSet(GenericViewSet[PurchaseOrder]):
    queryset = PurchaseOrder.objects.none()
    lookup_value_regex = "[0-9]{1,18}"
    pagination_class = None

    def get_queryset(self) -> QuerySet[PurchaseOrder]:
        return PURCHASES.rows(user_of(self.request))

    @extend_schema(request=SuggestSerializer, responses=PurchaseOrderSerializer(many=True))
    @action(detail=False, methods=["post"])
    def suggest(self, request: Request) -> Response:
        """Put what the site's targets say to order on one draft a supplier. Gives the drafts that changed."""
        user, code = user_of(request), checked(SuggestSerializer, request.data)["site"]
        site = visible(Site, user).filter(code=code).first()
        if site is None:
            raise Refused(Problem("site", f"There is no site “{code}”."))
        changed = self.get_queryset().filter(pk__in=[order.pk for order in drafts.suggest(site=site, by=user)])
        return Response(PurchaseOrderSerializer(changed.order_by("pk"), many=True).data)

    @step_route(None, PurchaseOrderSerializer)
    def approve(self, request: Request, pk: str) -> Response:
        """From here on the lines count as on order, and cannot be changed."""
        return self._take(purchasing.approve, self.get_object())

    @step_route(SendOrderSerializer, PurchaseOrderSerializer)
    def send(self, request: Request, pk: str) -> Response:
        """Say that the supplier has the order. Remont sends no mail."""
        return self._take(purchasing.send, self.get_object(), **checked(SendOrderSerializer, request.data))

    @step_route(DeliverySerializer, PurchaseOrderSerializer)
    def receive(self, request: Request, pk: str) -> Response:
        """Book a delivery into the ledger. More than is outstanding is refused."""
        order, given = self.get_object(), checked(DeliverySerializer, request.data)
        if "lines" in given:
            given["quantities"] = {line["item"]: line["quantity"] for line in given.pop("lines")}
        return self._take(purchasing.receive, order, **given)

    @step_route(ReasonSerializer, PurchaseOrderSerializer)
    def cancel(self, request: Request, pk: str) -> Response:
        """Give up an order of which nothing has come."""
        return self._take(purchasing.cancel, self.get_object(), **checked(ReasonSerializer, request.data))

    @step_route(ReasonSerializer, PurchaseOrderSerializer)
    def close(self, request: Request, pk: str) -> Response:
        """Stop waiting for the rest of an order that has come in part."""
        return self._take(purchasing.close, self.get_object(), **checked(ReasonSerializer, request.data))

    @_file_route("pdf")
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The order as a document for its supplier."""
        return order_file(self.get_object(), "pdf")

    @_file_route("xlsx")
    def xlsx(self, request: Request, pk: str) -> HttpResponse:
        """The order as a workbook for its supplier."""
        return order_file(self.get_object(), "xlsx")

    def _take(self, step: Callable[..., PurchaseOrder], order: PurchaseOrder, **given: Any) -> Response:
        step(order=order, by=user_of(self.request), **given)
        return Response(PurchaseOrderSerializer(self.get_object()).data)
