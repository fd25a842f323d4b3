"""The routes under /api/v1/."""

from django.contrib.auth.decorators import login_not_required
from django.urls import path, re_path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import DefaultRouter

from core.api.errors import no_such_route
from core.api.views import StatusView, viewset_for
from core.resources import RESOURCES
from planning.api import PlanViewSet
from reliability.api import AvailabilityView

app_name = "api"

router = DefaultRouter()
router.include_format_suffixes = False
for resource in RESOURCES.values():
    viewset = viewset_for(resource, PlanViewSet if resource.name == "plan" else None)
    router.register(resource.route or resource.name, viewset, basename=resource.name)

urlpatterns = [
    # The schema describes routes and holds no data, so it needs no login.
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema"), name="docs"),
    path("availability/", AvailabilityView.as_view(), name="availability"),
    path("status/", StatusView.as_view(), name="status"),
    *router.urls,
    re_path("", login_not_required(no_such_route)),
]
