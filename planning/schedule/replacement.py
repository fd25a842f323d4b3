"""The economics of replacing a part by age. Costs are for one part; ages are in the unit of the Weibull scale."""

import math
from dataclasses import dataclass

from scipy.optimize import brentq

from core.kept import kept
from reliability.stats import weibull

# A best age that saves less than this share of the cost is not worth a job.
LEAST_SAVING = 0.01
# Past this cumulative hazard, hardly a part is left to replace.
_ALL_FAILED = 20.0


@dataclass(frozen=True)
class Economics:
    shape: float
    scale: float
    planned_cost: float
    failure_cost: float

    def cost_rate(self, age: float | None) -> float:
        """The long-run cost an hour of replacing at `age`, or at failure if sooner. None is run to failure."""
        if age is None:
            return self.failure_cost / weibull.mean_life(self.shape, self.scale)
        survives = weibull.survival(age, self.shape, self.scale)
        cost = self.planned_cost * survives + self.failure_cost * (1 - survives)
        return cost / weibull.mean_life_until(age, self.shape, self.scale)

    def best_age(self) -> tuple[float | None, str]:
        """The age of least cost an hour, where h·∫R − F = Cp ÷ (Cf − Cp); or None, and why to run to failure."""
        if self.shape <= 1:
            return None, kept("It does not wear out, so a new one is no safer than the old.")
        if self.failure_cost <= self.planned_cost:
            return None, kept("A failure costs no more than a planned replacement.")
        ratio = self.planned_cost / (self.failure_cost - self.planned_cost)

        def excess(log_hazard: float) -> float:
            hazard = math.exp(log_hazard)
            age = math.pow(hazard, 1 / self.shape)  # in scales, which keeps the search free of the unit
            return self.shape * hazard / age * weibull.mean_life_until(age, self.shape, 1) + math.expm1(-hazard) - ratio

        if excess(math.log(_ALL_FAILED)) > 0:
            age = self.scale * math.exp(brentq(excess, -200, math.log(_ALL_FAILED), xtol=1e-12) / self.shape)
            if self.cost_rate(age) <= (1 - LEAST_SAVING) * self.cost_rate(None):
                return age, ""
        return None, kept("It wears out too slowly for these costs: the best age would save under 1 %.")

    def unused_life_age(self) -> float | None:
        """The optimum of Krstić et al., who weigh the unused life against the stoppage: R ÷ f = Cse·L₀ ÷ (Ce + Cr).

        None where there is none within the life of any part.
        """
        stoppage = self.failure_cost - self.planned_cost
        if self.shape <= 1 or stoppage <= 0:
            return None
        hazard_rate = self.planned_cost / (stoppage * weibull.mean_life(self.shape, 1))  # in scales
        log_age = math.log(hazard_rate / self.shape) / (self.shape - 1)
        return self.scale * math.exp(log_age) if -200 < self.shape * log_age < math.log(_ALL_FAILED) else None
