from typing import TYPE_CHECKING

from rest_framework import authentication, exceptions, permissions
from rest_framework.request import Request

from core.models import ApiToken, User
from core.services.tokens import use_token

if TYPE_CHECKING:  # DRF's views import this module.
    from rest_framework.views import APIView


class TokenAuthentication(authentication.TokenAuthentication):
    """`Authorization: Token …`, checked against stored digests."""

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        token = use_token(key)
        if token is None:
            raise exceptions.AuthenticationFailed("This token is not valid.")
        return token.user, token


class WithinToken(permissions.IsAuthenticated):
    """A read-only token may post only to a view that declares `saves_nothing`."""

    message = "This token is read-only."

    def has_permission(self, request: Request, view: "APIView") -> bool:
        reads = request.method in permissions.SAFE_METHODS or getattr(view, "saves_nothing", False)
        return super().has_permission(request, view) and (reads or not getattr(request.auth, "read_only", False))
