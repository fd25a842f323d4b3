"""The outside form of advice, plans and planners' decisions."""
