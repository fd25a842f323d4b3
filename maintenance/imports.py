"""What an import creates of this package's records, on request."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from core.importing.stand_ins import Asking, StandIn, Values, by_code_alone, hints_in, register
from core.models import Site
from core.scoping import visible
from core.text import day
from core.validators import FIRST_YEAR
from maintenance.models import Machine, MachineType, Part
from maintenance.models.catalogue import MOST_HOURS
from maintenance.services.catalogue import ensure_type

SILENCE_TO_WARN_OF = timedelta(days=365)
MACHINES_NAMED = 10


@dataclass
class _Seen:
    """What a file tells of a machine."""

    row: int
    code: str
    first: datetime
    last: datetime
    new_at: datetime  # the latest time at which its meter can have stood at zero
    hints: Values = field(default_factory=dict)


def _machines(asking: Asking) -> Iterator[tuple[int, Values]]:
    """Each is in service from the day of its first row or, if its meter had run before, as much earlier as that takes.

    With no type named, it gets one of its own, since nothing shows that it has sisters.
    """
    known = visible(Site, asking.user)
    sites = {site.code.casefold(): site for site in known} | {site.code: site for site in known}
    time_name = getattr(asking.resource.model, "time_name", "")
    seen: dict[tuple[Site, str], _Seen] = {}
    for number, values in asking.rows:
        named, code = values.get("site") or "", values.get("machine")
        site = sites.get(named) or sites.get(named.casefold())
        if site and code and (times := _times(values, time_name, site)):
            one = seen.setdefault((site, code.casefold()), _Seen(number, code, times[0], times[0], times[0]))
            one.first, one.last = min(one.first, times[0]), max(one.last, *times)
            one.new_at = min(one.new_at, times[0] - timedelta(hours=_within(values.get("hours"), MOST_HOURS / 20)))
            one.hints = hints_in(values, "machine") | one.hints
    new = [
        (site, one)
        for (site, _code), one in seen.items()
        if not asking.is_known(Machine, "machine", one.code, site=site)
    ]
    for site, one in new:
        yield one.row, {"site": site.code, "code": one.code, **_life(one, asking), **_typed(one, asking)}
    if not asking.recipe.retire:
        asking.notes.extend(_silence_notes([one for _site, one in new]))


def _silence_notes(new: Sequence[_Seen]) -> Iterator[str]:
    long_ago = timezone.now().replace(tzinfo=None) - SILENCE_TO_WARN_OF
    if silent := [
        f"{one.code} ({day(one.last.date())})" for one in new if one.last < long_ago and "retired" not in one.hints
    ]:
        message = _(
            "New machines whose last row is over a year old count as running ever since with no failure: "
            "%(machines)s. If their records end there, retire them (--retire)."
        )
        yield message % {"machines": ", ".join(silent[:MACHINES_NAMED] + ["…"] * (len(silent) > MACHINES_NAMED))}


def _within(number: str | None, most: float) -> float:
    """A figure that is out of all bounds shapes no record. Its own row will be refused."""
    return float(number) if number and 0 <= float(number) <= most else 0


def _times(values: Mapping[str, Any], time_name: str, site: Site) -> list[datetime]:
    """The row's own time and then any others, on the site's clock. None for a row that will be refused anyway."""
    times = [values.get(time_name), *(value for name, value in values.items() if name.endswith("_at") and value)]
    if times[0] is None or not all(FIRST_YEAR <= at.year <= timezone.now().year + 1 for at in times):
        return []
    return [at.astimezone(site.zone).replace(tzinfo=None) if at.tzinfo else at for at in times]


def _life(seen: _Seen, asking: Asking) -> Values:
    start, first, last = (datetime.combine(at, time.min) for at in (seen.new_at, seen.first, seen.last))
    life: Values = {"in_service": start}
    if start < first and "in_service" not in seen.hints and asking.resource.name != "readings":
        life["records_from"] = first
    if asking.recipe.retire:
        life["retired"] = last + timedelta(days=1)
    return life


def _typed(seen: _Seen, asking: Asking) -> Values:
    type_code = seen.hints.get("type", seen.code)
    if not MachineType.objects.filter(code__iexact=type_code).exists():
        ensure_type(code=type_code, name="", by=asking.user)
    return seen.hints | {"type": type_code}


def _parts(asking: Asking) -> Iterator[tuple[int, Values]]:
    """Each is fitted as many times as the highest slot or quantity that the file names."""
    machines = visible(Machine, asking.user).select_related("site", "type")
    types = {_place(machine.site.code, machine.code): machine.type for machine in machines}
    seen: dict[tuple[MachineType, str], tuple[int, Values]] = {}
    for number, values in asking.rows:
        if (of := types.get(_place(values.get("site"), values.get("machine")))) and (code := values.get("part")):
            plain = {"type": of.code, "code": code, "name": code, "quantity": 1}
            part = seen.setdefault((of, code.casefold()), (number, plain | hints_in(values, "part")))[1]
            part["quantity"] = int(
                max(part["quantity"], *(_within(values.get(name), 1000) for name in ("slot", "quantity")))
            )
    for (of, _code), row in seen.items():
        if not asking.is_known(Part, "part", row[1]["code"], type=of):
            yield row


def _place(site: str | None, machine: str | None) -> tuple[str, str]:
    return (site or "").casefold(), (machine or "").casefold()


register(by_code_alone("types", "type"))
register(
    StandIn(
        "machines",
        "machine",
        _machines,
        needs=("site", "hours"),
        hints=("type", "name", "in_service", "retired", "hours_per_day"),
    )
)
register(StandIn("parts", "part", _parts, needs=("machine", "ref"), hints=("name",)))
