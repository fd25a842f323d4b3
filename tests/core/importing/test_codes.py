"""Codes that a spreadsheet has taken for numbers."""

from datetime import datetime

import pytest
from django.core.management import CommandError

from tests.support.spreadsheets import delimited, xlsx

HEADER = ["site", "machine", "failed_at", "part"]


@pytest.fixture
def fleet(fleet):
    fleet.load("parts", "type,code,name\nPUMP,100.010,Ring\nPUMP,401.006,Pin\nPUMP,007,Key")
    return fleet


@pytest.mark.parametrize(
    ("write", "cell", "code"),
    [
        (xlsx, 100.01, "100.010"),
        (xlsx, 401006, "401.006"),
        (xlsx, 100, "100.000"),
        (delimited, "100.01", "100.010"),
        (delimited, "100,01", "100.010"),
        (delimited, "401006", "401.006"),
        (delimited, "7", "007"),
    ],
)
def test_a_code_is_matched_if_only_one_fits_and_that_is_said(fleet, write, cell, code):
    said = fleet.load("failures", write([HEADER, ["A", "P1", "2025-02-01", cell]]))
    assert f"row 2, column part: {cell} → {code}" in said
    assert fleet.one("failure-cards")["part"] == code


def test_a_code_that_several_fit_is_refused_with_that_cause(fleet):
    fleet.post("parts", type="PUMP", code="100.01", name="Other ring")
    with pytest.raises(CommandError, match=r"row 2, column part: A spreadsheet .* could be 100\.01 / 100\.010"):
        fleet.load("failures", xlsx([HEADER, ["A", "P1", "2025-02-01", 100.01]]))
    fleet.load("failures", xlsx([HEADER, ["A", "P1", "2025-02-01", "100.01"]]))
    assert fleet.one("failure-cards")["part"] == "100.01"


def test_a_part_list_that_went_through_a_spreadsheet_makes_no_twins(fleet):
    rows = [["type", "code", "name", "parent"], ["PUMP", 100.01, "O-ring", 100], ["PUMP", 401.006, "Pin", ""]]
    assert "0 new, 1 changed, 1 unchanged" in fleet.load("parts", xlsx(rows))
    assert fleet.one("parts", part="100.010")["name"] == "O-ring"
    with pytest.raises(CommandError, match=r"row 4, column code: .* 401\.02 .* may have dropped its last zeros"):
        fleet.load("parts", xlsx([*rows, ["PUMP", 401.02, "New", ""]]))


def test_two_codes_of_one_file_stay_two(fleet):
    assert "1 new" in fleet.load("parts", "type,code,name\nPUMP,100.010,Ring\nPUMP,100.01,Other ring")


def test_a_code_that_became_a_date_is_refused(fleet):
    with pytest.raises(CommandError, match="turned this code into the date"):
        fleet.load("failures", xlsx([HEADER, ["A", "P1", "2025-02-01", datetime(2025, 3, 1)]]))
