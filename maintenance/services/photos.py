import hashlib
from collections.abc import Sequence

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Problem, Refused
from core.files.disk import written_whole
from core.models import User
from core.roles import Right
from core.services.records import require
from maintenance.images import redraw
from maintenance.models import FailureCard, Photo
from maintenance.services.machines import lock_machines

MOST_PHOTOS = 20


def add_photos(*, card: FailureCard, contents: Sequence[bytes], by: User) -> list[Photo]:
    """All or none. A picture that the card already has is not added again."""
    require(by, Right.REPORT)
    if card.voided_at:
        raise Refused(Problem("photo", _("This card is voided and takes no more photos.")))
    drawn = {hashlib.sha256(content).hexdigest(): redraw(content) for content in contents}
    with transaction.atomic():
        lock_machines([card.machine_id])
        if card.photos.exclude(digest__in=drawn).count() + len(drawn) > MOST_PHOTOS:
            raise Refused(Problem("photo", _("A card holds at most %(most)s photos.") % {"most": MOST_PHOTOS}))
        photos = []
        for digest, jpegs in drawn.items():
            added = {"added_at": timezone.now(), "added_by": by if by.pk else None}
            photo = Photo.objects.get_or_create(card=card, digest=digest, defaults=added)[0]
            # Files come before the commit, so that a crash can leave a stray file but never a photo without one.
            for small, content in ((False, jpegs.large), (True, jpegs.small)):
                with written_whole(photo.path(small=small)) as file:
                    file.write(content)
            photos.append(photo)
    return photos


def may_remove(photo: Photo, user: User) -> bool:
    return user.may(Right.RUN_SITE) or (user.may(Right.REPORT) and photo.added_by_id == user.pk)


def require_to_remove(photo: Photo, by: User) -> None:
    if not may_remove(photo, by):
        raise PermissionDenied(_("Only whoever added a photo, a chief or the office may remove it."))


def remove_photo(*, photo: Photo, by: User) -> None:
    require_to_remove(photo, by)
    photo.delete()
    if not Photo.objects.filter(digest=photo.digest).exists():
        for small in (False, True):
            photo.path(small=small).unlink(missing_ok=True)
