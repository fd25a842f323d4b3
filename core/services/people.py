"""Users and their API tokens."""

import hashlib
import secrets
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction

from core.errors import Problem, Refused, refuse_if_any
from core.models import ApiToken, Site, User


@transaction.atomic
def add_user(*, name: str, role: str, site_codes: Sequence[str], password: str | None) -> User:
    """With no site codes the user sees every site. With no password, only a token lets the user in."""
    sites = {site.code: site for site in Site.objects.filter(code__in=site_codes)}
    refuse_if_any(Problem("site", f"There is no site “{code}”.") for code in site_codes if code not in sites)
    if password == "":
        raise Refused(Problem("password", "The password is empty."))
    user = User(username=name, role=role, all_sites=not site_codes)
    user.set_password(password)
    try:
        user.full_clean()
    except ValidationError as error:
        raise Refused(*(Problem(field, " ".join(said)) for field, said in error.message_dict.items())) from error
    user.save()
    user.sites.set(sites.values())
    return user


def issue_token(*, user: User) -> str:
    token = secrets.token_hex(20)
    ApiToken.objects.create(user=user, digest=token_digest(token))
    return token


def token_digest(token: str) -> str:
    # A token is 160 random bits, so a fast hash is enough.
    return hashlib.sha256(token.encode()).hexdigest()
