from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from core.errors import Refused
from core.pages.views import form_page
from core.scoping import user_of, visible
from maintenance.images import MOST_MEGABYTES
from maintenance.models import FailureCard, Photo
from maintenance.services.photos import MOST_PHOTOS, add_photos, remove_photo, require_to_remove


def content_of(upload: Any) -> bytes:
    """No more is read than it takes to find a file too large."""
    return bytes(upload.read(MOST_MEGABYTES * 2**20 + 1))


def picture(photo: Photo, *, small: bool = False) -> FileResponse:
    try:
        file = photo.path(small=small).open("rb")
    except FileNotFoundError as error:
        raise Http404 from error
    # Asked for anew each time, so that whoever logs in next on this device is checked too.
    headers = {"Cache-Control": "private, no-cache", "ETag": f'"{photo.digest}"'}
    return FileResponse(file, content_type="image/jpeg", filename=f"photo-{photo.pk}.jpg", headers=headers)


@require_safe
def show(request: HttpRequest, pk: int, small: bool = False) -> FileResponse:
    return picture(get_object_or_404(visible(Photo, user_of(request)), pk=pk), small=small)


@require_POST
def add(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    card = get_object_or_404(visible(FailureCard, user), pk=pk)
    contents = [content_of(upload) for upload in request.FILES.getlist("photo")[: MOST_PHOTOS + 1]]
    try:
        if add_photos(card=card, contents=contents, by=user):
            messages.success(request, _("Saved."))
        else:
            messages.error(request, _("Choose a photo first."))
    except Refused as refusal:
        messages.error(request, refusal.problems[0].message)
    return redirect(card)


@form_page
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    photo = get_object_or_404(visible(Photo, user), pk=pk)
    require_to_remove(photo, user)
    if request.method == "POST":
        remove_photo(photo=photo, by=user)
        return redirect(photo.card)
    context = {"form": forms.Form(), "title": _("Remove this photo for good?"), "verb": _("Remove"), "photo": photo}
    return render(request, "maintenance/photo_remove.html", context | {"back": photo.card.get_absolute_url()})
