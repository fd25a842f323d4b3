from dataclasses import replace
from datetime import timedelta

import pytest

from core.models import Site, StaleResult
from core.recompute import queue
from core.recompute.status import BACKUP_PULSE


@pytest.fixture
def broken(fleet, monkeypatch, time_machine):
    """The set of sites whose stock targets fail. Both have failed three times."""
    time_machine.move_to("2026-01-01T00:00Z", tick=False)
    sites = set(Site.objects.values_list("pk", flat=True))

    def run(key, now):
        if key in sites:
            raise ValueError("<b>Ship Bravo</b> has no shelf")

    monkeypatch.setitem(queue.JOBS, "targets", replace(queue.JOBS["targets"], run=run))
    queue.mark_stale(queue.JOBS["targets"], sites)
    for _ in range(3):
        time_machine.shift(timedelta(minutes=1))
        queue.drain()
    return sites


def backlog(page):
    return {str(job.label): (job.pending, job.failed) for job in page.context["jobs"] if job.pending or job.failed}


def test_the_backlog_counts_each_result_once_and_only_at_ones_own_sites(fleet):
    queue.drain()
    fleet.card("2025-02-01", site="B")
    fleet.card("2025-03-01", site="B")
    assert backlog(fleet.browser_as("manager").get("/status/")) == dict.fromkeys(
        ("Reliability estimates", "Repair plan", "Stock targets", "Monthly sums"), (1, 0)
    )
    assert backlog(fleet.browser_as("chief", "A").get("/status/")) == {"Reliability estimates": (1, 0)}
    assert fleet.browser_as("crew", "A").get("/status/").status_code == 403


def test_a_failure_is_shown_with_its_cause_and_tells_nothing_of_other_sites(fleet, broken):
    page = fleet.browser_as("office").get("/status/")
    assert backlog(page) == {"Stock targets": (0, 2)}
    assert "3 attempts" in page.text
    assert "&lt;b&gt;Ship Bravo&lt;/b&gt; has no shelf" in page.text

    page = fleet.browser_as("chief", "A").get("/status/")
    assert [(one.subject.code, one.cause) for one in page.context["failures"]] == [("A", "ValueError")]
    assert (page.context["status"].failed, "Bravo" in page.text) == (1, False)


def test_only_an_admin_has_failures_tried_again_at_once(fleet, broken):
    broken.clear()
    office, admin = fleet.browser_as("office"), fleet.browser_as("admin", "A")
    assert ["Try again now" in browser.get("/status/").text for browser in (office, admin)] == [False, True]
    assert office.post("/status/retry/").status_code == 403
    assert admin.post("/status/retry/").status_code == 302
    queue.drain()
    assert [mark.key for mark in StaleResult.objects.all()] == [Site.objects.get(code="B").pk]


def test_a_silent_worker_and_a_missing_or_old_backup_are_warned_of(fleet, time_machine):
    def warnings():
        text = fleet.browser_as("manager").get("/status/").text
        return [words for words in ("No worker", "No backup", "a week old") if words in text]

    assert warnings() == ["No worker", "No backup"]
    time_machine.move_to("2026-01-01T00:00Z", tick=False)
    queue.beat("worker")
    queue.beat(BACKUP_PULSE)
    assert warnings() == []
    time_machine.shift(timedelta(days=8))
    assert warnings() == ["No worker", "a week old"]
