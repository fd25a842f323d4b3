"""The pages and routes of wear trends."""
