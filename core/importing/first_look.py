"""What is made of an upload before anyone has said how to read it."""

import hashlib
from dataclasses import replace
from typing import Any

from core.files.reader import Sheet
from core.files.values import read_text
from core.importing.columns import match, own_fields
from core.importing.recipe import Recipe
from core.models import Import, Site, User
from core.resources import RESOURCES
from core.scoping import visible
from core.text import squash


def header_of(sheet: Sheet) -> str:
    return hashlib.blake2b(repr(sorted(map(squash, sheet.columns))).encode(), digest_size=16).hexdigest()


def layout_of(sheet: Sheet) -> dict[str, Any]:
    def samples(title: str) -> list[str]:
        cells = (read_text(sheet.cell(line, title)).removesuffix(" 00:00:00")[:40] for line in sheet.lines[:300])
        return list(dict.fromkeys(filter(None, cells)))[:3]

    return {"sheets": sheet.names, "columns": [(title, samples(title)) for title in sheet.columns]}


def first_recipe(draft: Import, sheet: Sheet, user: User) -> Recipe:
    """As the user last imported a file with these titles; or only its columns as anyone did; or else by their names."""
    resource = RESOURCES[draft.kind]
    earlier = Import.objects.filter(kind=draft.kind, header=draft.header, state=Import.State.DONE)
    if stored := earlier.filter(by=user).values_list("recipe", flat=True).first():
        # Leave to put up with one file's faults is not carried to the next.
        recipe = replace(Recipe.from_json(stored), empty_bad_cells=False, skip_bad_rows=False, drop_identical=False)
    else:
        stored = earlier.values_list("recipe", flat=True).first() or {}
        recipe = Recipe(columns=stored.get("columns", {}), ignored=stored.get("ignored", []))
    draft.layout["remembered"] = bool(stored)
    titles = {squash(title): title for title in sheet.columns} | {title: title for title in sheet.columns}
    columns = {name: [titles.get(one) or titles[squash(one)] for one in old] for name, old in recipe.columns.items()}
    taken = {squash(title) for title in recipe.ignored + [title for some in columns.values() for title in some]}
    columns = match(resource, [title for title in sheet.columns if squash(title) not in taken]) | columns
    constants, sites = dict(recipe.constants), visible(Site, user)[:2]
    if "site" in own_fields(resource) and "site" not in columns and len(sites) == 1:
        constants.setdefault("site", sites[0].code)
    used = {title for some in columns.values() for title in some}
    return replace(
        recipe, columns=columns, constants=constants, ignored=[one for one in sheet.columns if one not in used]
    )
