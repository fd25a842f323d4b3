"""Which life distribution the data favour."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from core.kept import kept
from reliability.stats.climb import climb
from reliability.stats.evidence import Evidence, total
from reliability.stats.families import Family, Gamma, Lognormal, Normal, Summary
from reliability.stats.limits import REASONS, Outcome
from reliability.stats.methods import fit_by
from reliability.stats.samples import Floats, Intervals, Lives
from reliability.stats.section import Section
from reliability.stats.weibull import WeibullFit

LAWS = ("weibull", "exponential", "lognormal", "normal", "gamma")

_RIVALS: dict[str, type[Family]] = {"lognormal": Lognormal, "normal": Normal, "gamma": Gamma}
# The place and the steepness beyond which a law is only imitating one of its limits.
_LOW, _HIGH = np.array([-60.0, -20.0]), np.array([8.0, 10.0])
_LOG_HAZARD_AT_B10 = math.log(-math.log(0.9))

_NO_PEAK = kept("This law has no best fit to these data: its parameters run to an extreme.")
_NO_SURVIVOR = kept("Every part had failed by its first inspection, so nothing shows how long parts last.")
_TOO_FEW = kept("There are too few parts to rank this law against the others.")
_NO_LIFE = kept("A life that this law puts below zero, or very far from the observed ages, is left out.")


@dataclass(frozen=True)
class LawFit:
    """`aic` is Akaike's criterion corrected for small samples (AICc), and `behind` is its excess over the best law's.

    The parameters are shape and scale (weibull, gamma), mean (exponential), sigma and median (lognormal), or mean and
    deviation (normal); a law with no estimate has none. Where any figure is None, `reason` says why.
    """

    name: str
    parameters: dict[str, float]
    log_likelihood: float | None
    aic: float | None
    behind: float | None
    mean_life: float | None
    b10: float | None
    reason: str = ""


def compare_laws(data: Lives | Intervals, fit: WeibullFit | None = None) -> list[LawFit]:
    """Each of `LAWS` by maximum likelihood, best first. Those that cannot be ranked follow, with no estimate last.

    Data that give the Weibull law no shape say as little of scatter to the other two-parameter laws, which are then
    given its reason. The sample size in AICc is the number of parts, failed or not. A caller that has the
    maximum-likelihood Weibull `fit` can pass it, to save finding it again.
    """
    if not data.failures or not data.longest:
        return [
            _unfitted(name, REASONS[Outcome.NO_EXPOSURE if data.failures else Outcome.NO_FAILURES]) for name in LAWS
        ]
    fit = fit or fit_by("mle", data)
    evidence = Evidence.of(data, _typical_age(data, fit.scale or data.longest))
    laws = [_exponential(evidence), *_two_parameter_laws(evidence, fit)]
    scored = [_scored(law, data.failures + data.suspensions) for law in laws]
    best = min((law.aic for law in scored if law.aic is not None), default=0.0)
    ranked = [law if law.aic is None else replace(law, behind=law.aic - best) for law in scored]
    return sorted(ranked, key=_rank)


def _rank(fit: LawFit) -> tuple[bool, float, int]:
    """Laws that tie but for rounding keep the order of `LAWS`."""
    return not fit.parameters, math.inf if fit.behind is None else round(fit.behind, 6), LAWS.index(fit.name)


def _typical_age(data: Lives | Intervals, scale: float) -> float:
    """The geometric mean of the ages at failure, taking from each interval the age nearest to `scale`."""
    ages = data.time if isinstance(data, Lives) else np.clip(scale, data.lower, data.upper)
    failed = data.failed if isinstance(data, Lives) else np.isfinite(data.upper)
    if not data.count[failed].any():
        return data.longest
    return math.exp(np.average(np.log(ages[failed]), weights=data.count[failed]))


def _exponential(evidence: Evidence) -> LawFit:
    if not evidence.survived.count.size:
        return _unfitted(
            "exponential", _NO_SURVIVOR if evidence.failed_within.count.size else REASONS[Outcome.NO_EXPOSURE]
        )
    section = Section(evidence, 1.0)
    log_mean = -section.best_level
    summary = Summary({}, {"mean": log_mean}, log_mean, log_mean + _LOG_HAZARD_AT_B10)
    return _fitted("exponential", evidence, summary, section.peak)


def _two_parameter_laws(evidence: Evidence, fit: WeibullFit) -> list[LawFit]:
    if fit.shape is None or fit.scale is None:
        return [_unfitted(name, fit.reason) for name in ("weibull", *_RIVALS)]
    shape, log_scale = fit.shape, math.log(fit.scale) - evidence.log_unit
    log_mean, log_b10 = log_scale + math.lgamma(1 + 1 / shape), log_scale + _LOG_HAZARD_AT_B10 / shape
    own = _fitted(
        "weibull",
        evidence,
        Summary({"shape": shape}, {"scale": log_scale}, log_mean, log_b10),
        Section(evidence, shape).peak,
    )
    # Where lives span decades, only a normal law as wide as the longest of them is a fair start.
    starts = [_like_weibull(shape, log_scale), np.array([0.0, -np.clip(evidence.survived.end.max(), 0, -_LOW[1])])]
    likelihood = _Likelihood(evidence)
    return [own, *(_rival(name, likelihood, starts) for name in _RIVALS)]


def _like_weibull(shape: float, log_scale: float) -> Floats:
    """The place and steepness of the lognormal law that has the Weibull's share failed and density at age 1."""
    log_hazard = min(max(-shape * log_scale, -30.0), 2.0)
    place = -float(special.ndtri_exp(-math.exp(log_hazard)))
    log_density = math.log(shape) + log_hazard - math.exp(log_hazard)
    return np.array([place, log_density + (place**2 + math.log(2 * math.pi)) / 2])


class _Likelihood:
    """The log-likelihood under any law, with survival worked out once for each distinct age that needs it."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        survived, within = evidence.survived, evidence.failed_within
        columns = [
            survived.end, survived.end - survived.width, evidence.failed_at,
            within.end - within.width, within.end, evidence.masked.ages,
        ]  # fmt: skip
        ages, places = np.unique(np.concatenate(columns), return_inverse=True)
        left, entered, failed, *others = np.split(places, np.cumsum([column.size for column in columns[:-1]]))
        self._opened, self._closed, self._suspected = others
        # A failure's density already holds the chance of reaching its age.
        signed = np.concatenate([survived.count, -survived.count, -evidence.failed_count])
        self._weights = np.bincount(np.concatenate([left, entered, failed]), signed, ages.size).astype(np.float64)
        needed = self._weights != 0
        needed[np.concatenate(others)] = True
        self._needed = np.flatnonzero(needed & np.isfinite(ages))
        self._ages = ages[self._needed]

    def of(self, law: Family) -> float:
        evidence, masked = self.evidence, self.evidence.masked
        log_survival = np.zeros(self._weights.size)
        log_survival[self._needed] = law.log_survival(self._ages)
        value = total(self._weights, log_survival) + total(evidence.failed_count, law.log_density(evidence.failed_at))
        if self._opened.size:
            chance = -np.expm1(log_survival[self._closed] - log_survival[self._opened])
            value += total(evidence.failed_within.count, np.log(chance))
        if self._suspected.size:
            value += masked.log_likelihood(law.log_density(masked.ages) - log_survival[self._suspected])
        return value if math.isfinite(value) else -math.inf


def _rival(name: str, likelihood: _Likelihood, starts: list[Floats]) -> LawFit:
    family = _RIVALS[name]

    def height(point: Floats) -> float:
        return likelihood.of(family(*point.tolist()))

    # The search may try parameters under which the data are too unlikely for a float. It steps back from them.
    with np.errstate(all="ignore"):
        best = climb(height, max(starts, key=height), _LOW, _HIGH)
        if best is None:
            return _unfitted(name, _NO_PEAK)
        law = family(*best.tolist())
        return _fitted(name, likelihood.evidence, law.summary(), likelihood.of(law))


def _fitted(name: str, evidence: Evidence, summary: Summary, log_likelihood: float) -> LawFit:
    """Back in the data's own unit."""
    ages = {key: age for key, log_age in summary.log_ages.items() if (age := evidence.age(log_age))}
    if len(ages) < len(summary.log_ages):
        return _unfitted(
            name, kept("This law fits best with its lives centred below zero or very far from the observed ages.")
        )
    mean_life, b10 = evidence.age(summary.log_mean), evidence.age(summary.log_b10)
    value = log_likelihood - evidence.timed_failures * evidence.log_unit
    return LawFit(
        name, summary.numbers | ages, value, None, None, mean_life, b10, "" if mean_life and b10 else _NO_LIFE
    )


def _unfitted(name: str, reason: str) -> LawFit:
    return LawFit(name, {}, None, None, None, None, None, reason)


def _scored(fit: LawFit, parts: int) -> LawFit:
    if fit.log_likelihood is None:
        return fit
    fitted = len(fit.parameters)
    if parts <= fitted + 1:
        return replace(fit, reason=f"{_TOO_FEW} {fit.reason}".strip())
    return replace(fit, aic=2 * fitted * parts / (parts - fitted - 1) - 2 * fit.log_likelihood)
