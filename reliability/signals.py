"""What this package tells those above it. Each signal is sent inside the sender's transaction."""

from django.dispatch import Signal

# The estimates of a type, its parts and its machines were recomputed. Arguments: type_id.
estimates_changed = Signal()
