"""The steps of a work order, beside the routes that its resource gives."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.viewsets import GenericViewSet

from core.api.views import checked
from core.errors import Problem, refuse_if_any
from core.roles import Right
from core.scoping import user_of
from core.services.records import require
from maintenance.models import Part, WorkOrder
from maintenance.selectors.orders import job_sheet
from maintenance.services import completion, steps
from maintenance.work import serializers
from maintenance.work.resources import ORDERS


def _step(body: type[Serializer[Any]] | None = None, url_path: str | None = None) -> Callable[[Any], Any]:
    responses = {
        200: serializers.WorkOrderSerializer,
        400: OpenApiResponse(dict, "Messages by field."),
        409: OpenApiResponse(dict, "The order's status does not allow this step."),
    }
    route = action(detail=True, methods=["post"], url_path=url_path)
    return lambda method: extend_schema(request=body, responses=responses)(route(method))


class OrderStepsViewSet(GenericViewSet[WorkOrder]):
    queryset = WorkOrder.objects.none()
    lookup_value_regex = "[0-9]{1,18}"

    def get_queryset(self) -> QuerySet[WorkOrder]:
        return ORDERS.rows(user_of(self.request))

    @extend_schema(responses=serializers.JobSheetSerializer)
    @action(detail=True)
    def sheet(self, request: Request, pk: str) -> Response:
        """The order with its operations, its parts and its history."""
        return Response(serializers.JobSheetSerializer(job_sheet(self.get_object())).data)

    @_step(serializers.AssignSerializer)
    def assign(self, request: Request, pk: str) -> Response:
        """Give the order to a user of its site."""
        return self._take(steps.assign, self.get_object(), **self._given(serializers.AssignSerializer))

    @_step()
    def start(self, request: Request, pk: str) -> Response:
        """Say that the work has begun."""
        return self._take(steps.start, self.get_object())

    @_step(serializers.TicksSerializer)
    def tick(self, request: Request, pk: str) -> Response:
        """Tick operations, or write findings on them. This starts the order."""
        order, given = self.get_object(), self._given(serializers.TicksSerializer, Right.REPORT)
        return self._take(steps.tick, order, operations=[steps.Tick(**one) for one in given["operations"]])

    @_step(serializers.PostponeSerializer)
    def postpone(self, request: Request, pk: str) -> Response:
        """Move the due date later, with the reason."""
        return self._take(steps.postpone, self.get_object(), **self._given(serializers.PostponeSerializer))

    @_step(serializers.CompletionSerializer)
    def complete(self, request: Request, pk: str) -> Response:
        """Record the stop, the renewals and the stock issues. The same report again changes nothing."""
        order, given = self.get_object(), self._given(serializers.CompletionSerializer, Right.REPORT)
        for name in ("started_at", "ended_at"):
            given[name] = given[name].replace(tzinfo=given[name].tzinfo or order.site.zone)
        given["parts"] = _renewals(order, given.get("parts", []))
        return self._take(completion.complete, order, report=completion.Report(**given))

    @_step(url_path="sign-off")
    def sign_off(self, request: Request, pk: str) -> Response:
        """The chief's signature on a completed order. It closes an order on a class item."""
        return self._take(steps.sign_off, self.get_object())

    @_step(serializers.CancelSerializer)
    def cancel(self, request: Request, pk: str) -> Response:
        """Give up an unfinished order, with the reason."""
        return self._take(steps.cancel, self.get_object(), **self._given(serializers.CancelSerializer))

    @_step()
    def reopen(self, request: Request, pk: str) -> Response:
        """Take back a cancellation."""
        return self._take(steps.reopen, self.get_object())

    def _given(self, body: type[Serializer[Any]], right: Right = Right.RUN_SITE) -> dict[str, Any]:
        require(user_of(self.request), right)
        return checked(body, self.request.data)

    def _take(self, step: Callable[..., WorkOrder], order: WorkOrder, **given: Any) -> Response:
        return Response(serializers.WorkOrderSerializer(step(order=order, by=user_of(self.request), **given)).data)


def _renewals(order: WorkOrder, lines: list[dict[str, Any]]) -> list[completion.Renewal]:
    codes = [line["part"] for line in lines]
    parts = {part.code: part for part in Part.objects.filter(type=order.machine.type_id, code__in=codes)}
    refuse_if_any(Problem("parts", f"This machine has no part “{code}”.") for code in codes if code not in parts)
    return [completion.Renewal(**line | {"part": parts[line["part"]]}) for line in lines]
