"""Photos on failure cards."""
