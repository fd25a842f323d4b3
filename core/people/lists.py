"""The lists of users and of tokens. They have pages only: a token must not be able to make users or more tokens."""

from typing import Any

import django_filters
from axes.models import AccessAttempt
from django.conf import settings
from django.db.models import Exists, OuterRef, QuerySet, Sum
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from rest_framework import serializers

from core.filters import Filters, code_filter
from core.models import ApiToken, User
from core.pages.tables import BadgeColumn, CodeColumn, Column, Table
from core.pages.views import Pages
from core.resources import Resource
from core.roles import Role
from core.services.people import managed_by
from core.services.tokens import tokens_of
from core.text import day


class Users(Resource):
    def rows(self, user: User) -> QuerySet[Any]:
        recent = AccessAttempt.objects.filter(
            username=OuterRef("username"), attempt_time__gte=timezone.now() - settings.AXES_COOLOFF_TIME
        )
        by_address = recent.values("ip_address").annotate(tries=Sum("failures_since_start"))
        locked = Exists(by_address.filter(tries__gte=settings.AXES_FAILURE_LIMIT))
        return managed_by(user).annotate(locked=locked).prefetch_related("sites").order_by("username")


class UserFilters(Filters):
    site = code_filter(_("Site"), "sites__code")
    role = django_filters.ChoiceFilter(label=_("Role"), choices=Role.choices, empty_label=_("All"))


class UserSerializer(serializers.ModelSerializer[User]):
    sites = serializers.SerializerMethodField()

    class Meta:
        model = User
        fields = ["username", "role", "all_sites", "sites", "email", "is_active", "last_login"]

    def get_sites(self, user: User) -> str:
        return " ".join(site.code for site in user.sites.all())


class UserTable(Table):
    username = Column(_("Username"), linkify=lambda record: reverse("user-edit", args=[record.pk]))
    role = Column(_("Role"))
    sites = BadgeColumn(_("Sites"), "people/sites.html", orderable=False)
    email = Column(_("E-mail address"), minor=True)
    last_login = CodeColumn(_("Last login"), show=day, minor=True)
    is_active = BadgeColumn(_("State"), "people/user_state.html")


class Tokens(Resource):
    def rows(self, user: User) -> QuerySet[Any]:
        return tokens_of(user).order_by("-pk")


class TokenFilters(Filters):
    searched = ("search_text", "user__search_text")


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    user = serializers.CharField(source="user.username")

    class Meta:
        model = ApiToken
        fields = ["user", "name", "read_only", "created_at", "last_used_at", "revoked_at"]


class TokenTable(Table):
    name = BadgeColumn(_("Name"), "people/token_name.html")
    user = Column(_("User"), order_by="user__username")
    created_at = CodeColumn(pgettext_lazy("token", "Made"), show=day, minor=True)
    last_used_at = CodeColumn(_("Last used"), show=day)
    revoked_at = BadgeColumn(_("State"), "people/token_state.html")


USERS = Pages(
    Users("users", User, UserSerializer, UserFilters),
    UserTable,
    title=_("Users"),
    intro=_("Who may log in, in which role and at which sites. Someone who leaves is deactivated, not deleted."),
    empty=_("Add the first user of your sites."),
    list_context=lambda user, rows: {"add_url": reverse("user-add")},
)
TOKENS = Pages(
    Tokens("tokens", ApiToken, TokenSerializer, TokenFilters),
    TokenTable,
    title=_("API tokens"),
    intro=_("A token lets a program use the REST API with its user's role and sites."),
    empty=_("Make a token for each program, so that each can be revoked alone."),
    list_template="people/tokens.html",
)
