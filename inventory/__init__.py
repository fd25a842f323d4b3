"""What to hold: items, stock and stock targets."""
