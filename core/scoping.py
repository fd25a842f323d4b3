"""Site scoping: the one gate for every list, picker, lookup and export.

A model opens itself by declaring `site_path`: the lookup that leads to its site, or None for the catalogue that the
whole fleet shares. A result pooled over sister machines also declares `pooled = True`, and is seen from any site that
its path reaches. A model that declares nothing cannot be read through here at all.
"""

from typing import TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext as _
from rest_framework.request import Request

from core.models import User

M = TypeVar("M", bound=Model)


def visible(model: type[M], user: User) -> QuerySet[M]:
    if not hasattr(model, "site_path"):
        raise TypeError(f"{model.__name__} declares no site_path, so it is closed.")
    path: str | None = model.site_path  # type: ignore[attr-defined]
    rows = model._default_manager.all()
    if path is None or user.all_sites:
        return rows
    own = rows.filter(**{f"{path}__in": user.site_ids})
    return rows.filter(pk__in=own.values("pk")) if getattr(model, "pooled", False) else own


def user_of(request: HttpRequest | Request) -> User:
    if not request.user.is_authenticated:
        raise PermissionDenied(_("Log in first."))
    return request.user
