"""The ways of fitting a Weibull law, by name."""

from core.kept import kept
from reliability.stats import weibull
from reliability.stats.interval import fit_intervals
from reliability.stats.regression import fit_ranks, fit_survival_ls
from reliability.stats.samples import Intervals, Lives

METHODS = ("mle", "rank", "survival-ls")


def fit_by(method: str, data: Lives | Intervals) -> weibull.WeibullFit:
    """Raises ValueError, with the reason, where the method does not suit the data."""
    if method == "survival-ls":
        return fit_survival_ls(data)
    if isinstance(data, Lives):
        return fit_ranks(data) if method == "rank" else weibull.fit(data)
    if method == "rank":
        raise ValueError(kept("Rank regression needs the time of each failure. For intervals, use mle or survival-ls."))
    return fit_intervals(data)
