from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.calculators.fields import LONGEST_TABLE
from core.calculators.typed import plain_table
from core.files.base import FileProblem
from core.pages.forms import RecordForm
from reliability.life_tables import as_csv, read_lives
from reliability.models import Study


class StudyForm(RecordForm):
    file = forms.FileField(
        label=gettext_lazy("Or upload them"),
        required=False,
        help_text=gettext_lazy("CSV or a workbook, with a header row."),
    )

    field_order = ["name", "unit", "lives", "file", "site", "note"]

    class Meta(RecordForm.Meta):
        model = Study
        fields = ["name", "unit", "lives", "site", "note"]
        widgets = {"lives": forms.Textarea(attrs={"rows": 10})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["lives"].required = False
        self.fields["site"].required = not self.user.all_sites
        if self.adding:
            self.initial["unit"] = "h"  # reads the same in every language

    def clean_lives(self) -> str:
        return plain_table(self.cleaned_data["lives"])

    def clean(self) -> dict[str, Any]:
        if upload := self.cleaned_data.get("file"):
            try:
                if upload.size > LONGEST_TABLE:
                    raise FileProblem(_("The file is over 1 MB. `remont fit` takes larger ones."))
                self.cleaned_data["lives"] = as_csv(read_lives(upload.read()))
            except FileProblem as error:
                self.add_error("file", str(error))
        return super().clean()
