"""What this package tells those above it. Each signal is sent inside the sender's transaction."""

from django.dispatch import Signal

# The plan of a site was made anew. Arguments: site_id.
plan_changed = Signal()

# Advice needs the prices that the store keeps. Arguments: item_codes. A receiver answers with {code: price}.
prices_wanted = Signal()
