"""The routes under /api/v1/."""

from django.contrib.auth.decorators import login_not_required
from django.urls import path, re_path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import DefaultRouter

from core.api.errors import no_such_route
from core.api.views import StatusView, viewset_for
from core.calculators import api as calculators
from core.resources import RESOURCES
from inventory.ledger.api import MovesViewSet, StockValueViewSet
from inventory.purchasing.api import PurchaseStepsViewSet
from inventory.targets.api import OptimumViewSet, StockTargetViewSet
from inventory.workshop.api import UnitStepsViewSet
from maintenance.photos import api as photos
from maintenance.work.api import OrderStepsViewSet
from planning.api import PlanViewSet
from reliability import api as reliability
from reports import api as reports

app_name = "api"

_OWN_VIEWSETS = {"plan": PlanViewSet, "stock-targets": StockTargetViewSet, "stock-optimum": OptimumViewSet}

router = DefaultRouter()
router.include_format_suffixes = False
for resource in RESOURCES.values():
    viewset = viewset_for(resource, _OWN_VIEWSETS.get(resource.name))
    router.register(resource.route or resource.name, viewset, basename=resource.name)
router.register("work-orders", OrderStepsViewSet, basename="order-steps")
router.register("movements", MovesViewSet, basename="moves")
router.register("stock-value", StockValueViewSet, basename="stock-value")
router.register("purchase-orders", PurchaseStepsViewSet, basename="purchase-steps")
router.register("removed-units", UnitStepsViewSet, basename="unit-steps")

urlpatterns = [
    # The schema describes routes and holds no data, so it needs no login.
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path(
        "docs/",
        SpectacularSwaggerSplitView.as_view(url_name="api:schema", template_name="core/api_docs.html"),
        name="docs",
    ),
    path("availability/", reliability.AvailabilityView.as_view(), name="availability"),
    path("part-analysis/", reliability.PartAnalysisView.as_view()),
    path("system-analysis/", reliability.SystemAnalysisView.as_view()),
    path("studies/<int:id>/analysis/", reliability.StudyAnalysisView.as_view()),
    *photos.routes,
    *reports.routes,
    *calculators.routes(),
    path("status/", StatusView.as_view(), name="status"),
    *router.urls,
    re_path("", login_not_required(no_such_route)),
]
