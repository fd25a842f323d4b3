from rest_framework import authentication, exceptions

from core.models import ApiToken, User
from core.services.people import token_digest


class TokenAuthentication(authentication.TokenAuthentication):
    """`Authorization: Token …`, checked against stored digests."""

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        token = ApiToken.objects.select_related("user").filter(digest=token_digest(key), user__is_active=True).first()
        if token is None:
            raise exceptions.AuthenticationFailed("This token is not valid.")
        return token.user, token
