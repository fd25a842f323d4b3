import simple_history.models
from django.db import migrations, models

import core.validators


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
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
                        choices=[("optimised", "Optimised"), ("on-need", "Ordered on need")],
                        default="optimised",
                        help_text="A site's class minimum is a floor under either.",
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
                (
                    "reconditioned",
                    models.BooleanField(
                        default=False,
                        help_text="A unit that is replaced goes to the workshop, and comes back as a spare.",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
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
            name="HistoricalPurchaseLine",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                (
                    "quantity",
                    models.DecimalField(
                        decimal_places=4,
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=True)],
                        verbose_name="quantity",
                    ),
                ),
                (
                    "unit_price",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        help_text="If empty, the item's price.",
                        max_digits=15,
                        null=True,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="unit price",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
            ],
            options={
                "verbose_name": "historical order line",
                "verbose_name_plural": "historical order lines",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalPurchaseOrder",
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
                (
                    "note",
                    models.TextField(
                        blank=True, help_text="Printed on the order: where to deliver, terms.", max_length=2000
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("approved", "Approved"),
                            ("sent", "Sent"),
                            ("partial", "Received in part"),
                            ("received", "Received"),
                            ("closed", "Closed short"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="draft",
                        editable=False,
                        max_length=10,
                    ),
                ),
                ("approved_at", models.DateTimeField(editable=False, null=True)),
                ("sent_at", models.DateTimeField(editable=False, null=True)),
                (
                    "reason",
                    models.CharField(
                        default="", editable=False, help_text="Why cancelled or closed short.", max_length=200
                    ),
                ),
                ("history_change_reason", models.TextField(null=True)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
            ],
            options={
                "verbose_name": "historical purchase order",
                "verbose_name_plural": "historical purchase orders",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalRemovedUnit",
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
                ("serial", models.CharField(blank=True, max_length=100, verbose_name="serial number")),
                (
                    "removed_at",
                    models.DateTimeField(validators=[core.validators.believable_year], verbose_name="removed at"),
                ),
                ("workshop", models.CharField(blank=True, help_text="Who reconditions it.", max_length=200)),
                (
                    "cost",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        help_text="Labour and material together.",
                        max_digits=15,
                        null=True,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="cost",
                    ),
                ),
                ("note", models.TextField(blank=True, max_length=2000)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("removed", "Removed"),
                            ("workshop", "In the workshop"),
                            ("shelved", "Back on the shelf"),
                            ("scrapped", "Scrapped"),
                        ],
                        default="removed",
                        editable=False,
                        max_length=10,
                    ),
                ),
                ("sent_at", models.DateTimeField(editable=False, help_text="When it went to the workshop.", null=True)),
                (
                    "finished_at",
                    models.DateTimeField(editable=False, help_text="When it was shelved or scrapped.", null=True),
                ),
                (
                    "reason",
                    models.CharField(default="", editable=False, help_text="Why it was scrapped.", max_length=200),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
            ],
            options={
                "verbose_name": "historical removed unit",
                "verbose_name_plural": "historical removed units",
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
                    "bin",
                    models.CharField(
                        blank=True, help_text="Where it is kept, such as a rack and a shelf.", max_length=60
                    ),
                ),
                (
                    "on_order",
                    models.DecimalField(
                        decimal_places=4,
                        default=0,
                        help_text="Ordered without a purchase order in Remont.",
                        max_digits=15,
                        validators=[core.validators.Between(0, 10000000000, above=False)],
                        verbose_name="on order elsewhere",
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
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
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
            name="HistoricalSupplier",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("code", models.CharField(db_index=True, max_length=40)),
                ("name", models.CharField(max_length=200)),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="e-mail")),
                ("phone", models.CharField(blank=True, max_length=60)),
                ("address", models.TextField(blank=True, help_text="Printed on its purchase orders.", max_length=500)),
                ("note", models.TextField(blank=True, max_length=2000)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
            ],
            options={
                "verbose_name": "historical supplier",
                "verbose_name_plural": "historical suppliers",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalTargetOverride",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                (
                    "reorder_point",
                    models.PositiveIntegerField(
                        validators=[core.validators.Between(0, 1000000000)], verbose_name="reorder at"
                    ),
                ),
                (
                    "order_up_to",
                    models.PositiveIntegerField(
                        help_text="0 and 0 hold none.",
                        validators=[core.validators.Between(0, 1000000000)],
                        verbose_name="fill up to",
                    ),
                ),
                ("reason", models.CharField(max_length=200)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
            ],
            options={
                "verbose_name": "historical override",
                "verbose_name_plural": "historical overrides",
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
                        choices=[("optimised", "Optimised"), ("on-need", "Ordered on need")],
                        default="optimised",
                        help_text="A site's class minimum is a floor under either.",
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
                (
                    "reconditioned",
                    models.BooleanField(
                        default=False,
                        help_text="A unit that is replaced goes to the workshop, and comes back as a spare.",
                    ),
                ),
            ],
            options={
                "ordering": ["code"],
            },
        ),
    ]
