import pytest
import time_machine
from django.db import transaction
from django.utils import timezone

from core.importing.whole import export_all
from core.models import User
from remont.demo.load import load

ESTIMATES = ("part-estimates", "type-estimates", "machine-estimates", "wear", "replacement-advice", "plan")


def close_to(value):
    return pytest.approx(value, rel=1e-6) if isinstance(value, float) else value


def results(office):
    return {route: [one | {"id": 0} for one in office.get(route)] for route in ESTIMATES}


def test_a_whole_installation_goes_into_an_empty_one_with_the_same_estimates(office):
    User.objects.update(username="mover")
    with time_machine.travel(timezone.now(), tick=False):
        with transaction.atomic():
            load(now=timezone.now())
            content, before = export_all(user=User.system()), results(office)
            transaction.set_rollback(True)
        assert office.get("sites") == []
        office.load("all", content)
        after = results(office)
    for route in ESTIMATES:
        assert before[route]
        assert after[route] == [{name: close_to(value) for name, value in one.items()} for one in before[route]], route
