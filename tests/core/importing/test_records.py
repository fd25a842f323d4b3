import io
import json
import zipfile
from datetime import datetime

import pytest
import xlsxwriter
from django.core.management import CommandError

from core.exports import export
from core.models import StaleResult, User
from core.resources import RESOURCES
from maintenance.models import FailureCard

FILES = {
    "sites": "code,name,kind,timezone,target_fill\nA,Ship Alfa,vessel,Europe/Bucharest,0.9",
    "items": "code,name,unit,unit_price,lead_days,order_cost,criticality\nSEAL,=Seal,pcs,1.909,14,20,high",
    "parts": "type,code,name,parent,drawing,defect_code,quantity,life_months,item,elements\n"
    "T,100.000,Piuliță,,3-1,1.1.1.2,2,18,,30\nT,100.010,Ležaj,,,,3,,SEAL,\nT,X,'-1,100.010,,,1,0.23,,",
    "cycles": "type,level,interval_hours,interval_months,downtime_days,labour_hours,cost_percent\n"
    "T,RT,740,1,0.3,30,0.5",
    "machines": "site,code,type,in_service,name,hours_per_day,records_from,retired,replacement_value,"
    "downtime_cost_per_hour\nA,P1,T,2025-01-01,Pump,20,2025-01-05,2026-01-01,2302980,12.5",
    "readings": "site,machine,read_at,hours\nA,P1,2025-06-01,1000.5\nA,P1,2025-10-26 03:30,2000",
    "failures": "site,machine,failed_at,ref,part,slot,quantity,hours,restored_at,still_down,effect,replaced,"
    "defect_code,cause,parts_cost,labour_cost,note\n"
    "A,P1,2025-02-01 08:00,c1,100.010,6,1,300,2025-02-02,no,reduced,no,1.3.0.0,"
    '@sea,10.25,5,"two\nlines"\nA,P1,2025-03-01,,,,,,,,,,,,,,\nA,P1,2025-03-01,,,,,,,,,,,,,,',
    "replacements": "site,machine,part,replaced_at,ref,slot,hours\nA,P1,100.000,2025-04-01,,1,600",
    "repairs": "site,machine,level,started_at,ended_at,hours\nA,P1,RT,2025-05-01,2025-05-02,800",
    "stock": "site,item,on_hand,class_minimum\nA,SEAL,2.5,1",
    "usage": "site,item,used_at,quantity\nA,SEAL,2025-02-01,3",
}
CARDS = "site,machine,failed_at,cause\n"


def exported(kind, format_name):
    return export(RESOURCES[kind].serializer, RESOURCES[kind].rows(User.system()), format_name)


@pytest.fixture
def loaded(office):
    for kind, text in FILES.items():
        assert "0 changed, 0 unchanged" in office.load(kind, text)
    return office


def test_every_column_arrives(loaded):
    card = loaded.one("failure-cards", ref="c1")
    assert card | {"id": 0} == {
        **{"id": 0, "site": "A", "machine": "P1", "failed_at": "2025-02-01T08:00:00+02:00", "ref": "c1"},
        **{"part": "100.010", "slot": 6, "quantity": 1, "hours": 300, "restored_at": "2025-02-02T00:00:00+02:00"},
        **{"still_down": False, "effect": "reduced", "replaced": False, "defect_code": "1.3.0.0", "cause": "@sea"},
        **{"parts_cost": 10.25, "labour_cost": 5, "note": "two\nlines"},
        **{"simulated": False, "voided_at": None, "void_reason": ""},
    }
    item = loaded.get("items", q="=seal")[0]
    assert (item["unit_price"], item["criticality"], len(loaded.get("failure-cards"))) == (1.909, 2, 3)


@pytest.mark.parametrize("source", ["file", "csv", "xlsx"])
def test_the_same_file_again_or_an_export_changes_nothing(loaded, source):
    for kind, text in FILES.items():
        assert f"{kind}: 0 new, 0 changed" in loaded.load(kind, text if source == "file" else exported(kind, source))


def test_a_json_export_is_the_apis_objects(loaded):
    for kind in ("failures", "stock-targets", "part-estimates"):
        assert json.loads(exported(kind, "json")) == loaded.get(RESOURCES[kind].route or kind) != []


def test_an_export_guards_text_that_a_spreadsheet_would_run(loaded):
    assert b"SEAL,'=Seal," in exported("items", "csv")


@pytest.mark.parametrize("format_name", ["csv", "xlsx"])
def test_text_like_a_formula_stays_text_and_comes_back_unchanged(fleet, format_name):
    names = {f"X{at}": name for at, name in enumerate(["=1+1", "+40 21", "-5", "@sea", "'=quoted", "Total"])}
    for code, name in names.items():
        fleet.post("suppliers", code=code, name=name)
    content = exported("suppliers", format_name)
    if format_name == "xlsx":
        assert b"<f>" not in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    RESOURCES["suppliers"].model.objects.all().delete()
    fleet.load("suppliers", content)
    assert {one["code"]: one["name"] for one in fleet.get("suppliers")} == names


def test_quotation_marks_may_be_escaped_with_a_backslash(fleet):
    fleet.load("failures", CARDS + r'A,P1,2025-02-01,"Blown \"O\" ring, L\H"')
    assert fleet.one("failure-cards")["cause"] == r'Blown "O" ring, L\H'


def test_an_empty_cell_does_not_take_the_value_above(fleet):
    fleet.load("failures", "site,machine,failed_at,part\nA,P1,2025-02-01,100.001\nA,P1,2025-03-01,")
    assert [card["part"] for card in fleet.get("failure-cards")] == [None, "100.001"]


def test_a_long_file_is_saved_in_runs_with_its_history(fleet, monkeypatch):
    monkeypatch.setattr("core.importing.run.ROWS_AT_ONCE", 60)
    rows = [f"{site},P1,2025-02-01 {n // 60:02}:{n % 60:02},c{n},1.5" for n in range(70) for site in "AB"]
    text = "\n".join(["site,machine,failed_at,ref,parts_cost", *rows])
    assert "140 new" in fleet.load("failures", text, "--user", fleet.user("office").username)
    card = FailureCard.objects.get(site__code="B", ref="c69")
    [first] = card.history.all()
    assert (first.history_type, first.history_user.role, first.parts_cost) == ("+", "office", 1.5)
    assert (first.failed_at, card.failed_at.minute) == (card.failed_at, 9)
    assert "0 new, 0 changed, 140 unchanged" in fleet.load("failures", text)
    assert fleet.card("2025-03-01")["id"] > card.pk


def test_importing_again_undoes_no_correction_and_revives_nothing(loaded):
    first, second, with_ref = loaded.get("failure-cards")
    loaded.patch("failure-cards", with_ref, cause="Corrected")
    loaded.patch("failure-cards", first, failed_at="2025-03-02")
    loaded.void("failure-cards", second)
    loaded.void("readings", loaded.get("readings")[0])
    for kind in ("failures", "readings"):
        assert "0 new, 0 changed" in loaded.load(kind, FILES[kind])


def test_a_changed_row_corrects_its_record_and_leaves_absent_columns_alone(loaded):
    assert "1 changed" in loaded.load("failures", "site,machine,failed_at,ref,cause\nA,P1,2025-02-01 08:00,c1,")
    card = loaded.one("failure-cards", ref="c1")
    assert (card["cause"], card["part"]) == ("", "100.010")


def test_every_problem_is_named_by_row_and_column_and_nothing_is_saved(fleet):
    with pytest.raises(CommandError) as refusal:
        fleet.load(
            "readings",
            "site,machine,read_at,hours\nA,P1,2025-02-01,5\nA,P1,2025-03-01,many\n,P1,never,7\nA,P9,2025-04-01,9",
        )
    places = [line.split(":")[0] for line in str(refusal.value).splitlines()[1:]]
    assert places == ["row 3, column hours", "row 4, column read_at", "row 4, column site", "row 5, column machine"]
    assert fleet.get("readings") == []


def test_a_rule_across_rows_names_the_row_too(fleet):
    with pytest.raises(CommandError, match=r"row 2, column hours: .*backwards"):
        fleet.load("readings", "site,machine,read_at,hours\nA,P1,2025-03-01,5\nA,P1,2025-02-01,50")
    assert fleet.get("readings") == []


def test_a_key_given_twice_must_agree(fleet):
    with pytest.raises(CommandError, match="row 3, column code: Row 2"):
        fleet.load("items", "code,name\nX,One\nX,Other")
    assert "1 new" in fleet.load("items", "code,name\nX,One\nX,One")


def test_a_dry_run_counts_but_saves_nothing(fleet):
    assert "1 new" in fleet.load("failures", CARDS + "A,P1,2025-02-01,", "--dry-run")
    assert not FailureCard.objects.exists()
    assert not StaleResult.objects.exists()


def test_an_unknown_column_is_pointed_out(fleet):
    assert "left out: restord_at" in fleet.load("failures", "site,machine,failed_at,restord_at\nA,P1,2025-02-01,x")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"site,machine\nA,P1", "lacks these columns: failed_at"),
        (b"site,site,machine,failed_at\nA,A,P1,2025-02-01", "site appears twice"),
        (CARDS.encode() + b"A,P1,2025-02-01,wear, tear", "Row 2 has more cells"),
        (CARDS.encode() + b'A,P1,2025-02-01,"open\nA,P1,2025-02-02,x', "Row 2 is not valid CSV"),
        (CARDS.encode() + "A,P1,2025-02-01,pièce".encode("cp1252"), "“pičce” or “pièce”.*--encoding"),
        (CARDS.encode() + b"A,P1,02/05/2025,", "--date-order"),
        (CARDS.encode() + "A,P1,2025-02-01,淮滑槐胆".encode("gbk"), "Row 2 is not UTF-8"),
        (CARDS.encode() + b"A,P1,2025-02-01,\nTotal,,,", "row 3: This is a row of totals"),
        (b"PK\x03\x04broken", "workbook cannot be read"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(fleet, content, message):
    with pytest.raises(CommandError, match=message):
        fleet.load("failures", content)


def test_a_whole_number_may_come_with_an_exponent(fleet):
    fleet.load("parts", "type,code,name,quantity\nPUMP,X,Tube,1.20E+03")
    assert fleet.one("parts", part="X")["quantity"] == 1200


def test_a_workbook_with_real_dates_and_numbers(fleet):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "dd/mm/yy hh:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["site", "machine", "failed_at", "part", "slot"])
        sheet.write_row(1, 0, ["A", "P1", datetime(2025, 5, 2, 8, 30), 100.002, 2])
    fleet.load("failures", content.getvalue())
    card = fleet.one("failure-cards")
    assert (card["failed_at"], card["part"], card["slot"]) == ("2025-05-02T08:30:00Z", "100.002", 2)
