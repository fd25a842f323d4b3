from collections import defaultdict
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.files.base import MOST_MEGABYTES, FileProblem, check_bytes
from core.importing import stand_ins
from core.importing.columns import fields_of
from core.importing.kinds import kinds, title_of
from core.importing.names import label_of
from core.importing.recipe import Recipe, RowFilter
from core.models import Import, User
from core.resources import RESOURCES, Resource
from core.services.records import may_add

FILTERS = 3
_AS_FOUND = ("", _("As the file shows"))
_TESTS = [
    ("=", pgettext_lazy("row filter", "is")),
    ("!=", pgettext_lazy("row filter", "is not")),
    ("~", pgettext_lazy("row filter", "contains")),
    ("!~", pgettext_lazy("row filter", "does not contain")),
]
_SWITCHES = {
    "drop_identical": _("Drop rows that are identical to an earlier one"),
    "empty_bad_cells": _("Leave a bad optional cell empty, and keep its row"),
    "skip_bad_rows": _("Leave out rows with problems"),
}


class UploadForm(forms.Form):
    kind = forms.ChoiceField(label=_("What it holds"))
    file = forms.FileField(label=_("File"), widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"}))

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["kind"].choices = [("", ""), *((one.name, title_of(one.name)) for one in kinds(user))]  # type: ignore[attr-defined]
        self.fields["file"].help_text = _("CSV, TSV, XLSX, XLS or ODS, up to %(megabytes)s MB.") % {
            "megabytes": MOST_MEGABYTES
        }

    def clean_file(self) -> Any:
        try:
            check_bytes(self.cleaned_data["file"].size)
        except FileProblem as problem:
            raise forms.ValidationError(str(problem)) from problem
        return self.cleaned_data["file"]


def column_label(resource: Resource, name: str) -> str:
    for one in stand_ins.offered(resource):
        if name.startswith(f"{one.column}."):
            made = RESOURCES[one.kind]
            named = {"noun": made.model._meta.verbose_name, "field": label_of(made, name.partition(".")[2])}
            return _("If created, %(noun)s: %(field)s") % named
    return label_of(resource, name)


class RecipeForm(forms.Form):
    """It opens on the import's own recipe."""

    encoding = forms.ChoiceField(
        label=_("Encoding"),
        required=False,
        choices=[
            _AS_FOUND,
            ("cp1250", _("Windows-1250, central Europe")),
            ("cp1252", _("Windows-1252, western Europe")),
            ("cp1251", _("Windows-1251, Cyrillic")),
        ],
    )
    date_order = forms.ChoiceField(
        label=_("Date order"), required=False, choices=[_AS_FOUND, ("dmy", _("Day first")), ("mdy", _("Month first"))]
    )
    decimal_mark = forms.ChoiceField(
        label=_("Decimal mark"), required=False, choices=[_AS_FOUND, (".", "1,234.5"), (",", "1.234,5")]
    )

    def __init__(self, one: Import, user: User, data: Any = None) -> None:
        self.stored, resource = Recipe.from_json(one.recipe), RESOURCES[one.kind]
        super().__init__(data, initial=vars(self.stored).copy())
        self._columns: list[Any] = one.layout.get("columns", [])
        self._fields = fields_of(resource)
        self._labels = {name: column_label(resource, name) for name in self._fields}
        if len(sheets := one.layout.get("sheets", [])) > 1:
            self._choice("sheet", _("Sheet"), [(name, name) for name in sheets])
        if self._columns:
            self._add_columns()
            self._add_filters()
            self._add_switches(resource, user)

    def _choice(self, name: str, label: Any, choices: list[Any], initial: str = "") -> None:
        self.fields[name] = forms.ChoiceField(label=label, choices=choices, required=False, initial=initial)

    def _add_columns(self) -> None:
        filled = {title: name for name, titles in self.stored.columns.items() for title in titles}
        choices = [("", _("Leave out")), *self._labels.items()]
        for at, (title, _samples) in enumerate(self._columns):
            self._choice(f"column-{at}", title, choices, filled.get(title, ""))
        for name, label in self._labels.items():
            value = self.stored.constants.get(name, "")
            self.fields[f"set-{name}"] = forms.CharField(label=label, required=False, max_length=500, initial=value)

    def _add_filters(self) -> None:
        titles = [("", ""), *((title, title) for title, _samples in self._columns)]
        self._filters = [*self.stored.filters, *[RowFilter("", "=", "")] * (FILTERS - len(self.stored.filters))]
        for at, one in enumerate(self._filters):
            self._choice(f"filter-{at}-title", _("Column"), titles, one.title)
            self._choice(f"filter-{at}-test", _("Condition"), _TESTS, one.test)
            self.fields[f"filter-{at}-words"] = forms.CharField(label=_("Text"), required=False, initial=one.words)

    def _add_switches(self, resource: Resource, user: User) -> None:
        self._creatable = [one.kind for one in stand_ins.offered(resource) if may_add(RESOURCES[one.kind].model, user)]  # type: ignore[arg-type]
        labels: dict[str, Any] = {
            f"create-{kind}": _("Create if unknown: %(kinds)s") % {"kinds": title_of(kind)} for kind in self._creatable
        }
        self.initial.update({f"create-{kind}": True for kind in self.stored.create})
        if "machines" in self._creatable:
            labels["retire"] = _("Retire each created machine after its last row")
        self._creating = list(labels)
        for name, label in (labels | _SWITCHES).items():
            self.fields[name] = forms.BooleanField(label=label, required=False)

    # The page's sections.

    def file_fields(self) -> list[forms.BoundField]:
        names = ["sheet", "encoding", *(("date_order", "decimal_mark") if self._columns else ())]
        return [self[name] for name in names if name in self.fields]

    def column_rows(self) -> list[tuple[forms.BoundField, list[str]]]:
        return [(self[f"column-{at}"], samples) for at, (_title, samples) in enumerate(self._columns)]

    def lacking(self) -> list[str]:
        """Required columns that the stored recipe fills in no way."""
        given = {*self.stored.columns, *self.stored.constants}
        return [
            name for name, field in self._fields.items() if field.required and "." not in name and name not in given
        ]

    def lacking_in_words(self) -> str:
        return ", ".join(self._labels[name] for name in self.lacking())

    def constants(self) -> tuple[list[forms.BoundField], list[forms.BoundField]]:
        """Those that matter now, and the rest."""
        first = {*self.lacking(), *self.stored.constants}
        first |= {"machine.type"} if "machines" in self.stored.create else set()
        names = list(self._fields)
        return [self[f"set-{one}"] for one in names if one in first], [
            self[f"set-{one}"] for one in names if one not in first
        ]

    def filter_rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"filter-{at}-{part}"] for part in RowFilter._fields] for at in range(len(self._filters))]

    def creating_switches(self) -> list[forms.BoundField]:
        return [self[name] for name in self._creating]

    def fault_switches(self) -> list[forms.BoundField]:
        return [self[name] for name in _SWITCHES]

    def recipe(self) -> Recipe:
        said = self.cleaned_data
        file = {"sheet": said.get("sheet", self.stored.sheet), "encoding": said["encoding"]}
        if not self._columns:
            return replace(self.stored, **file)
        columns = defaultdict(list)
        for at, (title, _samples) in enumerate(self._columns):
            columns[said[f"column-{at}"]].append(title)
        filters = [[said[field.name] for field in row] for row in self.filter_rows()]
        return Recipe(
            ignored=columns.pop("", []),
            columns=dict(columns),
            constants={name: said[f"set-{name}"] for name in self._fields if said[f"set-{name}"]},
            filters=[RowFilter(title, test or "=", words) for title, test, words in filters if title],
            create=[kind for kind in self._creatable if said[f"create-{kind}"]],
            **{name: said.get(name, False) for name in ("retire", *_SWITCHES)},
            **{name: said[name] for name in ("date_order", "decimal_mark")},
            **file,
        )
