from typing import Any

from rest_framework import serializers

from core.api.serializers import RecordSerializer
from core.models import Site


class SiteSerializer(RecordSerializer):
    class Meta:
        model = Site
        fields = [
            "id",
            "code",
            "name",
            "kind",
            "timezone",
            "target_fill",
            "target_availability",
            "stock_budget",
            "leaves_on",
            "safety_margin",
            "simulated",
            "note",
        ]


class VoidSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=200)


class StatusSerializer(serializers.Serializer[Any]):
    pending = serializers.IntegerField(help_text="Results waiting for a recompute.")
    failed = serializers.IntegerField(help_text="Results whose recompute keeps failing.")
    worker_seen_at = serializers.DateTimeField(allow_null=True)
