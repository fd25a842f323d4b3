from core.api.serializers import RecordSerializer
from inventory.norms.models import NormCoefficient


class NormCoefficientSerializer(RecordSerializer):
    class Meta:
        model = NormCoefficient
        fields = ["id", "table", "coefficient", "count", "value"]
