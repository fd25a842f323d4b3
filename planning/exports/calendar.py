import hashlib
import math
from collections import Counter
from datetime import date, datetime, timedelta

from django.utils.translation import gettext as _
from icalendar import Calendar, Event

from core.language import retell
from maintenance.models import Machine
from planning.selectors.plans import Plan, grouped


def as_calendar(plan: Plan, now: datetime) -> bytes:
    """One all-day event for each stop and for each job of its own."""
    calendar = Calendar()
    calendar.add("prodid", "-//Remont//Repair plan//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", " ".join((_("Repairs of %(site)s") % {"site": plan.site}).split()))
    jobs = grouped(plan.jobs, lambda job: (job.machine, job.level, job.start))
    occasions: list[tuple[Machine, str, date, float, str]]
    occasions = [(stop.machine, stop.level, stop.start, stop.downtime_days, stop.note) for stop in plan.stops]
    occasions += [(machine, level, start, 0, "") for machine, level, start in jobs if not level]
    seen = Counter[tuple[int, str]]()
    for machine, level, start, days, note in occasions:
        # By order and not by date, so that importing a newer file moves an event instead of doubling it.
        seen[machine.pk, level] += 1
        identity = f"{plan.site.code}/{machine.code}/{level}/{seen[machine.pk, level]}"
        lines = [retell(note), *(f"{job.quantity} × {job.part}" for job in jobs.get((machine, level, start), []))]
        what = level or _("Parts")
        event = Event()
        event.add("uid", f"{hashlib.blake2b(identity.encode(), digest_size=12).hexdigest()}@remont")
        event.add("dtstamp", now)
        event.add("dtstart", start)
        event.add("dtend", start + timedelta(days=max(1, math.ceil(days))))
        event.add("summary", plan.marked(f"{what}: {machine}"))
        event.add("description", "\n".join(filter(None, lines)))
        event.add("status", "CONFIRMED" if plan.approval else "TENTATIVE")
        calendar.add_component(event)
    return bytes(calendar.to_ical())
