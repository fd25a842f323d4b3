"""The reader's language: choosing it for a request, and retelling kept sentences in it."""

import re
from collections.abc import Callable
from datetime import datetime
from functools import cache

from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import trans_real

from core import text

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_GAP = re.compile(r"(?<=\.) (?=[A-Z\d])")
_SHAPES = {"number": r"-?\d[\d,]*(?:\.\d+)?", "day": r"\d\d? [A-Z][a-z]{2} \d{4}"}
# Longer text is a person's own, and matching it against every pattern would be slow.
_LONGEST_KEPT = 1000


def middleware(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """The user's choice, or else the browser's. Programs read the API, so it always answers in English."""

    def in_language(request: HttpRequest) -> HttpResponse:
        language = "en" if request.path.startswith("/api/") else getattr(request.user, "language", "")
        with translation.override(language or translation.get_language_from_request(request)):
            return get_response(request)

    return in_language


def retell(said: str) -> str:
    """What `core.kept.kept` wrote, in the reader's language. Any other text is left as it is."""
    if translation.get_language() == "en" or not said or len(said) > _LONGEST_KEPT:
        return said
    first, *rest = _GAP.split(said)
    # A name may hold a full stop, but it must not swallow a kept sentence that follows.
    joined = bool(rest and _translated(rest[-1]))
    if whole := _translated(said, joined=joined):
        return whole
    return f"{retell(first)} {retell(' '.join(rest))}" if rest else said


def _translated(said: str, *, joined: bool = False) -> str:
    """Empty unless all of it is one message."""
    if (whole := translation.gettext(said)) != said:
        return whole
    for sentence, pattern in _patterns(translation.get_language()):
        if (match := pattern.fullmatch(said)) and not (joined and any(map(_GAP.search, match.groups()))):
            values = {name: _respell(name, value) for name, value in match.groupdict().items()}
            return translation.gettext(sentence).format(**values)
    return ""


@cache
def _patterns(language: str) -> list[tuple[str, re.Pattern[str]]]:
    """Only kept sentences have placeholders in braces. The longest come first, as the most specific."""
    catalogue = trans_real.translation(language)._catalog  # type: ignore[attr-defined]
    sentences = {key for key in catalogue.keys() if isinstance(key, str) and _PLACEHOLDER.search(key)}  # noqa: SIM118
    ordered = sorted(sentences, key=lambda sentence: (-len(_PLACEHOLDER.sub("", sentence)), sentence))
    return [(sentence, _pattern(sentence)) for sentence in ordered if "%(" not in sentence]


def _pattern(sentence: str) -> re.Pattern[str]:
    pieces = _PLACEHOLDER.split(sentence)
    shapes = [re.escape(pieces[0])]
    for at in range(1, len(pieces), 2):
        name = pieces[at]
        shapes.append(f"(?P={name})" if name in pieces[1:at:2] else f"(?P<{name}>{_SHAPES.get(_kind(name), '.*?')})")
        shapes.append(re.escape(pieces[at + 1]))
    return re.compile("".join(shapes), re.DOTALL)


def _kind(name: str) -> str:
    return next((kind for kind in _SHAPES if name.startswith(kind)), "")


def _respell(name: str, value: str) -> str:
    if _kind(name) == "day":
        try:
            return text.day(datetime.strptime(value, "%d %b %Y"))
        except ValueError:
            return value
    return text.local_marks(value) if _kind(name) == "number" else value
