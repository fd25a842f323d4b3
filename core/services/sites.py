from collections.abc import Sequence

from django.db import transaction

from core import signals
from core.models import Site, User
from core.services.records import Saved, store


@transaction.atomic
def save_sites(*, records: Sequence[Site], by: User) -> Saved[Site]:
    saved = store(records, by=by)
    signals.sites_changed.send(Site, site_ids={site.pk for site in saved.changed})
    return saved
