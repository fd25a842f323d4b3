import django.db.models.deletion
from django.db import migrations, models

import core.validators
import maintenance.models.orders


class Migration(migrations.Migration):
    dependencies = [
        ("core", "0001_initial"),
        ("maintenance", "0002_defect_codes"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="cyclelevel",
            options={
                "ordering": ["type__code", "interval_hours", "interval_months", "pk"],
                "verbose_name": "cycle level",
                "verbose_name_plural": "cycle levels",
            },
        ),
        migrations.AlterModelOptions(
            name="defectcode",
            options={"ordering": ["code"], "verbose_name": "defect code", "verbose_name_plural": "defect codes"},
        ),
        migrations.AlterModelOptions(
            name="failurecard",
            options={
                "ordering": ["-failed_at", "-pk"],
                "verbose_name": "failure card",
                "verbose_name_plural": "failure cards",
            },
        ),
        migrations.AlterModelOptions(
            name="machine",
            options={"ordering": ["site__code", "code"], "verbose_name": "machine", "verbose_name_plural": "machines"},
        ),
        migrations.AlterModelOptions(
            name="machinetype",
            options={"ordering": ["code"], "verbose_name": "machine type", "verbose_name_plural": "machine types"},
        ),
        migrations.AlterModelOptions(
            name="operation",
            options={
                "ordering": ["type__code", "number"],
                "verbose_name": "checklist operation",
                "verbose_name_plural": "checklist operations",
            },
        ),
        migrations.AlterModelOptions(
            name="orderpart",
            options={"ordering": ["pk"], "verbose_name": "work order line", "verbose_name_plural": "work order lines"},
        ),
        migrations.AlterModelOptions(
            name="part",
            options={"ordering": ["type__code", "position"], "verbose_name": "part", "verbose_name_plural": "parts"},
        ),
        migrations.AlterModelOptions(
            name="reading",
            options={"ordering": ["-read_at", "-pk"], "verbose_name": "reading", "verbose_name_plural": "readings"},
        ),
        migrations.AlterModelOptions(
            name="repair",
            options={"ordering": ["-started_at", "-pk"], "verbose_name": "repair", "verbose_name_plural": "repairs"},
        ),
        migrations.AlterModelOptions(
            name="replacement",
            options={
                "ordering": ["-replaced_at", "-pk"],
                "verbose_name": "replacement",
                "verbose_name_plural": "replacements",
            },
        ),
        migrations.AlterModelOptions(
            name="routine",
            options={"ordering": ["type__code", "code"], "verbose_name": "routine", "verbose_name_plural": "routines"},
        ),
        migrations.AlterModelOptions(
            name="wearlimit",
            options={
                "ordering": ["part__type__code", "part__position", "measure"],
                "verbose_name": "wear limit",
                "verbose_name_plural": "wear limits",
            },
        ),
        migrations.AlterModelOptions(
            name="wearmeasurement",
            options={
                "ordering": ["-measured_at", "-pk"],
                "verbose_name": "wear measurement",
                "verbose_name_plural": "wear measurements",
            },
        ),
        migrations.AlterModelOptions(
            name="workorder",
            options={
                "ordering": [models.OrderBy(models.F("finished_at"), descending=True, nulls_first=True), "due", "pk"],
                "verbose_name": "work order",
                "verbose_name_plural": "work orders",
            },
        ),
        migrations.AlterField(
            model_name="cyclelevel",
            name="labour_hours",
            field=models.FloatField(
                blank=True, null=True, validators=[core.validators.Between(0, 10000000)], verbose_name="labour hours"
            ),
        ),
        migrations.AlterField(
            model_name="cyclelevel",
            name="level",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="defectcode",
            name="code",
            field=models.CharField(max_length=40, unique=True, verbose_name="code"),
        ),
        migrations.AlterField(
            model_name="defectcode",
            name="name",
            field=models.CharField(max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="failurecard",
            name="cause",
            field=models.CharField(blank=True, max_length=500, verbose_name="cause"),
        ),
        migrations.AlterField(
            model_name="failurecard",
            name="effect",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="failurecard",
            name="machine",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to="maintenance.machine", verbose_name="machine"
            ),
        ),
        migrations.AlterField(
            model_name="failurecard",
            name="note",
            field=models.TextField(blank=True, max_length=10000, verbose_name="note"),
        ),
        migrations.AlterField(
            model_name="failurecard",
            name="part",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                to="maintenance.part",
                verbose_name="part",
            ),
        ),
        migrations.AlterField(
            model_name="failurecard",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site", verbose_name="site"
            ),
        ),
        migrations.AlterField(
            model_name="failurecard",
            name="slot",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="Which one, where several are fitted: cylinder 3 is slot 3.",
                null=True,
                validators=[core.validators.Between(1, 100000)],
                verbose_name="slot",
            ),
        ),
        migrations.AlterField(
            model_name="failurecard",
            name="still_down",
            field=models.BooleanField(default=False, verbose_name="still down"),
        ),
        migrations.AlterField(
            model_name="historicalcyclelevel",
            name="labour_hours",
            field=models.FloatField(
                blank=True, null=True, validators=[core.validators.Between(0, 10000000)], verbose_name="labour hours"
            ),
        ),
        migrations.AlterField(
            model_name="historicalcyclelevel",
            name="level",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="historicaldefectcode",
            name="code",
            field=models.CharField(db_index=True, max_length=40, verbose_name="code"),
        ),
        migrations.AlterField(
            model_name="historicaldefectcode",
            name="name",
            field=models.CharField(max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="historicalfailurecard",
            name="cause",
            field=models.CharField(blank=True, max_length=500, verbose_name="cause"),
        ),
        migrations.AlterField(
            model_name="historicalfailurecard",
            name="effect",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="historicalfailurecard",
            name="machine",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.machine",
                verbose_name="machine",
            ),
        ),
        migrations.AlterField(
            model_name="historicalfailurecard",
            name="note",
            field=models.TextField(blank=True, max_length=10000, verbose_name="note"),
        ),
        migrations.AlterField(
            model_name="historicalfailurecard",
            name="part",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.part",
                verbose_name="part",
            ),
        ),
        migrations.AlterField(
            model_name="historicalfailurecard",
            name="site",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="core.site",
                verbose_name="site",
            ),
        ),
        migrations.AlterField(
            model_name="historicalfailurecard",
            name="slot",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="Which one, where several are fitted: cylinder 3 is slot 3.",
                null=True,
                validators=[core.validators.Between(1, 100000)],
                verbose_name="slot",
            ),
        ),
        migrations.AlterField(
            model_name="historicalfailurecard",
            name="still_down",
            field=models.BooleanField(default=False, verbose_name="still down"),
        ),
        migrations.AlterField(
            model_name="historicalmachine",
            name="class_item",
            field=models.BooleanField(
                default=False, help_text="Surveyed by a classification society.", verbose_name="class item"
            ),
        ),
        migrations.AlterField(
            model_name="historicalmachine",
            name="code",
            field=models.CharField(max_length=40, verbose_name="code"),
        ),
        migrations.AlterField(
            model_name="historicalmachine",
            name="critical",
            field=models.BooleanField(default=False, verbose_name="critical"),
        ),
        migrations.AlterField(
            model_name="historicalmachine",
            name="hours_per_day",
            field=models.FloatField(
                default=24.0,
                help_text="Its usual use, until readings show the real one.",
                validators=[core.validators.Between(0, 24)],
                verbose_name="hours per day",
            ),
        ),
        migrations.AlterField(
            model_name="historicalmachine",
            name="name",
            field=models.CharField(blank=True, max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="historicalmachine",
            name="site",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="core.site",
                verbose_name="site",
            ),
        ),
        migrations.AlterField(
            model_name="historicalmachinetype",
            name="code",
            field=models.CharField(db_index=True, max_length=40, verbose_name="code"),
        ),
        migrations.AlterField(
            model_name="historicalmachinetype",
            name="mission_hours",
            field=models.FloatField(
                blank=True,
                null=True,
                validators=[core.validators.Between(0, 10000000, above=True)],
                verbose_name="mission hours",
            ),
        ),
        migrations.AlterField(
            model_name="historicalmachinetype",
            name="name",
            field=models.CharField(blank=True, max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="historicalmachinetype",
            name="required_reliability",
            field=models.FloatField(
                blank=True,
                help_text="The chance that it must have of running a mission without a failure, such as 0.75.",
                null=True,
                validators=[core.validators.Between(1e-06, 0.999999)],
                verbose_name="required reliability",
            ),
        ),
        migrations.AlterField(
            model_name="historicaloperation",
            name="assembly",
            field=models.ForeignKey(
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
        migrations.AlterField(
            model_name="historicaloperation",
            name="daily",
            field=models.BooleanField(default=False, verbose_name="daily"),
        ),
        migrations.AlterField(
            model_name="historicaloperation",
            name="number",
            field=models.PositiveIntegerField(
                help_text="Its place in the type's checklist. Count in tens to leave room.",
                validators=[core.validators.Between(1, 1000000)],
                verbose_name="number",
            ),
        ),
        migrations.AlterField(
            model_name="historicaloperation",
            name="weekly",
            field=models.BooleanField(default=False, verbose_name="weekly"),
        ),
        migrations.AlterField(
            model_name="historicalpart",
            name="code",
            field=models.CharField(
                help_text="A Reșița code implies its parent: 401.006 → 401.000 → 400.000.",
                max_length=40,
                verbose_name="code",
            ),
        ),
        migrations.AlterField(
            model_name="historicalpart",
            name="drawing",
            field=models.CharField(blank=True, max_length=100, verbose_name="drawing"),
        ),
        migrations.AlterField(
            model_name="historicalpart",
            name="elements",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="Elements of this assembly on one machine.",
                null=True,
                validators=[core.validators.Between(1, 10000000)],
                verbose_name="elements",
            ),
        ),
        migrations.AlterField(
            model_name="historicalpart",
            name="local_name",
            field=models.CharField(
                blank=True, help_text="As on the drawings, if that differs.", max_length=200, verbose_name="local name"
            ),
        ),
        migrations.AlterField(
            model_name="historicalpart",
            name="name",
            field=models.CharField(max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="historicalpart",
            name="needed",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="How many of its quantity must work, if not all: 1 puts them in parallel.",
                null=True,
                validators=[core.validators.Between(1, 100000)],
                verbose_name="needed",
            ),
        ),
        migrations.AlterField(
            model_name="historicalpart",
            name="parent",
            field=models.CharField(blank=True, max_length=40, verbose_name="parent"),
        ),
        migrations.AlterField(
            model_name="historicalreading",
            name="machine",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.machine",
                verbose_name="machine",
            ),
        ),
        migrations.AlterField(
            model_name="historicalreading",
            name="site",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="core.site",
                verbose_name="site",
            ),
        ),
        migrations.AlterField(
            model_name="historicalrepair",
            name="level",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="historicalrepair",
            name="machine",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.machine",
                verbose_name="machine",
            ),
        ),
        migrations.AlterField(
            model_name="historicalrepair",
            name="site",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="core.site",
                verbose_name="site",
            ),
        ),
        migrations.AlterField(
            model_name="historicalreplacement",
            name="machine",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.machine",
                verbose_name="machine",
            ),
        ),
        migrations.AlterField(
            model_name="historicalreplacement",
            name="part",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.part",
                verbose_name="part",
            ),
        ),
        migrations.AlterField(
            model_name="historicalreplacement",
            name="site",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="core.site",
                verbose_name="site",
            ),
        ),
        migrations.AlterField(
            model_name="historicalreplacement",
            name="slot",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="Leave empty if all of them were replaced.",
                null=True,
                validators=[core.validators.Between(1, 100000)],
                verbose_name="slot",
            ),
        ),
        migrations.AlterField(
            model_name="historicalroutine",
            name="active",
            field=models.BooleanField(
                default=True, help_text="If not, its orders that are not started are cancelled.", verbose_name="active"
            ),
        ),
        migrations.AlterField(
            model_name="historicalroutine",
            name="checklist",
            field=models.CharField(
                blank=True,
                choices=[("daily", "The daily operations"), ("weekly", "The weekly operations")],
                help_text="What its orders copy.",
                max_length=10,
                verbose_name="checklist",
            ),
        ),
        migrations.AlterField(
            model_name="historicalroutine",
            name="code",
            field=models.CharField(max_length=40, verbose_name="code"),
        ),
        migrations.AlterField(
            model_name="historicalroutine",
            name="counted_from",
            field=models.DateField(
                blank=True,
                help_text="The first order falls due one interval after this day. Default: the day on which it is opened.",
                null=True,
                validators=[core.validators.believable_year],
                verbose_name="counted from",
            ),
        ),
        migrations.AlterField(
            model_name="historicalroutine",
            name="instructions",
            field=models.TextField(blank=True, max_length=10000, verbose_name="instructions"),
        ),
        migrations.AlterField(
            model_name="historicalroutine",
            name="name",
            field=models.CharField(max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="historicalwearlimit",
            name="part",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.part",
                verbose_name="part",
            ),
        ),
        migrations.AlterField(
            model_name="historicalwearlimit",
            name="unit",
            field=models.CharField(default="mm", max_length=20, verbose_name="unit"),
        ),
        migrations.AlterField(
            model_name="historicalwearmeasurement",
            name="machine",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.machine",
                verbose_name="machine",
            ),
        ),
        migrations.AlterField(
            model_name="historicalwearmeasurement",
            name="note",
            field=models.CharField(blank=True, max_length=500, verbose_name="note"),
        ),
        migrations.AlterField(
            model_name="historicalwearmeasurement",
            name="site",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="core.site",
                verbose_name="site",
            ),
        ),
        migrations.AlterField(
            model_name="historicalwearmeasurement",
            name="slot",
            field=models.PositiveIntegerField(
                help_text="Cylinder 3 is slot 3. Where only one is fitted, it is slot 1.",
                validators=[core.validators.Between(1, 100000)],
                verbose_name="slot",
            ),
        ),
        migrations.AlterField(
            model_name="historicalworkorder",
            name="card",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.failurecard",
                verbose_name="card",
            ),
        ),
        migrations.AlterField(
            model_name="historicalworkorder",
            name="due",
            field=models.DateField(validators=[core.validators.believable_year], verbose_name="due"),
        ),
        migrations.AlterField(
            model_name="historicalworkorder",
            name="instructions",
            field=models.TextField(blank=True, max_length=10000, verbose_name="instructions"),
        ),
        migrations.AlterField(
            model_name="historicalworkorder",
            name="level",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="historicalworkorder",
            name="machine",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="maintenance.machine",
                verbose_name="machine",
            ),
        ),
        migrations.AlterField(
            model_name="historicalworkorder",
            name="site",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="core.site",
                verbose_name="site",
            ),
        ),
        migrations.AlterField(
            model_name="historicalworkorder",
            name="title",
            field=models.CharField(max_length=200, verbose_name="title"),
        ),
        migrations.AlterField(
            model_name="machine",
            name="class_item",
            field=models.BooleanField(
                default=False, help_text="Surveyed by a classification society.", verbose_name="class item"
            ),
        ),
        migrations.AlterField(
            model_name="machine",
            name="code",
            field=models.CharField(max_length=40, verbose_name="code"),
        ),
        migrations.AlterField(
            model_name="machine",
            name="critical",
            field=models.BooleanField(default=False, verbose_name="critical"),
        ),
        migrations.AlterField(
            model_name="machine",
            name="hours_per_day",
            field=models.FloatField(
                default=24.0,
                help_text="Its usual use, until readings show the real one.",
                validators=[core.validators.Between(0, 24)],
                verbose_name="hours per day",
            ),
        ),
        migrations.AlterField(
            model_name="machine",
            name="name",
            field=models.CharField(blank=True, max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="machine",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="machines",
                to="core.site",
                verbose_name="site",
            ),
        ),
        migrations.AlterField(
            model_name="machinetype",
            name="code",
            field=models.CharField(max_length=40, unique=True, verbose_name="code"),
        ),
        migrations.AlterField(
            model_name="machinetype",
            name="mission_hours",
            field=models.FloatField(
                blank=True,
                null=True,
                validators=[core.validators.Between(0, 10000000, above=True)],
                verbose_name="mission hours",
            ),
        ),
        migrations.AlterField(
            model_name="machinetype",
            name="name",
            field=models.CharField(blank=True, max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="machinetype",
            name="required_reliability",
            field=models.FloatField(
                blank=True,
                help_text="The chance that it must have of running a mission without a failure, such as 0.75.",
                null=True,
                validators=[core.validators.Between(1e-06, 0.999999)],
                verbose_name="required reliability",
            ),
        ),
        migrations.AlterField(
            model_name="operation",
            name="assembly",
            field=models.ForeignKey(
                blank=True,
                help_text="None: the whole machine.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="maintenance.part",
                verbose_name="assembly",
            ),
        ),
        migrations.AlterField(
            model_name="operation",
            name="daily",
            field=models.BooleanField(default=False, verbose_name="daily"),
        ),
        migrations.AlterField(
            model_name="operation",
            name="number",
            field=models.PositiveIntegerField(
                help_text="Its place in the type's checklist. Count in tens to leave room.",
                validators=[core.validators.Between(1, 1000000)],
                verbose_name="number",
            ),
        ),
        migrations.AlterField(
            model_name="operation",
            name="weekly",
            field=models.BooleanField(default=False, verbose_name="weekly"),
        ),
        migrations.AlterField(
            model_name="part",
            name="code",
            field=models.CharField(
                help_text="A Reșița code implies its parent: 401.006 → 401.000 → 400.000.",
                max_length=40,
                verbose_name="code",
            ),
        ),
        migrations.AlterField(
            model_name="part",
            name="drawing",
            field=models.CharField(blank=True, max_length=100, verbose_name="drawing"),
        ),
        migrations.AlterField(
            model_name="part",
            name="elements",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="Elements of this assembly on one machine.",
                null=True,
                validators=[core.validators.Between(1, 10000000)],
                verbose_name="elements",
            ),
        ),
        migrations.AlterField(
            model_name="part",
            name="local_name",
            field=models.CharField(
                blank=True, help_text="As on the drawings, if that differs.", max_length=200, verbose_name="local name"
            ),
        ),
        migrations.AlterField(
            model_name="part",
            name="name",
            field=models.CharField(max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="part",
            name="needed",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="How many of its quantity must work, if not all: 1 puts them in parallel.",
                null=True,
                validators=[core.validators.Between(1, 100000)],
                verbose_name="needed",
            ),
        ),
        migrations.AlterField(
            model_name="part",
            name="parent",
            field=models.CharField(blank=True, max_length=40, verbose_name="parent"),
        ),
        migrations.AlterField(
            model_name="reading",
            name="machine",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to="maintenance.machine", verbose_name="machine"
            ),
        ),
        migrations.AlterField(
            model_name="reading",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site", verbose_name="site"
            ),
        ),
        migrations.AlterField(
            model_name="repair",
            name="level",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="repair",
            name="machine",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to="maintenance.machine", verbose_name="machine"
            ),
        ),
        migrations.AlterField(
            model_name="repair",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site", verbose_name="site"
            ),
        ),
        migrations.AlterField(
            model_name="replacement",
            name="machine",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to="maintenance.machine", verbose_name="machine"
            ),
        ),
        migrations.AlterField(
            model_name="replacement",
            name="part",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to="maintenance.part", verbose_name="part"
            ),
        ),
        migrations.AlterField(
            model_name="replacement",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site", verbose_name="site"
            ),
        ),
        migrations.AlterField(
            model_name="replacement",
            name="slot",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="Leave empty if all of them were replaced.",
                null=True,
                validators=[core.validators.Between(1, 100000)],
                verbose_name="slot",
            ),
        ),
        migrations.AlterField(
            model_name="routine",
            name="active",
            field=models.BooleanField(
                default=True, help_text="If not, its orders that are not started are cancelled.", verbose_name="active"
            ),
        ),
        migrations.AlterField(
            model_name="routine",
            name="checklist",
            field=models.CharField(
                blank=True,
                choices=[("daily", "The daily operations"), ("weekly", "The weekly operations")],
                help_text="What its orders copy.",
                max_length=10,
                verbose_name="checklist",
            ),
        ),
        migrations.AlterField(
            model_name="routine",
            name="code",
            field=models.CharField(max_length=40, verbose_name="code"),
        ),
        migrations.AlterField(
            model_name="routine",
            name="counted_from",
            field=models.DateField(
                blank=True,
                help_text="The first order falls due one interval after this day. Default: the day on which it is opened.",
                null=True,
                validators=[core.validators.believable_year],
                verbose_name="counted from",
            ),
        ),
        migrations.AlterField(
            model_name="routine",
            name="instructions",
            field=models.TextField(blank=True, max_length=10000, verbose_name="instructions"),
        ),
        migrations.AlterField(
            model_name="routine",
            name="name",
            field=models.CharField(max_length=200, verbose_name="name"),
        ),
        migrations.AlterField(
            model_name="wearlimit",
            name="part",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="wear_limits",
                to="maintenance.part",
                verbose_name="part",
            ),
        ),
        migrations.AlterField(
            model_name="wearlimit",
            name="unit",
            field=models.CharField(default="mm", max_length=20, verbose_name="unit"),
        ),
        migrations.AlterField(
            model_name="wearmeasurement",
            name="machine",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to="maintenance.machine", verbose_name="machine"
            ),
        ),
        migrations.AlterField(
            model_name="wearmeasurement",
            name="note",
            field=models.CharField(blank=True, max_length=500, verbose_name="note"),
        ),
        migrations.AlterField(
            model_name="wearmeasurement",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site", verbose_name="site"
            ),
        ),
        migrations.AlterField(
            model_name="wearmeasurement",
            name="slot",
            field=models.PositiveIntegerField(
                help_text="Cylinder 3 is slot 3. Where only one is fitted, it is slot 1.",
                validators=[core.validators.Between(1, 100000)],
                verbose_name="slot",
            ),
        ),
        migrations.AlterField(
            model_name="workorder",
            name="card",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="orders",
                to="maintenance.failurecard",
                verbose_name="card",
            ),
        ),
        migrations.AlterField(
            model_name="workorder",
            name="due",
            field=models.DateField(validators=[core.validators.believable_year], verbose_name="due"),
        ),
        migrations.AlterField(
            model_name="workorder",
            name="instructions",
            field=models.TextField(blank=True, max_length=10000, verbose_name="instructions"),
        ),
        migrations.AlterField(
            model_name="workorder",
            name="level",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="workorder",
            name="machine",
            field=models.ForeignKey(
                on_delete=maintenance.models.orders.protect_work,
                related_name="orders",
                to="maintenance.machine",
                verbose_name="machine",
            ),
        ),
        migrations.AlterField(
            model_name="workorder",
            name="site",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site", verbose_name="site"
            ),
        ),
        migrations.AlterField(
            model_name="workorder",
            name="title",
            field=models.CharField(max_length=200, verbose_name="title"),
        ),
    ]
