from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from core.models import User
from core.pages.views import Context
from inventory.models import NormCoefficient
from inventory.policies.published.norm import PUBLISHED
from inventory.selectors.norms import steps_in_force

COUNTED = {NormCoefficient.Factor.KA: _("Machines"), NormCoefficient.Factor.KB: _("Pieces in each")}


def tables_context(user: User, edits: QuerySet[NormCoefficient]) -> Context:
    """The tables in force hold every edit, whichever the list is filtered to."""
    return {
        "in_force": [
            (
                source,
                PUBLISHED[source].short_life_months,
                [(factor, counted, steps_in_force(source, factor)) for factor, counted in COUNTED.items()],
            )
            for source in NormCoefficient.Source
        ]
    }
