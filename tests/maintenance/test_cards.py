import pytest

from core.models import StaleResult
from maintenance.models import FailureCard


def failures(fleet, part="100.001"):
    return fleet.one("part-estimates", part=part)["failures"]


def test_only_site_machine_and_time_are_needed(fleet):
    card = fleet.card("2025-02-01", part=None, slot="", note=None)
    expected = {"part": None, "quantity": 1, "effect": "stopped", "replaced": True, "still_down": False, "note": ""}
    assert {name: card[name] for name in expected} == expected


def test_a_ref_makes_a_card_safe_to_send_again(fleet):
    first = fleet.card("2025-02-01", ref="r1", part="100.001", parts_cost=12.5)
    assert fleet.card("2025-02-01T00:00Z", expect=200, ref="r1", part="100.001", parts_cost="12.50") == first
    assert list(fleet.card("2025-02-02", expect=409, ref="r1", part="100.001")) == ["ref"]
    fleet.card("2025-02-02", ref="r1", site="B")
    assert FailureCard.objects.count() == 2


def test_a_late_retry_undoes_no_correction_and_revives_nothing(fleet):
    card = fleet.card("2025-02-01", ref="r1")
    fleet.patch("failure-cards", card, cause="Dry running")
    assert fleet.card("2025-02-01", expect=200, ref="r1")["cause"] == "Dry running"
    fleet.void("failure-cards", card)
    assert fleet.card("2025-02-01", expect=200, ref="r1")["voided_at"]


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"site": "Z"}, "site"),
        ({"restored": "2025-02-02"}, "restored"),
        ({"machine": "P9"}, "machine"),
        ({"machine": ["P1"]}, "machine"),
        ({"failed_at": None}, "failed_at"),
        ({"failed_at": "2025-02-30"}, "failed_at"),
        ({"failed_at": "2024-12-31"}, "failed_at"),
        ({"failed_at": "2150-01-01"}, "failed_at"),
        ({"failed_at": "0001-01-01T00:00+05:00"}, "failed_at"),
        ({"restored_at": "2025-01-31"}, "restored_at"),
        ({"restored_at": "2025-02-02", "still_down": True}, "still_down"),
        ({"part": "999.999"}, "part"),
        ({"part": 100.001}, "part"),
        ({"part": "100.002", "slot": 3}, "slot"),
        ({"part": "100.002", "slot": 0}, "slot"),
        ({"slot": 1}, "slot"),
        ({"part": "100.002", "quantity": 3}, "quantity"),
        ({"quantity": 10**30}, "quantity"),
        ({"hours": -1}, "hours"),
        ({"hours": "NaN"}, "hours"),
        ({"hours": True}, "hours"),
        ({"effect": "exploded"}, "effect"),
        ({"defect_code": "9.9"}, "defect_code"),
        ({"parts_cost": -5}, "parts_cost"),
        ({"parts_cost": "1e40"}, "parts_cost"),
        ({"labour_cost": "Infinity"}, "labour_cost"),
        ({"note": "a\x00b"}, "note"),
        ({"ref": "r" * 101}, "ref"),
    ],
)
def test_bad_input_names_its_field_and_saves_nothing(fleet, fields, named):
    assert list(fleet.card(**{"failed_at": "2025-02-01"} | fields, expect=400)) == [named]
    assert not FailureCard.objects.exists()
    assert not FailureCard.history.exists()
    assert not StaleResult.objects.exists()


def test_a_body_that_is_no_object_is_refused(fleet):
    assert fleet.api.post("/api/v1/failure-cards/", [1]).status_code == 400


def test_correcting_a_card_moves_the_estimates_and_keeps_its_history(fleet):
    card = fleet.card("2025-02-01", part="100.001")
    assert failures(fleet) == 1
    fleet.patch("failure-cards", card, part="100.002")
    assert (failures(fleet), failures(fleet, "100.002")) == (0, 1)
    page = fleet.browser_as("manager").get(f"/failures/{card['id']}/").text
    assert "Part: 100.001 Seal → 100.002 Bearing" in page


def test_moving_a_card_to_a_machine_of_another_type_recomputes_both(fleet):
    fleet.post("types", code="FAN")
    fleet.post("machines", site="A", code="F1", type="FAN", in_service="2025-01-01")
    card = fleet.card("2025-02-01", part="100.001")
    assert failures(fleet) == 1
    assert list(fleet.patch("failure-cards", card, expect=400, machine="F1")) == ["part"]
    fleet.patch("failure-cards", card, machine="F1", part=None)
    assert {row["type"]: row["failures"] for row in fleet.get("type-estimates")} == {"FAN": 1, "PUMP": 0}


def test_a_card_is_voided_with_a_reason_and_never_deleted(fleet):
    card = fleet.card("2025-02-01", part="100.001")
    assert fleet.api.delete(f"/api/v1/failure-cards/{card['id']}/").status_code == 405
    assert list(fleet.post(f"failure-cards/{card['id']}/void", 400, reason=" ")) == ["reason"]
    assert failures(fleet) == 1
    fleet.void("failure-cards", card)
    assert (failures(fleet), fleet.get("failure-cards")) == (0, [])
    assert fleet.one("failure-cards", voided="true")["void_reason"] == "Entered by mistake"
    fleet.patch("failure-cards", card, expect=400, cause="Too late")


def test_correcting_or_voiding_a_replacement_recomputes(fleet):
    def suspensions():
        return fleet.one("part-estimates", part="100.002")["fit_suspensions"]

    replacement = fleet.post("replacements", site="A", machine="P1", part="100.000", replaced_at="2025-03-01")
    assert suspensions() == 6
    fleet.patch("replacements", replacement, part="100.002", slot=1)
    assert suspensions() == 5
    fleet.void("replacements", replacement)
    assert suspensions() == 4
