from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.exceptions import ValidationError
from rest_framework.generics import GenericAPIView, get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import CharField
from rest_framework.views import APIView

from core.api.pagination import Pagination
from core.api.views import checked
from core.scoping import user_of, visible
from maintenance.filters import MachineFilters
from maintenance.models import Machine
from maintenance.resources import MACHINES
from reliability.life_tables import read_pasted_lives
from reliability.models import PartEstimate, Study, TypeEstimate
from reliability.selectors.lives import part_lives
from reliability.selectors.system import system_of
from reliability.selectors.uptime import uptimes
from reliability.serializers import analyses
from reliability.serializers.estimates import AvailabilitySerializer, PeriodSerializer
from reliability.stats.analysis import analyse


class FewerAPage(Pagination):
    page_size = 100  # Each machine's whole logbook is read.


class AvailabilityView(GenericAPIView[Machine]):
    pagination_class = FewerAPage
    queryset = Machine.objects.none()
    serializer_class = AvailabilitySerializer
    filterset_class = MachineFilters

    def get_queryset(self) -> QuerySet[Machine]:
        if getattr(self, "swagger_fake_view", False):
            return super().get_queryset()
        return MACHINES.rows(user_of(self.request))

    @extend_schema(parameters=[PeriodSerializer], responses=AvailabilitySerializer(many=True))
    def get(self, request: Request) -> Response:
        """How each machine spent a period. It is worked out from the records on request, so it is never stale."""
        period = checked(PeriodSerializer, request.query_params)
        machines: Any = self.paginate_queryset(self.filter_queryset(self.get_queryset()))
        spent = uptimes(machines, start=period.get("from"), end=period.get("to"), now=timezone.now())
        for machine in machines:
            machine.uptime = spent[machine.pk]
        return self.get_paginated_response(AvailabilitySerializer(machines, many=True).data)


class WhichPart(analyses.PartQuestion):
    type = CharField()
    part = CharField()


class PartAnalysisView(APIView):
    @extend_schema(parameters=[WhichPart], responses=analyses.PartLivesSerializer)
    def get(self, request: Request) -> Response:
        """A part's whole life analysis, pooled over its sister machines, with the lives behind it."""
        user, asked = user_of(request), checked(WhichPart, request.query_params)
        estimates = visible(PartEstimate, user).select_related("part")
        part = get_object_or_404(estimates, part__type__code=asked.pop("type"), part__code=asked.pop("part")).part
        return Response(analyses.PartLivesSerializer(part_lives(part, user=user, now=timezone.now(), **asked)).data)


class WhichSystem(analyses.SystemQuestion):
    type = CharField(required=False, help_text="For all machines of a type together.")
    site = CharField(required=False, help_text="With `machine`, for one machine by itself.")
    machine = CharField(required=False)

    def validate(self, asked: dict[str, Any]) -> dict[str, Any]:
        if asked.keys() & {"type", "site", "machine"} not in ({"type"}, {"site", "machine"}):
            raise ValidationError({"type": "Give either type, or site and machine."})
        return asked


class SystemAnalysisView(APIView):
    @extend_schema(parameters=[WhichSystem], responses=analyses.SystemSerializer)
    def get(self, request: Request) -> Response:
        """A type or a machine as a system: its blocks, its requirement, its trend and its outlook for a mission."""
        user, asked = user_of(request), checked(WhichSystem, request.query_params)
        if "type" in asked:
            machine, of_type = None, get_object_or_404(visible(TypeEstimate, user), type__code=asked.pop("type")).type
        else:
            machine = get_object_or_404(MACHINES.rows(user), site__code=asked.pop("site"), code=asked.pop("machine"))
            of_type = machine.type
        return Response(
            analyses.SystemSerializer(system_of(of_type, machine=machine, now=timezone.now(), **asked)).data
        )


class StudyAnalysisView(APIView):
    @extend_schema(parameters=[analyses.ReliabilityQuestion], responses=analyses.AnalysisSerializer)
    def get(self, request: Request, id: int) -> Response:
        """The life analysis of a saved study."""
        study = get_object_or_404(visible(Study, user_of(request)), pk=id)
        analysis = analyse(
            read_pasted_lives(study.lives), **checked(analyses.ReliabilityQuestion, request.query_params)
        )
        return Response(analyses.AnalysisSerializer(analysis).data)
