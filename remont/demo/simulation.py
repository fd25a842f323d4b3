"""Simulates one machine's history, slot by slot, from the true laws of its parts.

Time is whole minutes since the machine entered service, and no calendar is involved. The same seed therefore gives
the same history whichever day it is made to end on.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from random import Random

from remont.demo.catalogue import HOURS_PER_MONTH, Level, Machine, Part
from remont.demo.slots import Slots

HOUR = 60
DAY = 24 * HOUR
MONTH = HOURS_PER_MONTH * HOUR

# Nobody mends a cheap part; a dear one is sometimes repaired in place.
MENDABLE_PRICE = 300
MENDED_SHARE = 0.12
# A failure that usually stops the machine sometimes only slows it.
LIMPING_SHARE = 0.06
# A replacement that is due is sometimes put off to the next stop.
DEFERRED_SHARE = 0.04
# A part may outrun its catalogue life by this share of the time between stops, or a one-month part could never wait
# for a repair that comes every 740 hours.
GRACE = 0.25


@dataclass(frozen=True)
class Event:
    """`hours` is the meter as logged, or None if nobody looked at it."""

    minute: int
    hours: int | None


@dataclass(frozen=True)
class Repair(Event):
    level: str
    minutes: int


@dataclass(frozen=True)
class Replacement(Event):
    """With no `slot`, all of the part's slots."""

    part: Part
    slot: int | None


@dataclass(frozen=True)
class Failure(Event):
    """With no `minutes`, the machine is still down."""

    part: Part | None
    slot: int | None
    minutes: int | None
    effect: str
    replaced: bool


@dataclass(frozen=True)
class History:
    readings: tuple[Event, ...]
    repairs: tuple[Repair, ...]
    replacements: tuple[Replacement, ...]
    failures: tuple[Failure, ...]


def simulate(machine: Machine, minutes: int, rng: Random) -> History:
    """The first `minutes` of a machine's service. No two events share a minute."""
    return _Run(machine, minutes, rng).history()


class _Run:
    """Steps from each event to the next. The meter runs at a rate that changes monthly, and stands during stops."""

    def __init__(self, machine: Machine, minutes: int, rng: Random) -> None:
        self.machine, self.levels, self.rng = machine, machine.type.levels, rng
        self.slots = Slots(machine.type.parts, rng)
        self.end = minutes - machine.down_hours * HOUR - HOUR
        self.minute, self.meter = 0, 0.0
        self.logged_minute, self.logged_hours = 0, 0
        self.hours_per_minute = self.draw_use()
        self.other_fault_meter = self.draw_other_fault()

        last_reading = (self.end // DAY - (machine.unread_days or rng.randint(1, 2))) * DAY
        self.meter_ignored_from = last_reading + DAY if machine.unread_days else math.inf
        self.reading_minutes = [round(minute / DAY) * DAY for minute in range(last_reading, 7 * DAY, -MONTH)]

        self.plan_ends = self.end - machine.lapsed_days * DAY
        self.last_repairs = dict.fromkeys(self.levels, (0, 0.0))
        self.earliness = 0.0
        self.stop_gap_hours = min((self.interval_hours(level) for level in self.levels), default=math.inf)

        # A part that lasts as long as an assembly above it is only ever changed with that assembly.
        lives = {
            part: part.life_hours
            for part in machine.type.parts
            if part.life_hours and part.life_hours < self.slots.assembly_life_hours(part)
        }
        shortest = self.stop_gap_hours * (1 - GRACE)
        self.changed_at_stops = {part: life for part, life in lives.items() if life >= shortest}
        self.changed_between_stops = {part: life for part, life in lives.items() if life < shortest}

        self.readings: list[Event] = []
        self.repairs: list[Repair] = []
        self.replacements: list[Replacement] = []
        self.failures: list[Failure] = []

    def history(self) -> History:
        while True:
            minute, happen = min(self.coming(), key=lambda event: event[0])
            minute = max(minute, self.minute + 1)
            if minute >= self.end:
                break
            self.run_until(math.ceil(minute))
            happen()
        if self.machine.down_part:
            self.break_down()
        return History(tuple(self.readings), tuple(self.repairs), tuple(self.replacements), tuple(self.failures))

    def coming(self) -> list[tuple[float, Callable[[], None]]]:
        """The next event of each kind, with its minute."""
        meter, part, slot = self.slots.next_failure()
        events: list[tuple[float, Callable[[], None]]] = [
            (self.minute_at(meter), partial(self.fail, part, slot)),
            (self.minute_at(self.other_fault_meter), self.fail_otherwise),
        ]
        if self.reading_minutes:
            events.append((self.reading_minutes[-1], self.read_meter))
        if self.levels:
            minute, level = self.next_repair()
            if minute + 1.5 * level.downtime_days * DAY < self.plan_ends:
                events.append((minute, partial(self.repair, level)))
        for part, life in self.changed_between_stops.items():
            left = life - max(self.slots.ages(part, self.meter))
            events.append((self.minute_at(self.meter + left), partial(self.replace, part, None)))
        return events

    # The clock and the meter

    def draw_use(self) -> float:
        """Operating hours per minute for the coming month. It varies less the nearer it is to running all day."""
        share = self.machine.hours_per_day / 24
        swing = min(0.25 * share, 1 - share)
        return self.rng.uniform(share - swing, share + swing) / HOUR

    def minute_at(self, meter: float) -> float:
        return self.minute + (meter - self.meter) / self.hours_per_minute

    def run_until(self, minute: int) -> None:
        self.meter += (minute - self.minute) * self.hours_per_minute
        self.minute = minute

    def log_hours(self) -> int | None:
        """The meter in whole hours, held back where rounding would make it gain on the wall clock."""
        if self.minute >= self.meter_ignored_from:
            return None
        self.logged_hours = min(int(self.meter), self.logged_hours + (self.minute - self.logged_minute) // HOUR)
        self.logged_minute = self.minute
        return self.logged_hours

    def read_meter(self) -> None:
        self.reading_minutes.pop()
        if (hours := self.log_hours()) is not None:
            self.readings.append(Event(self.minute, hours))
        self.hours_per_minute = self.draw_use()

    # Planned work

    def interval_hours(self, level: Level) -> float:
        """Operating hours between repairs of a level, at the machine's usual use."""
        return min(level.interval_hours, level.interval_months * HOURS_PER_MONTH * self.machine.hours_per_day / 24)

    def due_minute(self, level: Level) -> float:
        minute, meter = self.last_repairs[level]
        return min(self.minute_at(meter + level.interval_hours), minute + level.interval_months * MONTH)

    def next_repair(self) -> tuple[int, Level]:
        """The highest level that falls with the first one due, on a morning near that time."""
        due = {level: self.due_minute(level) for level in self.levels}
        first = min(due.values())
        gap = self.stop_gap_hours / self.machine.hours_per_day * DAY
        level = [level for level in self.levels if due[level] < first + gap / 2][-1]
        day = max(round((first - self.earliness * gap) / DAY), math.ceil(self.minute / DAY))
        return day * DAY, level

    def repair(self, level: Level) -> None:
        minutes = _quarter_hours(level.downtime_days * DAY * self.rng.uniform(0.8, 1.3))
        self.repairs.append(Repair(self.minute, self.log_hours(), level.name, minutes))
        for covered in self.levels[: self.levels.index(level) + 1]:
            self.last_repairs[covered] = (self.minute, self.meter)
        self.earliness = self.rng.uniform(-0.02, 0.03)
        ended = self.minute + minutes
        for part, life in self.changed_at_stops.items():
            self.replace_if_due(part, life)
        self.minute = max(self.minute, ended)

    def replace_if_due(self, part: Part, life_hours: float) -> None:
        """Renew what would not last to the next stop: the whole set, unless most of it is still young."""
        limit = life_hours - self.stop_gap_hours * (1 - GRACE)
        due = [slot for slot, age in enumerate(self.slots.ages(part, self.meter), start=1) if age > limit]
        if not due or self.rng.random() < DEFERRED_SHARE:
            return
        for slot in due if 2 * len(due) < part.slots else [None]:
            self.minute += 5
            self.replace(part, slot)

    def replace(self, part: Part, slot: int | None) -> None:
        self.replacements.append(Replacement(self.minute, self.log_hours(), part, slot))
        for each in [slot] if slot else range(1, part.slots + 1):
            self.slots.renew(part, each, self.meter)

    # Failures

    def fail(self, part: Part, slot: int) -> None:
        mended = part.item.unit_price >= MENDABLE_PRICE and self.rng.random() < MENDED_SHARE
        limping = part.effect == "stopped" and self.rng.random() < LIMPING_SHARE
        if mended:
            self.slots.mend(part, slot, self.meter)
        else:
            self.slots.renew(part, slot, self.meter)
        self.suffer(part, slot, part.repair_hours, "reduced" if limping else part.effect, replaced=not mended)

    def draw_other_fault(self) -> float:
        return self.meter + self.machine.type.other_fault_hours * self.rng.expovariate(1)

    def fail_otherwise(self) -> None:
        self.other_fault_meter = self.draw_other_fault()
        self.suffer(None, None, self.machine.type.other_repair_hours, "stopped", replaced=False)

    def suffer(self, part: Part | None, slot: int | None, mean_hours: float, effect: str, *, replaced: bool) -> None:
        spread = 0.45
        drawn = mean_hours * HOUR * self.rng.lognormvariate(-(spread**2) / 2, spread)
        minutes = min(_quarter_hours(drawn), self.end + 1 - self.minute)
        self.failures.append(Failure(self.minute, self.log_hours(), part, slot, minutes, effect, replaced))
        if effect == "stopped":
            self.minute += minutes

    def break_down(self) -> None:
        """End on the failure that the machine is still waiting to have repaired."""
        part = next(part for part in self.machine.type.parts if part.code == self.machine.down_part)
        self.run_until(self.end + HOUR)
        self.failures.append(Failure(self.minute, self.log_hours(), part, 1, None, "stopped", replaced=True))


def _quarter_hours(minutes: float) -> int:
    return 15 * max(1, round(minutes / 15))
