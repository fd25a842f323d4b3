import os

import pytest

from tests.support.office import Office


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("REMONT_TEST_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"No test may be skipped here: {report.longrepr[2]}"
    return report


@pytest.fixture
def office(db, tmp_path, monkeypatch):
    """An empty installation, and an admin to fill it."""
    # The test database is migrated already, and checking that again would slow down every command.
    monkeypatch.setattr("core.management.base.ready_database", lambda: None)
    return Office(tmp_path)


@pytest.fixture
def fleet(office):
    """Two ships, each with a pump P1 of one type, in service since 1 January 2025."""
    office.set_up_pumps()
    return office
