"""What years of hand-kept lists hold."""

import pytest
from django.core.management import CommandError

from core.importing.columns import open_file
from core.importing.recipe import Recipe
from core.importing.run import import_sheet
from core.models import User
from core.resources import RESOURCES
from tests.core.importing.test_page import Page
from tests.core.test_races import at_once
from tests.support.spreadsheets import delimited, xlsx


@pytest.mark.parametrize("write", [delimited, xlsx])
def test_texts_that_look_the_same_are_the_same(office, write):
    office.load("items", "code,name\nPIULIȚĂ,Piuliță")
    rows = [["code", "name"], ["PIULIT\u0326A\u0306\u200b", "\u200e Piulit\u0326a\u0306"]]
    assert "0 new, 0 changed, 1 unchanged" in office.load("items", write(rows))


def test_a_no_break_space_makes_no_second_record(fleet):
    limit = "type,part,measure,unit,new_value,limit_value\nPUMP,100.001,Lip gap,mm,1,2"
    fleet.load("wear-limits", limit)
    assert "0 new, 0 changed, 1 unchanged" in fleet.load("wear-limits", limit.replace(" ", "\N{NO-BREAK SPACE}"))


@pytest.mark.django_db(transaction=True, serialized_rollback=True)
def test_one_file_imported_twice_at_once_goes_in_once(fleet):
    cards = RESOURCES["failures"]
    sheet = open_file(cards, b"site,machine,failed_at\nA,P1,2025-02-01", Recipe())
    created = at_once(*[lambda: import_sheet(cards, sheet, Recipe(), by=User.system())[0].created] * 3)
    assert sorted(created) == [0, 0, 1]


def test_nul_padding_in_a_workbook_is_dropped(office):
    page = Page(office.browser_as("office"), xlsx([["code", "name", "old\0"], ["X\0\0", "Seal\0", "\0"]]), "items")
    page.send({"commit": ""})
    assert (office.one("items")["code"], office.one("items")["name"]) == ("X", "Seal")


def test_a_repeated_header_is_no_record(office):
    assert "row 3: This row repeats the header." in office.load("items", "code,name\nX,a\ncode,name\nY,b")
    assert [item["code"] for item in office.get("items")] == ["X", "Y"]


def test_a_header_alone_is_said_to_be_so(office):
    assert "a header but no rows" in office.load("items", "code,name")


def test_a_code_in_another_case_is_the_known_one_and_creates_no_twin(fleet):
    rows = (
        "site,machine,failed_at,part\na,p1,2025-02-01,Vane\na,New,2025-02-02,\nA,NEW,2025-02-03,\nA,P1,2025-02-04,VANE"
    )
    said = fleet.load("failures", rows, "--create=sites", "--create=machines", "--create=parts")
    assert ("p1 → P1" in said, "Also new: 1 machine." in said, "Also new: 1 part." in said) == (True, True, True)
    cards = {(card["site"], card["machine"], card["part"] or "") for card in fleet.get("failure-cards")}
    assert cards == {("A", "P1", "Vane"), ("A", "New", "")}


def test_a_list_with_both_cases_of_a_code_means_two_records(office):
    office.load("items", "code\nMa")
    assert "0 new, 0 changed, 1 unchanged" in office.load("items", "code\nMA")
    assert "1 new, 0 changed, 1 unchanged" in office.load("items", "code\nMa\nMA")


@pytest.mark.parametrize(
    ("content", "is_said"),
    [
        (b"code\tunit_price\nX\t1.250", True),
        (xlsx([["code", "unit_price"], ["X", "1.250"]]), True),
        (b"code\tunit_price\nX\t1.250\nY\t0.5", False),
        (b"code,unit_price\nX,1.250", False),
    ],
    ids=["tabs", "text in a workbook", "shown by another", "commas"],
)
def test_a_point_that_could_mark_thousands_is_pointed_out(office, content, is_said):
    assert ("“1.250” was read as a decimal point" in office.load("items", content)) == is_said


def test_a_cause_that_many_rows_share_hides_no_other(fleet):
    rows = "site,machine,failed_at\n" + "Z,P1,2025-02-01\n" * 150 + "A,P1,02/03/2025"
    text = Page(fleet.browser_as("office"), rows.encode()).reply.text
    assert (text.count("There is no site"), "In 150 rows: 2, 3, 4" in text) == (1, True)
    assert ("State the date order." in text, "--date-order" in text) == (True, False)


def test_another_sheet_can_be_chosen_when_the_likeliest_is_refused(office):
    page = Page(office.browser_as("office"), xlsx([["code"], ["Y"]], Old=[["code", "name", "name"], ["X"]]), "items")
    assert "appears twice" in page.reply.text
    assert "<td>Y</td>" in page.send({"sheet": "Data"})


def test_totals_and_footers_do_not_become_items(office):
    items = ["TOTAL RUBIA,,12", "TOTAL,Gear oil,9", "SUMP-1,,4", "PRINTED CIRCUIT,,30"]
    footers = ["Total stock value:,,1234", 'TOTAL,4 items,"1,234.50 EUR"', "Ukupno zaliha,,5", ",Grand total,55"]
    footers += ["Sum,,55", "Printed on 12/03/2025 by ana,,", "Page 1 of 1,,2025-03-12", "*** End of report ***,,"]
    text = "\n".join(["code,name,unit_price", *items, *footers])
    with pytest.raises(CommandError, match=r"has 8 problems\.\nrow 6: This is a row of totals or a footer"):
        office.load("items", text)
    office.load("items", text, "--skip-bad-rows")
    assert {item["code"] for item in office.get("items")} == {row.partition(",")[0] for row in items}
