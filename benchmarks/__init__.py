"""Measurements of speed and of statistical accuracy. docs/performance.md has the commands and the figures."""
