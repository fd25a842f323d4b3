"""The pages for people: logging in and out, preferences, users and tokens."""
