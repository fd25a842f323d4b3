"""Everything that Remont says about one sample of lives, whether from the cards or from a study."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from core.kept import kept
from reliability.stats import weibull
from reliability.stats.bands import LifeBounds, life_bounds
from reliability.stats.goodness import Goodness, chi_squared
from reliability.stats.laws import LawFit, compare_laws
from reliability.stats.methods import METHODS, fit_by
from reliability.stats.paper import plot_points, survival_steps
from reliability.stats.samples import Intervals, Lives
from reliability.stats.weibull import WeibullFit

# The thesis takes a part out of service when its reliability has fallen to this.
SERVICE_RELIABILITY = 0.7
_BAND = (0.999, 0.997, 0.99, 0.98, 0.95, 0.9, 0.8, 0.7, 0.5, 0.3, 0.1, 0.01)

Points = Sequence[tuple[float, float]]


@dataclass(frozen=True)
class Analysis:
    """With no fit, only `fit.reason` and the observed curves are filled in."""

    fit: WeibullFit
    pattern: weibull.Pattern
    oldest: float
    plot_points: Points
    survival: Points
    scale: LifeBounds | None = None
    b10: LifeBounds | None = None
    service_life: LifeBounds | None = None
    mean_life: float | None = None
    band: Sequence[LifeBounds] = ()
    goodness: Goodness | None = None
    methods: dict[str, WeibullFit] = field(default_factory=dict)
    laws: Sequence[LawFit] = ()


def withhold_if_thin(fit: WeibullFit, least_failures: int) -> WeibullFit:
    if fit.failures >= least_failures:
        return fit
    reason = kept(
        "A shape needs {number} failures of known age; so far {number_seen}.",
        number=least_failures,
        number_seen=fit.failures,
    )
    return WeibullFit(None, None, None, None, None, fit.failures, fit.suspensions, reason)


def analyse(data: Lives | Intervals, *, reliability: float = SERVICE_RELIABILITY, least_failures: int = 0) -> Analysis:
    fit = withhold_if_thin(fit_by("mle", data), least_failures)
    observed = (fit, weibull.pattern(fit), data.longest, plot_points(data), survival_steps(data))
    if fit.shape is None or fit.scale is None:
        return Analysis(*observed)
    # The scale is the age that the share 1/e of parts outlive.
    scale, b10, service_life, *band = life_bounds(data, fit, [1 / math.e, 0.9, reliability, *_BAND])
    return Analysis(
        *observed,
        scale=scale,
        b10=b10,
        service_life=service_life,
        mean_life=weibull.mean_life(fit.shape, fit.scale),
        band=band,
        goodness=chi_squared(data, fit),
        methods={method: fit if method == "mle" else _try(method, data) for method in METHODS},
        laws=compare_laws(data, fit),
    )


def _try(method: str, data: Lives | Intervals) -> WeibullFit:
    try:
        return fit_by(method, data)
    except ValueError as error:
        return WeibullFit(None, None, None, None, None, data.failures, data.suspensions, str(error))
