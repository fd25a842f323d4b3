"""What the server makes of a device's entries."""

import json
import secrets

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from maintenance.models import Reading

AT = {"site": "A", "machine": "P1"}


def entry(kind, card=None, **values):
    return {"key": secrets.token_hex(16), "kind": kind, "values": values} | ({"card": AT | card} if card else {})


@pytest.fixture
def send(fleet):
    def send(sent, role="crew", site="A"):
        body = {"user": fleet.user(role, site).device_key, "entry": json.dumps(sent)}
        return fleet.browser_as(role, site).post("/crew/send/", body).json()

    return send


def mail(fleet, content):
    content = content if isinstance(content, bytes) else json.dumps(content).encode()
    return fleet.browser_as("office", "A").post("/mailed-queue/", {"file": SimpleUploadedFile("queue.json", content)})


def test_a_late_repeat_undoes_no_void(fleet, send):
    reading = entry("reading", **AT, read_at="2025-02-01T08:00:00Z", hours=100)
    assert send(reading)["state"] == "sent"
    fleet.void("readings", fleet.one("readings"))
    assert send(reading)["state"] == "sent"
    assert [one.voided_at is not None for one in Reading.objects.all()] == [True]


def test_a_refused_entry_can_be_corrected_under_its_key(fleet, send):
    card = entry("card", **AT, failed_at="2024-02-01T08:00:00Z")
    assert send(card)["problems"] == ["Failed at: This is before P1 entered service, on 1 Jan 2025."]
    card["values"]["failed_at"] = "2025-02-01T08:00:00Z"
    assert send(card)["url"] == f"/failures/{fleet.one('failure-cards')['id']}/"
    card["values"]["note"] = "Changed after it had gone by mail"
    assert "arrived before it was changed" in send(card)["problems"][0]


def test_closing_draws_the_spare_once_and_keeps_the_first_note(fleet, send):
    fleet.post("stock", site="A", item="PUMP/100.002", on_hand=3, counted_at="2025-01-01")
    fleet.card("2025-02-01T08:00", still_down=True, note="Noise")
    which = {"failed_at": "2025-02-01T08:00:00Z"}
    closing = entry("close", which, restored_at="2025-02-01T11:00:00Z", part="100.002", slot=2, note="Bearing")
    assert [send(closing)["state"] for _ in range(2)] == ["sent", "sent"]
    card = fleet.one("failure-cards")
    assert (card["still_down"], card["slot"], card["note"]) == (False, 2, "Noise\nBearing")
    assert fleet.one("stock")["on_hand"] == 2
    [problem] = send(entry("close", which, restored_at="2025-02-01T12:00:00Z"))["problems"]
    assert "already closed this card, at 1 Feb 2025 11:00" in problem


def test_an_entry_obeys_the_senders_role_sites_and_name(fleet, send):
    fleet.card("2025-02-01", ref="R", still_down=True)
    card = entry("card", **AT, failed_at="2025-03-01")
    assert "may not enter" in send(card, "manager")["problems"][0]
    assert send(card, site="B")["problems"] == ["Site: There is no site “A”."]
    assert send(entry("close", {"ref": "R"}), site="B")["problems"] == ["Its failure card has not arrived."]
    body = {"user": fleet.user("crew", "A").device_key, "entry": json.dumps(card)}
    assert [client.post("/crew/send/", body).status_code for client in (fleet.browser_as("chief"), Client())] == [
        401,
        401,
    ]
    assert fleet.one("failure-cards")["still_down"]


@pytest.mark.parametrize(
    "sent",
    [None, [], {}, entry("other"), entry("photo"), entry("card"), entry("card", colour=1), entry("photo", {"ref": []})],
)
def test_a_damaged_entry_is_refused_with_a_cause(send, sent):
    reply = send(sent)
    assert (reply["state"], bool(reply["problems"])) == ("refused", True)


def test_one_refused_entry_of_a_mailed_file_holds_up_no_other(fleet):
    entries = [
        entry("card", **AT, ref="R", failed_at="2025-02-01"),
        entry("card", site="B", machine="<b>", failed_at="2025-02-01"),
        entry("photo", {"ref": "R"}) | {"photo": "not base64"},
        entry("reading", **AT, read_at="2025-02-02", hours=100),
    ]
    queue = {"format": "remont-queue", "version": 1, "entries": entries}
    replies = [mail(fleet, queue) for _ in range(2)]
    assert [[line.outcome.state for line in reply.context["lines"]] for reply in replies] == [
        ["taken", "refused", "refused", "taken"],
        ["repeated", "refused", "refused", "repeated"],
    ]
    assert ("The photo is damaged." in replies[0].text, "<b>" in replies[0].text) == (True, False)
    assert "not a whole queue file" in mail(fleet, json.dumps(queue).encode()[:-9]).text
    assert "newer Remont" in mail(fleet, queue | {"version": 2}).text
    assert (len(fleet.get("failure-cards")), len(fleet.get("readings"))) == (1, 1)


def test_closing_passes_over_a_voided_twin(fleet, send):
    fleet.void("failure-cards", fleet.card("2025-02-01T08:00", still_down=True))
    fleet.card("2025-02-01T08:00", still_down=True)
    closing = entry("close", {"failed_at": "2025-02-01T08:00:00Z"}, restored_at="2025-02-01T11:00:00Z")
    assert send(closing)["state"] == "sent"
    assert fleet.one("failure-cards")["restored_at"] == "2025-02-01T11:00:00Z"
