from planning.calculators import age, repairs

__all__ = ["age", "repairs"]
