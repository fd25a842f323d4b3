"""Work orders, with their copies of the checklist and their parts."""

from datetime import date
from typing import Any

from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from simple_history.models import HistoricalRecords

from core.kept import kept
from core.language import retell
from core.models import Record, Site, User, time_field
from core.models.search import SearchIndex
from core.roles import Right
from core.validators import LAST_YEAR, Between, believable_year
from maintenance.models.catalogue import MOST_HOURS, Level, Part
from maintenance.models.events import FailureCard, Repair, ref_field
from maintenance.models.machines import Machine
from maintenance.models.routines import Routine

# The due date of a job by running hours alone, while its machine does not run.
NO_DATE = date(LAST_YEAR, 12, 31)
# The assembly of an operation that names none.
WHOLE_MACHINE = kept("Whole machine")


class Status(models.TextChoices):
    OPEN = "open", pgettext_lazy("work order status", "Open")
    STARTED = "started", pgettext_lazy("work order status", "Started")
    AWAITING = "awaiting", pgettext_lazy("work order status", "Awaiting sign-off")
    CLOSED = "closed", pgettext_lazy("work order status", "Closed")
    CANCELLED = "cancelled", pgettext_lazy("work order status", "Cancelled")


UNFINISHED = Q(status__in=[Status.OPEN, Status.STARTED])


def protect_work(collector: Any, field: Any, sub_objs: Any, using: str) -> None:
    """An order that a routine opened and nobody has started does not keep its machine or routine from deletion."""
    unstarted = all(order.routine_id and order.status == Status.OPEN for order in sub_objs)
    (models.CASCADE if unstarted else models.PROTECT)(collector, field, sub_objs, using)


def _person(label: str) -> Any:
    return models.ForeignKey(
        User, null=True, editable=False, on_delete=models.PROTECT, related_name="+", verbose_name=label
    )


class WorkOrder(Record):
    """A job on one machine: from the plan, a failure card or a routine, or opened by hand."""

    site_path = "site"
    write_right = Right.RUN_SITE
    key = ("site_id", "ref")
    fixed = ("site", "machine", "level", "card")
    searched = ("title", "ref", "instructions", "findings")
    deleted_along_as = _("work orders of routines that nobody has started")

    site = models.ForeignKey(Site, on_delete=models.PROTECT, related_name="+", verbose_name=_("site"))
    machine = models.ForeignKey(Machine, on_delete=protect_work, related_name="orders", verbose_name=_("machine"))
    ref = ref_field()
    title = models.CharField(_("title"), max_length=200)
    instructions = models.TextField(_("instructions"), max_length=10_000, blank=True)
    level = models.CharField(
        _("level"),
        max_length=3,
        choices=Level,
        blank=True,
        help_text=_("Only for a repair of the cycle: it restarts the counters."),
    )
    due = models.DateField(pgettext_lazy("date", "due"), validators=[believable_year])
    due_hours = models.FloatField(
        _("due at, running hours"), null=True, blank=True, validators=[Between(0, MOST_HOURS)]
    )
    card = models.ForeignKey(
        FailureCard, null=True, blank=True, on_delete=models.PROTECT, related_name="orders", verbose_name=_("card")
    )

    # Set by the steps from assigning to signing off.
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN, editable=False)
    assignee = _person("assigned to")
    postponed_from = models.DateField(null=True, editable=False, help_text="The due date before any postponement.")
    reason = models.CharField(max_length=200, default="", editable=False, help_text="Why postponed or cancelled.")
    started_at = time_field("started at", null=True, editable=False)
    ended_at = time_field("ended at", null=True, editable=False)
    stopped = models.BooleanField(default=False, editable=False, help_text="The machine stood still for the work.")
    hours = models.FloatField("hour meter", null=True, editable=False)
    labour_hours = models.FloatField(null=True, editable=False)
    findings = models.TextField(default="", editable=False)
    repair = models.ForeignKey(Repair, null=True, editable=False, on_delete=models.PROTECT, related_name="orders")
    finished_at = models.DateTimeField(null=True, editable=False, help_text="When it was completed or cancelled.")
    completed_by = _person("completed by")
    needs_sign_off = models.BooleanField(default=False, editable=False, help_text="Completed on a class item.")
    signed_at = models.DateTimeField(null=True, editable=False)
    signed_by = _person("signed off by")

    # For an order of a routine: where its intervals are counted from, and what the recompute makes of that.
    routine = models.ForeignKey(Routine, null=True, editable=False, on_delete=protect_work, related_name="orders")
    counted_from = models.DateField(null=True, editable=False)
    counted_months = models.PositiveIntegerField(default=0, editable=False)
    hours_from = models.DateTimeField(null=True, editable=False)  # None for a machine's first order of the routine
    missed = models.PositiveIntegerField(default=0, editable=False, help_text="Occurrences whose day has passed.")
    stale_reading = models.BooleanField(
        default=False, editable=False, help_text="Its due date rests on a meter that needs reading."
    )

    # Each step gives its own account as the reason for the change.
    history = HistoricalRecords(
        excluded_fields=["search_text", "counted_from", "counted_months", "hours_from", "missed", "stale_reading"],
        history_change_reason_field=models.TextField(null=True),
    )

    class Meta:
        verbose_name = _("work order")
        verbose_name_plural = _("work orders")
        ordering = [F("finished_at").desc(nulls_first=True), "due", "pk"]
        indexes = [
            models.Index(fields=["status", "due"]),
            models.Index(fields=["-finished_at", "due", "id"]),
            SearchIndex(name="order_search", fields=["search_text"]),
        ]
        constraints = [
            models.UniqueConstraint(name="order_ref", fields=["site", "ref"], condition=~Q(ref="")),
            models.UniqueConstraint(name="order_of_routine", fields=["machine", "routine"], condition=UNFINISHED),
            models.UniqueConstraint(name="order_of_card", fields=["card"], condition=~Q(status=Status.CANCELLED)),
            models.CheckConstraint(name="order_ends_later", condition=Q(ended_at__gte=F("started_at"))),
            models.CheckConstraint(
                name="order_signed_before_closed",
                condition=~Q(status=Status.CLOSED, needs_sign_off=True, signed_at=None),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.number} {self.label}"

    @property
    def label(self) -> str:
        """The title, retold if Remont wrote it. One that came with a reference or from a routine is a person's own."""
        return self.title if self.ref or self.routine_id else retell(self.title)

    @property
    def number(self) -> str:
        return f"WO-{self.pk}"

    @property
    def unfinished(self) -> bool:
        return self.status in (Status.OPEN, Status.STARTED)

    @property
    def completed(self) -> bool:
        return self.status in (Status.AWAITING, Status.CLOSED)

    @property
    def overdue(self) -> bool:
        return self.unfinished and self.due < self.site.date_at(timezone.now())

    @property
    def has_date(self) -> bool:
        return self.due < NO_DATE


class OrderOperation(models.Model):
    """A checklist operation as it read when the order was opened."""

    order = models.ForeignKey(WorkOrder, on_delete=models.CASCADE, related_name="operations")
    number = models.PositiveIntegerField()
    assembly = models.CharField(max_length=250)
    text = models.CharField(max_length=300)
    done = models.BooleanField(default=False)
    finding = models.CharField(max_length=500, default="")
    ticked_by = _person("ticked by")
    ticked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(name="order_operation", fields=["order", "number"])]

    def __str__(self) -> str:
        return self.text

    @property
    def heading(self) -> str:
        return retell(self.assembly) if self.assembly == WHOLE_MACHINE else self.assembly


class Action(models.TextChoices):
    REPLACED = "replaced", pgettext_lazy("part", "Replaced")
    RECONDITIONED = "reconditioned", pgettext_lazy("part", "Reconditioned")


class OrderPart(models.Model):
    """A part that an order plans to renew or, with an `action`, that it did renew."""

    order = models.ForeignKey(WorkOrder, on_delete=models.CASCADE, related_name="parts")
    part = models.ForeignKey(Part, on_delete=models.PROTECT, related_name="+")
    quantity = models.PositiveIntegerField()
    slot = models.PositiveIntegerField(null=True)
    action = models.CharField(max_length=15, choices=Action, blank=True)

    class Meta:
        verbose_name = _("work order line")
        verbose_name_plural = _("work order lines")
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.quantity} × {self.part}"
