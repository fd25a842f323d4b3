"""Reads, and the analyses that are worked out on request."""
