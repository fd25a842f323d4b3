from django.urls import path

from crew import labels, views

urlpatterns = [
    path("crew/", views.app, name="crew"),
    path("crew/site/", views.site_data, name="crew-site"),
    path("crew/send/", views.send, name="crew-send"),
    path("crew/manifest.json", views.manifest, name="crew-manifest"),
    path("service-worker.js", views.service_worker, name="service-worker"),
    path("mailed-queue/", views.queue_file, name="mailed-queue"),
    path("labels/", labels.sheet, name="labels"),
]
