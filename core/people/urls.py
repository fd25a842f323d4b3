from django.urls import path

from core.people import tokens, users, views

urlpatterns = [
    path("login/", views.LoginView.as_view(), name="login"),
    path("logout/", views.LogoutView.as_view(), name="logout"),
    path("preferences/", views.preferences, name="preferences"),
    path("users/", users.index, name="user-list"),
    path("users/add/", users.edit, name="user-add"),
    path("users/<int:pk>/edit/", users.edit, name="user-edit"),
    path("users/<int:pk>/password/", users.password, name="user-password"),
    path("users/<int:pk>/unlock/", users.unlock, name="user-unlock"),
    path("tokens/", tokens.index, name="token-list"),
    path("tokens/add/", tokens.add, name="token-add"),
    path("tokens/<int:pk>/revoke/", tokens.revoke, name="token-revoke"),
]
