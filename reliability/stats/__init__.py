"""Reliability maths: numbers in, frozen dataclasses out, no Django."""
