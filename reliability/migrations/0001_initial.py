import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

from core.migrations._together import Together


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("core", "0001_initial"),
        ("maintenance", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        Together(
            [
                migrations.CreateModel(
                    name="PartEstimate",
                    fields=[
                        (
                            "part",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                primary_key=True,
                                related_name="estimate",
                                serialize=False,
                                to="maintenance.part",
                            ),
                        ),
                        ("failures", models.PositiveIntegerField(help_text="Failed parts on standing cards.")),
                        (
                            "replaced",
                            models.PositiveIntegerField(
                                help_text="Those of them that were replaced, not repaired in place."
                            ),
                        ),
                        ("exposure_hours", models.FloatField(help_text="Operating hours × number fitted.")),
                        ("observed_rate", models.FloatField(help_text="Failures ÷ exposure.", null=True)),
                        (
                            "rate",
                            models.FloatField(
                                help_text="The rate in use. With few failures it leans on the catalogue life.",
                                null=True,
                            ),
                        ),
                        ("rate_lower", models.FloatField(help_text="χ² bound on the observed rate.", null=True)),
                        ("rate_upper", models.FloatField(help_text="χ² bound on the observed rate.", null=True)),
                        (
                            "rate_weight",
                            models.FloatField(help_text="How many failures' worth of evidence stands behind the rate."),
                        ),
                        ("basis", models.CharField(help_text="What the rate in use rests on.", max_length=30)),
                        (
                            "fit_failures",
                            models.PositiveIntegerField(
                                help_text="Failures whose age is known well enough for the fit."
                            ),
                        ),
                        ("fit_suspensions", models.PositiveIntegerField()),
                        ("oldest_hours", models.FloatField(help_text="The greatest age that any was seen to reach.")),
                        (
                            "preventive_hours",
                            models.FloatField(
                                help_text="The mean age at which it is replaced in time, if it regularly is.", null=True
                            ),
                        ),
                        ("shape", models.FloatField(null=True)),
                        ("scale", models.FloatField(help_text="In operating hours.", null=True)),
                        ("shape_lower", models.FloatField(null=True)),
                        ("shape_upper", models.FloatField(null=True)),
                        (
                            "pattern",
                            models.CharField(
                                choices=[
                                    ("wear-out", "Wears out"),
                                    ("random", "Fails at random"),
                                    ("early", "Fails early"),
                                    ("unknown", "Too little evidence"),
                                ],
                                max_length=10,
                            ),
                        ),
                        ("reason", models.TextField(help_text="Why there is no shape.")),
                        (
                            "simulated",
                            models.BooleanField(help_text="Some of the evidence comes from a simulated site."),
                        ),
                        ("computed_at", models.DateTimeField()),
                    ],
                    options={
                        "ordering": ["part__type__code", "part__position"],
                        "indexes": [
                            models.Index(
                                condition=models.Q(("pattern", "wear-out")),
                                fields=["-failures", "part"],
                                name="estimate_wearing",
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="TypeEstimate",
                    fields=[
                        ("failures", models.PositiveIntegerField(help_text="Standing cards.")),
                        ("operating_hours", models.FloatField()),
                        ("rate", models.FloatField(help_text="Cards ÷ operating hours.", null=True)),
                        ("rate_lower", models.FloatField(help_text="χ² bound, two-sided at 90 %.", null=True)),
                        ("rate_upper", models.FloatField(help_text="χ² bound, two-sided at 90 %.", null=True)),
                        ("mtbf_hours", models.FloatField(null=True)),
                        ("mttr_hours", models.FloatField(null=True)),
                        (
                            "untimed_repairs",
                            models.PositiveIntegerField(help_text="Stops of unknown length, which MTTR leaves out."),
                        ),
                        ("availability", models.FloatField(null=True)),
                        ("inherent_availability", models.FloatField(null=True)),
                        ("computed_at", models.DateTimeField()),
                        (
                            "type",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                primary_key=True,
                                related_name="estimate",
                                serialize=False,
                                to="maintenance.machinetype",
                            ),
                        ),
                        ("machines", models.PositiveIntegerField()),
                        (
                            "simulated",
                            models.BooleanField(help_text="Some of the evidence comes from a simulated site."),
                        ),
                    ],
                    options={
                        "ordering": ["type__code"],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalStudy",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        ("unit", models.CharField(default="hours", max_length=40, verbose_name="unit of age")),
                        ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                        ("history_id", models.AutoField(primary_key=True, serialize=False)),
                        ("history_date", models.DateTimeField(db_index=True)),
                        ("history_change_reason", models.CharField(max_length=100, null=True)),
                        (
                            "history_type",
                            models.CharField(
                                choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                            ),
                        ),
                        (
                            "history_user",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.SET_NULL,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                help_text="Without one, only users of all sites see it.",
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical study",
                        "verbose_name_plural": "historical studies",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="MachineEstimate",
                    fields=[
                        ("failures", models.PositiveIntegerField(help_text="Standing cards.")),
                        ("operating_hours", models.FloatField()),
                        ("rate", models.FloatField(help_text="Cards ÷ operating hours.", null=True)),
                        ("rate_lower", models.FloatField(help_text="χ² bound, two-sided at 90 %.", null=True)),
                        ("rate_upper", models.FloatField(help_text="χ² bound, two-sided at 90 %.", null=True)),
                        ("mtbf_hours", models.FloatField(null=True)),
                        ("mttr_hours", models.FloatField(null=True)),
                        (
                            "untimed_repairs",
                            models.PositiveIntegerField(help_text="Stops of unknown length, which MTTR leaves out."),
                        ),
                        ("availability", models.FloatField(null=True)),
                        ("inherent_availability", models.FloatField(null=True)),
                        ("computed_at", models.DateTimeField()),
                        (
                            "machine",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                primary_key=True,
                                related_name="estimate",
                                serialize=False,
                                to="maintenance.machine",
                            ),
                        ),
                        ("hours", models.FloatField(help_text="Running hours since new, across changes of meter.")),
                        ("last_read_at", models.DateTimeField(null=True)),
                        ("stale_reading", models.BooleanField(help_text="The last reading is over a month old.")),
                        ("hours_per_day", models.FloatField(help_text="Its recent use.")),
                        ("down_since", models.DateTimeField(null=True)),
                        (
                            "months",
                            models.JSONField(
                                help_text="The last twelve calendar months, by YYYY-MM, as the fields of Uptime."
                            ),
                        ),
                        (
                            "ages",
                            models.JSONField(
                                help_text="By id of each part whose age matters: [hours, number] of those of known age."
                            ),
                        ),
                        (
                            "trend",
                            models.CharField(
                                choices=[
                                    ("worsening", "Worsening"),
                                    ("improving", "Improving"),
                                    ("steady", "Steady"),
                                    ("unknown", "Too little evidence"),
                                ],
                                help_text="By the Laplace test, two-sided at 90 %.",
                                max_length=10,
                            ),
                        ),
                        (
                            "laplace",
                            models.FloatField(
                                help_text="The test's score: standard normal at a steady rate, and above 0 where failures come later.",
                                null=True,
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="core.site"
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["site__code", "machine__code"],
                        "indexes": [
                            models.Index(
                                condition=models.Q(
                                    ("down_since__isnull", False),
                                    ("stale_reading", True),
                                    ("trend", "worsening"),
                                    _connector="OR",
                                ),
                                fields=["machine"],
                                name="estimate_troubled",
                            ),
                            models.Index(fields=["last_read_at"], name="estimate_last_read"),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Study",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        ("unit", models.CharField(default="hours", max_length=40, verbose_name="unit of age")),
                        ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                        (
                            "lives",
                            models.TextField(
                                help_text="Paste a column of times to failure; or a table headed time, status (1 failed, 0 still working) and perhaps count and entry; or a survival table headed lower, upper (empty: still working) and count.",
                                max_length=1000000,
                                verbose_name="lives",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                blank=True,
                                help_text="Without one, only users of all sites see it.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "study",
                        "verbose_name_plural": "studies",
                        "ordering": ["name", "pk"],
                    },
                ),
                migrations.CreateModel(
                    name="WearTrend",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("slot", models.PositiveIntegerField(help_text="From 1.")),
                        (
                            "state",
                            models.CharField(
                                choices=[
                                    ("past-limit", "Past the limit"),
                                    ("due", "At the limit by its trend"),
                                    ("warning", "70 % or more used"),
                                    ("fine", "Fine"),
                                    ("renewed", "Renewed since"),
                                ],
                                max_length=10,
                            ),
                        ),
                        ("rank", models.PositiveSmallIntegerField(help_text="The state's place, worst first.")),
                        (
                            "fitted_hours",
                            models.FloatField(
                                help_text="The machine's running hours when the part was new.", null=True
                            ),
                        ),
                        (
                            "points",
                            models.JSONField(
                                help_text="The measurements of the part now fitted, as [id, running hours, value]."
                            ),
                        ),
                        ("measured_at", models.DateTimeField(help_text="The latest measurement.", null=True)),
                        ("value", models.FloatField(null=True)),
                        (
                            "used",
                            models.FloatField(
                                help_text="The share of the allowance used at the latest measurement.", null=True
                            ),
                        ),
                        (
                            "change_per_1000_hours",
                            models.FloatField(help_text="In the limit's unit; below 0 for a falling value.", null=True),
                        ),
                        (
                            "limit_hours",
                            models.FloatField(
                                help_text="The machine's running hours when the limit is reached.", null=True
                            ),
                        ),
                        (
                            "limit_on",
                            models.DateField(help_text="The day of that, at the machine's recent use.", null=True),
                        ),
                        ("reason", models.TextField(help_text="Why there is no trend, or no day.")),
                        ("computed_at", models.DateTimeField()),
                        (
                            "limit",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="maintenance.wearlimit",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="maintenance.machine"
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="core.site"
                            ),
                        ),
                    ],
                    options={
                        "ordering": [
                            "rank",
                            "-used",
                            "site__code",
                            "machine__code",
                            "limit__part__code",
                            "limit__measure",
                            "slot",
                        ],
                        "constraints": [
                            models.UniqueConstraint(fields=("machine", "limit", "slot"), name="wear_trend_slot")
                        ],
                    },
                ),
            ]
        )
    ]
