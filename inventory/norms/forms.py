from core.pages.forms import RecordForm
from inventory.models import NormCoefficient


class NormCoefficientForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = NormCoefficient
        fields = ["table", "coefficient", "count", "value"]
