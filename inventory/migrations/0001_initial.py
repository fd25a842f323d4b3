from decimal import Decimal

import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import core.models.search
import core.validators
import inventory.models.targets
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
                    name="Item",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        ("code", models.CharField(max_length=100, unique=True, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        ("unit", models.CharField(default="pcs", max_length=20, verbose_name="unit")),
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
                                verbose_name="policy",
                            ),
                        ),
                        (
                            "criticality",
                            models.FloatField(
                                default=1.0,
                                help_text="1 is normal. At 2, a shortage of it counts double.",
                                validators=[core.validators.Between(0.1, 100)],
                                verbose_name="criticality",
                            ),
                        ),
                        (
                            "reconditioned",
                            models.BooleanField(
                                default=False,
                                help_text="A unit that is replaced goes to the workshop, and comes back as a spare.",
                                verbose_name="reconditioned",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "item",
                        "verbose_name_plural": "items",
                        "ordering": ["code"],
                    },
                ),
                migrations.CreateModel(
                    name="LiveCard",
                    fields=[
                        (
                            "card",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                primary_key=True,
                                related_name="+",
                                serialize=False,
                                to="maintenance.failurecard",
                            ),
                        ),
                        ("asked", models.JSONField(default=dict)),
                    ],
                ),
                migrations.CreateModel(
                    name="SiteOptimum",
                    fields=[
                        (
                            "site",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                primary_key=True,
                                related_name="+",
                                serialize=False,
                                to="core.site",
                            ),
                        ),
                        (
                            "expected_fill",
                            models.FloatField(
                                help_text="The share of unplanned demands met in full; null with none.", null=True
                            ),
                        ),
                        ("stock_value", models.FloatField()),
                        (
                            "current_fill",
                            models.FloatField(help_text="If each item were kept at what it has today.", null=True),
                        ),
                        ("current_value", models.FloatField()),
                        (
                            "reached",
                            models.BooleanField(
                                help_text="The target fill is reached or, with a budget, the budget is kept."
                            ),
                        ),
                        (
                            "shadow_price",
                            models.FloatField(
                                help_text="The stock value spent at the margin on one more demand a year.", null=True
                            ),
                        ),
                        (
                            "curve",
                            models.JSONField(help_text="[stock value, fill] pairs: the least value for each fill."),
                        ),
                        ("computed_at", models.DateTimeField()),
                    ],
                    options={
                        "verbose_name": "stock optimum",
                        "verbose_name_plural": "stock optima",
                        "ordering": ["site__code"],
                    },
                ),
                migrations.CreateModel(
                    name="Supplier",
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
                        ("email", models.EmailField(blank=True, max_length=254, verbose_name="e-mail")),
                        ("phone", models.CharField(blank=True, max_length=60, verbose_name="phone")),
                        (
                            "address",
                            models.TextField(
                                blank=True,
                                help_text="Printed on its purchase orders.",
                                max_length=500,
                                verbose_name="address",
                            ),
                        ),
                        ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
                    ],
                    options={
                        "verbose_name": "supplier",
                        "verbose_name_plural": "suppliers",
                        "ordering": ["code"],
                    },
                ),
                migrations.CreateModel(
                    name="HistoricalNormCoefficient",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "table",
                            models.CharField(
                                choices=[("tudor", "Tudor"), ("zirojevic", "Zirojević")],
                                max_length=10,
                                verbose_name="table",
                            ),
                        ),
                        (
                            "coefficient",
                            models.CharField(
                                choices=[("ka", "Ka"), ("kb", "Kb")],
                                help_text="Ka goes by the number of machines, Kb by the pieces in each.",
                                max_length=2,
                                verbose_name="coefficient",
                            ),
                        ),
                        (
                            "count",
                            models.PositiveIntegerField(
                                help_text="The value holds from this count up to the table's next row.",
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="count",
                            ),
                        ),
                        (
                            "value",
                            models.FloatField(
                                help_text="Above 0, and at most 1.",
                                validators=[core.validators.Between(0, 1, above=True)],
                                verbose_name="value",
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
                        "verbose_name": "historical norm coefficient",
                        "verbose_name_plural": "historical norm coefficients",
                        "ordering": ("-history_date", "-history_id"),
                        "get_latest_by": ("history_date", "history_id"),
                    },
                    bases=(simple_history.models.HistoricalChanges, models.Model),
                ),
                migrations.CreateModel(
                    name="HistoricalSupplier",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("code", models.CharField(db_index=True, max_length=40, verbose_name="code")),
                        ("name", models.CharField(max_length=200, verbose_name="name")),
                        ("email", models.EmailField(blank=True, max_length=254, verbose_name="e-mail")),
                        ("phone", models.CharField(blank=True, max_length=60, verbose_name="phone")),
                        (
                            "address",
                            models.TextField(
                                blank=True,
                                help_text="Printed on its purchase orders.",
                                max_length=500,
                                verbose_name="address",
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
                        "verbose_name": "historical supplier",
                        "verbose_name_plural": "historical suppliers",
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
                        (
                            "used_at",
                            models.DateTimeField(validators=[core.validators.believable_year], verbose_name="used at"),
                        ),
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
                            "item",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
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
                            "item",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
                            ),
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
                    name="HistoricalStockLine",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        (
                            "bin",
                            models.CharField(
                                blank=True,
                                help_text="Where it is kept, such as a rack and a shelf.",
                                max_length=60,
                                verbose_name="bin",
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
                            "item",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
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
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="removed at"
                            ),
                        ),
                        (
                            "workshop",
                            models.CharField(
                                blank=True, help_text="Who reconditions it.", max_length=200, verbose_name="workshop"
                            ),
                        ),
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
                        ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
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
                        (
                            "sent_at",
                            models.DateTimeField(editable=False, help_text="When it went to the workshop.", null=True),
                        ),
                        (
                            "finished_at",
                            models.DateTimeField(
                                editable=False, help_text="When it was shelved or scrapped.", null=True
                            ),
                        ),
                        (
                            "reason",
                            models.CharField(
                                default="", editable=False, help_text="Why it was scrapped.", max_length=200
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
                            "card",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.failurecard",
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
                            "order",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.workorder",
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="maintenance.part",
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
                            "item",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
                            ),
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
                    name="NormCoefficient",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "table",
                            models.CharField(
                                choices=[("tudor", "Tudor"), ("zirojevic", "Zirojević")],
                                max_length=10,
                                verbose_name="table",
                            ),
                        ),
                        (
                            "coefficient",
                            models.CharField(
                                choices=[("ka", "Ka"), ("kb", "Kb")],
                                help_text="Ka goes by the number of machines, Kb by the pieces in each.",
                                max_length=2,
                                verbose_name="coefficient",
                            ),
                        ),
                        (
                            "count",
                            models.PositiveIntegerField(
                                help_text="The value holds from this count up to the table's next row.",
                                validators=[core.validators.Between(1, 100000)],
                                verbose_name="count",
                            ),
                        ),
                        (
                            "value",
                            models.FloatField(
                                help_text="Above 0, and at most 1.",
                                validators=[core.validators.Between(0, 1, above=True)],
                                verbose_name="value",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "norm coefficient",
                        "verbose_name_plural": "norm coefficients",
                        "ordering": ["table", "coefficient", "count"],
                        "constraints": [
                            models.UniqueConstraint(fields=("table", "coefficient", "count"), name="norm_coefficient"),
                            models.CheckConstraint(
                                condition=models.Q(("count__gte", 1), ("value__gt", 0), ("value__lte", 1)),
                                name="norm_coefficient_range",
                            ),
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="PurchaseOrder",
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
                        (
                            "note",
                            models.TextField(
                                blank=True,
                                help_text="Printed on the order: where to deliver, terms.",
                                max_length=2000,
                                verbose_name="note",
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
                        (
                            "approved_by",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="approved by",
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
                            "supplier",
                            models.ForeignKey(
                                blank=True,
                                help_text="Needed for approval.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="inventory.supplier",
                                verbose_name="supplier",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "purchase order",
                        "verbose_name_plural": "purchase orders",
                        "ordering": ["-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="PurchaseLine",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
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
                        (
                            "received",
                            models.DecimalField(
                                decimal_places=4,
                                default=Decimal("0"),
                                editable=False,
                                max_digits=15,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="received",
                            ),
                        ),
                        (
                            "item",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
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
                            "order",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="lines",
                                to="inventory.purchaseorder",
                                verbose_name="order",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "order line",
                        "verbose_name_plural": "order lines",
                        "ordering": ["-order_id", "item__code"],
                    },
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
                            "item",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
                            ),
                        ),
                        (
                            "order",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="inventory.purchaseorder",
                                verbose_name="order",
                            ),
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
                    name="RemovedUnit",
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
                        ("serial", models.CharField(blank=True, max_length=100, verbose_name="serial number")),
                        (
                            "removed_at",
                            models.DateTimeField(
                                validators=[core.validators.believable_year], verbose_name="removed at"
                            ),
                        ),
                        (
                            "workshop",
                            models.CharField(
                                blank=True, help_text="Who reconditions it.", max_length=200, verbose_name="workshop"
                            ),
                        ),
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
                        ("note", models.TextField(blank=True, max_length=2000, verbose_name="note")),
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
                        (
                            "sent_at",
                            models.DateTimeField(editable=False, help_text="When it went to the workshop.", null=True),
                        ),
                        (
                            "finished_at",
                            models.DateTimeField(
                                editable=False, help_text="When it was shelved or scrapped.", null=True
                            ),
                        ),
                        (
                            "reason",
                            models.CharField(
                                default="", editable=False, help_text="Why it was scrapped.", max_length=200
                            ),
                        ),
                        (
                            "card",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.failurecard",
                            ),
                        ),
                        (
                            "item",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
                            ),
                        ),
                        (
                            "machine",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.machine",
                                verbose_name="machine",
                            ),
                        ),
                        (
                            "order",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.workorder",
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.part",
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
                        "verbose_name": "removed unit",
                        "verbose_name_plural": "removed units",
                        "ordering": [
                            models.OrderBy(models.F("finished_at"), descending=True, nulls_first=True),
                            "removed_at",
                            "pk",
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="StockLine",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "bin",
                            models.CharField(
                                blank=True,
                                help_text="Where it is kept, such as a rack and a shelf.",
                                max_length=60,
                                verbose_name="bin",
                            ),
                        ),
                        (
                            "on_hand",
                            models.DecimalField(
                                decimal_places=4,
                                default=0,
                                help_text="A new figure is booked as a count.",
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
                        (
                            "needs_count",
                            models.BooleanField(
                                default=False,
                                help_text="The books are in doubt. A count clears this; untick it if the figure is right.",
                                verbose_name="needs a count",
                            ),
                        ),
                        (
                            "imported_count",
                            models.DecimalField(
                                decimal_places=4,
                                editable=False,
                                max_digits=15,
                                null=True,
                                validators=[core.validators.Between(0, 10000000000, above=False)],
                                verbose_name="last imported count",
                            ),
                        ),
                        (
                            "item",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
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
                        "verbose_name": "stock line",
                        "verbose_name_plural": "stock lines",
                        "ordering": ["site__code", "item__code"],
                    },
                ),
                migrations.CreateModel(
                    name="Movement",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("receive", "Receipt"),
                                    ("issue", "Issue"),
                                    ("return", "Return"),
                                    ("transfer", "Transfer"),
                                    ("count", "Count"),
                                    ("scrap", "Scrap"),
                                    ("reconditioned", "Reconditioned"),
                                    ("reversal", "Reversal"),
                                ],
                                max_length=15,
                            ),
                        ),
                        (
                            "change",
                            models.DecimalField(
                                decimal_places=4, help_text="Negative for what left the shelf.", max_digits=15
                            ),
                        ),
                        (
                            "counted",
                            models.DecimalField(
                                decimal_places=4, help_text="What a count found.", max_digits=15, null=True
                            ),
                        ),
                        ("moved_at", models.DateTimeField()),
                        ("recorded_at", models.DateTimeField()),
                        (
                            "ref",
                            models.CharField(
                                blank=True,
                                help_text="The sender's own identifier, unique within the site.",
                                max_length=100,
                                verbose_name="reference",
                            ),
                        ),
                        ("note", models.CharField(blank=True, max_length=200)),
                        ("search_text", models.TextField(default="", editable=False)),
                        (
                            "by",
                            models.ForeignKey(
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="booked by",
                            ),
                        ),
                        (
                            "card",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.failurecard",
                            ),
                        ),
                        (
                            "departure",
                            models.OneToOneField(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="arrival",
                                to="inventory.movement",
                            ),
                        ),
                        (
                            "order",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.workorder",
                            ),
                        ),
                        (
                            "other_site",
                            models.ForeignKey(
                                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site"
                            ),
                        ),
                        (
                            "part",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="maintenance.part",
                            ),
                        ),
                        (
                            "reverses",
                            models.OneToOneField(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="reversal",
                                to="inventory.movement",
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site"
                            ),
                        ),
                        (
                            "purchase",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="inventory.purchaseline",
                            ),
                        ),
                        (
                            "unit",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="inventory.removedunit",
                            ),
                        ),
                        (
                            "line",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="movements",
                                to="inventory.stockline",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "stock movement",
                        "verbose_name_plural": "stock movements",
                        "ordering": ["-moved_at", "-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="StockTarget",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("optimised", "Optimised"),
                                    ("mandatory", "Class-mandatory"),
                                    ("on-need", "Ordered on need"),
                                    ("pool", "Reconditioned pool"),
                                ],
                                max_length=10,
                            ),
                        ),
                        ("on_hand", models.DecimalField(decimal_places=4, max_digits=24)),
                        (
                            "on_order",
                            models.DecimalField(
                                decimal_places=4,
                                help_text="From purchase orders, entered by hand, or away being reconditioned.",
                                max_digits=24,
                            ),
                        ),
                        ("class_minimum", models.DecimalField(decimal_places=4, max_digits=24)),
                        ("annual_demand", models.FloatField(help_text="Unplanned and planned together.")),
                        ("unplanned_demand", models.FloatField(help_text="A year, from failures or past usage.")),
                        ("line_size", models.FloatField(help_text="How many are asked for at once.")),
                        (
                            "by_age",
                            models.BooleanField(
                                help_text="The failures allow for the present ages of the fitted parts."
                            ),
                        ),
                        (
                            "reserved",
                            models.BigIntegerField(help_text="For planned work that an order placed later would miss."),
                        ),
                        ("lead_days", models.FloatField()),
                        (
                            "lead_basis",
                            models.CharField(
                                choices=[("stated", "Stated"), ("learned", "Learned"), ("assumed", "Assumed")],
                                max_length=10,
                            ),
                        ),
                        (
                            "weight",
                            models.FloatField(
                                help_text="How much a shortage matters, from criticality and downtime cost."
                            ),
                        ),
                        ("reorder_point", models.BigIntegerField()),
                        ("order_up_to", models.BigIntegerField()),
                        ("order_now", models.DecimalField(decimal_places=4, max_digits=24)),
                        (
                            "order_value",
                            models.DecimalField(
                                decimal_places=2, help_text="Null without a price.", max_digits=32, null=True
                            ),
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
                                    ("override", "Set by a person"),
                                    ("no demand", "No demand known"),
                                ],
                                max_length=20,
                            ),
                        ),
                        ("running_down", models.BooleanField(help_text="Lowered because the site leaves the fleet.")),
                        (
                            "priority",
                            models.FloatField(
                                help_text="The site's fill gained for each unit of money spent on this order."
                            ),
                        ),
                        (
                            "short_on",
                            models.DateField(
                                help_text="When the plan first needs more than is on hand and on order.", null=True
                            ),
                        ),
                        ("short_by", models.DecimalField(decimal_places=4, max_digits=24)),
                        (
                            "surplus",
                            models.DecimalField(
                                decimal_places=4,
                                help_text="On hand beyond the target and the year's planned work.",
                                max_digits=24,
                            ),
                        ),
                        ("last_used_at", models.DateTimeField(null=True)),
                        (
                            "dead",
                            models.BooleanField(help_text="No machine here has it, and none was used for two years."),
                        ),
                        ("changed_at", models.DateTimeField(help_text="When any of its figures last changed.")),
                        ("computed_at", models.DateTimeField()),
                        (
                            "item",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="inventory.item"
                            ),
                        ),
                        (
                            "site",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="core.site",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "stock target",
                        "verbose_name_plural": "stock targets",
                        "ordering": ["site__code", "item__code"],
                    },
                ),
                migrations.AddField(
                    model_name="item",
                    name="supplier",
                    field=models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="inventory.supplier",
                        verbose_name="usual supplier",
                    ),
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
                                blank=True,
                                help_text="Printed on the order: where to deliver, terms.",
                                max_length=2000,
                                verbose_name="note",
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
                            models.CharField(
                                choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                            ),
                        ),
                        (
                            "approved_by",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                                verbose_name="approved by",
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
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="core.site",
                                verbose_name="site",
                            ),
                        ),
                        (
                            "supplier",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                help_text="Needed for approval.",
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="inventory.supplier",
                                verbose_name="supplier",
                            ),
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
                    name="HistoricalItem",
                    fields=[
                        ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                        ("code", models.CharField(db_index=True, max_length=100, verbose_name="code")),
                        ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                        ("unit", models.CharField(default="pcs", max_length=20, verbose_name="unit")),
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
                                verbose_name="policy",
                            ),
                        ),
                        (
                            "criticality",
                            models.FloatField(
                                default=1.0,
                                help_text="1 is normal. At 2, a shortage of it counts double.",
                                validators=[core.validators.Between(0.1, 100)],
                                verbose_name="criticality",
                            ),
                        ),
                        (
                            "reconditioned",
                            models.BooleanField(
                                default=False,
                                help_text="A unit that is replaced goes to the workshop, and comes back as a spare.",
                                verbose_name="reconditioned",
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
                            "supplier",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                to="inventory.supplier",
                                verbose_name="usual supplier",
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
                    name="TargetOverride",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                            ),
                        ),
                        ("search_text", models.TextField(default="", editable=False)),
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
                        ("reason", models.CharField(max_length=200, verbose_name="reason")),
                        (
                            "item",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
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
                        "verbose_name": "override",
                        "verbose_name_plural": "overrides",
                        "ordering": ["site__code", "item__code"],
                    },
                ),
                migrations.CreateModel(
                    name="Usage",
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
                            "used_at",
                            models.DateTimeField(validators=[core.validators.believable_year], verbose_name="used at"),
                        ),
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
                            "item",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="inventory.item",
                                verbose_name="item",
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
                        "verbose_name": "usage record",
                        "verbose_name_plural": "usage records",
                        "ordering": ["-used_at", "-pk"],
                    },
                ),
                migrations.AddConstraint(
                    model_name="purchaseline",
                    constraint=models.UniqueConstraint(fields=("order", "item"), name="purchase_line"),
                ),
                migrations.AddConstraint(
                    model_name="purchaseline",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("quantity__gt", 0), ("received__gte", 0), ("received__lte", models.F("quantity"))
                        ),
                        name="purchase_line_amounts",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="removedunit",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("ref", ""), _negated=True), fields=("site", "ref"), name="unit_ref"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="removedunit",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("sent_at__gte", models.F("removed_at"))), name="unit_sent_later"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="removedunit",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("finished_at__gte", models.F("removed_at"))), name="unit_finished_later"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="stockline",
                    constraint=models.UniqueConstraint(fields=("site", "item"), name="stock_line"),
                ),
                migrations.AddConstraint(
                    model_name="stockline",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("class_minimum__gte", 0), ("on_hand__gte", 0), ("on_order__gte", 0)),
                        name="stock_not_negative",
                    ),
                ),
                migrations.AddIndex(
                    model_name="movement",
                    index=models.Index(fields=["line", "moved_at"], name="inventory_m_line_id_9440ed_idx"),
                ),
                migrations.AddIndex(
                    model_name="movement",
                    index=models.Index(fields=["site", "ref"], name="inventory_m_site_id_109a9c_idx"),
                ),
                migrations.AddIndex(
                    model_name="movement",
                    index=models.Index(fields=["moved_at"], name="inventory_m_moved_a_3b1e5a_idx"),
                ),
                migrations.AddConstraint(
                    model_name="movement",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("ref", ""), _negated=True), fields=("line", "ref"), name="movement_ref"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="movement",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("change__gt", 0), ("kind__in", ["receive", "return", "reconditioned"])),
                            models.Q(("change__lt", 0), ("kind__in", ["issue", "scrap"])),
                            models.Q(("kind", "transfer"), ("other_site__isnull", False)),
                            models.Q(("counted__gte", 0), ("counted__isnull", False), ("kind", "count")),
                            models.Q(("kind", "reversal"), ("reverses__isnull", False)),
                            _connector="OR",
                        ),
                        name="movement_direction",
                    ),
                ),
                migrations.AddIndex(
                    model_name="stocktarget",
                    index=inventory.models.targets.BlanksLastIndex(
                        fields=["-order_value", "id"], name="stock_target_dearest"
                    ),
                ),
                migrations.AddIndex(
                    model_name="stocktarget",
                    index=models.Index(fields=["changed_at"], name="stock_target_changed"),
                ),
                migrations.AddIndex(
                    model_name="item",
                    index=core.models.search.SearchIndex(fields=["search_text"], name="item_search"),
                ),
                migrations.AddIndex(
                    model_name="stockline",
                    index=core.models.search.SearchIndex(fields=["search_text"], name="stock_line_search"),
                ),
                migrations.AddConstraint(
                    model_name="stocktarget",
                    constraint=models.UniqueConstraint(fields=("site", "item"), name="stock_target"),
                ),
                migrations.AddConstraint(
                    model_name="purchaseorder",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("ref", ""), _negated=True), fields=("site", "ref"), name="purchase_ref"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="purchaseorder",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("status__in", ["draft", "cancelled"]),
                            models.Q(("approved_at__isnull", False), ("supplier__isnull", False)),
                            _connector="OR",
                        ),
                        name="purchase_approved_first",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="targetoverride",
                    constraint=models.UniqueConstraint(fields=("site", "item"), name="target_override"),
                ),
                migrations.AddConstraint(
                    model_name="targetoverride",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("order_up_to__gt", models.F("reorder_point")),
                            models.Q(("order_up_to", 0), ("reorder_point", 0)),
                            _connector="OR",
                        ),
                        name="override_order",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="usage",
                    constraint=models.CheckConstraint(condition=models.Q(("quantity__gt", 0)), name="usage_quantity"),
                ),
            ]
        )
    ]
