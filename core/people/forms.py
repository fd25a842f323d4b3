from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from core.models import User


class PreferencesForm(forms.ModelForm[User]):
    language = forms.ChoiceField(
        label=_("Language"),
        required=False,
        choices=[("", _("As the browser")), *settings.LANGUAGES],
        help_text=_("Dates and decimal marks follow it. The translations are model-made."),
    )
    digest = forms.ChoiceField(
        label=_("E-mail digest"),
        required=False,
        choices=[("", _("Never")), *User.Digest.choices],
        help_text=_("Availability, and what needs attention at your sites."),
    )

    class Meta:
        model = User
        fields = ["language", "email", "digest"]
        labels = {"email": _("E-mail address")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not settings.EMAIL_HOST:
            self.fields["digest"].help_text = _("None is sent until an administrator sets up a mail server.")

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("digest") and self.cleaned_data.get("email") == "":
            self.add_error("email", _("The digest needs an address."))
        return self.cleaned_data
