from django.db import models
from django.utils.translation import gettext_lazy as _

from core.models import Record, Site, history
from core.roles import Right

LIVES_HELP = _(
    "Paste a column of times to failure; or a table headed time, status (1 failed, 0 still working) and perhaps count "
    "and entry; or a survival table headed lower, upper (empty: still working) and count."
)


class Study(Record):
    """Life data from outside the fleet's records."""

    site_path = "site"
    write_right = Right.STUDY
    searched = ("name", "note")

    name = models.CharField(_("name"), max_length=200)
    site = models.ForeignKey(
        Site,
        null=True,
        blank=True,
        on_delete=models.PROTECT,
        verbose_name=_("site"),
        help_text=_("Without one, only users of all sites see it."),
    )
    unit = models.CharField(_("unit of age"), max_length=40, default="hours")
    note = models.TextField(_("note"), max_length=2000, blank=True)
    lives = models.TextField(_("lives"), max_length=1_000_000, help_text=LIVES_HELP)

    history = history("lives")

    class Meta:
        ordering = ["name", "pk"]
        verbose_name = _("study")
        verbose_name_plural = _("studies")

    def __str__(self) -> str:
        return self.name
