import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("core", "0001_initial"),
        ("inventory", "0001_initial"),
        ("maintenance", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="movement",
            name="order",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="maintenance.workorder"
            ),
        ),
        migrations.AddConstraint(
            model_name="normcoefficient",
            constraint=models.UniqueConstraint(fields=("table", "coefficient", "count"), name="norm_coefficient"),
        ),
        migrations.AddConstraint(
            model_name="normcoefficient",
            constraint=models.CheckConstraint(
                condition=models.Q(("count__gte", 1), ("value__gt", 0), ("value__lte", 1)),
                name="norm_coefficient_range",
            ),
        ),
        migrations.AddField(
            model_name="stockline",
            name="item",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.item"),
        ),
        migrations.AddField(
            model_name="stockline",
            name="site",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site"),
        ),
        migrations.AddField(
            model_name="movement",
            name="line",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="movements", to="inventory.stockline"
            ),
        ),
        migrations.AddField(
            model_name="stocktarget",
            name="item",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="inventory.item"),
        ),
        migrations.AddField(
            model_name="stocktarget",
            name="site",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="core.site"),
        ),
        migrations.AddField(
            model_name="usage",
            name="item",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.item"),
        ),
        migrations.AddField(
            model_name="usage",
            name="site",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.site"),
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
        migrations.AddConstraint(
            model_name="stocktarget",
            constraint=models.UniqueConstraint(fields=("site", "item"), name="stock_target"),
        ),
        migrations.AddConstraint(
            model_name="usage",
            constraint=models.CheckConstraint(condition=models.Q(("quantity__gt", 0)), name="usage_quantity"),
        ),
    ]
