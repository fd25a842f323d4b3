"""An upload is never served as it came: it is decoded and drawn anew, which also drops its location and other tags."""

import io
from typing import NamedTuple

from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from core.errors import Problem, Refused

MOST_MEGABYTES = 20
MOST_MEGAPIXELS = 64
SIDE_PIXELS, SMALL_SIDE_PIXELS = 1600, 320


class Jpegs(NamedTuple):
    large: bytes
    small: bytes


def redraw(content: bytes) -> Jpegs:
    too_large = _("A photo may have at most %(megabytes)s MB and %(megapixels)s megapixels.") % {
        "megabytes": MOST_MEGABYTES,
        "megapixels": MOST_MEGAPIXELS,
    }
    try:
        with Image.open(io.BytesIO(content), formats=["JPEG", "PNG", "WEBP"]) as sent:
            if len(content) > MOST_MEGABYTES * 2**20 or sent.width * sent.height > MOST_MEGAPIXELS * 10**6:
                raise Refused(Problem("photo", too_large))
            sent.thumbnail((SIDE_PIXELS, SIDE_PIXELS))
            upright = ImageOps.exif_transpose(sent).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise Refused(Problem("photo", too_large)) from error
    except (OSError, SyntaxError, ValueError) as error:
        raise Refused(Problem("photo", _("This is not a whole JPEG, PNG or WebP picture."))) from error
    picture = Image.new("RGB", upright.size, "white")
    picture.paste(upright, mask=upright)
    return Jpegs(_jpeg(picture, SIDE_PIXELS), _jpeg(picture, SMALL_SIDE_PIXELS))


def _jpeg(picture: Image.Image, side: int) -> bytes:
    picture.thumbnail((side, side))
    content = io.BytesIO()
    picture.save(content, "JPEG", quality=82)
    return content.getvalue()
