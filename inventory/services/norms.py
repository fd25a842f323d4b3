from collections.abc import Sequence

from django.db import transaction

from core.models import User
from core.services.records import Saved, store
from inventory.models import NormCoefficient


@transaction.atomic
def save_coefficients(*, records: Sequence[NormCoefficient], by: User) -> Saved[NormCoefficient]:
    """The norm is worked out on request, so nothing goes stale."""
    return store(records, by=by)
