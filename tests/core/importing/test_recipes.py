"""Mappings, constants, row filters, and leave to put up with a file's faults."""

import csv

import pytest
from django.core.management import CommandError

LOG = """
Day,Time,Unit,Job,What,Cost
2025-02-01,08:30,P1,Breakdown,Leak,10
2025-02-01,08:30,P1,Breakdown,Leak,10
2025-02-01,08:30,P1,Breakdown,Noise,10
2025-03-01,,P1,Service,Grease,5
2025-04-01,09:00,P1,BREAKDOWN,Refund,-3
"""
MAPPING = "--map failed_at=Day --map failed_at=Time --map machine=unit --map parts_cost=Cost --set site=A".split()  # noqa: SIM905


def cards(fleet, *names):
    return [tuple(card[name] for name in names) for card in reversed(fleet.get("failure-cards"))]


def test_a_foreign_log_goes_in_by_mapping_and_each_row_is_accounted_for(fleet):
    listed = fleet.folder / "findings.csv"
    options = [*MAPPING, "--where", "Job=breakdown|repair", "--findings", listed]
    with pytest.raises(CommandError, match="row 6, column Cost: Must be at least 0"):
        fleet.load("failures", LOG, *options)
    fleet.load("failures", LOG, *options, "--empty-bad-cells", "--identical", "drop")
    assert cards(fleet, "failed_at", "parts_cost") == [
        *[("2025-02-01T08:30:00Z", 10)] * 2,
        ("2025-04-01T09:00:00Z", None),
    ]
    found = [(row["row"], row["column"], row["verdict"]) for row in csv.DictReader(listed.open())]
    assert found == [("3", "", "dropped"), ("5", "Job", "filtered"), ("6", "Cost", "emptied")]
    assert "0 new, 0 changed, 3 unchanged" in fleet.load(
        "failures", LOG, *options, "--empty-bad-cells", "--identical", "drop"
    )


def test_identical_rows_are_kept_and_listed_unless_dropped(fleet):
    said = fleet.load("failures", LOG, *MAPPING, "--where", "What!~fund", "--where", "Job!=service")
    assert "Identical row kept: 1 (--identical drop counts them once)\n  row 3: The same as row 2." in said
    assert len(cards(fleet)) == 3


def test_bad_rows_are_left_out_on_request_whichever_rule_they_break(fleet):
    rows = ["2025-02-01,100", "never,150", "2024-01-01,5", "2025-03-01,50", "2025-04-01,300", "Total,605"]
    said = fleet.load(
        "readings", "\n".join(["read_at,hours", *rows]), "--set=site=A", "--set=machine=P1", "--skip-bad-rows"
    )
    assert [one["hours"] for one in fleet.get("readings")] == [300, 100]
    assert [line.split()[1].rstrip(",:") for line in said.splitlines() if line.startswith("  row")] == [
        "3",
        "4",
        "5",
        "7",
    ]


def test_problems_of_every_layer_are_listed_together(fleet):
    rows = ["A,P1,never,1", "A,P1,2024-01-01,5", "A,P1,2025-02-01,100", "A,P1,2025-03-01,50"]
    with pytest.raises(CommandError, match=r"(?s)3 problems.*not a date.*entered service.*backwards"):
        fleet.load("readings", "\n".join(["site,machine,read_at,hours", *rows]))


def test_a_constant_also_fills_empty_cells(fleet):
    text = "site,machine,failed_at,effect\nA,P1,2025-02-01,none\nA,P1,2025-03-01,"
    fleet.load("failures", text, "--set", "effect=reduced")
    assert cards(fleet, "effect") == [("none",), ("reduced",)]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--map", "colour=Job"], "“colour” is not a column of failures"),
        ([*MAPPING, "--where", "Sort=x"], "The file has no column “Sort”. It has: Day, Time"),
        (MAPPING[:-2], "lacks these columns: site.*--set"),
        ([*MAPPING, "--create", "items"], "cannot create items"),
        ([*MAPPING, "--user", "nobody"], "no user “nobody”"),
    ],
)
def test_a_recipe_that_does_not_fit_says_why(fleet, options, cause):
    with pytest.raises(CommandError, match=cause):
        fleet.load("failures", LOG, *options)


def test_unknown_machines_and_parts_are_created_only_on_request(fleet):
    text = """
    site,machine,model,failed_at,part,slot,hours
    A,F1,FAN,2025-03-10 08:00,BELT,3,240
    A,F1,FAN,2025-04-10 08:00,BELT,1,
    A,P1,PUMP,2025-04-10 08:00,100.001,,
    """
    with pytest.raises(CommandError, match="There is no machine “F1” for site A"):
        fleet.load("failures", text)
    said = fleet.load("failures", text, "--create", "machines", "--create", "parts", "--map", "machine.type=model")
    assert ("Also new: 1 machine." in said, "no failure: F1 (10 Apr 2025)." in said) == (True, True)
    fan, belt = fleet.one("machines", machine="F1"), fleet.one("parts", type="FAN")
    # 240 h on the meter take ten days.
    assert (fan["type"], fan["in_service"][:10], fan["records_from"][:10]) == ("FAN", "2025-02-28", "2025-03-10")
    assert (belt["code"], belt["slots"], len(fleet.get("machines")), len(cards(fleet))) == ("BELT", 3, 3, 3)


def test_an_import_obeys_its_users_role_and_sites(fleet):
    def refusal(role, kind, text, *options):
        with pytest.raises(CommandError) as refused:
            fleet.load(kind, text, "--user", fleet.user(role, "A").username, *options)
        return str(refused.value)

    header = "site,machine,failed_at\n"
    assert "There is no site “B”" in refusal("chief", "failures", header + "A,P1,2025-02-01\nB,P1,2025-02-01")
    assert "manager role may not" in refusal("manager", "failures", header + "A,P1,2025-02-01")
    assert "crew role may not" in refusal("crew", "failures", header + "A,P9,2025-02-01", "--create", "machines")
    assert "chief role may not" in refusal("chief", "parts", "type,code,name\nPUMP,X,X")
    assert "your own sites" in refusal("office", "sites", "code,name\nB,Taken over")
    assert "your own sites" in refusal("office", "failures", header + "C,P1,2025-02-01", "--create", "sites")
    assert (cards(fleet), len(fleet.get("sites")), len(fleet.get("machines"))) == ([], 2, 2)
