"""API tokens. Only a digest is kept, so a token can be shown only as it is issued."""

import hashlib
import secrets
from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from core.models import ApiToken, User
from core.services.people import check_fields, managed_by
from core.text import fold

# Noting every use would turn each read into a write.
USE_NOTED_EVERY = timedelta(hours=1)


def tokens_of(user: User) -> QuerySet[ApiToken]:
    """The user's own, and those of everyone whom they manage."""
    return ApiToken.objects.filter(Q(user=user) | Q(user__in=managed_by(user))).select_related("user")


def issue_token(*, user: User, name: str = "Command line", read_only: bool = False) -> str:
    key = secrets.token_hex(20)
    token = ApiToken(user=user, name=name, read_only=read_only, digest=_digest(key), search_text=fold(name))
    check_fields(token)
    token.save()
    return key


def revoke(token: ApiToken) -> None:
    ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def use_token(key: str) -> ApiToken | None:
    """None for a key that is unknown or revoked, or whose user is deactivated."""
    valid = ApiToken.objects.filter(digest=_digest(key), revoked_at=None, user__is_active=True)
    token, now = valid.select_related("user").first(), timezone.now()
    if token and (token.last_used_at is None or now - token.last_used_at >= USE_NOTED_EVERY):
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
    return token


def _digest(key: str) -> str:
    # A token is 160 random bits, so a fast hash is enough.
    return hashlib.sha256(key.encode()).hexdigest()
