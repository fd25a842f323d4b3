from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.db import transaction

from core import tasks
from core.models import Site, StaleResult
from core.recompute import queue
from core.recompute.queue import Job, drain, mark_stale
from planning.models import PartAdvice


@pytest.fixture
def probe(fleet, monkeypatch):
    """A job of the test's own, over the two sites."""

    def add(run):
        job = Job("probe", 0, Site, run)
        monkeypatch.setitem(queue.JOBS, job.name, job)
        return job, *Site.objects.values_list("pk", flat=True)

    return add


def status(fleet):
    found = fleet.api.get("/api/v1/status/").json()
    return found["pending"], found["failed"]


def test_a_card_shows_its_results_as_stale_until_they_are_recomputed(fleet):
    fleet.card("2025-02-01", part="100.001")
    [before] = fleet.api.get("/api/v1/part-estimates/", {"part": "100.001"}).json()["results"]
    assert (before["failures"], before["stale"], status(fleet)) == (0, True, (4, 0))
    tasks.sweep()
    after = fleet.one("part-estimates", part="100.001")
    assert (after["failures"], after["stale"], status(fleet)) == (1, False, (0, 0))


def test_a_burst_is_one_run(probe):
    runs = []
    job, first, _ = probe(lambda key, now: runs.append(key))
    for _ in range(5):
        mark_stale(job, [first])
    drain()
    assert runs == [first]


def test_a_write_that_lands_during_a_run_is_not_missed(probe):
    runs = []

    def run(key, now):
        runs.append(key)
        if len(runs) == 1:
            mark_stale(job, [key])

    job, first, _ = probe(run)
    mark_stale(job, [first])
    drain()
    assert runs == [first, first]


def test_a_write_that_is_rolled_back_leaves_no_mark(probe):
    job, first, _ = probe(None)
    with transaction.atomic():
        mark_stale(job, [first])
        transaction.set_rollback(True)
    assert not StaleResult.objects.exists()


def test_a_result_that_keeps_failing_is_shown_and_blocks_no_other(fleet, probe, time_machine):
    time_machine.move_to("2026-01-01T00:00Z", tick=False)
    done = []

    def run(key, now):
        Site.objects.filter(pk=key).update(note="written")
        if key in broken:
            raise ZeroDivisionError
        done.append(key)

    job, first, second = probe(run)
    broken = {first}
    mark_stale(job, [first, second])
    for _ in range(3):
        drain()
        time_machine.shift(timedelta(minutes=1))
    assert (done, status(fleet), Site.objects.get(pk=first).note) == ([second], (0, 1), "")
    assert "could not be recomputed" in fleet.browser_as("office").get("/").text
    with pytest.raises(CommandError, match="ZeroDivisionError"):
        call_command("recompute")
    broken.clear()
    time_machine.shift(timedelta(minutes=10))
    drain()
    assert (done[-1], status(fleet)) == (first, (0, 0))


def test_results_follow_the_calendar_with_no_write(fleet, time_machine):
    for day, hours in [("2025-01-11", 480), ("2025-01-12", 528)]:
        time_machine.move_to(f"{day}T00:00Z", tick=False)
        tasks.refresh_aged()
        assert fleet.one("type-estimates")["operating_hours"] == hours
    tasks.refresh_aged()
    assert status(fleet) == (0, 0)


def test_an_open_page_is_told_when_a_result_lands(fleet):
    browser = fleet.browser_as("manager")
    stamp = browser.get("/freshness/").context["stamp"]
    fleet.card("2025-02-01")
    waiting = browser.get("/freshness/", {"seen": stamp})
    assert (waiting.context["status"].pending, "HX-Trigger" in waiting) == (4, False)
    drain()
    assert "results-changed" in browser.get("/freshness/", {"seen": stamp})["HX-Trigger"]


def test_a_cards_own_site_comes_before_its_sisters_and_none_is_left_out(fleet, monkeypatch):
    drain()
    order = []
    run = queue.run_one
    monkeypatch.setattr(
        queue, "run_one", lambda job, key, wait: order.append((job.name, key)) or run(job, key, wait=wait)
    )
    fleet.card("2025-02-01", site="B", part="100.001")
    drain()
    a, b = (site["id"] for site in fleet.get("sites"))
    assert [key for name, key in order if name == "targets"] == [b, a]
    assert order[-1] == ("targets", a)


def test_a_worker_that_hangs_on_one_result_holds_up_the_others_only_briefly(fleet, monkeypatch):
    drain()
    monkeypatch.setattr(queue, "_lock", lambda job, key, wait: job.name != "estimates")
    fleet.card("2025-02-01")
    drain()
    assert {mark.job for mark in StaleResult.objects.all()} == {"estimates", "targets", "sums"}
    monkeypatch.setattr(queue, "PATIENCE_SECONDS", 0)
    drain()
    assert {mark.job for mark in StaleResult.objects.all()} == {"estimates"}


@pytest.mark.parametrize(("waited", "between_cards"), [(0, 0), (60, 1)])
def test_the_periodic_refresh_gives_way_to_entries_but_is_not_starved(probe, time_machine, waited, between_cards):
    time_machine.move_to("2026-01-01T00:00Z", tick=False)
    order, entries = [], iter(range(2))

    def run(key, now):
        order.append(key)
        if key == entered and next(entries, None) is not None:
            StaleResult.objects.create(job=job.name, key=entered)

    job, refreshed, entered = probe(run)
    drain()
    mark_stale(job, [refreshed], pressing=False)
    time_machine.shift(timedelta(seconds=waited))
    mark_stale(job, [entered])
    drain()
    assert (len(order), order[0], order[1:-1].count(refreshed)) == (4, entered, between_cards)


def test_a_card_goes_through_every_stage_before_the_refresh(fleet, monkeypatch):
    drain()
    order, run = [], queue.run_one
    monkeypatch.setattr(
        queue, "run_one", lambda job, key, wait: order.append((job.name, key)) or run(job, key, wait=wait)
    )
    queue.mark_everything_stale()
    fleet.card("2025-02-01", site="B", part="100.001")
    drain()
    a, b = (site["id"] for site in fleet.get("sites"))
    assert [name for name, _ in order[:4]] == ["estimates", "advice", "plan", "targets"]
    assert [key for name, key in order if name == "plan"] == [b, a]


def test_a_plan_made_ahead_of_new_advice_is_made_again_before_the_targets(fleet, monkeypatch):
    drain()
    order, compute = [], queue._compute
    monkeypatch.setattr(
        queue,
        "_compute",
        lambda job, key, pressing: order.append((job.name, key)) or compute(job, key, pressing=pressing),
    )
    a, b = (site["id"] for site in fleet.get("sites"))
    fleet.card("2025-02-01", site="B", part="100.001")
    with monkeypatch.context() as held:
        held.setattr(queue, "_lock", lambda job, key, wait: job.name != "estimates")
        held.setattr(queue, "_held_since", {})
        drain()
    assert order == [("plan", b)]
    PartAdvice.objects.update(interval_hours=123)  # so that the new advice differs
    drain()
    assert [step for step in order[1:] if step[0] in ("plan", "targets")] == [
        *(("plan", b), ("targets", b), ("plan", a), ("targets", a))
    ]
