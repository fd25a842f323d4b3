"""Files past the stated limits are refused before they are unpacked."""

import io
import zipfile

import pytest
import xlsxwriter

from core.files.base import FileProblem
from core.files.reader import content_of, read_sheet
from tests.support.spreadsheets import ods, xlsx


def read(content):
    return read_sheet(content, is_column=lambda title: title == "code")


def with_cell(row, column):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "code"), sheet.write(row, column, 1)
        sheet.write_formula(1, 0, "=NA()", None, "#N/A")
    return content.getvalue()


def test_a_file_over_100_mb_is_not_even_read(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(100 * 2**20 + 1)
    with pytest.raises(FileProblem, match="limit of 100 MB"):
        content_of(tmp_path / "big.csv")


def test_too_many_rows_or_columns(monkeypatch):
    with pytest.raises(FileProblem, match="over 500 columns"):
        read(b"code" + b",x" * 500)
    with pytest.raises(FileProblem, match="over 1,000,000 rows"):
        read(with_cell(1_040_000, 0))
    monkeypatch.setattr("core.files.base.MOST_ROWS", 1000)
    with pytest.raises(FileProblem, match="over 1,000 rows"):
        read(b"code\n" + b"x\n" * 2000)


@pytest.mark.parametrize(
    "content",
    [with_cell(900_000, 16_000), ods([["x"]], rows_repeated=900_000, cells_repeated=16_000)],
    ids=["xlsx", "ods"],
)
def test_a_small_workbook_that_spans_billions_of_cells(content):
    with pytest.raises(FileProblem, match="spans over 30,000,000 cells"):
        read(content)


def test_a_workbook_that_unpacks_to_too_much(monkeypatch):
    monkeypatch.setattr("core.files.workbooks.MOST_UNPACKED_MEGABYTES", 1)
    content = io.BytesIO(xlsx([["code"]]))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(2**20))
    with pytest.raises(FileProblem, match="unpacks to over 1 MB"):
        read(content.getvalue())


@pytest.mark.parametrize(
    "content", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 300, xlsx([["code"]])[:900], b"\xd0\xcf\x11\xe0"]
)
def test_what_is_no_table_is_refused(content):
    with pytest.raises(FileProblem, match=r"not a table|cannot be read"):
        read(content)


def test_error_cells_are_pointed_out():
    assert read(with_cell(2, 0)).notes == ["Cells that show an error, such as #N/A, are read as empty: A2."]
