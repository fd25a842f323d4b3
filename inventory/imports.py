"""What an import creates of this package's records, on request."""

from core.importing.stand_ins import by_code_alone, register

register(by_code_alone("items", "item", hints=("name", "unit", "unit_price")))
