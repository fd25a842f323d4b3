"""The defect codes of the Reșița thesis's Table 4.6."""

from typing import Any

from django.db import migrations

CODES = {
    "1.1.1.1": "Contact wear",
    "1.1.1.2": "Abrasive wear",
    "1.1.1.3": "Corrosive wear",
    "1.1.1.4": "Fatigue wear",
    "1.1.2.1": "Chemical corrosion",
    "1.1.2.2": "Thermal corrosion",
    "1.1.2.3": "Ageing",
    "1.2.0.0": "Damage",
    "1.3.0.0": "Fracture",
}


def add_codes(apps: Any, schema_editor: Any) -> None:
    model = apps.get_model("maintenance", "DefectCode")
    model.objects.bulk_create(
        model(code=code, name=name, search_text=f"{code} {name}".lower()) for code, name in CODES.items()
    )


class Migration(migrations.Migration):
    dependencies = [("maintenance", "0001_initial")]
    operations = [migrations.RunPython(add_codes, migrations.RunPython.noop)]
