"""Parts, readings, failures and stock, saved in each way that people save them, give the same records."""

from datetime import datetime

import pytest
from django.core.management import CommandError

from tests.support.spreadsheets import delimited, ods, xls, xlsx

MAY, JUNE = datetime(2025, 5, 2, 8, 30), datetime(2025, 6, 13)


def tables(names):
    """The first part is listed before its parent."""
    return {
        "parts": [
            ["type", "code", "name", "parent", "quantity", "life_hours"],
            ["T", "100.010", names[0], "ROTOR", 2, 12345.5],
            ["T", "ROTOR", names[1], "", 1, ""],
        ],
        "readings": [["site", "machine", "read_at", "hours"], ["A", "P1", MAY, 1234.5], ["A", "P1", JUNE, 2000]],
        "failures": [
            ["site", "machine", "failed_at", "part", "replaced", "parts_cost", "cause"],
            ["A", "P1", MAY, "100.010", False, 1250.75, names[1]],
            ["A", "P1", JUNE, "", True, "", ""],
        ],
        "stock": [
            ["site", "item", "on_hand", "counted_at", "bin"],
            ["A", "T/100.010", 1002.5, MAY, names[0]],
            ["A", "T/ROTOR", 1, JUNE, ""],
        ],
    }


def spelled(rows, number=str, time=str, flags=("no", "yes")):
    def spell(cell):
        if isinstance(cell, bool):
            return flags[cell]
        return time(cell) if isinstance(cell, datetime) else cell if isinstance(cell, str) else number(cell)

    return [[spell(cell) for cell in row] for row in rows]


def as_text(delimiter=",", line_end="\n", encoding="utf-8", **spelling):
    return lambda rows: delimited(spelled(rows, **spelling), delimiter, line_end, encoding)


def typed(write):
    return lambda rows: write([[int(cell) if isinstance(cell, bool) else cell for cell in row] for row in rows])


def retitled(retitle):
    return lambda rows: as_text()([list(map(retitle, rows[0])), *rows[1:]])


def framed(write):
    def frame(rows):
        spaced = [["", row[0], "", *row[1:], ""] for row in rows]
        return write([["Engine log"], ["Site", "A"], [], spaced[0], [""] * len(spaced[0]), *spaced[1:], []])

    return frame


def named_months(may, june, shape):
    return as_text(time=lambda at: shape.format(at, {5: may, 6: june}[at.month]))


COLUMNS = "type code name parent quantity life_hours site machine read_at hours failed_at part replaced parts_cost"
COLUMNS = f"{COLUMNS} cause item on_hand counted_at bin".split()
ROMANIAN = "Tip|Cod|Denumire|Ansamblu|Cantitate|Durata de viata|Navă|Utilaj|Data|Ore|Data defectării|Piesă|Înlocuit"
ROMANIAN += "|Cost piese|Cauza|Articol|Stoc|Data inventarului|Raft"
CROATIAN = "Tip|Šifra|Naziv|Sklop|Količina|Životni vijek|Brod|Stroj|Datum očitanja|Sati|Datum|Dio|Zamijenjeno"
CROATIAN += "|Trošak dijelova|Uzrok|Artikl|Zaliha|Datum popisa|Pretinac"
FORMS = {
    "clean": as_text(),
    "tsv": as_text("\t"),
    "semicolons and decimal commas": as_text(";", number=lambda value: str(value).replace(".", ",")),
    "xlsx": typed(xlsx),
    "xls": typed(xls),
    "ods": typed(ods),
    "xlsx behind a cover sheet": typed(lambda rows: xlsx(rows, Cover=[["Exported for the office"]])),
    "utf-8 with a mark": as_text(encoding="utf-8-sig"),
    "utf-16": as_text("\t", "\r\n", "utf-16"),
    "utf-16 with no mark": as_text(encoding="utf-16-be"),
    "windows-1250": as_text(encoding="cp1250"),
    "windows-1252": as_text(encoding="cp1252"),
    "thousands by comma": as_text(number="{:,}".format),
    "thousands by point": as_text(";", number=lambda value: f"{value:,}".translate(str.maketrans(",.", ".,"))),
    "thousands by space": as_text(number=lambda value: f"{value:,}".replace(",", "\N{NO-BREAK SPACE}")),
    "day first": as_text(time="{:%d/%m/%Y %H:%M}".format),
    "month first": as_text(time="{:%m/%d/%y %I:%M %p}".format),
    "croatian dates": as_text(time="{0.day}. {0.month}. {0:%Y. %H:%M}".format),
    "english months": named_months("May", "June", "{1} {0.day}, {0:%Y %H:%M}"),
    "romanian months": named_months("mai", "iun.", "{0.day} {1} {0:%Y %H:%M}"),
    "croatian months": named_months("svibnja", "lipnja", "{0.day}. {1} {0:%Y. %H:%M}"),
    "spreadsheet dates": as_text(time={MAY: "45779.354166667", JUNE: "45821"}.get),
    "windows line ends": as_text(line_end="\r\n"),
    "old mac line ends": as_text(line_end="\r"),
    "titles and gaps": framed(as_text(";")),
    "titles and gaps in a workbook": framed(typed(xlsx)),
    "loose headers": retitled(lambda title: f" {title.replace('_', ' ').upper()} "),
    "reversed columns": lambda rows: as_text()([row[::-1] for row in rows]),
    "romanian headers": retitled(dict(zip(COLUMNS, ROMANIAN.split("|"), strict=True)).get),
    "croatian headers": retitled(dict(zip(COLUMNS, CROATIAN.split("|"), strict=True)).get),
    "da and nu": as_text(flags=("Nu", "DA")),
    "x and 0": as_text(flags=("0", "x")),
}


def pick(found, *names):
    return [tuple(one[name] for name in names) for one in found]


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_records_of_the_clean_file(office, form):
    names = ("Kühlwasser", "Señal") if form == "windows-1252" else ("Ležaj", "Piuliţă")
    office.post("sites", code="A")
    for kind, rows in tables(names).items():
        assert f"{kind}: 2 new" in office.load(kind, FORMS[form](rows))
        if kind == "parts":
            office.post("machines", site="A", code="P1", type="T", in_service="2025-01-01")

    def stored(route):
        return office.api.get(f"/api/v1/{route}/").json()["results"]

    may, june = "2025-05-02T08:30:00Z", "2025-06-13T00:00:00Z"
    assert pick(stored("parts"), "code", "name", "parent", "slots", "life_hours") == [
        ("ROTOR", names[1], None, 1, None),
        ("100.010", names[0], "ROTOR", 2, 12345.5),
    ]
    assert pick(stored("readings"), "read_at", "hours") == [(june, 2000), (may, 1234.5)]
    assert pick(stored("failure-cards"), "failed_at", "part", "replaced", "parts_cost", "cause") == [
        (june, None, True, None, ""),
        (may, "100.010", False, 1250.75, names[1]),
    ]
    assert pick(stored("stock"), "on_hand", "bin") == [(1002.5, names[0]), (1, "")]
    assert pick(stored("movements"), "moved_at") == [(june,), (may,)]


def test_levels_and_choices_are_known_in_any_spelling(fleet):
    rows = [f"A,P1,{level},2025-0{at + 2}-01" for at, level in enumerate(["rc1", "RC.1", "RC₁", "Rk", "r t"])]
    fleet.load("repairs", "\n".join(["site,machine,level,started_at", *rows]))
    assert [one["level"] for one in fleet.get("repairs")] == ["RT", "RK", "RC1", "RC1", "RC1"]
    fleet.load("sites", "code,kind\nC,Uzină\nD,brod")
    assert [one["kind"] for one in fleet.get("sites")][2:] == ["plant", "vessel"]


def test_whatever_was_worked_out_is_said(fleet):
    said = fleet.load("failures", "Brod;Stroj;Datum;Uzrok;Boja\nA;P1;2.5.2025;Čelik;plava".encode("cp1250"))
    assert "Read as Windows-1250, which gives “Čelik”." in said
    assert "“Brod” → site, “Stroj” → machine, “Datum” → failed_at, “Uzrok” → cause." in said
    assert "left out: Boja." in said
    said = fleet.load("items", xlsx([["code", "name"], ["X", "Seal"]], Prices=[["price list"]]))
    assert "Read the sheet “Data”, and not: Prices" in said


def test_an_ambiguous_date_follows_the_others_or_the_stated_order_or_is_asked(fleet):
    header = "site,machine,failed_at\nA,P1,02/05/2026"
    with pytest.raises(CommandError, match="row 2, column failed_at: “02/05/2026” could be day-first or month-first"):
        fleet.load("failures", header)
    with pytest.raises(CommandError, match="has day-first and month-first dates"):
        fleet.load("failures", header + "\nA,P1,13/05/2026\nA,P1,05/13/2026")
    fleet.load("failures", header + "\nA,P1,13/05/2025")
    fleet.load("failures", header, "--date-order", "mdy")
    assert [card["failed_at"][:10] for card in fleet.get("failure-cards")] == ["2026-05-02", "2026-02-05", "2025-05-13"]


def test_an_ambiguous_number_follows_the_others_or_the_stated_mark_or_is_asked(fleet):
    with pytest.raises(CommandError, match=r"“1\.460” could be 1\.460 or 1460"):
        fleet.load("items", "code;unit_price\nX;1.460")
    fleet.load("items", "code;unit_price\nX;1.460\nY;2,5")
    fleet.load("items", "code;unit_price\nZ;1.460", "--decimal", "point")
    assert [item["unit_price"] for item in fleet.get("items")][-3:] == [1460, 2.5, 1.46]
