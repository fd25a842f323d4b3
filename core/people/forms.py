from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from core.models import Site, User
from core.scoping import visible
from core.services.people import managed_by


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


def _password_field(**options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=_("Password"), strip=False, widget=widget, validators=[validate_password], **options)


class UserForm(forms.ModelForm[User]):
    password = _password_field(
        required=False, help_text=_("At least 8 characters. Leave it empty for a program, which needs only a token.")
    )
    sites = forms.ModelMultipleChoiceField(
        Site.objects.none(), label=_("Sites"), required=False, widget=forms.CheckboxSelectMultiple
    )
    field_order = ["username", "password", "role", "email", "is_active", "all_sites", "sites"]

    class Meta:
        model = User
        fields = ["username", "role", "email", "is_active", "all_sites"]
        labels = {"username": _("Username"), "email": _("E-mail address"), "is_active": _("May log in and use tokens")}
        help_texts = {"username": "", "is_active": "", "all_sites": _("Also those that are added later.")}

    def __init__(self, *args: Any, by: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["sites"].queryset = visible(Site, by)  # type: ignore[attr-defined]
        if not by.all_sites:
            del self.fields["all_sites"]
        if self.instance.pk:
            self.initial["sites"] = list(self.instance.site_ids)
            self.fields["username"].disabled = True  # The history of every record goes by it.
            del self.fields["password"]
        else:
            del self.fields["is_active"]


class PasswordForm(forms.Form):
    password = _password_field(help_text=_("At least 8 characters. The user is logged out everywhere else."))


class TokenForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100, help_text=_("What it is for, such as “Purchasing system”."))
    user = forms.ModelChoiceField(User.objects.none(), label=_("User"), empty_label=None)
    read_only = forms.BooleanField(label=_("Read-only: it can change nothing"), required=False)

    def __init__(self, data: Any, *, by: User) -> None:
        super().__init__(data, initial={"user": by.pk})
        owners = User.objects.filter(Q(pk=by.pk) | Q(pk__in=managed_by(by)), is_active=True).order_by("username")
        self.fields["user"].queryset = owners  # type: ignore[attr-defined]
        if owners.count() == 1:
            self.fields["user"].widget, self.fields["user"].disabled = forms.HiddenInput(), True
