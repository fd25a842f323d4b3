"""A type's part tree, worked out from codes alone."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from core.text import natural

_RESITA = re.compile(r"(\d)(\d\d)\.(\d{3})")


@dataclass(frozen=True)
class Place:
    parent: str
    depth: int
    slots: int


def implied_parent(code: str, known: Collection[str]) -> str:
    """The nearest assembly that a Reșița code implies and that exists: 401.006 → 401.000 → 400.000."""
    match = _RESITA.fullmatch(code)
    above = [f"{match[1]}{match[2]}.000", f"{match[1]}00.000"] if match else []
    return next((parent for parent in above if parent != code and parent in known), "")


def arrange(parts: Mapping[str, tuple[str, int]]) -> Iterator[tuple[str, Place]]:
    """Walk `code: (named parent, quantity)` from the top, each assembly before its children.

    A part whose parent is unknown, or that is its own ancestor, is never reached.
    """
    children = defaultdict(list)
    for code in sorted(parts, key=natural, reverse=True):
        children[parts[code][0] or implied_parent(code, parts)].append(code)
    stack = [(code, Place("", 0, parts[code][1])) for code in children[""]]
    while stack:
        code, place = stack.pop()
        yield code, place
        stack += [(child, Place(code, place.depth + 1, place.slots * parts[child][1])) for child in children[code]]
