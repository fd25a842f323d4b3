"""Sites, users, site scoping, the recompute queue, and tables in and out."""
