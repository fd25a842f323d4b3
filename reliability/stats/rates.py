"""Constant failure rates from failures and exposure."""

from dataclasses import dataclass
from typing import Literal

from scipy.special import gammaincinv

# Below this many failures, λ leans on the catalogue life and no Weibull shape is claimed.
ENOUGH_FAILURES = 5

Basis = Literal["observed", "catalogue and observed", "catalogue", "no failures", "no data"]


@dataclass(frozen=True)
class Rate:
    """Per operating hour. `weight` is how many failures' worth of evidence stands behind `in_use`."""

    observed: float | None
    lower: float | None
    upper: float | None
    in_use: float | None
    weight: float
    basis: Basis


def failure_rate(failures: int, exposure: float, catalogue_life: float | None = None, confidence: float = 0.9) -> Rate:
    """Failures ÷ exposure, with two-sided χ² bounds for a record that ends at a time rather than at a failure:
    χ²(2r) ÷ 2T below and χ²(2r + 2) ÷ 2T above (Tomašević, Oršulić and Belak).

    With few failures the rate in use is a gamma posterior's mean, with a prior of one failure in one catalogue life.
    """
    observed = lower = upper = None
    if exposure > 0:
        tail = (1 - confidence) / 2
        observed = failures / exposure
        # Half of χ² with 2k degrees of freedom is gamma with shape k.
        lower = float(gammaincinv(failures, tail)) / exposure if failures else 0.0
        upper = float(gammaincinv(failures + 1, 1 - tail)) / exposure
    if catalogue_life and (failures < ENOUGH_FAILURES or observed is None):
        leaning = (failures + 1) / (exposure + catalogue_life)
        basis: Basis = "catalogue and observed" if exposure or failures else "catalogue"
        return Rate(observed, lower, upper, leaning, failures + 1, basis)
    basis = "no data" if observed is None else "observed" if failures else "no failures"
    return Rate(observed, lower, upper, observed, failures, basis)


def least_mtbf(failures: int, exposure: float, confidence: float) -> float:
    """The one-sided bound 2T ÷ χ²(2r + 2), which exists even with no failures."""
    return exposure / float(gammaincinv(failures + 1, confidence))
