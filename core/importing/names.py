"""The titles that people give each column, in English, Romanian and Croatian.

A column is also known by its own name, and by its label on the pages in each language.
"""

from collections import defaultdict
from functools import cache
from typing import Any

from django.conf import settings
from django.core.exceptions import FieldDoesNotExist
from django.utils import translation
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from core.resources import Resource
from core.text import squash

_SYNONYMS = {
    "site": "vessel|ship|plant|locație|navă|uzină|lokacija|brod|pogon",
    "machine": "equipment|asset|machine code|utilaj|mașină|cod utilaj|echipament|stroj|šifra stroja|uređaj|oprema",
    "type": "machine type|tip|tip utilaj|tip de utilaj|tip stroja",
    "type_name": "denumire tip|naziv tipa",
    "code": "cod|šifra|oznaka",
    "name": "denumire|nume|naziv|ime",
    "part": "part code|piesă|reper|cod piesă|cod reper|dio|šifra dijela",
    "parent": "assembly|părinte|ansamblu|sklop|nadređeni|roditelj",
    "drawing": "drawing no|desen|nr desen|nacrt|crtež|broj nacrta",
    "quantity": "qty|cantitate|bucăți|buc|količina|komada|kom",
    "item": "item code|articol|cod articol|artikl|šifra artikla",
    "slot": "position|poziție|pozicija",
    "hours": "running hours|meter|ore|contor|ore de funcționare|sati|brojilo|radni sati",
    "life_hours": "durată ore|durata de viață|vijek sati|životni vijek",
    "life_months": "durată luni|durata de viață luni|vijek mjeseci",
    "ref": "reference|referință|referenca",
    "failed_at": "failure date|data defectării|data defectului|datum kvara|vrijeme kvara",
    "restored_at": "data repunerii|data remedierii|datum popravka",
    "read_at": "reading date|data citirii|datum očitanja",
    "replaced_at": "data înlocuirii|datum zamjene",
    "used_at": "data consumului|datum potrošnje",
    "counted_at": "data inventarului|datum popisa",
    "in_service": "data punerii în funcțiune|pus în funcțiune|u pogonu od|datum puštanja u rad",
    "replaced": "înlocuit|înlocuită|zamijenjen|zamijenjeno",
    "defect_code": "cod defect|cod de defect|šifra oštećenja|šifra kvara",
    "parts_cost": "material cost|cost piese|cost materiale|trošak dijelova|trošak materijala",
    "labour_cost": "labor cost|cost manoperă|manoperă|trošak rada",
    "note": "notes|remarks|comment|notă|observații|napomena|bilješka",
    "on_hand": "stock|in stock|stoc|zaliha|stanje",
    "class_minimum": "minim de clasă|stoc minim|minimalna zaliha",
    "unit": "um|unitate de măsură|jm|jedinica mjere",
    "unit_price": "price|preț|cijena",
    "lead_days": "lead time|termen de livrare|rok isporuke",
}
# Of columns that are no field of their model.
_LABELS = {
    "type": _("machine type"),
    "type_name": _("name of the type"),
    "part": _("part"),
    "measure": _("what is measured"),
    "life_months": _("catalogue life, months"),
    "counted_at": _("counted at"),
}
# For a kind that must have just one time.
_ANY_TIME = "date|data|datum|date and time|data și ora|datum i vrijeme"


def label_of(resource: Resource, name: str) -> str:
    try:
        field: Any = resource.model._meta.get_field(name)
    except FieldDoesNotExist:
        return str(capfirst(_LABELS.get(name, name)))
    return str(capfirst(field.verbose_name))


@cache
def columns_by_title(resource: Resource) -> dict[str, str]:
    """By squashed title. One that could mean two columns means neither."""
    fields = dict(resource.serializer().fields.items())
    times = [name for name, one in fields.items() if one.required and isinstance(one, serializers.DateTimeField)]
    meant = defaultdict(set)
    for name in (name for name, field in fields.items() if not field.read_only):
        titles = [*_SYNONYMS.get(name, "").split("|"), *(_ANY_TIME.split("|") if times == [name] else [])]
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                titles.append(label_of(resource, name))
        for title in filter(None, titles):
            meant[squash(title)].add(name)
    found = {title: names.pop() for title, names in meant.items() if len(names) == 1}
    return found | {squash(name): name for name in fields}
