from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from core.scoping import user_of
from maintenance.filters import MachineFilters
from maintenance.models import Machine
from maintenance.resources import MACHINES
from reliability.selectors import uptimes
from reliability.serializers import AvailabilitySerializer, PeriodSerializer


class AvailabilityView(GenericAPIView[Machine]):
    queryset = Machine.objects.none()
    serializer_class = AvailabilitySerializer
    filterset_class = MachineFilters

    def get_queryset(self) -> QuerySet[Machine]:
        return (
            super().get_queryset()
            if getattr(self, "swagger_fake_view", False)
            else MACHINES.rows(user_of(self.request))
        )

    @extend_schema(parameters=[PeriodSerializer], responses=AvailabilitySerializer(many=True))
    def get(self, request: Request) -> Response:
        """How each machine spent a period. It is worked out from the records on request, so it is never stale."""
        period = PeriodSerializer(data=request.query_params)
        period.is_valid(raise_exception=True)
        start, end = period.validated_data.get("from"), period.validated_data.get("to")
        machines: Any = self.paginate_queryset(self.filter_queryset(self.get_queryset()))
        spent = uptimes(machines, start=start, end=end, now=timezone.now())
        for machine in machines:
            machine.uptime = spent[machine.pk]
        return self.get_paginated_response(AvailabilitySerializer(machines, many=True).data)
