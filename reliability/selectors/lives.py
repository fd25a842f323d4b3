"""The life analysis of one part, on the cards of all its sister machines."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from core.errors import Problem, Refused
from core.models import User
from core.scoping import visible
from maintenance.clock import Clock
from maintenance.logbook import CardRow, ReplacementRow
from maintenance.models import DefectCode, Machine, Part
from reliability.selectors.fleet import lives_by_machine
from reliability.stats import weibull
from reliability.stats.analysis import SERVICE_RELIABILITY, Analysis, analyse, withhold_if_thin
from reliability.stats.contrast import Contrast, contrast
from reliability.stats.lifedata import LifeData
from reliability.stats.rates import ENOUGH_FAILURES
from reliability.stats.samples import Lives


@dataclass(frozen=True)
class Subset:
    """A share of the evidence, fitted by itself."""

    label: str
    fit: weibull.WeibullFit
    pattern: str
    exposure_hours: float
    b10_hours: float | None
    defect_code: str | None = None


@dataclass(frozen=True)
class Redesign:
    before: Subset
    after: Subset
    contrast: Contrast

    @property
    def both(self) -> tuple[Subset, Subset]:
        return self.before, self.after


@dataclass(frozen=True)
class LifeRow:
    machine: Machine
    age_hours: float | None  # None for a failure among parts of several ages
    entry_hours: float | None
    failed: bool
    count: int
    ending: str
    ended_at: datetime | None
    card: int | None
    replacement: int | None

    @property
    def site(self) -> Any:
        return self.machine.site


@dataclass(frozen=True)
class PartLives:
    analysis: Analysis
    defect_code: DefectCode | None
    by_defect: list[Subset]
    redesign: Redesign | None
    lives: list[LifeRow]  # at the user's sites, newest first
    lives_elsewhere: bool
    simulated: bool


def part_lives(
    part: Part,
    *,
    user: User,
    now: datetime,
    reliability: float = SERVICE_RELIABILITY,
    defect_code: str = "",
    split_at: date | None = None,
) -> PartLives:
    """With a defect code, failures of any other kind are suspensions. `split_at` parts the lives by date of fitting."""
    clocks, by_machine = lives_by_machine(part, now=now)
    whole = LifeData()
    for data in by_machine.values():
        whole.extend(data)
    chosen, code = whole, DefectCode.objects.filter(code=defect_code).first() if defect_code else None
    if code:
        chosen = _of_defect(whole, code.pk)
        by_machine = {machine: _of_defect(data, code.pk) for machine, data in by_machine.items()}
    elif defect_code:
        raise Refused(Problem("defect_code", _("There is no defect code “%(code)s”.") % {"code": defect_code}))
    own = set(visible(Machine, user).filter(type=part.type_id).values_list("pk", flat=True))
    rows = [row for machine, data in by_machine.items() if machine.pk in own for row in _rows(part, machine, data)]
    return PartLives(
        analysis=analyse(chosen.sample(), reliability=reliability, least_failures=ENOUGH_FAILURES),
        defect_code=code,
        by_defect=_by_defect(whole),
        redesign=_redesign(clocks, by_machine, split_at) if split_at else None,
        lives=sorted(rows, key=lambda row: row.ended_at or now, reverse=True),
        lives_elsewhere=len(own) < len(by_machine),
        simulated=any(machine.site.simulated for machine in clocks),
    )


def _of_defect(data: LifeData, code_id: int | None) -> LifeData:
    return data.only(lambda source: isinstance(source, CardRow) and source.defect_code_id == code_id)


def _subset(label: str, sample: Lives, defect_code: str | None = None) -> Subset:
    fit = withhold_if_thin(weibull.fit(sample), ENOUGH_FAILURES)
    b10 = weibull.life_at(0.9, fit.shape, fit.scale) if fit.shape and fit.scale else None
    exposure = float(sample.count @ (sample.time - sample.entry))
    return Subset(label, fit, weibull.pattern(fit), exposure, b10, defect_code)


def _by_defect(data: LifeData) -> list[Subset]:
    sources = [life.source for life in data.lives if life.failed] + [masked.source for masked in data.masked]
    counts = Counter(source.defect_code_id for source in sources if isinstance(source, CardRow))
    codes = DefectCode.objects.in_bulk([code_id for code_id in counts if code_id])
    found = []
    for code_id, _count in counts.most_common():
        code = codes.get(code_id or 0)
        found.append(
            _subset(str(code or _("No defect code")), _of_defect(data, code_id).sample(), code.code if code else None)
        )
    return found


def _redesign(clocks: Mapping[Machine, Clock], by_machine: Mapping[Machine, LifeData], day: date) -> Redesign:
    old, new = LifeData(), LifeData()
    for machine, data in by_machine.items():
        clock = clocks[machine]
        split = clock.hours_at(clock.time(datetime.combine(day, time.min, machine.site.zone)))
        for side, own in zip((old, new), data.split_at(split), strict=True):
            side.extend(own)
    before, after = old.sample(), new.sample()
    return Redesign(_subset(_("Fitted before"), before), _subset(_("Fitted since"), after), contrast(before, after))


def _rows(part: Part, machine: Machine, data: LifeData) -> Iterator[LifeRow]:
    def row(age: float | None, entry: float | None, failed: bool, count: int, source: Any) -> LifeRow:
        card, replacement = (source.pk if isinstance(source, kind) else None for kind in (CardRow, ReplacementRow))
        ending = _ending(part, machine, failed, source)
        return LifeRow(machine, age, entry, failed, count, ending, source.at if source else None, card, replacement)

    yield from (row(life.age, life.entry, life.failed, life.number, life.source) for life in data.lives)
    yield from (row(None, None, True, masked.failure.count, masked.source) for masked in data.masked)


def _ending(part: Part, machine: Machine, failed: bool, source: CardRow | ReplacementRow | None) -> str:
    if source is None:
        return pgettext("end of a life", "retired") if machine.retired else pgettext("end of a life", "still running")
    if source.part_id != part.pk:
        return pgettext("end of a life", "assembly replaced")
    if isinstance(source, ReplacementRow):
        return pgettext("end of a life", "replaced in time")
    if failed:
        return (
            pgettext("end of a life", "failed")
            if source.replaced
            else pgettext("end of a life", "failed, repaired in place")
        )
    return pgettext("end of a life", "suspended at another failure")
