"""The published spares methods, as their sources give them. See docs/published-spares.md."""
