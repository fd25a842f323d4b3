"""What the record pages show beyond the record. The packages above add their panels through template tags."""

from core.errors import Conflict
from core.models import Record, User
from core.pages.forms import RecordForm
from core.pages.views import Context, Pages, save_form
from core.scoping import visible
from core.services.repeats import add_once
from maintenance.forms import new_ref
from maintenance.models import STANDING, Level, Machine, MachineType, Part, Reading, Repair
from maintenance.selectors.entries import cards

RECENT = 8


def save_entry(pages: Pages, form: RecordForm) -> Record:
    """A form that is sent twice makes one entry. Sent again with other content, it is a new one."""
    save, entry = pages.resource.save, form.instance
    assert save
    if not form.adding:
        return save_form(pages, form)
    try:
        stored: Record = add_once(entry, by=form.user, save=save)[0]
    except Conflict:
        if "ref" not in form.fields:
            raise
        entry.ref = new_ref()
        stored = add_once(entry, by=form.user, save=save)[0]
    return stored


def type_context(user: User, machine_type: MachineType) -> Context:
    return {
        "cycle": sorted(machine_type.cycle.all(), key=lambda level: Level.rank(level.level)),
        "machines": visible(Machine, user).filter(type=machine_type).select_related("site"),
    }


def part_context(user: User, part: Part) -> Context:
    own = cards(user, part=part)
    return {"cards": own[:RECENT], "card_count": own.count(), "children": part.children.all()}


def machine_context(user: User, machine: Machine) -> Context:
    return {
        "cards": cards(user, machine=machine)[:RECENT],
        "readings": visible(Reading, user).filter(STANDING, machine=machine)[:5],
        "repairs": visible(Repair, user).filter(STANDING, machine=machine)[:5],
    }
