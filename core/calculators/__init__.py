"""Calculations on numbers that are typed in. Each is declared once, and gets a page and a REST route."""
