"""Logging in and out, and a user's own settings."""
