"""What the whole fleet shares: machine types with their parts and repair cycles, and defect codes."""

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.kept import kept
from core.language import retell
from core.models import Record, amount_field, history
from core.models.search import SearchIndex
from core.roles import Right
from core.validators import Between

HOURS_A_MONTH = 730
MOST_HOURS = 10_000_000
MOST_SLOTS = 100_000

# The defect codes that an installation starts with.
BUILT_IN_DEFECTS = {
    "1.1.1.1": kept("Contact wear"),
    "1.1.1.2": kept("Abrasive wear"),
    "1.1.1.3": kept("Corrosive wear"),
    "1.1.1.4": kept("Fatigue wear"),
    "1.1.2.1": kept("Chemical corrosion"),
    "1.1.2.2": kept("Thermal corrosion"),
    "1.1.2.3": kept("Ageing"),
    "1.2.0.0": kept("Damage"),
    "1.3.0.0": kept("Fracture"),
}


class CatalogueRecord(Record):
    site_path = None
    write_right = Right.SET_UP

    class Meta:
        abstract = True


class DefectCode(CatalogueRecord):
    """A kind of defect. An installation starts with those of the Reșița thesis's Table 4.6."""

    key = ("code",)
    searched = ("code", "name")

    code = models.CharField(_("code"), max_length=40, unique=True)
    name = models.CharField(_("name"), max_length=200)

    history = history()

    class Meta:
        verbose_name = _("defect code")
        verbose_name_plural = _("defect codes")
        ordering = ["code"]

    def __str__(self) -> str:
        return f"{self.code} {self.label}"

    @property
    def label(self) -> str:
        """A built-in name in the reader's language. One that a person typed stays as typed."""
        return retell(self.name) if BUILT_IN_DEFECTS.get(self.code) == self.name else self.name


class MachineType(CatalogueRecord):
    """A design of machine. Sister machines share one, and so pool their evidence."""

    key = fixed = ("code",)
    searched = ("code", "name")

    code = models.CharField(_("code"), max_length=40, unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    required_reliability = models.FloatField(
        _("required reliability"),
        null=True,
        blank=True,
        validators=[Between(0.000001, 0.999999)],
        help_text=_("The chance that it must have of running a mission without a failure, such as 0.75."),
    )
    mission_hours = models.FloatField(
        _("mission hours"), null=True, blank=True, validators=[Between(0, MOST_HOURS, above=True)]
    )

    history = history()

    class Meta:
        verbose_name = _("machine type")
        verbose_name_plural = _("machine types")
        ordering = ["code"]

    def __str__(self) -> str:
        return f"{self.code} {self.name}".strip()


class Part(CatalogueRecord):
    """A part of a machine type. One with children is an assembly."""

    key = ("type_id", "code")
    fixed = ("type", "code")
    searched = ("code", "name", "local_name", "drawing", "item")

    type = models.ForeignKey(
        MachineType, on_delete=models.PROTECT, related_name="parts", verbose_name=_("machine type")
    )
    code = models.CharField(
        _("code"), max_length=40, help_text=_("A Reșița code implies its parent: 401.006 → 401.000 → 400.000.")
    )
    name = models.CharField(_("name"), max_length=200)
    local_name = models.CharField(
        _("local name"), max_length=200, blank=True, help_text=_("As on the drawings, if that differs.")
    )
    parent = models.CharField(pgettext_lazy("assembly above a part", "parent"), max_length=40, blank=True)
    drawing = models.CharField(_("drawing"), max_length=100, blank=True)
    defect_code = models.ForeignKey(
        DefectCode, null=True, blank=True, on_delete=models.PROTECT, verbose_name=_("usual defect")
    )
    quantity = models.PositiveIntegerField(_("quantity per parent"), default=1, validators=[Between(1, MOST_SLOTS)])
    life_hours = models.FloatField(_("catalogue life, h"), null=True, blank=True, validators=[Between(1, MOST_HOURS)])
    item = models.CharField(
        _("stock item"),
        max_length=100,
        blank=True,
        help_text=_("The code of the item on the shelf. Default: TYPE/CODE."),
    )
    elements = models.PositiveIntegerField(
        _("elements"),
        null=True,
        blank=True,
        validators=[Between(1, 10_000_000)],
        help_text=_("Elements of this assembly on one machine."),
    )
    needed = models.PositiveIntegerField(
        pgettext_lazy("how many must work", "needed"),
        null=True,
        blank=True,
        validators=[Between(1, MOST_SLOTS)],
        help_text=_("How many of its quantity must work, if not all: 1 puts them in parallel."),
    )
    children_needed = models.PositiveIntegerField(
        _("parts needed"),
        null=True,
        blank=True,
        validators=[Between(1, MOST_SLOTS)],
        help_text=_("For an assembly of parts that stand in for each other: how many of them must work."),
    )
    spares = models.PositiveIntegerField(
        _("spare assemblies"), default=0, validators=[Between(0, 1000)], help_text=_("Ready to take over at once.")
    )
    planned_cost = amount_field(
        _("cost of a planned replacement"),
        above_zero=True,
        null=True,
        blank=True,
        help_text=_("Default: from the cards."),
    )
    failure_cost = amount_field(
        _("cost of a failure"),
        above_zero=True,
        null=True,
        blank=True,
        help_text=_("With its downtime. Default: from the cards."),
    )

    # Worked out from the whole tree whenever a part of the type is saved.
    assembly = models.ForeignKey("self", null=True, editable=False, on_delete=models.PROTECT, related_name="children")
    slots = models.PositiveIntegerField(default=1, editable=False, help_text="How many are fitted on one machine.")
    depth = models.PositiveIntegerField(default=0, editable=False)
    position = models.PositiveIntegerField(default=0, editable=False)

    history = history("assembly", "slots", "depth", "position")

    class Meta:
        verbose_name = _("part")
        verbose_name_plural = _("parts")
        ordering = ["type__code", "position"]
        indexes = [SearchIndex(name="part_search", fields=["search_text"])]
        constraints = [
            models.UniqueConstraint(name="part_code", fields=["type", "code"]),
            models.CheckConstraint(name="part_quantity", condition=Q(quantity__gte=1)),
            models.CheckConstraint(name="part_needed", condition=Q(needed__lte=F("quantity"))),
            models.CheckConstraint(name="part_life", condition=Q(life_hours__gt=0)),
            models.CheckConstraint(name="part_not_own_parent", condition=~Q(assembly=F("id"))),
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    @property
    def full_name(self) -> str:
        return f"{self.type.code} {self}"


class Level(models.TextChoices):
    """Lowest first."""

    RT = "RT", _("RT, technical revision")
    RC1 = "RC1", _("RC1, current repair, first degree")
    RC2 = "RC2", _("RC2, current repair, second degree")
    RK = "RK", _("RK, capital repair")

    @classmethod
    def rank(cls, level: str) -> int:
        return cls.values.index(level)


class CycleLevel(CatalogueRecord):
    """One level of a type's repair cycle. With both intervals, whichever comes first applies."""

    key = ("type_id", "level")
    fixed = ("type", "level")
    searched = ("level",)

    type = models.ForeignKey(
        MachineType, on_delete=models.PROTECT, related_name="cycle", verbose_name=_("machine type")
    )
    level = models.CharField(_("level"), max_length=3, choices=Level)
    interval_hours = models.FloatField(
        _("interval, running hours"), null=True, blank=True, validators=[Between(1, MOST_HOURS)]
    )
    interval_months = models.PositiveIntegerField(
        _("interval, months"), null=True, blank=True, validators=[Between(1, 1200)]
    )
    downtime_days = models.FloatField(_("downtime, days"), default=0.0, validators=[Between(0, 1000)])
    labour_hours = models.FloatField(_("labour hours"), null=True, blank=True, validators=[Between(0, MOST_HOURS)])
    cost_percent = models.FloatField(
        # xgettext:no-python-format
        _("cost, % of replacement value"),
        null=True,
        blank=True,
        validators=[Between(0, 1000)],
    )

    history = history()

    class Meta:
        verbose_name = _("cycle level")
        verbose_name_plural = _("cycle levels")
        ordering = ["type__code", "interval_hours", "interval_months", "pk"]
        constraints = [
            models.UniqueConstraint(name="cycle_level", fields=["type", "level"]),
            models.CheckConstraint(name="cycle_positive", condition=Q(interval_hours__gt=0, interval_months__gt=0)),
            models.CheckConstraint(
                name="cycle_has_interval", condition=Q(interval_hours__isnull=False) | Q(interval_months__isnull=False)
            ),
        ]

    def __str__(self) -> str:
        return f"{self.type.code} {self.level}"
