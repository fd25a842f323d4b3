import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("core", "0001_initial"),
        ("maintenance", "0001_initial"),
    ]

    operations = [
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
                            ("fitted", "Fitted to the cards"),
                            ("catalogue", "Catalogue life"),
                            ("failure", "Run to failure"),
                        ],
                        max_length=10,
                    ),
                ),
                ("reason", models.TextField()),
                (
                    "practice_hours",
                    models.FloatField(help_text="The age at which it is replaced today; null: at failure.", null=True),
                ),
                ("planned_cost", models.FloatField(null=True)),
                ("failure_cost", models.FloatField(null=True)),
                (
                    "best_age_hours",
                    models.FloatField(help_text="The age of least cost an hour, not rounded or limited.", null=True),
                ),
                ("unused_life_hours", models.FloatField(help_text="The optimum of the unused-life model.", null=True)),
                (
                    "cost_rate",
                    models.FloatField(help_text="For one part, an hour, at the advised interval.", null=True),
                ),
                ("practice_cost_rate", models.FloatField(null=True)),
                (
                    "yearly_saving",
                    models.FloatField(help_text="Against today's practice, on all machines of the type.", null=True),
                ),
                ("simulated", models.BooleanField(help_text="Some of the evidence comes from a simulated site.")),
                ("computed_at", models.DateTimeField()),
            ],
            options={
                "ordering": ["part__type__code", "part__position"],
            },
        ),
        migrations.CreateModel(
            name="PlannedReplacement",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("start", models.DateField(help_text="The site's date.")),
                ("overdue", models.BooleanField()),
                ("computed_at", models.DateTimeField()),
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
                ("due", models.DateField(help_text="When it reaches its interval.")),
                ("interval_hours", models.FloatField()),
                (
                    "basis",
                    models.CharField(
                        choices=[
                            ("fitted", "Fitted to the cards"),
                            ("catalogue", "Catalogue life"),
                            ("failure", "Run to failure"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "machine",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="maintenance.machine"
                    ),
                ),
                (
                    "part",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="maintenance.part"
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="core.site"),
                ),
            ],
            options={
                "ordering": ["start", "site__code", "machine__code", "part__position", "pk"],
            },
        ),
        migrations.CreateModel(
            name="PlannedStop",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("start", models.DateField(help_text="The site's date.")),
                ("overdue", models.BooleanField()),
                ("computed_at", models.DateTimeField()),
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
                ("due_hours", models.FloatField(help_text="The machine's running hours since new, by then.")),
                ("by_hours", models.BooleanField(help_text="The hours bring it due, not the calendar.")),
                ("downtime_days", models.FloatField()),
                ("missed", models.PositiveIntegerField(help_text="How many due stops an overdue one stands for.")),
                ("stale_reading", models.BooleanField(help_text="The date rests on an old reading of the meter.")),
                ("parts", models.PositiveIntegerField(help_text="How many kinds of part are replaced at it.")),
                (
                    "machine",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="maintenance.machine"
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="core.site"),
                ),
            ],
            options={
                "ordering": ["start", "site__code", "machine__code"],
            },
        ),
    ]
