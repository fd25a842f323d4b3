"""Taking in what a device has queued: each entry exactly once, whether it comes by the network, by file or by both."""

import hashlib
import json
from dataclasses import dataclass, field
from typing import Any, Literal

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.exceptions import ValidationError

from core.api.views import checked
from core.errors import Problem, Refused
from core.models import User
from core.resources import Resource
from core.roles import Right
from core.services.records import require
from core.services.repeats import add_once
from core.text import moment
from crew.models import Receipt
from crew.serializers import QueuedSerializer
from maintenance.models import FailureCard
from maintenance.resources import FAILURES, READINGS
from maintenance.services.entries import save_cards
from maintenance.services.machines import lock_machines
from maintenance.services.photos import add_photos

_SET_ON_CLOSING = ("restored_at", "replaced", "part", "slot", "note")


@dataclass(frozen=True)
class Outcome:
    state: Literal["taken", "repeated", "refused"]
    card_id: int | None = None
    problems: list[Problem] = field(default_factory=list)


def receive(*, sent: Any, by: User, photo: bytes | None = None) -> Outcome:
    """A refused entry leaves nothing behind, so the device may correct it and send it under the same key."""
    try:
        require(by, Right.REPORT)
        entry = checked(QueuedSerializer, sent)
        with transaction.atomic():
            # The receipt comes first: of two copies that arrive together, the second waits here for the first.
            digest = hashlib.blake2b(json.dumps(entry["values"], sort_keys=True).encode(), digest_size=16).hexdigest()
            signed = {"digest": digest, "received_at": timezone.now(), "received_by": by if by.pk else None}
            receipt, is_new = Receipt.objects.get_or_create(key=entry["key"], defaults=signed)
            if receipt.digest != digest:
                message = _(
                    "This entry arrived before it was changed. Correct it on its own page, and discard this one."
                )
                raise Refused(Problem("", message))
            if is_new:
                receipt.card = _take(entry, by, photo or entry.get("photo", b""))
                receipt.save(update_fields=["card"])
    except PermissionDenied as error:
        return Outcome("refused", problems=[Problem("", str(error))])
    except ValidationError as error:
        return Outcome("refused", problems=_problems(error.detail))
    except Refused as refusal:
        return Outcome("refused", problems=list(refusal.problems))
    return Outcome("taken" if is_new else "repeated", receipt.card_id)


def _take(entry: dict[str, Any], by: User, photo: bytes) -> FailureCard | None:
    if entry["kind"] == "reading":
        _add(READINGS, entry["values"], by)
        return None
    card: FailureCard = _add(FAILURES, entry["values"], by) if entry["kind"] == "card" else _find(entry["card"], by)
    if entry["kind"] == "close":
        _close(card, entry["values"], by)
    elif entry["kind"] == "photo":
        add_photos(card=card, contents=[photo], by=by)
    return card


def _add(resource: Resource, values: dict[str, Any], by: User) -> Any:
    assert resource.save
    given = resource.serializer(data=values, context={"user": by})
    given.is_valid(raise_exception=True)
    record: Any = resource.model(**given.validated_data)
    return add_once(record, by=by, save=resource.save)[0]


def _find(which: dict[str, Any], by: User) -> FailureCard:
    cards = FAILURES.rows(by).filter(site__code=which["site"], ref=which["ref"])
    if not which["ref"]:
        at = which.get("failed_at")
        cards = cards.filter(machine__code=which["machine"], failed_at=at if at and at.tzinfo else None)
    card: FailureCard | None = cards.order_by(F("voided_at").asc(nulls_first=True), "-still_down", "pk").first()
    if card is None:
        raise Refused(Problem("", _("Its failure card has not arrived.")))
    return card


def _close(card: FailureCard, values: dict[str, Any], by: User) -> None:
    lock_machines([card.machine_id])
    card = FAILURES.rows(by).get(pk=card.pk)
    if card.restored_at:
        when = {"when": moment(card.restored_at, card.site.zone)}
        raise Refused(Problem("restored_at", _("Someone has already closed this card, at %(when)s.") % when))
    said = {name: values[name] for name in _SET_ON_CLOSING if values.get(name) not in (None, "")}
    if "part" in said:
        said.setdefault("slot", None)
    given = FAILURES.serializer(card, data=said, partial=True, context={"user": by})
    given.is_valid(raise_exception=True)
    note = "\n".join(filter(None, [card.note, given.validated_data.get("note")]))
    for name, value in (given.validated_data | {"note": note, "still_down": False}).items():
        setattr(card, name, value)
    save_cards(records=[card], by=by)


def _problems(detail: Any, name: str = "") -> list[Problem]:
    if isinstance(detail, dict):
        return [problem for inner, said in detail.items() for problem in _problems(said, inner)]
    return [Problem(name, str(message)) for message in detail]
