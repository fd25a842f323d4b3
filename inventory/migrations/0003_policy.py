from django.db import migrations, models

import core.validators


class Migration(migrations.Migration):
    dependencies = [
        ("inventory", "0002_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="historicalitem",
            name="policy",
            field=models.CharField(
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
        migrations.AddField(
            model_name="item",
            name="policy",
            field=models.CharField(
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
        migrations.AlterField(
            model_name="historicalitem",
            name="criticality",
            field=models.FloatField(
                default=1.0,
                help_text="1 is normal. At 2, a shortage of it counts double.",
                validators=[core.validators.Between(0.1, 100)],
            ),
        ),
        migrations.AlterField(
            model_name="item",
            name="criticality",
            field=models.FloatField(
                default=1.0,
                help_text="1 is normal. At 2, a shortage of it counts double.",
                validators=[core.validators.Between(0.1, 100)],
            ),
        ),
    ]
