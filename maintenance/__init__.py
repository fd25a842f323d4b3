"""What happened: machines, parts, meters, failure cards and repairs."""
