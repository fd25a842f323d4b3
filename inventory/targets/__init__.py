"""The pages and routes of stock targets, and of the reports that follow from them."""
