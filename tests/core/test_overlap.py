"""A long import, in which Python and PostgreSQL work at the same time."""

from datetime import UTC, datetime, timedelta

import pytest
from django.core.management import CommandError
from django.db import IntegrityError, connection, transaction

from core.overlap import checking_foreign_keys
from maintenance.models import FailureCard, Machine

START = datetime(2025, 2, 1, tzinfo=UTC)


@pytest.fixture
def three_runs(fleet, monkeypatch):
    """A file of 60 cards for each of three machines. The last row has the cost that is given."""
    monkeypatch.setattr("core.importing.run.ROWS_AT_ONCE", 60)
    fleet.post("machines", site="B", code="P9", type="PUMP", in_service="2025-01-01")
    places = [place for place in ("A,P1", "B,P1", "B,P9") for _ in range(60)]
    rows = [f"{place},{START + timedelta(hours=at)},R{at}," for at, place in enumerate(places)]
    return lambda last: (
        "site,machine,failed_at,ref,parts_cost\n"
        + "\n".join(row + str(at if at < 179 else last) for at, row in enumerate(rows))
    )


def test_rows_that_were_read_ahead_are_saved_as_written(fleet, three_runs):
    assert "180 new" in fleet.load("failures", three_runs(179))
    saved = FailureCard.objects.order_by("failed_at").values_list("machine__code", "failed_at", "ref", "parts_cost")
    assert list(saved) == [("P1" if at < 120 else "P9", START + timedelta(hours=at), f"R{at}", at) for at in range(180)]


@pytest.mark.parametrize("cost", ["-1", "much"])
def test_a_bad_cell_that_was_read_ahead_is_refused_or_emptied_like_any_other(fleet, three_runs, cost):
    with pytest.raises(CommandError, match=r"row 181.*parts_cost"):
        fleet.load("failures", three_runs(cost))
    assert not FailureCard.objects.exists()
    assert "180 new" in fleet.load("failures", three_runs(cost), "--empty-bad-cells")
    assert FailureCard.objects.get(parts_cost=None).ref == "R179"


def test_postgresql_checks_keys_early_and_then_defers_them_again(fleet):
    def raised_early():
        try:
            with transaction.atomic(), checking_foreign_keys():
                return False
        except IntegrityError:
            return True

    assert not raised_early()
    with transaction.atomic():
        Machine.objects.update(type=0)
        assert raised_early() == (connection.vendor == "postgresql")
        transaction.set_rollback(True)
