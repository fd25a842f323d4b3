from inventory.published import calculators  # noqa: F401  Importing them registers them.
