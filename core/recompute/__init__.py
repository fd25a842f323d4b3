"""The recompute queue. The database is the queue; the broker is only the doorbell."""
