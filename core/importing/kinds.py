"""The kinds that can be imported, and empty files for them."""

from functools import cache

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core.api.fields import CodeField
from core.files.writer import FORMATS, workbook
from core.importing.columns import own_fields
from core.importing.names import label_of
from core.models import User
from core.resources import RESOURCES, Resource


def kinds(user: User | None = None) -> list[Resource]:
    """Each after those that it names. Readings come before their peers, whose hours may rest on a change of meter."""
    found = [one for one in RESOURCES.values() if one.importable and (not user or user.may(one.write_right))]
    return sorted(found, key=lambda one: (_depth(one.model), one.name != "readings", one.name))


@cache
def _depth(model: type) -> int:
    named = {field.related_model for field in model.entered_fields() if field.is_relation}  # type: ignore[attr-defined]
    return 1 + max(map(_depth, named - {model}), default=0)


def title_of(kind: str) -> str:
    return str(capfirst(RESOURCES[kind].model._meta.verbose_name_plural)) if kind in RESOURCES else _("Everything")


def template(resource: Resource, format_name: str) -> bytes:
    """The workbook explains each column on a second sheet, and has its codes formatted as text."""
    fields = own_fields(resource)
    if format_name == "csv":
        return FORMATS["csv"].write(list(fields), [])
    guide = [
        [
            name,
            label_of(resource, name),
            _("yes") if field.required else "",
            " ".join(filter(None, [str(field.help_text or ""), ", ".join(getattr(field, "choices", ()))])),
        ]
        for name, field in fields.items()
    ]
    codes = [name for name, field in fields.items() if isinstance(field, CodeField) or name in ("code", "item", "ref")]
    heads = [_("Column"), _("Meaning"), _("Required"), _("Note")]
    return workbook({resource.name: [list(fields)], _("Guide"): [heads, *guide]}, text_columns=codes)
