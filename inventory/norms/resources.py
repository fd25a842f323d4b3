from core.filters import Filters
from core.resources import Resource, register
from core.services.records import remove
from inventory.models import NormCoefficient
from inventory.norms.serializers import NormCoefficientSerializer
from inventory.services.norms import save_coefficients

COEFFICIENTS = register(
    Resource(
        "norm-coefficients", NormCoefficient, NormCoefficientSerializer, Filters, save=save_coefficients, remove=remove
    )
)
