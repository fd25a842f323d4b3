import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import core.validators


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("core", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Item",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("search_text", models.TextField(default="", editable=False)),
                ("code", models.CharField(max_length=100, unique=True)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("unit", models.CharField(default="pcs", max_length=20)),
                (
                    "unit_price",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        max_digits=15,
                        null=True,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="unit price",
                    ),
                ),
                (
                    "lead_days",
                    models.FloatField(
                        blank=True,
                        help_text="From order to shelf.",
                        null=True,
                        validators=[core.validators.Between(0, 3650)],
                        verbose_name="lead time, days",
                    ),
                ),
                (
                    "order_cost",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        max_digits=15,
                        null=True,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="cost of placing an order",
                    ),
                ),
                (
                    "policy",
                    models.CharField(
                        choices=[
                            ("optimised", "Optimised"),
                            ("on-need", "Ordered on need"),
                            ("mandatory", "Class minimum only"),
                        ],
                        default="optimised",
                        help_text="A site's class minimum is a floor under any.",
                        max_length=10,
                    ),
                ),
                (
                    "criticality",
                    models.FloatField(
                        default=1.0,
                        help_text="1 is normal. At 2, a shortage of it counts double.",
                        validators=[core.validators.Between(0.1, 100)],
                    ),
                ),
            ],
            options={
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="NormCoefficient",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("search_text", models.TextField(default="", editable=False)),
                ("table", models.CharField(choices=[("tudor", "Tudor"), ("zirojevic", "Zirojević")], max_length=10)),
                (
                    "coefficient",
                    models.CharField(
                        choices=[("ka", "Ka"), ("kb", "Kb")],
                        help_text="Ka goes by the number of machines, Kb by the pieces in each.",
                        max_length=2,
                    ),
                ),
                (
                    "count",
                    models.PositiveIntegerField(
                        help_text="The value holds from this count up to the table's next row.",
                        validators=[core.validators.Between(1, 100000)],
                    ),
                ),
                (
                    "value",
                    models.FloatField(
                        help_text="Above 0, and at most 1.", validators=[core.validators.Between(0, 1, above=True)]
                    ),
                ),
            ],
            options={
                "ordering": ["table", "coefficient", "count"],
            },
        ),
        migrations.CreateModel(
            name="StockLine",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("search_text", models.TextField(default="", editable=False)),
                (
                    "on_hand",
                    models.DecimalField(
                        decimal_places=4,
                        default=0,
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="on hand",
                    ),
                ),
                (
                    "on_order",
                    models.DecimalField(
                        decimal_places=4,
                        default=0,
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="on order",
                    ),
                ),
                (
                    "class_minimum",
                    models.DecimalField(
                        decimal_places=4,
                        default=0,
                        help_text="A floor that no target goes under.",
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="class minimum",
                    ),
                ),
                (
                    "needs_count",
                    models.BooleanField(
                        default=False,
                        help_text="A job used more than the books showed. A new figure clears this; untick it if the figure is right.",
                        verbose_name="needs a count",
                    ),
                ),
            ],
            options={
                "ordering": ["site__code", "item__code"],
            },
        ),
        migrations.CreateModel(
            name="StockTarget",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("on_hand", models.DecimalField(decimal_places=4, max_digits=15)),
                ("on_order", models.DecimalField(decimal_places=4, max_digits=15)),
                ("class_minimum", models.DecimalField(decimal_places=4, max_digits=15)),
                ("annual_demand", models.FloatField(help_text="Unplanned and planned together.")),
                ("unplanned_demand", models.FloatField(help_text="A year, from failures or past usage.")),
                (
                    "reserved",
                    models.BigIntegerField(help_text="For planned work that an order placed later would miss."),
                ),
                ("lead_days", models.FloatField()),
                ("target_fill", models.FloatField()),
                ("reorder_point", models.BigIntegerField()),
                ("order_up_to", models.BigIntegerField()),
                ("order_now", models.DecimalField(decimal_places=4, max_digits=24)),
                (
                    "order_value",
                    models.DecimalField(decimal_places=2, help_text="Null without a price.", max_digits=32, null=True),
                ),
                (
                    "expected_fill",
                    models.FloatField(
                        help_text="The chance that an unplanned demand is met in full from the shelf, at these levels.",
                        null=True,
                    ),
                ),
                (
                    "basis",
                    models.CharField(
                        choices=[
                            ("failures", "Failures"),
                            ("failures and plan", "Failures and plan"),
                            ("plan", "Plan"),
                            ("usage", "Past usage"),
                            ("class minimum", "Class minimum"),
                            ("no demand", "No demand known"),
                        ],
                        max_length=20,
                    ),
                ),
                ("changed_at", models.DateTimeField(help_text="When any of its figures last changed.")),
                ("computed_at", models.DateTimeField()),
            ],
            options={
                "ordering": ["site__code", "item__code"],
            },
        ),
        migrations.CreateModel(
            name="Usage",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("search_text", models.TextField(default="", editable=False)),
                ("voided_at", models.DateTimeField(editable=False, null=True)),
                ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                ("arrived_as", models.CharField(db_index=True, default="", editable=False, max_length=24)),
                ("used_at", models.DateTimeField(validators=[core.validators.believable_year], verbose_name="used at")),
                (
                    "quantity",
                    models.DecimalField(
                        decimal_places=4,
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=True)],
                        verbose_name="quantity",
                    ),
                ),
            ],
            options={
                "verbose_name": "usage record",
                "ordering": ["-used_at", "-pk"],
            },
        ),
        migrations.CreateModel(
            name="HistoricalItem",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("code", models.CharField(db_index=True, max_length=100)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("unit", models.CharField(default="pcs", max_length=20)),
                (
                    "unit_price",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        max_digits=15,
                        null=True,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="unit price",
                    ),
                ),
                (
                    "lead_days",
                    models.FloatField(
                        blank=True,
                        help_text="From order to shelf.",
                        null=True,
                        validators=[core.validators.Between(0, 3650)],
                        verbose_name="lead time, days",
                    ),
                ),
                (
                    "order_cost",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        max_digits=15,
                        null=True,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="cost of placing an order",
                    ),
                ),
                (
                    "policy",
                    models.CharField(
                        choices=[
                            ("optimised", "Optimised"),
                            ("on-need", "Ordered on need"),
                            ("mandatory", "Class minimum only"),
                        ],
                        default="optimised",
                        help_text="A site's class minimum is a floor under any.",
                        max_length=10,
                    ),
                ),
                (
                    "criticality",
                    models.FloatField(
                        default=1.0,
                        help_text="1 is normal. At 2, a shortage of it counts double.",
                        validators=[core.validators.Between(0.1, 100)],
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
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
                "verbose_name": "historical item",
                "verbose_name_plural": "historical items",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalNormCoefficient",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("table", models.CharField(choices=[("tudor", "Tudor"), ("zirojevic", "Zirojević")], max_length=10)),
                (
                    "coefficient",
                    models.CharField(
                        choices=[("ka", "Ka"), ("kb", "Kb")],
                        help_text="Ka goes by the number of machines, Kb by the pieces in each.",
                        max_length=2,
                    ),
                ),
                (
                    "count",
                    models.PositiveIntegerField(
                        help_text="The value holds from this count up to the table's next row.",
                        validators=[core.validators.Between(1, 100000)],
                    ),
                ),
                (
                    "value",
                    models.FloatField(
                        help_text="Above 0, and at most 1.", validators=[core.validators.Between(0, 1, above=True)]
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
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
                "verbose_name": "historical norm coefficient",
                "verbose_name_plural": "historical norm coefficients",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalUsage",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("voided_at", models.DateTimeField(editable=False, null=True)),
                ("void_reason", models.CharField(default="", editable=False, max_length=200)),
                ("used_at", models.DateTimeField(validators=[core.validators.believable_year], verbose_name="used at")),
                (
                    "quantity",
                    models.DecimalField(
                        decimal_places=4,
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=True)],
                        verbose_name="quantity",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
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
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="core.site",
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="inventory.item",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical usage record",
                "verbose_name_plural": "historical usage records",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalStockLine",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                (
                    "on_hand",
                    models.DecimalField(
                        decimal_places=4,
                        default=0,
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="on hand",
                    ),
                ),
                (
                    "on_order",
                    models.DecimalField(
                        decimal_places=4,
                        default=0,
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="on order",
                    ),
                ),
                (
                    "class_minimum",
                    models.DecimalField(
                        decimal_places=4,
                        default=0,
                        help_text="A floor that no target goes under.",
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="class minimum",
                    ),
                ),
                (
                    "needs_count",
                    models.BooleanField(
                        default=False,
                        help_text="A job used more than the books showed. A new figure clears this; untick it if the figure is right.",
                        verbose_name="needs a count",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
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
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="core.site",
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="inventory.item",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical stock line",
                "verbose_name_plural": "historical stock lines",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Movement",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("kind", models.CharField(choices=[("count", "Count"), ("issue", "Issue")], max_length=10)),
                ("change", models.DecimalField(decimal_places=4, max_digits=15)),
                ("moved_at", models.DateTimeField()),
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
                "ordering": ["moved_at", "pk"],
            },
        ),
    ]
