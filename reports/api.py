from typing import Any

from django.urls import path
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.exceptions import ValidationError
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.scoping import user_of
from reports import forms, serializers
from reports.lines import lines_of
from reports.listing import SHOWS
from reports.selectors import attention, compliance, stock
from reports.selectors.availability import Availability, Dated
from reports.selectors.books import Books
from reports.selectors.causes import MEASURES, Causes
from reports.selectors.records import Records

_SITE = OpenApiParameter("site", description="The site's code.")
_PERIOD = [
    _SITE,
    OpenApiParameter("type", description="The type's code."),
    OpenApiParameter("machine", description="The machine's code."),
    OpenApiParameter("from", OpenApiTypes.DATE, description="Each site's own day. Default: twelve months before."),
    OpenApiParameter("to", OpenApiTypes.DATE, description="Exclusive. Default: up to now."),
]


def _asked(question: type[forms.SiteForm], request: Request) -> Any:
    form = question(request.query_params, user=user_of(request), now=timezone.now())
    if not form.is_valid():
        raise ValidationError({name: [str(error) for error in errors] for name, errors in form.errors.items()})
    return form


class DashboardView(APIView):
    @extend_schema(parameters=_PERIOD, responses=serializers.DashboardSerializer)
    def get(self, request: Request) -> Response:
        """Availability, costs, their causes and plan compliance for a period, and the stores as they are today."""
        form = _asked(forms.PeriodForm, request)
        scope, period = form.scope(), form.period()
        report = Availability(Books(scope), period)
        causes = Causes(report.books, period)
        figures = {
            "period": Dated(period, report.whole.sums),
            "before": Dated(period.before, report.whole.before),
            "target": report.whole.target,
            "simulated": scope.simulated,
            **{name: getattr(report, name) for name in ("left_out", "sites", "types", "months")},
            "years": report.years[0].years if report.years else [],
            **{f"{measure}_by_{by}": causes.ranked(by, measure) for by in ("part", "defect") for measure in MEASURES},
            "approved_stops": compliance.of_stops(scope, period),
            "planned_orders": compliance.of_orders(scope, period),
            "stores": stock.stores(scope),
        }
        return Response(serializers.DashboardSerializer(figures).data)


class _ListView(GenericAPIView[Any]):
    filter_backends = ()

    def page_of(self, rows: Any) -> Any:
        """The stubs of `paginate_queryset` know only of querysets."""
        return self.paginate_queryset(rows)

    def reply(self, rows: Any) -> Response:
        return self.get_paginated_response(self.get_serializer(rows, many=True).data)


class MachinesView(_ListView):
    serializer_class = serializers.MachineStandingSerializer

    @extend_schema(parameters=_PERIOD, responses=serializer_class(many=True))
    def get(self, request: Request) -> Response:
        """Each machine's share of the dashboard, the least available first."""
        form = _asked(forms.PeriodForm, request)
        return self.reply(self.page_of(Availability(Books(form.scope()), form.period()).machines()))


class RecordsView(_ListView):
    serializer_class = serializers.ShareSerializer

    @extend_schema(
        parameters=[*_PERIOD, OpenApiParameter("show", enum=[*filter(None, SHOWS)])],
        responses=serializer_class(many=True),
    )
    def get(self, request: Request) -> Response:
        """Each card's, repair's and replacement's share of the stopped hours and the costs, the latest first."""
        form = _asked(forms.RecordsForm, request)
        records = Records(form.scope(), form.period(), **form.choice())
        return self.reply(self.page_of(records.shares()))


class AttentionView(_ListView):
    serializer_class = serializers.AttentionSerializer

    @extend_schema(
        parameters=[_SITE, OpenApiParameter("kind", enum=attention.Kind.values)], responses=serializer_class(many=True)
    )
    def get(self, request: Request) -> Response:
        """What needs attention, the most money at stake first. Lines with no known cost come after those with one."""
        form = _asked(forms.AttentionForm, request)
        scope, kind = form.scope(), form.cleaned_data["kind"]
        concerns = attention.Attention(Books(scope)).ranked(kind)
        return self.reply(lines_of(self.page_of(concerns), scope))


routes = [
    path("dashboard/", DashboardView.as_view()),
    path("dashboard/machines/", MachinesView.as_view()),
    path("dashboard/records/", RecordsView.as_view()),
    path("attention/", AttentionView.as_view()),
]
