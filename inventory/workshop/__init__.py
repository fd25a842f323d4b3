"""The pages and routes of reconditioned units."""
