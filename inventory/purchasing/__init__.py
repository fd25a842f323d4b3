"""The pages and routes of suppliers and purchase orders."""
