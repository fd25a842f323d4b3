"""What to do: the repair plan."""
