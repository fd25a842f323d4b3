import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import core.models.search
import core.validators
import maintenance.models.orders
from core.migrations._together import Together


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("core", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        Together(
            [
                migrations.CreateModel(
                    name="DefectCode",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("code", models.CharField(max_length=40, unique=True, verbose_name="code")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                    ],
                    options={
                        "verbose_name": "defect code",
                        "verbose_name_plural": "defect codes",
                        "ordering": ["code"],
                    },
                ),
                migrations.CreateModel(
                    name="MachineType",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("code", models.CharField(max_length=40, unique=True, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "required_reliability",
                            models.FloatField(
                                blank=True,
                                help_text="The chance that it must have of running a mission without a failure, such as 0.75.",
                                null=True,
                                validators=[core.validators.Between(1e-06, 0.999999)],
                                verbose_name="required reliability",
                            ),
                        ),
                        (
                            "mission_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000, above=True)],
                                verbose_name="mission hours",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "machine type",
                        "verbose_name_plural": "machine types",
                        "ordering": ["code"],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalDefectCode",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("code", models.CharField(db_index=True, max_length=40, verbose_name="code")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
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
                    ],
                    options={
                        "verbose_name": "historical defect code",
                        "verbose_name_plural": "historical defect codes",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalMachineType",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("code", models.CharField(db_index=True, max_length=40, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "required_reliability",
                            models.FloatField(
                                blank=True,
                                help_text="The chance that it must have of running a mission without a failure, such as 0.75.",
                                null=True,
                                validators=[core.validators.Between(1e-06, 0.999999)],
                                verbose_name="required reliability",
                            ),
                        ),
                        (
                            "mission_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000, above=True)],
                                verbose_name="mission hours",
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
                    ],
                    options={
                        "verbose_name": "historical machine type",
                        "verbose_name_plural": "historical machine types",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="Machine",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("code", models.CharField(max_length=40, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "in_service",
                            models.DateTimeField(
                                help_text="When it was new and its hour meter stood at zero.",
                                validators=[core.validators.believable_year],
                                verbose_name="in service",
                            ),
                        ),
                        (
                            "hours_per_day",
                            models.FloatField(
                                default=24.0,
                                help_text="Its usual use, until readings show the real one.",
                                validators=[core.validators.Between(0, 24)],
                                verbose_name="hours per day",
                            ),
                        ),
                        (
                            "records_from",
                            models.DateTimeField(
                                blank=True,
                                help_text="If cards were not kept from the start: since when they are.",
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="records from",
                            ),
                        ),
                        (
                            "retired",
                            models.DateTimeField(
                                blank=True,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="retired",
                            ),
                        ),
                        (
                            "replacement_value",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="replacement value",
                            ),
                        ),
                        (
                            "downtime_cost_per_hour",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="downtime cost per hour",
                            ),
                        ),
                        ("critical", models.BooleanField(default=False, verbose_name="critical")),
                        (
                            "class_item",
                            models.BooleanField(
                                default=False,
                                help_text="Surveyed by a classification society.",
                                verbose_name="class item",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="machines",
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                        (
                            "type",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="machines",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "machine",
                        "verbose_name_plural": "machines",
                        "ordering": ["site__code", "code"],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalRepair",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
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
                                help_text="None: a stop outside the cycle.",
                                max_length=3,
                                verbose_name="level",
                            ),
                        ),
                        (
                            "started_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="started at"
                            ),
                        ),
                        (
                            "ended_at",
                            models.DateTimeField(
                                blank=True,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="ended at",
                            ),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="hour meter",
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
                    ],
                    options={
                        "verbose_name": "historical repair",
                        "verbose_name_plural": "historical repairs",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalReading",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        (
                            "read_at",
                            models.DateTimeField(validators=[core.validators.believable_year], verbose_name="read at"),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                validators=[core.validators.Between(0, 10000000)], verbose_name="hour meter"
                            ),
                        ),
                        (
                            "new_meter_hours",
                            models.FloatField(
                                blank=True,
                                help_text="Only if the meter was changed: the old one's last figure goes in the hour meter field, and the new one's first figure, usually 0, goes here.",
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="new meter starts at",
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
                    ],
                    options={
                        "verbose_name": "historical reading",
                        "verbose_name_plural": "historical readings",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalRoutine",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("code", models.CharField(max_length=40, verbose_name="code")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        (
                            "interval_days",
                            models.PositiveIntegerField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 36500)],
                                verbose_name="interval, days",
                            ),
                        ),
                        (
                            "interval_months",
                            models.PositiveIntegerField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 1200)],
                                verbose_name="interval, months",
                            ),
                        ),
                        (
                            "interval_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="interval, running hours",
                            ),
                        ),
                        (
                            "counted_from",
                            models.DateField(
                                blank=True,
                                help_text="The first order falls due one interval after this day. Default: the day on which it is opened.",
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="counted from",
                            ),
                        ),
                        (
                            "checklist",
                            models.CharField(
                                blank=True,
                                choices=[("daily", "The daily operations"), ("weekly", "The weekly operations")],
                                help_text="What its orders copy.",
                                max_length=10,
                                verbose_name="checklist",
                            ),
                        ),
                        ("instructions", models.TextField(blank=True, max_length=10000, verbose_name="instructions")),
                        (
                            "active",
                            models.BooleanField(
                                default=True,
                                help_text="If not, its orders that are not started are cancelled.",
                                verbose_name="active",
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
                            "type",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical routine",
                        "verbose_name_plural": "historical routines",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalPart",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "code",
                            models.CharField(
                                help_text="A Reșița code implies its parent: 401.006 → 401.000 → 400.000.",
                                max_length=40,
                                verbose_name="code",
                            ),
                        ),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        (
                            "local_name",
                            models.CharField(
                                blank=True,
                                help_text="As on the drawings, if that differs.",
                                max_length=200,
                                verbose_name="local name",
                            ),
                        ),
                        ("parent", models.CharField(blank=True, max_length=40, verbose_name="parent")),
                        ("drawing", models.CharField(blank=True, max_length=100, verbose_name="drawing")),
                        (
                            "quantity",
                            models.PositiveIntegerField(
                                default=1,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="quantity per parent",
                            ),
                        ),
                        (
                            "life_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="catalogue life, h",
                            ),
                        ),
                        (
                            "item",
                            models.CharField(
                                blank=True,
                                help_text="The code of the item on the shelf. Default: TYPE/CODE.",
                                max_length=100,
                                verbose_name="stock item",
                            ),
                        ),
                        (
                            "elements",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="Elements of this assembly on one machine.",
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="elements",
                            ),
                        ),
                        (
                            "needed",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="How many of its quantity must work, if not all: 1 puts them in parallel.",
                                null=True,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="needed",
                            ),
                        ),
                        (
                            "children_needed",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="For an assembly of parts that stand in for each other: how many of them must work.",
                                null=True,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="parts needed",
                            ),
                        ),
                        (
                            "spares",
                            models.PositiveIntegerField(
                                default=0,
                                help_text="Ready to take over at once.",
                                validators=[core.validators.Between(0, 1000)],
                                verbose_name="spare assemblies",
                            ),
                        ),
                        (
                            "planned_cost",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                help_text="Default: from the cards.",
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=True)],
                                verbose_name="cost of a planned replacement",
                            ),
                        ),
                        (
                            "failure_cost",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                help_text="With its downtime. Default: from the cards.",
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=True)],
                                verbose_name="cost of a failure",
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
                            "defect_code",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.defectcode",
                                verbose_name="usual defect",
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
                            "type",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical part",
                        "verbose_name_plural": "historical parts",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalMachine",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("code", models.CharField(max_length=40, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "in_service",
                            models.DateTimeField(
                                help_text="When it was new and its hour meter stood at zero.",
                                validators=[core.validators.believable_year],
                                verbose_name="in service",
                            ),
                        ),
                        (
                            "hours_per_day",
                            models.FloatField(
                                default=24.0,
                                help_text="Its usual use, until readings show the real one.",
                                validators=[core.validators.Between(0, 24)],
                                verbose_name="hours per day",
                            ),
                        ),
                        (
                            "records_from",
                            models.DateTimeField(
                                blank=True,
                                help_text="If cards were not kept from the start: since when they are.",
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="records from",
                            ),
                        ),
                        (
                            "retired",
                            models.DateTimeField(
                                blank=True,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="retired",
                            ),
                        ),
                        (
                            "replacement_value",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="replacement value",
                            ),
                        ),
                        (
                            "downtime_cost_per_hour",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="downtime cost per hour",
                            ),
                        ),
                        ("critical", models.BooleanField(default=False, verbose_name="critical")),
                        (
                            "class_item",
                            models.BooleanField(
                                default=False,
                                help_text="Surveyed by a classification society.",
                                verbose_name="class item",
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
                        (
                            "type",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical machine",
                        "verbose_name_plural": "historical machines",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalCycleLevel",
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
                            "interval_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="interval, running hours",
                            ),
                        ),
                        (
                            "interval_months",
                            models.PositiveIntegerField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 1200)],
                                verbose_name="interval, months",
                            ),
                        ),
                        (
                            "downtime_days",
                            models.FloatField(
                                default=0.0,
                                validators=[core.validators.Between(0, 1000)],
                                verbose_name="downtime, days",
                            ),
                        ),
                        (
                            "labour_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="labour hours",
                            ),
                        ),
                        (
                            "cost_percent",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 1000)],
                                verbose_name="cost, % of replacement value",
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
                            "type",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical cycle level",
                        "verbose_name_plural": "historical cycle levels",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="CycleLevel",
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
                            "interval_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="interval, running hours",
                            ),
                        ),
                        (
                            "interval_months",
                            models.PositiveIntegerField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 1200)],
                                verbose_name="interval, months",
                            ),
                        ),
                        (
                            "downtime_days",
                            models.FloatField(
                                default=0.0,
                                validators=[core.validators.Between(0, 1000)],
                                verbose_name="downtime, days",
                            ),
                        ),
                        (
                            "labour_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="labour hours",
                            ),
                        ),
                        (
                            "cost_percent",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 1000)],
                                verbose_name="cost, % of replacement value",
                            ),
                        ),
                        (
                            "type",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="cycle",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "cycle level",
                        "verbose_name_plural": "cycle levels",
                        "ordering": ["type__code", "interval_hours", "interval_months", "pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Part",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "code",
                            models.CharField(
                                help_text="A Reșița code implies its parent: 401.006 → 401.000 → 400.000.",
                                max_length=40,
                                verbose_name="code",
                            ),
                        ),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        (
                            "local_name",
                            models.CharField(
                                blank=True,
                                help_text="As on the drawings, if that differs.",
                                max_length=200,
                                verbose_name="local name",
                            ),
                        ),
                        ("parent", models.CharField(blank=True, max_length=40, verbose_name="parent")),
                        ("drawing", models.CharField(blank=True, max_length=100, verbose_name="drawing")),
                        (
                            "quantity",
                            models.PositiveIntegerField(
                                default=1,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="quantity per parent",
                            ),
                        ),
                        (
                            "life_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="catalogue life, h",
                            ),
                        ),
                        (
                            "item",
                            models.CharField(
                                blank=True,
                                help_text="The code of the item on the shelf. Default: TYPE/CODE.",
                                max_length=100,
                                verbose_name="stock item",
                            ),
                        ),
                        (
                            "elements",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="Elements of this assembly on one machine.",
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="elements",
                            ),
                        ),
                        (
                            "needed",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="How many of its quantity must work, if not all: 1 puts them in parallel.",
                                null=True,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="needed",
                            ),
                        ),
                        (
                            "children_needed",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="For an assembly of parts that stand in for each other: how many of them must work.",
                                null=True,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="parts needed",
                            ),
                        ),
                        (
                            "spares",
                            models.PositiveIntegerField(
                                default=0,
                                help_text="Ready to take over at once.",
                                validators=[core.validators.Between(0, 1000)],
                                verbose_name="spare assemblies",
                            ),
                        ),
                        (
                            "planned_cost",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                help_text="Default: from the cards.",
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=True)],
                                verbose_name="cost of a planned replacement",
                            ),
                        ),
                        (
                            "failure_cost",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                help_text="With its downtime. Default: from the cards.",
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=True)],
                                verbose_name="cost of a failure",
                            ),
                        ),
                        (
                            "slots",
                            models.PositiveIntegerField(
                                default=1, editable=False, help_text="How many are fitted on one machine."
                            ),
                        ),
                        ("depth", models.PositiveIntegerField(default=0, editable=False)),
                        ("position", models.PositiveIntegerField(default=0, editable=False)),
                        (
                            "assembly",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="children",
                                to="maintenance.part",
                            ),
                        ),
                        (
                            "defect_code",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="maintenance.defectcode",
                                verbose_name="usual defect",
                            ),
                        ),
                        (
                            "type",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="parts",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "part",
                        "verbose_name_plural": "parts",
                        "ordering": ["type__code", "position"],
                    },
                ),
                migrations.CreateModel(
                    name="Operation",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "number",
                            models.PositiveIntegerField(
                                help_text="Its place in the type's checklist. Count in tens to leave room.",
                                validators=[core.validators.Between(1, 1000000)],
                                verbose_name="number",
                            ),
                        ),
                        ("text", models.CharField(max_length=300, verbose_name="operation")),
                        ("daily", models.BooleanField(default=False, verbose_name="daily")),
                        ("weekly", models.BooleanField(default=False, verbose_name="weekly")),
                        ("rt", models.BooleanField(default=False, verbose_name="RT")),
                        ("rc1", models.BooleanField(default=False, verbose_name="RC1")),
                        ("rc2", models.BooleanField(default=False, verbose_name="RC2")),
                        ("rk", models.BooleanField(default=False, verbose_name="RK")),
                        (
                            "type",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                        (
                            "assembly",
                            models.ForeignKey(
                                blank=True,
                                help_text="None: the whole machine.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.part",
                                verbose_name="assembly",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "checklist operation",
                        "verbose_name_plural": "checklist operations",
                        "ordering": ["type__code", "number"],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalWearLimit",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "measure",
                            models.CharField(
                                help_text="Such as Bore, or Flange thickness.",
                                max_length=100,
                                verbose_name="what is measured",
                            ),
                        ),
                        ("unit", models.CharField(default="mm", max_length=20, verbose_name="unit")),
                        (
                            "new_value",
                            models.FloatField(
                                help_text="Or once it is run in, if running in wears it noticeably.",
                                validators=[core.validators.Between(-1000000000, 1000000000)],
                                verbose_name="value when new",
                            ),
                        ),
                        (
                            "limit_value",
                            models.FloatField(
                                help_text="The value at which it is worn out: above or below that when new.",
                                validators=[core.validators.Between(-1000000000, 1000000000)],
                                verbose_name="limit",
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
                        "verbose_name": "historical wear limit",
                        "verbose_name_plural": "historical wear limits",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalReplacement",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        (
                            "ref",
                            models.CharField(
                                blank=True,
                                help_text="The sender's own identifier, unique within the site.",
                                max_length=100,
                                verbose_name="reference",
                            ),
                        ),
                        (
                            "replaced_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="replaced at"
                            ),
                        ),
                        (
                            "slot",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="Leave empty if all of them were replaced.",
                                null=True,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="slot",
                            ),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="hour meter",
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
                        "verbose_name": "historical replacement",
                        "verbose_name_plural": "historical replacements",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalOperation",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "number",
                            models.PositiveIntegerField(
                                help_text="Its place in the type's checklist. Count in tens to leave room.",
                                validators=[core.validators.Between(1, 1000000)],
                                verbose_name="number",
                            ),
                        ),
                        ("text", models.CharField(max_length=300, verbose_name="operation")),
                        ("daily", models.BooleanField(default=False, verbose_name="daily")),
                        ("weekly", models.BooleanField(default=False, verbose_name="weekly")),
                        ("rt", models.BooleanField(default=False, verbose_name="RT")),
                        ("rc1", models.BooleanField(default=False, verbose_name="RC1")),
                        ("rc2", models.BooleanField(default=False, verbose_name="RC2")),
                        ("rk", models.BooleanField(default=False, verbose_name="RK")),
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
                            "type",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                        (
                            "assembly",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                help_text="None: the whole machine.",
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.part",
                                verbose_name="assembly",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical checklist operation",
                        "verbose_name_plural": "historical checklist operations",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalFailureCard",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        (
                            "ref",
                            models.CharField(
                                blank=True,
                                help_text="The sender's own identifier, unique within the site.",
                                max_length=100,
                                verbose_name="reference",
                            ),
                        ),
                        (
                            "failed_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="failed at"
                            ),
                        ),
                        (
                            "slot",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="Which one, where several are fitted: cylinder 3 is slot 3.",
                                null=True,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="slot",
                            ),
                        ),
                        (
                            "quantity",
                            models.PositiveIntegerField(
                                default=1, validators=[core.validators.Between(1, 100000)], verbose_name="parts failed"
                            ),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="hour meter",
                            ),
                        ),
                        (
                            "effect",
                            models.CharField(
                                choices=[
                                    ("stopped", "Stopped the machine"),
                                    ("reduced", "Reduced its output"),
                                    ("none", "No effect on running"),
                                ],
                                default="stopped",
                                max_length=10,
                                verbose_name="effect",
                            ),
                        ),
                        (
                            "restored_at",
                            models.DateTimeField(
                                blank=True,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="restored at",
                            ),
                        ),
                        ("still_down", models.BooleanField(default=False, verbose_name="still down")),
                        (
                            "replaced",
                            models.BooleanField(
                                default=True, help_text="No, if it was repaired in place.", verbose_name="part replaced"
                            ),
                        ),
                        ("cause", models.CharField(blank=True, max_length=500, verbose_name="cause")),
                        (
                            "parts_cost",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="parts cost",
                            ),
                        ),
                        (
                            "labour_cost",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="labour cost",
                            ),
                        ),
                        ("note", models.TextField(blank=True, max_length=10000, verbose_name="note")),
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
                            "defect_code",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.defectcode",
                                verbose_name="defect",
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
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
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
                        "verbose_name": "historical failure card",
                        "verbose_name_plural": "historical failure cards",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="FailureCard",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        ("arrived_as", models.CharField(db_index=True, default="", editable=False, max_length=24)),
                        (
                            "ref",
                            models.CharField(
                                blank=True,
                                help_text="The sender's own identifier, unique within the site.",
                                max_length=100,
                                verbose_name="reference",
                            ),
                        ),
                        (
                            "failed_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="failed at"
                            ),
                        ),
                        (
                            "slot",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="Which one, where several are fitted: cylinder 3 is slot 3.",
                                null=True,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="slot",
                            ),
                        ),
                        (
                            "quantity",
                            models.PositiveIntegerField(
                                default=1, validators=[core.validators.Between(1, 100000)], verbose_name="parts failed"
                            ),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="hour meter",
                            ),
                        ),
                        (
                            "effect",
                            models.CharField(
                                choices=[
                                    ("stopped", "Stopped the machine"),
                                    ("reduced", "Reduced its output"),
                                    ("none", "No effect on running"),
                                ],
                                default="stopped",
                                max_length=10,
                                verbose_name="effect",
                            ),
                        ),
                        (
                            "restored_at",
                            models.DateTimeField(
                                blank=True,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="restored at",
                            ),
                        ),
                        ("still_down", models.BooleanField(default=False, verbose_name="still down")),
                        (
                            "replaced",
                            models.BooleanField(
                                default=True, help_text="No, if it was repaired in place.", verbose_name="part replaced"
                            ),
                        ),
                        ("cause", models.CharField(blank=True, max_length=500, verbose_name="cause")),
                        (
                            "parts_cost",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="parts cost",
                            ),
                        ),
                        (
                            "labour_cost",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="labour cost",
                            ),
                        ),
                        ("note", models.TextField(blank=True, max_length=10000, verbose_name="note")),
                        (
                            "defect_code",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="maintenance.defectcode",
                                verbose_name="defect",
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
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="maintenance.part",
                                verbose_name="part",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "failure card",
                        "verbose_name_plural": "failure cards",
                        "ordering": ["-failed_at", "-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Photo",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("digest", models.CharField(help_text="SHA-256 of the file as it was sent.", max_length=64)),
                        ("added_at", models.DateTimeField()),
                        (
                            "added_by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "card",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="photos",
                                to="maintenance.failurecard",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "photo",
                        "verbose_name_plural": "photos",
                        "ordering": ["pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Reading",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        ("arrived_as", models.CharField(db_index=True, default="", editable=False, max_length=24)),
                        (
                            "read_at",
                            models.DateTimeField(validators=[core.validators.believable_year], verbose_name="read at"),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                validators=[core.validators.Between(0, 10000000)], verbose_name="hour meter"
                            ),
                        ),
                        (
                            "new_meter_hours",
                            models.FloatField(
                                blank=True,
                                help_text="Only if the meter was changed: the old one's last figure goes in the hour meter field, and the new one's first figure, usually 0, goes here.",
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="new meter starts at",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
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
                        "verbose_name": "reading",
                        "verbose_name_plural": "readings",
                        "ordering": ["-read_at", "-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Repair",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        ("arrived_as", models.CharField(db_index=True, default="", editable=False, max_length=24)),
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
                                help_text="None: a stop outside the cycle.",
                                max_length=3,
                                verbose_name="level",
                            ),
                        ),
                        (
                            "started_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="started at"
                            ),
                        ),
                        (
                            "ended_at",
                            models.DateTimeField(
                                blank=True,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="ended at",
                            ),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="hour meter",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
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
                        "verbose_name": "repair",
                        "verbose_name_plural": "repairs",
                        "ordering": ["-started_at", "-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Replacement",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        ("arrived_as", models.CharField(db_index=True, default="", editable=False, max_length=24)),
                        (
                            "ref",
                            models.CharField(
                                blank=True,
                                help_text="The sender's own identifier, unique within the site.",
                                max_length=100,
                                verbose_name="reference",
                            ),
                        ),
                        (
                            "replaced_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="replaced at"
                            ),
                        ),
                        (
                            "slot",
                            models.PositiveIntegerField(
                                blank=True,
                                help_text="Leave empty if all of them were replaced.",
                                null=True,
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="slot",
                            ),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="hour meter",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, to="maintenance.part", verbose_name="part"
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
                        "verbose_name": "replacement",
                        "verbose_name_plural": "replacements",
                        "ordering": ["-replaced_at", "-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Routine",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("code", models.CharField(max_length=40, verbose_name="code")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        (
                            "interval_days",
                            models.PositiveIntegerField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 36500)],
                                verbose_name="interval, days",
                            ),
                        ),
                        (
                            "interval_months",
                            models.PositiveIntegerField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 1200)],
                                verbose_name="interval, months",
                            ),
                        ),
                        (
                            "interval_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(1, 10000000)],
                                verbose_name="interval, running hours",
                            ),
                        ),
                        (
                            "counted_from",
                            models.DateField(
                                blank=True,
                                help_text="The first order falls due one interval after this day. Default: the day on which it is opened.",
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="counted from",
                            ),
                        ),
                        (
                            "checklist",
                            models.CharField(
                                blank=True,
                                choices=[("daily", "The daily operations"), ("weekly", "The weekly operations")],
                                help_text="What its orders copy.",
                                max_length=10,
                                verbose_name="checklist",
                            ),
                        ),
                        ("instructions", models.TextField(blank=True, max_length=10000, verbose_name="instructions")),
                        (
                            "active",
                            models.BooleanField(
                                default=True,
                                help_text="If not, its orders that are not started are cancelled.",
                                verbose_name="active",
                            ),
                        ),
                        (
                            "type",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="routines",
                                to="maintenance.machinetype",
                                verbose_name="machine type",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "routine",
                        "verbose_name_plural": "routines",
                        "ordering": ["type__code", "code"],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalWorkOrder",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "ref",
                            models.CharField(
                                blank=True,
                                help_text="The sender's own identifier, unique within the site.",
                                max_length=100,
                                verbose_name="reference",
                            ),
                        ),
                        ("title", models.CharField(max_length=200, verbose_name="title")),
                        ("instructions", models.TextField(blank=True, max_length=10000, verbose_name="instructions")),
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
                                help_text="Only for a repair of the cycle: it restarts the counters.",
                                max_length=3,
                                verbose_name="level",
                            ),
                        ),
                        ("due", models.DateField(validators=[core.validators.believable_year], verbose_name="due")),
                        (
                            "due_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="due at, running hours",
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("open", "Open"),
                                    ("started", "Started"),
                                    ("awaiting", "Awaiting sign-off"),
                                    ("closed", "Closed"),
                                    ("cancelled", "Cancelled"),
                                ],
                                default="open",
                                editable=False,
                                max_length=10,
                            ),
                        ),
                        (
                            "postponed_from",
                            models.DateField(
                                editable=False, help_text="The due date before any postponement.", null=True
                            ),
                        ),
                        (
                            "reason",
                            models.CharField(
                                default="", editable=False, help_text="Why postponed or cancelled.", max_length=200
                            ),
                        ),
                        (
                            "started_at",
                            models.DateTimeField(
                                editable=False,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="started at",
                            ),
                        ),
                        (
                            "ended_at",
                            models.DateTimeField(
                                editable=False,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="ended at",
                            ),
                        ),
                        (
                            "stopped",
                            models.BooleanField(
                                default=False, editable=False, help_text="The machine stood still for the work."
                            ),
                        ),
                        ("hours", models.FloatField(editable=False, null=True, verbose_name="hour meter")),
                        ("labour_hours", models.FloatField(editable=False, null=True)),
                        ("findings", models.TextField(default="", editable=False)),
                        (
                            "finished_at",
                            models.DateTimeField(
                                editable=False, help_text="When it was completed or cancelled.", null=True
                            ),
                        ),
                        (
                            "needs_sign_off",
                            models.BooleanField(default=False, editable=False, help_text="Completed on a class item."),
                        ),
                        ("signed_at", models.DateTimeField(editable=False, null=True)),
                        ("history_change_reason", models.TextField(null=True)),
                        ("history_id", models.AutoField(primary_key=True, serialize=False)),
                        ("history_date", models.DateTimeField(db_index=True)),
                        (
                            "history_type",
                            models.CharField(
                                choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                            ),
                        ),
                        (
                            "assignee",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="assigned to",
                            ),
                        ),
                        (
                            "card",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.failurecard",
                                verbose_name="card",
                            ),
                        ),
                        (
                            "completed_by",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="completed by",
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
                            "signed_by",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="signed off by",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "repair",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.repair",
                            ),
                        ),
                        (
                            "routine",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.routine",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical work order",
                        "verbose_name_plural": "historical work orders",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="WearLimit",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "measure",
                            models.CharField(
                                help_text="Such as Bore, or Flange thickness.",
                                max_length=100,
                                verbose_name="what is measured",
                            ),
                        ),
                        ("unit", models.CharField(default="mm", max_length=20, verbose_name="unit")),
                        (
                            "new_value",
                            models.FloatField(
                                help_text="Or once it is run in, if running in wears it noticeably.",
                                validators=[core.validators.Between(-1000000000, 1000000000)],
                                verbose_name="value when new",
                            ),
                        ),
                        (
                            "limit_value",
                            models.FloatField(
                                help_text="The value at which it is worn out: above or below that when new.",
                                validators=[core.validators.Between(-1000000000, 1000000000)],
                                verbose_name="limit",
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="wear_limits",
                                to="maintenance.part",
                                verbose_name="part",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "wear limit",
                        "verbose_name_plural": "wear limits",
                        "ordering": ["part__type__code", "part__position", "measure"],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalWearMeasurement",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        (
                            "slot",
                            models.PositiveIntegerField(
                                help_text="Cylinder 3 is slot 3. Where only one is fitted, it is slot 1.",
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="slot",
                            ),
                        ),
                        (
                            "measured_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="measured at"
                            ),
                        ),
                        (
                            "value",
                            models.FloatField(
                                help_text="As the instrument shows it, in the limit's unit.",
                                validators=[core.validators.Between(-1000000000, 1000000000)],
                                verbose_name="value",
                            ),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="hour meter",
                            ),
                        ),
                        ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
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
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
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
                            "limit",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.wearlimit",
                                verbose_name="what was measured",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "historical wear measurement",
                        "verbose_name_plural": "historical wear measurements",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="WearMeasurement",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("voided_at", models.DateTimeField(editable=False, null=True)),
                        ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                        ("arrived_as", models.CharField(db_index=True, default="", editable=False, max_length=24)),
                        (
                            "slot",
                            models.PositiveIntegerField(
                                help_text="Cylinder 3 is slot 3. Where only one is fitted, it is slot 1.",
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="slot",
                            ),
                        ),
                        (
                            "measured_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="measured at"
                            ),
                        ),
                        (
                            "value",
                            models.FloatField(
                                help_text="As the instrument shows it, in the limit's unit.",
                                validators=[core.validators.Between(-1000000000, 1000000000)],
                                verbose_name="value",
                            ),
                        ),
                        (
                            "hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="hour meter",
                            ),
                        ),
                        ("note", models.CharField(blank=True, max_length=500, verbose_name="note")),
                        (
                            "limit",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                to="maintenance.wearlimit",
                                verbose_name="what was measured",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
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
                        "verbose_name": "wear measurement",
                        "verbose_name_plural": "wear measurements",
                        "ordering": ["-measured_at", "-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="WorkOrder",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "ref",
                            models.CharField(
                                blank=True,
                                help_text="The sender's own identifier, unique within the site.",
                                max_length=100,
                                verbose_name="reference",
                            ),
                        ),
                        ("title", models.CharField(max_length=200, verbose_name="title")),
                        ("instructions", models.TextField(blank=True, max_length=10000, verbose_name="instructions")),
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
                                help_text="Only for a repair of the cycle: it restarts the counters.",
                                max_length=3,
                                verbose_name="level",
                            ),
                        ),
                        ("due", models.DateField(validators=[core.validators.believable_year], verbose_name="due")),
                        (
                            "due_hours",
                            models.FloatField(
                                blank=True,
                                null=True,
                                validators=[core.validators.Between(0, 10000000)],
                                verbose_name="due at, running hours",
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("open", "Open"),
                                    ("started", "Started"),
                                    ("awaiting", "Awaiting sign-off"),
                                    ("closed", "Closed"),
                                    ("cancelled", "Cancelled"),
                                ],
                                default="open",
                                editable=False,
                                max_length=10,
                            ),
                        ),
                        (
                            "postponed_from",
                            models.DateField(
                                editable=False, help_text="The due date before any postponement.", null=True
                            ),
                        ),
                        (
                            "reason",
                            models.CharField(
                                default="", editable=False, help_text="Why postponed or cancelled.", max_length=200
                            ),
                        ),
                        (
                            "started_at",
                            models.DateTimeField(
                                editable=False,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="started at",
                            ),
                        ),
                        (
                            "ended_at",
                            models.DateTimeField(
                                editable=False,
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="ended at",
                            ),
                        ),
                        (
                            "stopped",
                            models.BooleanField(
                                default=False, editable=False, help_text="The machine stood still for the work."
                            ),
                        ),
                        ("hours", models.FloatField(editable=False, null=True, verbose_name="hour meter")),
                        ("labour_hours", models.FloatField(editable=False, null=True)),
                        ("findings", models.TextField(default="", editable=False)),
                        (
                            "finished_at",
                            models.DateTimeField(
                                editable=False, help_text="When it was completed or cancelled.", null=True
                            ),
                        ),
                        (
                            "needs_sign_off",
                            models.BooleanField(default=False, editable=False, help_text="Completed on a class item."),
                        ),
                        ("signed_at", models.DateTimeField(editable=False, null=True)),
                        ("counted_from", models.DateField(editable=False, null=True)),
                        ("counted_months", models.PositiveIntegerField(default=0, editable=False)),
                        ("hours_from", models.DateTimeField(editable=False, null=True)),
                        (
                            "missed",
                            models.PositiveIntegerField(
                                default=0, editable=False, help_text="Occurrences whose day has passed."
                            ),
                        ),
                        (
                            "stale_reading",
                            models.BooleanField(
                                default=False,
                                editable=False,
                                help_text="Its due date rests on a meter that needs reading.",
                            ),
                        ),
                        (
                            "assignee",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="assigned to",
                            ),
                        ),
                        (
                            "card",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="orders",
                                to="maintenance.failurecard",
                                verbose_name="card",
                            ),
                        ),
                        (
                            "completed_by",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="completed by",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                on_delete=maintenance.models.orders.protect_work,
                                related_name="orders",
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "repair",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="orders",
                                to="maintenance.repair",
                            ),
                        ),
                        (
                            "routine",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=maintenance.models.orders.protect_work,
                                related_name="orders",
                                to="maintenance.routine",
                            ),
                        ),
                        (
                            "signed_by",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="signed off by",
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
                        "verbose_name": "work order",
                        "verbose_name_plural": "work orders",
                        "ordering": [
                            models.OrderBy(models.F("finished_at"), descending=True, nulls_first=True),
                            "due",
                            "pk",
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="OrderPart",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("quantity", models.PositiveIntegerField()),
                        ("slot", models.PositiveIntegerField(null=True)),
                        (
                            "action",
                            models.CharField(
                                blank=True,
                                choices=[("replaced", "Replaced"), ("reconditioned", "Reconditioned")],
                                max_length=15,
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="maintenance.part"
                            ),
                        ),
                        (
                            "order",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="parts",
                                to="maintenance.workorder",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "work order line",
                        "verbose_name_plural": "work order lines",
                        "ordering": ["pk"],
                    },
                ),
                migrations.CreateModel(
                    name="OrderOperation",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("number", models.PositiveIntegerField()),
                        ("assembly", models.CharField(max_length=250)),
                        ("text", models.CharField(max_length=300)),
                        ("done", models.BooleanField(default=False)),
                        ("finding", models.CharField(default="", max_length=500)),
                        ("ticked_at", models.DateTimeField(null=True)),
                        (
                            "ticked_by",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="ticked by",
                            ),
                        ),
                        (
                            "order",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="operations",
                                to="maintenance.workorder",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["number"],
                    },
                ),
                migrations.AddConstraint(
                    model_name="machine",
                    constraint=models.UniqueConstraint(fields=("site", "code"), name="machine_code"),
                ),
                migrations.AddConstraint(
                    model_name="machine",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("hours_per_day__gte", 0), ("hours_per_day__lte", 24)), name="machine_use"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="machine",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("retired__gte", models.F("in_service"))), name="machine_retired_later"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="cyclelevel",
                    constraint=models.UniqueConstraint(fields=("type", "level"), name="cycle_level"),
                ),
                migrations.AddConstraint(
                    model_name="cyclelevel",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("interval_hours__gt", 0), ("interval_months__gt", 0)), name="cycle_positive"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="cyclelevel",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("interval_hours__isnull", False), ("interval_months__isnull", False), _connector="OR"
                        ),
                        name="cycle_has_interval",
                    ),
                ),
                migrations.AddIndex(
                    model_name="part",
                    index=core.models.search.SearchIndex(fields=["search_text"], name="part_search"),
                ),
                migrations.AddConstraint(
                    model_name="part",
                    constraint=models.UniqueConstraint(fields=("type", "code"), name="part_code"),
                ),
                migrations.AddConstraint(
                    model_name="part",
                    constraint=models.CheckConstraint(condition=models.Q(("quantity__gte", 1)), name="part_quantity"),
                ),
                migrations.AddConstraint(
                    model_name="part",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("needed__lte", models.F("quantity"))), name="part_needed"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="part",
                    constraint=models.CheckConstraint(condition=models.Q(("life_hours__gt", 0)), name="part_life"),
                ),
                migrations.AddConstraint(
                    model_name="part",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("assembly", models.F("id")), _negated=True), name="part_not_own_parent"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="operation",
                    constraint=models.UniqueConstraint(fields=("type", "number"), name="operation_number"),
                ),
                migrations.AddIndex(
                    model_name="failurecard",
                    index=models.Index(fields=["machine", "failed_at"], name="maintenance_machine_e8197b_idx"),
                ),
                migrations.AddIndex(
                    model_name="failurecard",
                    index=models.Index(fields=["failed_at"], name="maintenance_failed__b470fb_idx"),
                ),
                migrations.AddIndex(
                    model_name="failurecard",
                    index=core.models.search.SearchIndex(fields=["search_text"], name="card_search"),
                ),
                migrations.AddIndex(
                    model_name="failurecard",
                    index=models.Index(
                        condition=models.Q(("voided_at__isnull", True)), fields=["site"], name="card_standing"
                    ),
                ),
                migrations.AddIndex(
                    model_name="failurecard",
                    index=models.Index(
                        condition=models.Q(("voided_at__isnull", False)), fields=["site"], name="card_voided"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="failurecard",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("ref", ""), _negated=True), fields=("site", "ref"), name="card_ref"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="failurecard",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("restored_at__gte", models.F("failed_at"))), name="card_restored_later"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="failurecard",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("still_down", False), ("restored_at", None), _connector="OR"),
                        name="card_down_or_restored",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="failurecard",
                    constraint=models.CheckConstraint(condition=models.Q(("quantity__gte", 1)), name="card_quantity"),
                ),
                migrations.AddConstraint(
                    model_name="photo",
                    constraint=models.UniqueConstraint(fields=("card", "digest"), name="photo_once"),
                ),
                migrations.AddIndex(
                    model_name="reading",
                    index=models.Index(fields=["read_at"], name="maintenance_read_at_01f8b0_idx"),
                ),
                migrations.AddIndex(
                    model_name="reading",
                    index=models.Index(
                        condition=models.Q(("voided_at__isnull", True)), fields=["site"], name="reading_standing"
                    ),
                ),
                migrations.AddIndex(
                    model_name="reading",
                    index=models.Index(
                        condition=models.Q(("voided_at__isnull", False)), fields=["site"], name="reading_voided"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="reading",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("voided_at__isnull", True)),
                        fields=("machine", "read_at"),
                        name="reading_time",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="reading",
                    constraint=models.CheckConstraint(condition=models.Q(("hours__gte", 0)), name="reading_hours"),
                ),
                migrations.AddConstraint(
                    model_name="repair",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("voided_at__isnull", True)),
                        fields=("machine", "level", "started_at"),
                        name="repair_time",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="repair",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("ended_at__gte", models.F("started_at"))), name="repair_ends_later"
                    ),
                ),
                migrations.AddIndex(
                    model_name="replacement",
                    index=models.Index(fields=["replaced_at"], name="maintenance_replace_8dec45_idx"),
                ),
                migrations.AddIndex(
                    model_name="replacement",
                    index=models.Index(
                        condition=models.Q(("voided_at__isnull", True)), fields=["site"], name="replacement_standing"
                    ),
                ),
                migrations.AddIndex(
                    model_name="replacement",
                    index=models.Index(
                        condition=models.Q(("voided_at__isnull", False)), fields=["site"], name="replacement_voided"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="replacement",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("ref", ""), _negated=True), fields=("site", "ref"), name="replacement_ref"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="routine",
                    constraint=models.UniqueConstraint(fields=("type", "code"), name="routine_code"),
                ),
                migrations.AddConstraint(
                    model_name="routine",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("interval_days__gt", 0), ("interval_hours__gt", 0), ("interval_months__gt", 0)
                        ),
                        name="routine_positive",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="routine",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("interval_days", None), ("interval_hours", None), ("interval_months", None), _negated=True
                        ),
                        name="routine_has_interval",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="wearlimit",
                    constraint=models.UniqueConstraint(fields=("part", "measure"), name="wear_limit_measure"),
                ),
                migrations.AddConstraint(
                    model_name="wearlimit",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("limit_value", models.F("new_value")), _negated=True),
                        name="wear_limit_allowance",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="wearmeasurement",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("voided_at__isnull", True)),
                        fields=("machine", "limit", "slot", "measured_at"),
                        name="wear_measurement_time",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="wearmeasurement",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("slot__gte", 1)), name="wear_measurement_slot"
                    ),
                ),
                migrations.AddIndex(
                    model_name="workorder",
                    index=models.Index(fields=["status", "due"], name="maintenance_status_dc1b70_idx"),
                ),
                migrations.AddIndex(
                    model_name="workorder",
                    index=models.Index(fields=["-finished_at", "due", "id"], name="maintenance_finishe_742c44_idx"),
                ),
                migrations.AddIndex(
                    model_name="workorder",
                    index=core.models.search.SearchIndex(fields=["search_text"], name="order_search"),
                ),
                migrations.AddConstraint(
                    model_name="workorder",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("ref", ""), _negated=True), fields=("site", "ref"), name="order_ref"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="workorder",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("status__in", ["open", "started"])),
                        fields=("machine", "routine"),
                        name="order_of_routine",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="workorder",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("status", "cancelled"), _negated=True),
                        fields=("card",),
                        name="order_of_card",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="workorder",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("ended_at__gte", models.F("started_at"))), name="order_ends_later"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="workorder",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("needs_sign_off", True), ("signed_at", None), ("status", "closed"), _negated=True
                        ),
                        name="order_signed_before_closed",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="orderoperation",
                    constraint=models.UniqueConstraint(fields=("order", "number"), name="order_operation"),
                ),
            ]
        )
    ]
