"""What a device queues. Records are named by code, so that an entry means the same in a mailed file."""

import base64
from typing import Any

from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from core.api.fields import CodeField, SiteTimeField
from core.validators import believable_year

KINDS = {"card": _("Failure card"), "close": _("Running again"), "reading": _("Hour reading"), "photo": _("Photo")}


class Base64Field(serializers.CharField):
    def to_internal_value(self, data: Any) -> Any:
        try:
            return base64.b64decode(super().to_internal_value(data), validate=True)
        except ValueError as error:
            raise serializers.ValidationError(_("The photo is damaged.")) from error

    def run_validators(self, value: Any) -> None:
        """Those of text do not suit bytes."""


class WhichCard(serializers.Serializer[Any]):
    """By its reference or, for a card that has none, by its time."""

    site = CodeField("site")
    machine = CodeField("machine")
    ref = serializers.CharField(allow_blank=True, default="")
    failed_at = SiteTimeField(required=False, validators=[believable_year])


class QueuedSerializer(serializers.Serializer[Any]):
    key = serializers.RegexField(r"\A[0-9a-f]{32}\Z")
    kind = serializers.ChoiceField(list(KINDS))
    values = serializers.DictField(default=dict)
    card = WhichCard(required=False)
    photo = Base64Field(required=False)

    def validate(self, entry: dict[str, Any]) -> dict[str, Any]:
        if entry["kind"] in ("close", "photo") and "card" not in entry:
            raise serializers.ValidationError({"card": self.fields["card"].error_messages["required"]})
        return entry
