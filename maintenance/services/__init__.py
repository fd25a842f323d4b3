"""Writes, transactions and rules."""
