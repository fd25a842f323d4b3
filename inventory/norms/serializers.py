from core.api.serializers import RecordSerializer
from inventory.models import NormCoefficient


class NormCoefficientSerializer(RecordSerializer):
    class Meta:
        model = NormCoefficient
        fields = ["id", "table", "coefficient", "count", "value"]
