"""Backups: one file that holds every table and upload, and opens on either database in any later release."""
