"""Reads, and the reports that are worked out on request."""
