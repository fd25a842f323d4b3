from reliability.calculators import availability, lives, rates

__all__ = ["availability", "lives", "rates"]
