"""From a user's file to records: all rows or none, and the same file again changes nothing."""
