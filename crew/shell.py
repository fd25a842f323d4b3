"""The files of the app, which a device keeps so that it opens with no signal."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils.translation import get_language

from crew.phrases import phrases

# The app asks for these with `?app`, so that the other pages never get the copies that a device keeps.
_SHARED = ["vendor/bootstrap/bootstrap.min.css", "remont/remont.css", "remont/device.js", "remont/icon.svg"]
_SHARED_MODULES = ["remont/dates.js", "remont/shrink.js"]
SCANNER = "vendor/jsqr/jsQR.js"


def static_file(name: str) -> Path:
    return Path(str(finders.find(name)))


def page() -> tuple[str, str]:
    """The app's page, which holds nothing of any user, and a version that changes with it or any of its files."""
    return (_page.__wrapped__ if settings.DEBUG else _page)(get_language())


@cache
def _page(language: str) -> tuple[str, str]:
    own = [f"crew/{path.name}" for path in sorted(static_file("crew").iterdir()) if path.suffix in (".js", ".css")]
    addresses = {name: f"{static(name)}?app" for name in [*_SHARED, *_SHARED_MODULES]}
    addresses |= {name: static(name) for name in [*own, SCANNER]}
    setup: dict[str, Any] = {
        "files": [reverse("crew"), *addresses.values()],
        "scanner": static(SCANNER),
        "phrases": phrases(),
    }
    draft = render_to_string("crew/app.html", {"setup": setup}).encode()
    setup["version"] = hashlib.blake2b(
        b"".join([draft, *(static_file(name).read_bytes() for name in addresses)]), digest_size=8
    ).hexdigest()
    return render_to_string("crew/app.html", {"setup": setup}), setup["version"]
