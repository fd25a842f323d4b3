"""How a lower package tells a higher one something. Each signal is sent inside the sender's transaction."""

from django.dispatch import Signal

# Sites were changed. Arguments: site_ids.
sites_changed = Signal()
