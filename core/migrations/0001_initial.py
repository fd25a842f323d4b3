import django.contrib.auth.models
import django.contrib.auth.validators
import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import core.validators
from core.migrations._together import Together


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
    ]

    operations = [
        Together(
            [
                migrations.CreateModel(
                    name="Pulse",
                    fields=[
                        (
                            "name",
                            models.CharField(
                                choices=[("worker", "Worker"), ("result", "Result"), ("refresh", "Refresh")],
                                max_length=20,
                                primary_key=True,
                                serialize=False,
                            ),
                        ),
                        ("at", models.DateTimeField()),
                    ],
                ),
                migrations.CreateModel(
                    name="User",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("password", models.CharField(max_length=128, verbose_name="password")),
                        ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                        (
                            "is_superuser",
                            models.BooleanField(
                                default=False,
                                help_text="Designates that this user has all permissions without explicitly assigning them.",
                                verbose_name="superuser status",
                            ),
                        ),
                        (
                            "username",
                            models.CharField(
                                error_messages={"unique": "A user with that username already exists."},
                                help_text="Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.",
                                max_length=150,
                                unique=True,
                                validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                                verbose_name="username",
                            ),
                        ),
                        ("first_name", models.CharField(blank=True, max_length=150, verbose_name="first name")),
                        ("last_name", models.CharField(blank=True, max_length=150, verbose_name="last name")),
                        ("email", models.EmailField(blank=True, max_length=254, verbose_name="email address")),
                        (
                            "is_staff",
                            models.BooleanField(
                                default=False,
                                help_text="Designates whether the user can log into this admin site.",
                                verbose_name="staff status",
                            ),
                        ),
                        (
                            "is_active",
                            models.BooleanField(
                                default=True,
                                help_text="Designates whether this user should be treated as active. Unselect this instead of deleting accounts.",
                                verbose_name="active",
                            ),
                        ),
                        (
                            "date_joined",
                            models.DateTimeField(default=django.utils.timezone.now, verbose_name="date joined"),
                        ),
                        (
                            "role",
                            models.CharField(
                                choices=[
                                    ("crew", "Crew"),
                                    ("chief", "Chief"),
                                    ("office", "Office"),
                                    ("manager", "Manager"),
                                    ("admin", "Admin"),
                                ],
                                default="manager",
                                max_length=10,
                                verbose_name="role",
                            ),
                        ),
                        ("all_sites", models.BooleanField(default=False, verbose_name="all sites")),
                        ("language", models.CharField(blank=True, max_length=10, verbose_name="language")),
                        (
                            "digest",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("daily", "Every day"),
                                    ("weekly", "Every Monday"),
                                    ("monthly", "On the first of each month"),
                                ],
                                max_length=10,
                                verbose_name="e-mail digest",
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "groups",
                            models.ManyToManyField(
                                blank=True,
                                help_text="The groups this user belongs to. A user will get all permissions granted to each of their groups.",
                                related_name="user_set",
                                related_query_name="user",
                                to="auth.group",
                                verbose_name="groups",
                            ),
                        ),
                        (
                            "user_permissions",
                            models.ManyToManyField(
                                blank=True,
                                help_text="Specific permissions for this user.",
                                related_name="user_set",
                                related_query_name="user",
                                to="auth.permission",
                                verbose_name="user permissions",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "user",
                        "verbose_name_plural": "users",
                        "abstract": False,
                    },
                    managers=[
                        ("objects", django.contrib.auth.models.UserManager()),
                    ],
                ),
                migrations.CreateModel(
                    name="ApiToken",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("name", models.CharField(max_length=100, verbose_name="name")),
                        ("read_only", models.BooleanField(default=False, verbose_name="read-only")),
                        ("digest", models.CharField(max_length=64, unique=True)),
                        ("created_at", models.DateTimeField(auto_now_add=True)),
                        ("last_used_at", models.DateTimeField(editable=False, null=True)),
                        ("revoked_at", models.DateTimeField(editable=False, null=True)),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "user",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="tokens",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                ),
                migrations.CreateModel(
                    name="HistoricalSite",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("code", models.CharField(db_index=True, max_length=40, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        (
                            "kind",
                            models.CharField(
                                choices=[("vessel", "Vessel"), ("plant", "Plant")],
                                default="vessel",
                                max_length=10,
                                verbose_name="kind",
                            ),
                        ),
                        (
                            "timezone",
                            models.CharField(
                                default="UTC",
                                max_length=60,
                                validators=[core.validators.known_time_zone],
                                verbose_name="time zone",
                            ),
                        ),
                        (
                            "target_fill",
                            models.FloatField(
                                default=0.95,
                                help_text="The share of demands for spares to be met from the shelf, such as 0.95.",
                                validators=[core.validators.Between(0, 0.9999, above=True)],
                                verbose_name="target fill",
                            ),
                        ),
                        (
                            "target_availability",
                            models.FloatField(
                                default=0.95,
                                help_text="The share of calendar time that its machines should be out of any stop, such as 0.95.",
                                validators=[core.validators.Between(0, 1, above=True)],
                                verbose_name="target availability",
                            ),
                        ),
                        (
                            "stock_budget",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                help_text="If given, the targets get the best fill for this stock value.",
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="stock budget",
                            ),
                        ),
                        (
                            "leaves_on",
                            models.DateField(
                                blank=True,
                                help_text="Its stock runs down to then.",
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="leaves the fleet on",
                            ),
                        ),
                        (
                            "safety_margin",
                            models.FloatField(
                                default=0.0,
                                help_text="The share by which the plan shortens every part's interval, such as 0.1.",
                                validators=[core.validators.Between(0, 0.5)],
                                verbose_name="safety margin",
                            ),
                        ),
                        (
                            "simulated",
                            models.BooleanField(
                                default=False,
                                help_text="Its records are made up, and are marked so everywhere.",
                                verbose_name="simulated",
                            ),
                        ),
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
                    ],
                    options={
                        "verbose_name": "historical site",
                        "verbose_name_plural": "historical sites",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="Import",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("kind", models.CharField(max_length=40)),
                        ("file_name", models.CharField(max_length=200)),
                        (
                            "state",
                            models.CharField(
                                choices=[
                                    ("draft", "Not imported yet"),
                                    ("checking", "Being checked"),
                                    ("importing", "Being imported"),
                                    ("done", "Imported"),
                                    ("undoing", "Being undone"),
                                    ("undone", "Undone"),
                                ],
                                default="draft",
                                max_length=10,
                            ),
                        ),
                        ("started_at", models.DateTimeField()),
                        ("ended_at", models.DateTimeField(null=True)),
                        ("language", models.CharField(default="en", max_length=10)),
                        (
                            "header",
                            models.CharField(
                                db_index=True, help_text="A digest of the titles, to find a match again.", max_length=32
                            ),
                        ),
                        (
                            "layout",
                            models.JSONField(
                                default=dict, help_text="The file's sheets, and its titles with a few cells of each."
                            ),
                        ),
                        ("rows", models.PositiveIntegerField(default=0)),
                        ("recipe", models.JSONField(default=dict)),
                        ("report", models.JSONField(default=dict)),
                        (
                            "trouble",
                            models.TextField(
                                default="", help_text="Why the last thing asked for could not be done at all."
                            ),
                        ),
                        ("steps", models.JSONField(default=list, help_text="The journal, from which it is undone.")),
                        (
                            "asked_by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Site",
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
                            "kind",
                            models.CharField(
                                choices=[("vessel", "Vessel"), ("plant", "Plant")],
                                default="vessel",
                                max_length=10,
                                verbose_name="kind",
                            ),
                        ),
                        (
                            "timezone",
                            models.CharField(
                                default="UTC",
                                max_length=60,
                                validators=[core.validators.known_time_zone],
                                verbose_name="time zone",
                            ),
                        ),
                        (
                            "target_fill",
                            models.FloatField(
                                default=0.95,
                                help_text="The share of demands for spares to be met from the shelf, such as 0.95.",
                                validators=[core.validators.Between(0, 0.9999, above=True)],
                                verbose_name="target fill",
                            ),
                        ),
                        (
                            "target_availability",
                            models.FloatField(
                                default=0.95,
                                help_text="The share of calendar time that its machines should be out of any stop, such as 0.95.",
                                validators=[core.validators.Between(0, 1, above=True)],
                                verbose_name="target availability",
                            ),
                        ),
                        (
                            "stock_budget",
                            models.DecimalField(
                                blank=True,
                                decimal_places=4,
                                help_text="If given, the targets get the best fill for this stock value.",
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="stock budget",
                            ),
                        ),
                        (
                            "leaves_on",
                            models.DateField(
                                blank=True,
                                help_text="Its stock runs down to then.",
                                null=True,
                                validators=[core.validators.believable_year],
                                verbose_name="leaves the fleet on",
                            ),
                        ),
                        (
                            "safety_margin",
                            models.FloatField(
                                default=0.0,
                                help_text="The share by which the plan shortens every part's interval, such as 0.1.",
                                validators=[core.validators.Between(0, 0.5)],
                                verbose_name="safety margin",
                            ),
                        ),
                        (
                            "simulated",
                            models.BooleanField(
                                default=False,
                                help_text="Its records are made up, and are marked so everywhere.",
                                verbose_name="simulated",
                            ),
                        ),
                        ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                    ],
                    options={
                        "verbose_name": "site",
                        "verbose_name_plural": "sites",
                        "ordering": ["code"],
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("target_fill__gt", 0), ("target_fill__lt", 1)), name="site_fill"
                            )
                        ],
                    },
                ),
                migrations.AddField(
                    model_name="user",
                    name="sites",
                    field=models.ManyToManyField(
                        blank=True, related_name="users", to="core.site", verbose_name="sites"
                    ),
                ),
                migrations.CreateModel(
                    name="StaleResult",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("job", models.CharField(max_length=20)),
                        ("key", models.BigIntegerField()),
                        ("attempts", models.PositiveIntegerField(default=0)),
                        ("retry_at", models.DateTimeField(null=True)),
                        ("error", models.TextField(default="")),
                    ],
                    options={
                        "indexes": [models.Index(fields=["job", "key"], name="core_staler_job_e65cf1_idx")],
                    },
                ),
            ]
        )
    ]
