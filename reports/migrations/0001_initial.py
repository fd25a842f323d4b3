import django.db.models.deletion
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
                    name="Digest",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("frequency", models.CharField(max_length=10)),
                        ("day", models.DateField(help_text="The day after the period that it tells of.")),
                        ("claimed_at", models.DateTimeField(null=True)),
                        ("attempts", models.PositiveIntegerField(default=0)),
                        ("retry_at", models.DateTimeField(null=True)),
                        (
                            "user",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "constraints": [
                            models.UniqueConstraint(fields=("user", "frequency", "day"), name="one_digest")
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="MachineMonth",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("planned_stop_hours", models.FloatField()),
                        ("failure_stop_hours", models.FloatField()),
                        ("failures", models.PositiveIntegerField()),
                        ("timed_repairs", models.PositiveIntegerField()),
                        ("repair_hours", models.FloatField()),
                        ("untimed_repairs", models.PositiveIntegerField()),
                        ("corrective_cost", models.FloatField()),
                        ("preventive_cost", models.FloatField()),
                        ("downtime_cost", models.FloatField()),
                        ("unpriced_records", models.PositiveIntegerField()),
                        ("unpriced_hours", models.FloatField()),
                        ("month", models.DateField(help_text="Its first day.")),
                        ("calendar_hours", models.FloatField()),
                        ("operating_hours", models.FloatField()),
                        ("course", models.TextField(help_text="Its clock, as `reports.course.Course` writes it.")),
                        (
                            "machine",
                            models.ForeignKey(
                                db_constraint=False,
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="maintenance.machine",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                db_constraint=False,
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="core.site",
                            ),
                        ),
                    ],
                    options={
                        "constraints": [models.UniqueConstraint(fields=("machine", "month"), name="machine_month")],
                    },
                ),
                migrations.CreateModel(
                    name="StopOutcome",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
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
                        ("day", models.DateField(help_text="When it was to start.")),
                        ("repair", models.BigIntegerField(help_text="The repair that it became.", null=True)),
                        ("days_late", models.IntegerField(null=True)),
                        (
                            "machine",
                            models.ForeignKey(
                                db_constraint=False,
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="maintenance.machine",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                db_constraint=False,
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="core.site",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-day", "pk"],
                        "indexes": [models.Index(fields=["machine", "day"], name="reports_sto_machine_2843dd_idx")],
                    },
                ),
                migrations.CreateModel(
                    name="Toll",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("planned_stop_hours", models.FloatField()),
                        ("failure_stop_hours", models.FloatField()),
                        ("failures", models.PositiveIntegerField()),
                        ("timed_repairs", models.PositiveIntegerField()),
                        ("repair_hours", models.FloatField()),
                        ("untimed_repairs", models.PositiveIntegerField()),
                        ("corrective_cost", models.FloatField()),
                        ("preventive_cost", models.FloatField()),
                        ("downtime_cost", models.FloatField()),
                        ("unpriced_records", models.PositiveIntegerField()),
                        ("unpriced_hours", models.FloatField()),
                        (
                            "kind",
                            models.CharField(
                                choices=[("failure", "Failure"), ("repair", "Repair"), ("replacement", "Replacement")],
                                max_length=12,
                            ),
                        ),
                        ("record", models.BigIntegerField(help_text="The card, repair or replacement.")),
                        ("part", models.BigIntegerField(help_text="0 for none.")),
                        ("defect", models.BigIntegerField(help_text="0 for none.")),
                        ("day", models.DateField()),
                        (
                            "opens",
                            models.BooleanField(
                                help_text="The record's own moment, which carries its counts and its cost."
                            ),
                        ),
                        ("starts", models.FloatField(help_text="In hours since 1970.")),
                        ("ends", models.FloatField()),
                        (
                            "machine",
                            models.ForeignKey(
                                db_constraint=False,
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="maintenance.machine",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                db_constraint=False,
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="core.site",
                            ),
                        ),
                    ],
                    options={
                        "indexes": [
                            models.Index(fields=["machine", "day"], name="reports_tol_machine_8b3cde_idx"),
                            models.Index(fields=["day"], name="reports_tol_day_b9ca1b_idx"),
                        ],
                    },
                ),
            ]
        )
    ]
