"""The steps of a removed unit, beside the routes that its resource gives."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from core.api.views import checked
from core.scoping import user_of
from inventory.api import step_route
from inventory.models import RemovedUnit
from inventory.services import workshop
from inventory.workshop.resources import UNITS
from inventory.workshop.serializers import (
    RemovedUnitSerializer,
    ScrapUnitSerializer,
    SendUnitSerializer,
    ShelveUnitSerializer,
)


class UnitStepsViewSet(GenericViewSet[RemovedUnit]):
    queryset = RemovedUnit.objects.none()
    lookup_value_regex = "[0-9]{1,18}"

    def get_queryset(self) -> QuerySet[RemovedUnit]:
        return UNITS.rows(user_of(self.request))

    @step_route(SendUnitSerializer, RemovedUnitSerializer)
    def send(self, request: Request, pk: str) -> Response:
        """Say that the unit is in the workshop."""
        return self._take(workshop.send, self.get_object(), **checked(SendUnitSerializer, request.data))

    @step_route(ShelveUnitSerializer, RemovedUnitSerializer)
    def shelve(self, request: Request, pk: str) -> Response:
        """Book the unit back into the ledger as a spare."""
        return self._take(workshop.shelve, self.get_object(), **checked(ShelveUnitSerializer, request.data))

    @step_route(ScrapUnitSerializer, RemovedUnitSerializer)
    def scrap(self, request: Request, pk: str) -> Response:
        """Give the unit up, with the reason."""
        return self._take(workshop.scrap, self.get_object(), **checked(ScrapUnitSerializer, request.data))

    @step_route(None, RemovedUnitSerializer)
    def reopen(self, request: Request, pk: str) -> Response:
        """Take back a scrapping."""
        return self._take(workshop.reopen, self.get_object())

    def _take(self, step: Callable[..., RemovedUnit], unit: RemovedUnit, **given: Any) -> Response:
        return Response(RemovedUnitSerializer(step(unit=unit, by=user_of(self.request), **given)).data)
