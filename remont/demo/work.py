"""The example fleet's checklists and routines, and a few work orders at each stage."""

from datetime import datetime, timedelta

from core.models import User
from maintenance.models import UNFINISHED, FailureCard, Machine, WorkOrder
from maintenance.services import steps
from maintenance.services.completion import Renewal, Report, complete
from maintenance.services.orders import open_order, order_for_card
from maintenance.services.routines import keep_routine_orders
from remont.demo.catalogue import read
from remont.demo.fleet import Table

DAY, HOUR = timedelta(days=1), timedelta(hours=1)


def tables(now: datetime) -> list[Table]:
    routines = read("routines.csv")
    for row in routines:
        row["counted_from"] = (now - int(row.pop("days_ago")) * DAY).date().isoformat()
    return [("checklists", read("checklists.csv")), ("routines", routines)]


def add_orders(now: datetime) -> None:
    """Call it once the fleet and its logins are there."""
    crew, chief, office, admin = (User.objects.get(username=name) for name in ("crew", "chief", "office", "admin"))
    _on_the_ship(crew, chief, now)
    _at_the_steelworks(office, admin, now)


def _on_the_ship(crew: User, chief: User, now: datetime) -> None:
    revision = _open("BURA", "FOS", "Technical revision", chief, now - 4 * DAY, level="RT")
    steps.assign(order=revision, by=chief, assignee=crew.username)
    _tick(revision, crew, count=2, finding="Bowl slow to close after a discharge.")

    guard = _open("BURA", "SWP2", "Refit the coupling guard", chief, now + 2 * DAY)
    steps.assign(order=guard, by=chief, assignee=crew.username)

    cooler = _open("BURA", "DG2", "Clean the charge-air cooler", chief, now - DAY)
    steps.postpone(order=cooler, by=chief, due=cooler.due + 12 * DAY, reason="Needed on load until the next port.")

    steps.sign_off(order=_do_round("BURA", "EG", "TEST", crew, now, "Started at the first attempt."), by=chief)
    _do_round("BURA", "ME", "DAY", crew, now, "Cylinder 4 runs 15 °C above the mean.")


def _at_the_steelworks(office: User, admin: User, now: datetime) -> None:
    for card in FailureCard.objects.filter(site__code="STEEL", still_down=True):
        repair = order_for_card(card=card, by=office, today=card.site.date_at(now))
        steps.start(order=repair, by=office)

    _open("STEEL", "CM2", "Technical revision", office, now - 3 * DAY, level="RT")
    _open("STEEL", "BF2", "Seal the hood's manhole", office, now + 5 * DAY)

    switch = _open("STEEL", "CM1", "Change the sticking limit switch", office, now - DAY)
    report = Report(
        now - DAY - 2 * HOUR,
        now - DAY,
        stopped=True,
        labour_hours=3,
        findings="Lever seized with slag dust.",
        parts=[Renewal(switch.machine.type.parts.get(code="100.009"), slot=1)],
    )
    steps.sign_off(order=complete(order=switch, by=office, report=report), by=admin)
    _do_round("STEEL", "BF1", "DAY", office, now, "")


def _open(site: str, code: str, title: str, by: User, due_at: datetime, level: str = "") -> WorkOrder:
    machine = Machine.objects.get(site__code=site, code=code)
    return open_order(machine=machine, by=by, title=title, due=machine.site.date_at(due_at), level=level)


def _tick(order: WorkOrder, by: User, *, count: int | None = None, finding: str = "") -> None:
    first, *others = order.operations.values_list("number", flat=True)[:count]
    ticks = [steps.Tick(first, True, finding), *(steps.Tick(number, True) for number in others)]
    steps.tick(order=order, by=by, operations=ticks)


def _do_round(site: str, code: str, routine: str, by: User, now: datetime, findings: str) -> WorkOrder:
    machine = Machine.objects.get(site__code=site, code=code)
    keep_routine_orders(machine.pk, now)
    order = machine.orders.get(UNFINISHED, routine__code=routine)
    _tick(order, by)
    return complete(order=order, by=by, report=Report(now - HOUR / 2, now, labour_hours=0.5, findings=findings))
