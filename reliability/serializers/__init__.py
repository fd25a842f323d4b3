"""The outside form of estimates and analyses."""
