"""Two requests at once, on real connections."""

from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from threading import Barrier

import pytest
from django.core.management import call_command
from django.db import connection

from core.importing.columns import open_file
from core.importing.recipe import Recipe
from core.importing.run import import_sheet
from core.models import StaleResult, User
from core.recompute.queue import drain
from inventory.models import StockTarget
from maintenance.models import FailureCard
from maintenance.resources import FAILURES

pytestmark = pytest.mark.django_db(transaction=True, serialized_rollback=True)


def at_once(*calls):
    barrier = Barrier(len(calls))

    def run(call):
        barrier.wait()
        try:
            return call()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


def statuses(fleet, *requests):
    def sender(client, method, route, body):
        return lambda: getattr(client, method)(f"/api/v1/{route}/", body).status_code

    return sorted(at_once(*(sender(fleet.api_as("admin"), *request) for request in requests)))


def test_one_ref_sent_four_times_makes_one_card(fleet):
    card = {"site": "A", "machine": "P1", "failed_at": "2025-02-01", "ref": "r1"}
    assert statuses(fleet, *[("post", "failure-cards", card)] * 4) == [200, 200, 200, 201]
    assert FailureCard.objects.count() == 1


def test_of_two_readings_that_contradict_each_other_one_is_refused(fleet):
    readings = [{"read_at": "2025-06-01", "hours": 2000}, {"read_at": "2025-06-02", "hours": 1000}]
    requests = [("post", "readings", {"site": "A", "machine": "P1"} | reading) for reading in readings]
    assert statuses(fleet, *requests) == [201, 400]


def test_of_two_moves_that_would_make_a_loop_one_is_refused(fleet):
    seal, bearing = (fleet.one("parts", part=code)["id"] for code in ("100.001", "100.002"))
    moves = [("patch", f"parts/{seal}", {"parent": "100.002"}), ("patch", f"parts/{bearing}", {"parent": "100.001"})]
    assert statuses(fleet, *moves) == [200, 400]


def test_two_files_imported_at_once_add_the_row_that_they_share_once(fleet):
    def importer(own_day):
        rows = f"site,machine,failed_at\nA,P1,2025-02-{own_day}\nA,P1,2025-03-01"
        sheet = open_file(FAILURES, rows.encode(), Recipe())
        return lambda: import_sheet(FAILURES, sheet, Recipe(), by=User.system())[0].created

    assert sorted(at_once(importer(10), importer(11))) == [1, 2]
    assert FailureCard.objects.count() == 3


def test_two_workers_and_a_writer_miss_no_card(fleet):
    def write():
        for day in range(1, 16):
            fleet.card(f"2025-02-{day:02}", part="100.001")

    def work():
        for _ in range(10):
            drain()

    at_once(write, work, work)
    assert fleet.one("part-estimates", part="100.001")["failures"] == 15


def test_a_recompute_in_several_processes_leaves_no_result_out(fleet, monkeypatch):
    monkeypatch.setattr("core.recompute.everything.WORTH_SHARING", 2)
    fleet.card("2025-02-01", part="100.001")
    drain()
    StockTarget.objects.all().delete()
    call_command("recompute", stderr=StringIO())
    assert not StaleResult.objects.exists()
    assert sorted(StockTarget.objects.filter(annual_demand__gt=0).values_list("site__code", flat=True)) == ["A", "B"]
