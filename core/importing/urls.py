from django.urls import path

from core.importing import views

urlpatterns = [
    path("imports/", views.index, name="import-list"),
    path("imports/templates/<slug:kind>.<slug:format_name>", views.blank, name="import-template"),
    path("imports/<int:pk>/", views.detail, name="import-detail"),
    path("imports/<int:pk>/progress/", views.progress, name="import-progress"),
    path("imports/<int:pk>/findings/", views.findings, name="import-findings"),
    path("imports/<int:pk>/undo/", views.undo, name="import-undo"),
    path("imports/<int:pk>/discard/", views.discard, name="import-discard"),
]
