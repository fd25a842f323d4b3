"""Phrases that several of the package's pages and refusals share, in the reader's language."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from core.models import Site
from core.text import exact


def either(choices: Iterable[str]) -> str:
    return (" " + _("or") + " ").join(choices)


def in_slot(what: object, slot: int) -> str:
    return _("%(what)s, slot %(slot)s") % {"what": what, "slot": slot}


def local_time_at(site: Site) -> str:
    return _("Local time at %(site)s (%(zone)s).") % {"site": site, "zone": site.timezone}


def of_another_type(code: str) -> str:
    return _("%(part)s is not a part of this machine's type.") % {"part": code}


def too_few_slots(code: str, slots: int) -> str:
    message = ngettext("%(part)s has only %(count)s slot.", "%(part)s has only %(count)s slots.", slots)
    return message % {"part": code, "count": exact(slots)}
