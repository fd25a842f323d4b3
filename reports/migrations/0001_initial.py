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
                        ("day", models.DateField(db_index=True, help_text="When it was to start.")),
                        ("repair", models.BigIntegerField(help_text="The id of the repair that it became.", null=True)),
                        ("days_late", models.IntegerField(null=True)),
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
                        "ordering": ["-day", "pk"],
                    },
                ),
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
                    name="Sheet",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("kind", models.CharField(max_length=30)),
                        ("start", models.DateField(help_text="The first day of its month or year.")),
                        (
                            "digest",
                            models.BigIntegerField(
                                help_text="Tells whether the rows have changed, without reading them."
                            ),
                        ),
                        ("rows", models.TextField()),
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
                        "indexes": [models.Index(fields=["kind", "start"], name="reports_she_kind_1fc5bd_idx")],
                        "constraints": [models.UniqueConstraint(fields=("site", "kind", "start"), name="one_sheet")],
                    },
                ),
            ]
        )
    ]
