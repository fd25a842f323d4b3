"""One machine's records as plain values, for the calculations. Voided entries are not in it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import chain
from typing import NamedTuple


class ReadingRow(NamedTuple):
    pk: int
    at: datetime
    meter: float
    new_meter: float | None


class CardRow(NamedTuple):
    pk: int
    at: datetime
    meter: float | None
    part_id: int | None
    slot: int | None
    quantity: int
    replaced: bool
    effect: str
    restored_at: datetime | None
    still_down: bool
    defect_code_id: int | None = None


class ReplacementRow(NamedTuple):
    pk: int
    at: datetime
    meter: float | None
    part_id: int
    slot: int | None


class RepairRow(NamedTuple):
    pk: int
    at: datetime
    meter: float | None
    level: str
    ended_at: datetime | None


class MeasurementRow(NamedTuple):
    pk: int
    at: datetime
    meter: float | None
    limit_id: int
    slot: int
    value: float


Row = ReadingRow | CardRow | ReplacementRow | RepairRow | MeasurementRow


@dataclass(frozen=True)
class Logbook:
    """Each list is in order of time."""

    in_service: datetime
    hours_per_day: float = 24
    records_from: datetime | None = None
    retired: datetime | None = None
    readings: list[ReadingRow] = field(default_factory=list)
    cards: list[CardRow] = field(default_factory=list)
    replacements: list[ReplacementRow] = field(default_factory=list)
    repairs: list[RepairRow] = field(default_factory=list)
    measurements: list[MeasurementRow] = field(default_factory=list)

    @property
    def recorded_from(self) -> datetime:
        return max(self.in_service, self.records_from or self.in_service)

    @property
    def last_at(self) -> datetime:
        lists = (self.readings, self.cards, self.replacements, self.repairs, self.measurements)
        return max((rows[-1].at for rows in lists if rows), default=self.in_service)

    def rows(self) -> Iterator[Row]:
        return chain(self.readings, self.cards, self.replacements, self.repairs, self.measurements)
