"""The API keeps what its schema has promised."""

import json

import pytest

from tests.access.snapshot import KEPT, breaks, current

CARDS = "/api/v1/failure-cards/"


def test_nothing_in_the_snapshot_is_broken(db):
    assert breaks(json.loads(KEPT.read_text()), current()) == []


def cards():
    document = json.loads(KEPT.read_text())
    return document | {"paths": {CARDS: document["paths"][CARDS]}}


def reply(document):
    return document["components"]["schemas"]["FailureCard"]


def body(document):
    return document["components"]["schemas"]["FailureCardRequest"]


def query(document):
    return document["paths"][CARDS]["get"]["parameters"]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda api: api["paths"].clear(), f"gone: GET {CARDS} exists"),
        (lambda api: api["paths"][CARDS].pop("post"), f"gone: POST {CARDS} exists"),
        (lambda api: query(api).clear(), "?site exists"),
        (lambda api: query(api)[0]["schema"].update(type="boolean"), "is string"),
        (lambda api: query(api).append({"name": "x", "schema": {}, "required": True}), "requires x"),
        (lambda api: reply(api)["properties"].pop("cause"), "200.results[].cause exists"),
        (lambda api: reply(api)["properties"]["hours"].update(type="string"), "201.hours is number"),
        (lambda api: reply(api)["properties"]["site"].update(nullable=True), "201.site may be null"),
        (lambda api: body(api)["properties"].pop("note"), "json.note exists"),
        (lambda api: body(api)["required"].append("note"), "json requires note"),
    ],
)
def test_a_break_is_found(change, said):
    change(new := cards())
    assert said in "\n".join(breaks(cards(), new))


def test_additions_are_no_break():
    new = cards()
    new["paths"]["/api/v1/more/"] = new["paths"][CARDS]
    query(new).append({"name": "x", "schema": {"type": "string"}})
    for fields in (reply(new), body(new)):
        fields["properties"]["x"] = {"type": "object", "nullable": True, "required": ["y"]}
    reply(new)["required"].append("x")
    body(new)["required"].remove("machine")
    assert breaks(cards(), new) == []
