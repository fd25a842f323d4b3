from planning.calculators import age, cycle, repairs

__all__ = ["age", "cycle", "repairs"]
