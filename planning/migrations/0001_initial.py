import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import core.validators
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
                    name="PartAdvice",
                    fields=[
                        (
                            "part",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                primary_key=True,
                                related_name="advice",
                                serialize=False,
                                to="maintenance.part",
                            ),
                        ),
                        ("interval_hours", models.FloatField(help_text="Null: run to failure.", null=True)),
                        (
                            "basis",
                            models.CharField(
                                choices=[
                                    ("adopted", "Adopted by the office"),
                                    ("fitted", "Fitted to the cards"),
                                    ("catalogue", "Catalogue life"),
                                    ("wear", "Measured wear"),
                                    ("failure", "Run to failure"),
                                ],
                                max_length=10,
                            ),
                        ),
                        ("reason", models.TextField()),
                        (
                            "practice_hours",
                            models.FloatField(
                                help_text="The age at which it is replaced today; null: at failure.", null=True
                            ),
                        ),
                        ("planned_cost", models.FloatField(null=True)),
                        ("failure_cost", models.FloatField(null=True)),
                        (
                            "best_age_hours",
                            models.FloatField(
                                help_text="The age of least cost an hour, not rounded or limited.", null=True
                            ),
                        ),
                        (
                            "unused_life_hours",
                            models.FloatField(help_text="The optimum of the unused-life model.", null=True),
                        ),
                        (
                            "cost_rate",
                            models.FloatField(help_text="For one part, an hour, at the advised interval.", null=True),
                        ),
                        ("practice_cost_rate", models.FloatField(null=True)),
                        (
                            "yearly_saving",
                            models.FloatField(
                                help_text="Against today's practice, on all machines of the type.", null=True
                            ),
                        ),
                        (
                            "simulated",
                            models.BooleanField(help_text="Some of the evidence comes from a simulated site."),
                        ),
                        ("computed_at", models.DateTimeField()),
                    ],
                    options={
                        "ordering": ["part__type__code", "part__position"],
                    },
                ),
                migrations.CreateModel(
                    name="ApprovedPlan",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("start", models.DateField()),
                        ("end", models.DateField(help_text="Exclusive.")),
                        ("approved_at", models.DateTimeField()),
                        (
                            "last_repair_id",
                            models.BigIntegerField(
                                help_text="Repairs up to this one were on record when it was drawn up."
                            ),
                        ),
                        ("current", models.BooleanField(default=True)),
                        (
                            "approved_by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site"
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "approved plan",
                        "verbose_name_plural": "approved plans",
                    },
                ),
                migrations.CreateModel(
                    name="ApprovedReplacement",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("start", models.DateField(help_text="The site's date.")),
                        ("due", models.DateField(help_text="When it reaches its interval.")),
                        ("quantity", models.PositiveIntegerField()),
                        (
                            "level",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("RT", "RT, technical revision"),
                                    ("RC1", "RC1, current repair, first degree"),
                                    ("RC2", "RC2, current repair, second degree"),
                                    ("RK", "RK, capital repair"),
                                ],
                                help_text="The stop's; empty for its own job.",
                                max_length=3,
                            ),
                        ),
                        ("interval_hours", models.FloatField(help_text="Before the site's safety margin.", null=True)),
                        (
                            "basis",
                            models.CharField(
                                choices=[
                                    ("adopted", "Adopted by the office"),
                                    ("fitted", "Fitted to the cards"),
                                    ("catalogue", "Catalogue life"),
                                    ("wear", "Measured wear"),
                                    ("failure", "Run to failure"),
                                ],
                                max_length=10,
                            ),
                        ),
                        ("unit_price", models.FloatField(null=True)),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="maintenance.machine"
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="maintenance.part"
                            ),
                        ),
                        (
                            "plan",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="replacements",
                                to="planning.approvedplan",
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
                        "verbose_name": "approved replacement",
                        "verbose_name_plural": "approved replacements",
                        "ordering": ["start", "site__code", "machine__code", "part__position", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="ApprovedStop",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("start", models.DateField(help_text="The site's date.")),
                        ("due", models.DateField(help_text="When it reaches its interval.")),
                        (
                            "level",
                            models.CharField(
                                choices=[
                                    ("RT", "RT, technical revision"),
                                    ("RC1", "RC1, current repair, first degree"),
                                    ("RC2", "RC2, current repair, second degree"),
                                    ("RK", "RK, capital repair"),
                                ],
                                max_length=3,
                            ),
                        ),
                        (
                            "due_hours",
                            models.FloatField(help_text="The machine's running hours since new, at the start."),
                        ),
                        ("downtime_days", models.FloatField()),
                        ("labour_hours", models.FloatField(null=True)),
                        (
                            "cost",
                            models.FloatField(
                                help_text="The cycle's percentage of the replacement value, without parts.", null=True
                            ),
                        ),
                        ("note", models.TextField(help_text="Why it does not start when due.")),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="maintenance.machine"
                            ),
                        ),
                        (
                            "plan",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="stops",
                                to="planning.approvedplan",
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
                        "verbose_name": "approved stop",
                        "verbose_name_plural": "approved stops",
                        "ordering": ["start", "site__code", "machine__code", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalAdoptedInterval",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "interval_hours",
                            models.FloatField(
                                blank=True,
                                help_text="Empty: run to failure.",
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="interval, running hours",
                            ),
                        ),
                        ("reason", models.CharField(max_length=200, verbose_name="reason")),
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
                            "part",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.part",
                                verbose_name="part",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical adopted interval",
                        "verbose_name_plural": "historical adopted intervals",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalStopMove",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "level",
                            models.CharField(
                                choices=[
                                    ("RT", "RT, technical revision"),
                                    ("RC1", "RC1, current repair, first degree"),
                                    ("RC2", "RC2, current repair, second degree"),
                                    ("RK", "RK, capital repair"),
                                ],
                                max_length=3,
                                verbose_name="level",
                            ),
                        ),
                        (
                            "was_due",
                            models.DateField(
                                validators=[core.validators.believable_year], verbose_name="due by the cycle on"
                            ),
                        ),
                        (
                            "start",
                            models.DateField(validators=[core.validators.believable_year], verbose_name="start on"),
                        ),
                        ("reason", models.CharField(max_length=200, verbose_name="reason")),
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
                            "machine",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical moved stop",
                        "verbose_name_plural": "historical moved stops",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalWindow",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("name", models.CharField(max_length=100, verbose_name="name")),
                        (
                            "kind",
                            models.CharField(
                                choices=[("free", "Kept free of stops"), ("reserved", "Reserved for stops")],
                                default="free",
                                max_length=10,
                                verbose_name="kind",
                            ),
                        ),
                        (
                            "start",
                            models.DateField(validators=[core.validators.believable_year], verbose_name="first day"),
                        ),
                        (
                            "end",
                            models.DateField(validators=[core.validators.believable_year], verbose_name="last day"),
                        ),
                        (
                            "least_level",
                            models.CharField(
                                choices=[
                                    ("RT", "RT, technical revision"),
                                    ("RC1", "RC1, current repair, first degree"),
                                    ("RC2", "RC2, current repair, second degree"),
                                    ("RK", "RK, capital repair"),
                                ],
                                default="RT",
                                max_length=3,
                                verbose_name="for stops from",
                            ),
                        ),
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
                            "machine",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                help_text="Empty: all at the site.",
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical window",
                        "verbose_name_plural": "historical windows",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="PlannedReplacement",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("start", models.DateField(help_text="The site's date.")),
                        ("due", models.DateField(help_text="When it reaches its interval.")),
                        ("quantity", models.PositiveIntegerField()),
                        (
                            "level",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("RT", "RT, technical revision"),
                                    ("RC1", "RC1, current repair, first degree"),
                                    ("RC2", "RC2, current repair, second degree"),
                                    ("RK", "RK, capital repair"),
                                ],
                                help_text="The stop's; empty for its own job.",
                                max_length=3,
                            ),
                        ),
                        ("interval_hours", models.FloatField(help_text="Before the site's safety margin.", null=True)),
                        (
                            "basis",
                            models.CharField(
                                choices=[
                                    ("adopted", "Adopted by the office"),
                                    ("fitted", "Fitted to the cards"),
                                    ("catalogue", "Catalogue life"),
                                    ("wear", "Measured wear"),
                                    ("failure", "Run to failure"),
                                ],
                                max_length=10,
                            ),
                        ),
                        ("overdue", models.BooleanField()),
                        ("computed_at", models.DateTimeField()),
                        (
                            "machine",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="maintenance.machine",
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="maintenance.part",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="core.site",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["start", "site__code", "machine__code", "part__position", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="PlannedStop",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("start", models.DateField(help_text="The site's date.")),
                        ("due", models.DateField(help_text="When it reaches its interval.")),
                        (
                            "level",
                            models.CharField(
                                choices=[
                                    ("RT", "RT, technical revision"),
                                    ("RC1", "RC1, current repair, first degree"),
                                    ("RC2", "RC2, current repair, second degree"),
                                    ("RK", "RK, capital repair"),
                                ],
                                max_length=3,
                            ),
                        ),
                        (
                            "due_hours",
                            models.FloatField(help_text="The machine's running hours since new, at the start."),
                        ),
                        ("downtime_days", models.FloatField()),
                        ("labour_hours", models.FloatField(null=True)),
                        (
                            "cost",
                            models.FloatField(
                                help_text="The cycle's percentage of the replacement value, without parts.", null=True
                            ),
                        ),
                        ("note", models.TextField(help_text="Why it does not start when due.")),
                        ("overdue", models.BooleanField()),
                        ("by_hours", models.BooleanField(help_text="The hours bring it due, not the calendar.")),
                        (
                            "missed",
                            models.PositiveIntegerField(help_text="How many due stops an overdue one stands for."),
                        ),
                        (
                            "stale_reading",
                            models.BooleanField(help_text="The date rests on an old reading of the meter."),
                        ),
                        ("parts", models.PositiveIntegerField(help_text="How many kinds of part are replaced at it.")),
                        ("computed_at", models.DateTimeField()),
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
                        "ordering": ["start", "site__code", "machine__code", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="StopMove",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "level",
                            models.CharField(
                                choices=[
                                    ("RT", "RT, technical revision"),
                                    ("RC1", "RC1, current repair, first degree"),
                                    ("RC2", "RC2, current repair, second degree"),
                                    ("RK", "RK, capital repair"),
                                ],
                                max_length=3,
                                verbose_name="level",
                            ),
                        ),
                        (
                            "was_due",
                            models.DateField(
                                validators=[core.validators.believable_year], verbose_name="due by the cycle on"
                            ),
                        ),
                        (
                            "start",
                            models.DateField(validators=[core.validators.believable_year], verbose_name="start on"),
                        ),
                        ("reason", models.CharField(max_length=200, verbose_name="reason")),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "moved stop",
                        "verbose_name_plural": "moved stops",
                        "ordering": ["start", "pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Window",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("name", models.CharField(max_length=100, verbose_name="name")),
                        (
                            "kind",
                            models.CharField(
                                choices=[("free", "Kept free of stops"), ("reserved", "Reserved for stops")],
                                default="free",
                                max_length=10,
                                verbose_name="kind",
                            ),
                        ),
                        (
                            "start",
                            models.DateField(validators=[core.validators.believable_year], verbose_name="first day"),
                        ),
                        (
                            "end",
                            models.DateField(validators=[core.validators.believable_year], verbose_name="last day"),
                        ),
                        (
                            "least_level",
                            models.CharField(
                                choices=[
                                    ("RT", "RT, technical revision"),
                                    ("RC1", "RC1, current repair, first degree"),
                                    ("RC2", "RC2, current repair, second degree"),
                                    ("RK", "RK, capital repair"),
                                ],
                                default="RT",
                                max_length=3,
                                verbose_name="for stops from",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                blank=True,
                                help_text="Empty: all at the site.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "window",
                        "verbose_name_plural": "windows",
                        "ordering": ["start", "pk"],
                    },
                ),
                migrations.CreateModel(
                    name="AdoptedInterval",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "interval_hours",
                            models.FloatField(
                                blank=True,
                                help_text="Empty: run to failure.",
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="interval, running hours",
                            ),
                        ),
                        ("reason", models.CharField(max_length=200, verbose_name="reason")),
                        (
                            "part",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="adopted",
                                to="maintenance.part",
                                verbose_name="part",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "adopted interval",
                        "verbose_name_plural": "adopted intervals",
                        "ordering": ["part__type__code", "part__position"],
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("interval_hours__gt", 0)), name="adopted_positive"
                            )
                        ],
                    },
                ),
                migrations.AddConstraint(
                    model_name="approvedplan",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("current", True)), fields=("site",), name="one_current_plan"
                    ),
                ),
                migrations.AddIndex(
                    model_name="plannedreplacement",
                    index=models.Index(fields=["start"], name="planned_replacement_start"),
                ),
                migrations.AddIndex(
                    model_name="plannedstop",
                    index=models.Index(fields=["start"], name="planned_stop_start"),
                ),
                migrations.AddIndex(
                    model_name="plannedstop",
                    index=models.Index(
                        condition=models.Q(("overdue", True)), fields=["machine"], name="planned_stop_overdue"
                    ),
                ),
                migrations.AddIndex(
                    model_name="plannedreplacement",
                    index=models.Index(
                        condition=models.Q(("overdue", True)), fields=["machine"], name="planned_replacement_overdue"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="stopmove",
                    constraint=models.UniqueConstraint(fields=("machine", "level", "was_due"), name="stop_move"),
                ),
                migrations.AddConstraint(
                    model_name="window",
                    constraint=models.UniqueConstraint(fields=("site", "start", "name"), name="window_name"),
                ),
                migrations.AddConstraint(
                    model_name="window",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("end__gte", models.F("start"))), name="window_ends_later"
                    ),
                ),
            ]
        )
    ]
