"""Scheduling maths: numbers and dates in, frozen dataclasses out, no Django."""
