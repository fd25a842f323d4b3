from django.urls import path

from maintenance.photos import views

urlpatterns = [
    path("failures/<int:pk>/photos/", views.add, name="photo-add"),
    path("photos/<int:pk>/", views.show, name="photo"),
    path("photos/<int:pk>/small/", views.show, {"small": True}, name="photo-small"),
    path("photos/<int:pk>/remove/", views.remove, name="photo-remove"),
]
