"""Storing a site's sheets."""

from collections.abc import Iterable
from hashlib import sha256

from django.db.models import Q

from core.bulk import insert_rows, read_rows
from reports.layouts import pack
from reports.models import Sheet
from reports.summaries import Filled

_BATCH = 500


def keep(site_id: int, among: Q, sheets: Iterable[Filled]) -> None:
    """Make these the site's sheets `among` some kinds. Only those that differ are written, and none that is empty."""
    stored = read_rows(Sheet.objects.filter(among, site=site_id), ["id", "kind", "start", "digest"])
    outdated, new = {row[1:]: row[0] for row in stored}, []
    for layout, start, rows in sheets:
        if len(rows):
            key = layout.kind, start, int.from_bytes(sha256(rows.tobytes()).digest()[:8], signed=True)
            if outdated.pop(key, None) is None:
                new.append((site_id, *key, pack(rows)))
    gone = list(outdated.values())
    for at in range(0, len(gone), _BATCH):
        Sheet.objects.filter(pk__in=gone[at : at + _BATCH]).delete()
    if new:
        insert_rows(Sheet, ["site", "kind", "start", "digest", "rows"], new)
