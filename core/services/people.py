"""Users: adding them, changing what they may reach, and letting them in again. Nobody is ever deleted."""

from collections.abc import Collection, Iterator, Sequence

from axes.utils import reset
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _

from core.errors import Problem, Refused, refuse_if_any
from core.models import Site, User
from core.roles import Right, Role
from core.services.records import require


def managed_by(admin: User) -> QuerySet[User]:
    """An admin of some sites manages only those who reach nothing else: setting a password is as good as being them."""
    if not admin.may(Right.ADMIT):
        return User.objects.none()
    if admin.all_sites:
        return User.objects.all()
    places = User.sites.through.objects
    inside, outside = places.filter(site__in=admin.site_ids), places.exclude(site__in=admin.site_ids)
    return User.objects.filter(all_sites=False, pk__in=inside.values("user")).exclude(pk__in=outside.values("user"))


def add_user(*, name: str, role: str, site_codes: Sequence[str], password: str | None) -> User:
    """With no site codes the user sees every site. With no password, only a token lets the user in."""
    sites = {site.code: site for site in Site.objects.filter(code__in=site_codes)}
    refuse_if_any(Problem("site", f"There is no site “{code}”.") for code in site_codes if code not in sites)
    if password == "":
        raise Refused(Problem("password", "The password is empty."))
    user = User(username=name, role=role, all_sites=not site_codes)
    user.set_password(password)
    save_user(user=user, sites=sites.values(), by=User.system())
    return user


@transaction.atomic
def save_user(*, user: User, sites: Collection[Site], by: User) -> None:
    """Add or change a user. `sites` is ignored for a user of all sites."""
    # Locked, so that two admins cannot each remove the other.
    admins = list(User.objects.filter(role=Role.ADMIN, is_active=True).order_by("pk").select_for_update(no_key=True))
    _require_to_manage(user, by)
    refuse_if_any([*_reach_problems(user, sites, by), *_last_admin_problems(user, admins)])
    check_fields(user)
    user.save()
    user.sites.set(() if user.all_sites else sites)


def set_password(*, user: User, password: str, by: User) -> None:
    """It also ends the user's sessions, and any lockout."""
    _require_to_manage(user, by)
    user.set_password(password)
    user.save(update_fields=["password"])
    unlock(user=user, by=by)


def unlock(*, user: User, by: User) -> None:
    _require_to_manage(user, by)
    reset(username=user.username)


def check_fields(row: Model) -> None:
    try:
        row.full_clean()
    except ValidationError as error:
        raise Refused(*(Problem(field, " ".join(said)) for field, said in error.message_dict.items())) from error


def _require_to_manage(user: User, by: User) -> None:
    require(by, Right.ADMIT)
    if user.pk and not managed_by(by).filter(pk=user.pk).exists():
        raise PermissionDenied(_("This user has sites beyond your own."))


def _reach_problems(user: User, sites: Collection[Site], by: User) -> Iterator[Problem]:
    if not by.all_sites and (user.all_sites or any(site.pk not in by.site_ids for site in sites)):
        yield Problem("sites", _("Name one of your own sites."))
    elif user.is_active and not (user.all_sites or sites):
        yield Problem("sites", _("Choose at least one site."))


def _last_admin_problems(user: User, admins: list[User]) -> Iterator[Problem]:
    """Another admin counts only if they can log in, and reach all sites where this one did."""
    before = next((admin for admin in admins if admin.pk == user.pk), None)
    if before is None or (user.is_active and user.role == Role.ADMIN and user.all_sites >= before.all_sites):
        return
    if not any(one != before and one.has_usable_password() and one.all_sites >= before.all_sites for one in admins):
        yield Problem("", _("This is the last admin. Make another one first."))
