from datetime import date, datetime
from typing import Any

from dateutil.relativedelta import relativedelta
from django.http import HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from core.api.views import ListViewSet, checked
from core.models import Site
from core.scoping import user_of, visible
from maintenance.filters import MachineFilters
from maintenance.models import Machine, MachineType
from maintenance.resources import MACHINES
from maintenance.work.resources import ORDERS
from planning import exports
from planning.filters import DraftFilters
from planning.models import PlannedStop
from planning.selectors.outlook import outlooks, plan_end
from planning.selectors.plans import Plan, approved_of, draft_of
from planning.selectors.progress import actuals, changes
from planning.selectors.whatif import what_if
from planning.serializers import plans
from planning.services import decisions

FURTHEST_YEARS = 20


_NOT_A_LIST: dict[str, Any] = {"filter_backends": [], "pagination_class": None}


class PlanViewSet(ListViewSet):
    def filter_queryset(self, queryset: Any) -> Any:
        """Adds the stops past the stored months when `to` asks for them."""
        stored = super().filter_queryset(queryset)
        asked = DraftFilters(self.request.query_params, queryset).form
        asked.is_valid()
        now = timezone.now()
        since: date | None = asked.cleaned_data["from"]
        until: date | None = asked.cleaned_data["to"]
        if since and until and until <= since:
            raise ValidationError({"to": ["This must be later than from."]})
        if since and not until and since >= plan_end(now.date()):
            until = asked.cleaned_data["to"] = plan_end(since)
        if until is None or until < plan_end(now.date()) or asked.cleaned_data["overdue"]:
            return stored
        if until > now.date() + relativedelta(years=FURTHEST_YEARS):
            raise ValidationError({"to": [f"The plan looks at most {FURTHEST_YEARS} years ahead."]})
        machines = set(MachineFilters(self.request.query_params, MACHINES.rows(user_of(self.request))).qs)
        return _extend(list(stored), machines, asked.cleaned_data, now)

    def _site(self, asked: dict[str, Any]) -> Site:
        return get_object_or_404(visible(Site, user_of(self.request)), code=asked["site"])

    def _plan(self, asked: dict[str, Any]) -> Plan:
        site = self._site(asked)
        plan = approved_of(site) if asked["version"] == "approved" else draft_of(site, now=timezone.now())
        if plan is None:
            raise NotFound("This site has no approved plan.")
        return plan

    def _approved(self, asked: dict[str, Any]) -> Response:
        return Response(plans.PlanSummarySerializer(self._plan(asked | {"version": "approved"})).data)

    @extend_schema(parameters=[plans.WhichPlan], responses=plans.PlanSummarySerializer)
    @action(detail=False, **_NOT_A_LIST)
    def summary(self, request: Request) -> Response:
        """A site's downtime, labour, cost, planned availability, and the parts needed by date."""
        return Response(plans.PlanSummarySerializer(self._plan(checked(plans.WhichPlan, request.query_params))).data)

    @extend_schema(parameters=[plans.WhichFile], responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(detail=False, **_NOT_A_LIST)
    def file(self, request: Request) -> HttpResponse:
        """A site's plan as PDF, XLSX or iCalendar."""
        asked = checked(plans.WhichFile, request.query_params)
        return exports.plan_file(self._plan(asked), asked["kind"], timezone.now())

    @extend_schema(parameters=[plans.WhichPlan], responses=plans.ProgressSerializer)
    @action(detail=False, **_NOT_A_LIST)
    def progress(self, request: Request) -> Response:
        """What the draft would change in the approved plan, and each approved stop against what was done."""
        approved = self._plan(checked(plans.WhichPlan, request.query_params) | {"version": "approved"})
        draft = draft_of(approved.site, now=timezone.now())
        found = {"changes": changes(approved, draft), "actuals": actuals(approved, today=draft.start)}
        return Response(plans.ProgressSerializer(found).data)

    @extend_schema(request=plans.ApprovalRequest, responses=plans.PlanSummarySerializer)
    @action(detail=False, methods=["post"], **_NOT_A_LIST)
    def approve(self, request: Request) -> Response:
        """Freeze the draft as the plan for the next twelve months."""
        asked = checked(plans.ApprovalRequest, request.data)
        decisions.approve(site=self._site(asked), by=user_of(request), now=timezone.now(), seen=asked["seen"])
        return self._approved(asked)

    @extend_schema(request=plans.AcceptRequest, responses=plans.PlanSummarySerializer)
    @action(detail=False, methods=["post"], **_NOT_A_LIST)
    def accept(self, request: Request) -> Response:
        """Take the draft's changes into the approved plan."""
        asked = checked(plans.AcceptRequest, request.data)
        site = self._site(asked)
        machines = [get_object_or_404(site.machines, code=code) for code in asked["machines"]]
        decisions.accept_changes(
            site=site, by=user_of(request), now=timezone.now(), machines=machines, seen=asked["seen"]
        )
        return self._approved(asked)

    @extend_schema(request=plans.PlanOrderRequest, responses=ORDERS.serializer)
    @action(detail=False, methods=["post"], **_NOT_A_LIST)
    def order(self, request: Request) -> Response:
        """The work order for a stop of the plan, opened if it has none."""
        asked, user = checked(plans.PlanOrderRequest, request.data), user_of(request)
        plan = self._plan(asked)
        machine = get_object_or_404(plan.site.machines, code=asked["machine"])
        order = decisions.issue_order(plan=plan, machine=machine, level=asked["level"], start=asked["start"], by=user)
        return Response(ORDERS.serializer(ORDERS.rows(user).get(pk=order.pk)).data)

    @extend_schema(parameters=[plans.WhatIfQuestion], responses=plans.WhatIfSerializer)
    @action(detail=False, url_path="what-if", **_NOT_A_LIST)
    def what_if(self, request: Request) -> Response:
        """An average year under the normative cycle, an edited one, and the evidence-based intervals."""
        asked = checked(plans.WhatIfQuestion, request.query_params)
        machine_type = get_object_or_404(MachineType, code=asked["type"])
        return Response(plans.WhatIfSerializer(what_if(self._site(asked), machine_type, asked)).data)


def _extend(
    stops: list[PlannedStop], machines: set[Machine], asked: dict[str, Any], now: datetime
) -> list[PlannedStop]:
    last_stored = {stop.machine_id: stop.start for stop in stops}
    for site in {machine.site for machine in machines}:
        for outlook in (
            outlook for outlook in outlooks(site, now=now, until=asked["to"]) if outlook.machine in machines
        ):
            for stop in outlook.stops:
                wanted = stop.start >= (asked["from"] or date.min) and asked["level"] in ("", stop.step.level)
                if wanted and stop.start > last_stored.get(outlook.machine.pk, date.min):
                    stops.append(outlook.row(stop, now))
                    stops[-1].stale = False  # type: ignore[attr-defined]
    return sorted(stops, key=lambda stop: (stop.start, stop.site.code, stop.machine.code))
