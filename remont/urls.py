from django.urls import include, path

from remont import overview

urlpatterns = [
    path("", overview.overview, name="overview"),
    path("api/v1/", include("remont.api")),
    path("", include("core.urls")),
    path("", include("maintenance.urls")),
    path("", include("maintenance.work.urls")),
    path("", include("reliability.urls")),
    path("", include("planning.urls")),
    path("", include("inventory.urls")),
    path("", include("inventory.targets.urls")),
    path("", include("inventory.norms.urls")),
    path("", include("reports.urls")),
]
