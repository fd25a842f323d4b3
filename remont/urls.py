from django.urls import include, path

from remont import search

urlpatterns = [
    path("api/v1/", include("remont.api")),
    path("search/", search.search, name="search"),
    path("", include("core.people.urls")),
    path("", include("core.importing.urls")),
    path("", include("core.urls")),
    path("", include("maintenance.urls")),
    path("", include("maintenance.wear.urls")),
    path("", include("maintenance.work.urls")),
    path("", include("maintenance.photos.urls")),
    path("", include("reliability.urls")),
    path("", include("planning.urls")),
    path("", include("inventory.urls")),
    path("", include("reports.urls")),
    path("", include("crew.urls")),
]
