from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import pytest

from core.bulk import one_of
from core.models import Pulse, Site

ODD_NAMES = ['say "no"', "back\\slash", "a,b", "{braces}", "NULL", " spaced ", "", "50%s", "Reșița", "it's", "1"]


def codes(condition):
    return sorted(Site.objects.filter(condition).values_list("code", flat=True))


def test_one_of_finds_each_text_as_it_is_written(db):
    Site.objects.bulk_create(Site(code=f"S{at:02}", name=name) for at, name in enumerate(ODD_NAMES))
    for at, name in enumerate(ODD_NAMES):
        assert codes(one_of("name", [name, "a", "b", "spaced", None])) == [f"S{at:02}"]
    assert len(codes(one_of("name", ODD_NAMES))) == len(ODD_NAMES)


@pytest.mark.parametrize("nothing", [[], [None]])
def test_one_of_nothing_finds_nothing(db, nothing):
    Site.objects.create(code="A")
    assert codes(one_of("leaves_on", nothing)) == []


def test_one_of_takes_ids_days_and_times_of_any_zone(db):
    first, _ = Site.objects.create(code="A"), Site.objects.create(code="B", leaves_on=date(2030, 1, 2))
    assert codes(one_of("pk", {first.pk, 0})) == ["A"]
    assert codes(one_of("leaves_on", [date(2030, 1, 2)])) == ["B"]
    Pulse.objects.create(name="then", at=datetime(2024, 7, 1, 9, 0, 0, 5, UTC))
    in_resita = datetime(2024, 7, 1, 12, 0, 0, 5, ZoneInfo("Europe/Bucharest"))
    assert Pulse.objects.filter(one_of("at", [in_resita])).get().name == "then"
    assert not Pulse.objects.filter(one_of("at", [in_resita.replace(microsecond=6)])).exists()
