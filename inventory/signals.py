"""What this package tells those above it. Each signal is sent inside the sender's transaction."""

from django.dispatch import Signal

# Items got other prices. Arguments: type_ids, of the types whose parts use them.
prices_changed = Signal()

# A site's stock targets were recomputed. Arguments: site_id.
targets_changed = Signal()
