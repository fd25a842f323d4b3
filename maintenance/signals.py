"""What this package tells those above it. Each signal is sent inside the sender's transaction."""

from django.dispatch import Signal

# Machines, or anything that happened to them, changed. Arguments: machines.
machines_changed = Signal()

# The parts or the cycle of some types changed. Arguments: type_ids, and parts: those that were saved.
types_changed = Signal()

# Failure cards were saved, other than by completing a work order. Arguments: reported, the new ones, unless they came
# from a file; changed, those that were corrected, closed or voided; by, who saved them.
cards_saved = Signal()

# A work order was completed, which also settles its card. Sent once for an order, with the new parts that were fitted,
# if any; reconditioned parts are not in it.
# Arguments: site; used, a list of (part, quantity); at, when the work ended; by, who completed it; order.
parts_used = Signal()
