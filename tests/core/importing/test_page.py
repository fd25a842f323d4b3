"""The import page."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from core.importing.kinds import kinds
from core.models import Import
from core.recompute import queue
from tests.support.spreadsheets import xlsx

LOG = b"When,Unit,Job,Note\n13/02/2025,P1,Breakdown,<b>Leak\n02/03/2025,P1,Service,\n"


class Page:
    def __init__(self, client, content, kind="failures"):
        self.client = client
        self.reply = client.post(
            "/imports/", {"kind": kind, "file": SimpleUploadedFile("log.csv", content)}, follow=True
        )
        self.address = self.reply.redirect_chain[-1][0]

    def send(self, changes=None):
        """The form as it stands, with some changes."""
        data = {field.name: field.value() for field in self.reply.context["form"] if field.value()}
        self.reply = self.client.post(self.address, data | (changes or {}), follow=True)
        return self.reply.text

    def reload(self):
        self.reply = self.client.get(self.address)
        return self.reply.text


MATCH = {"column-0": "failed_at", "column-1": "machine", "filter-0-title": "Job", "filter-0-words": "breakdown"}


def test_a_file_is_matched_previewed_imported_once_and_its_match_remembered(fleet):
    page = Page(fleet.browser_as("chief", "A"), LOG)
    assert "Still needed: Machine, Failed at." in page.reply.text
    preview = page.send(MATCH)
    assert ("13 Feb 2025" in preview, "&lt;b&gt;Leak" in preview, "Filtered out: 1" in preview) == (True, True, True)
    assert "Nothing is saved until" in page.send({"commit": "", "set-effect": "none"})  # That was not what it showed.
    assert fleet.get("failure-cards") == []
    form = page.reply
    assert "The file is imported." in page.send({"commit": ""})
    page.reply = form
    page.send({"commit": ""})
    assert (fleet.one("failure-cards")["effect"], fleet.one("failure-cards")["site"]) == ("none", "A")

    again = Page(page.client, LOG.replace(b"When", b"WHEN") + b"14/04/2025,P1,Breakdown,\n").reply.context["report"]
    assert (again["created"], again["unchanged"]) == (1, 1)
    others = Page(fleet.browser_as("chief", "B"), LOG).reply.context["form"].stored
    assert (others.columns["machine"], others.constants, others.filters) == (["Unit"], {"site": "B"}, [])

    assert "was undone" in page.client.post(f"{page.address}undo/", follow=True).text
    assert fleet.get("failure-cards") == []


def test_the_preview_shows_changes_and_every_problem(fleet):
    page = Page(fleet.browser_as("office"), b"code,name,lead_days\nPUMP/100.001,Lip seal,7\nX,,soon\nY,,-1", "items")
    assert [one[:2] for one in page.reply.context["groups"][0]["findings"]] == [(3, "lead_days"), (4, "lead_days")]
    assert ("Name: Seal → Lip seal" in page.reply.text, 'name="commit"' in page.reply.text) == (True, False)
    assert "2 problems are in the way" in page.send({"commit": ""})
    assert page.client.get(f"{page.address}findings/").text.count("problem") == 2
    assert fleet.get("items", q="lip") == []


def test_the_page_asks_for_an_encoding_or_another_sheet(fleet):
    page = Page(fleet.browser_as("office"), "code,name\nX,pièce".encode("cp1252"), "items")
    assert "could read" in page.reply.text
    assert "<td>pièce</td>" in page.send({"encoding": "cp1252"})
    page = Page(page.client, xlsx([["code"], ["Y"]], Old=[["code"], ["X"]]), "items")
    assert ("<td>X</td>" in page.reply.text, "<td>Y</td>" in page.send({"sheet": "Data"})) == (True, True)


def test_a_long_file_waits_for_the_worker_and_is_never_run_unasked(fleet, monkeypatch):
    monkeypatch.setattr("core.importing.services.ROWS_WITHOUT_A_WORKER", 0)
    page = Page(fleet.browser_as("office"), b"code\nX", "items")
    assert "<progress" in page.reply.text
    assert "no worker has answered" in page.client.get(f"{page.address}progress/").text
    queue.drain()
    assert page.client.get(f"{page.address}progress/")["HX-Refresh"] == "true"
    queue.mark_everything_stale()
    assert (fleet.get("items", q="x"), "Import it" in page.reload()) == ([], True)
    assert "Being imported" in page.send({"commit": ""})
    assert [item["code"] for item in fleet.get("items", q="x")] == ["X"]


def test_an_import_is_seen_only_by_its_user_and_the_fleets_office(fleet):
    page = Page(fleet.browser_as("chief", "A"), b"site,machine,failed_at\nB,P1,2025-02-01")
    assert "There is no site “B”" in page.reply.text
    for role, *sites in (["chief", "B"], ["office", "A"], ["manager"]):
        other = fleet.browser_as(role, *sites)
        replies = [other.get(page.address + tail) for tail in ("", "findings/", "progress/")]
        replies += [other.post(page.address + tail) for tail in ("", "undo/", "discard/")]
        assert {reply.status_code for reply in replies} == {404}
    assert fleet.browser_as("office").get(page.address).status_code == 200
    refused = page.client.post("/imports/", {"kind": "parts", "file": SimpleUploadedFile("a.csv", b"x")})
    assert "Select a valid choice" in refused.text
    drafts = Import.objects.filter(state="draft")
    source = drafts.get().path("source")
    page.client.post(f"{page.address}discard/")
    assert (drafts.count(), source.exists()) == (0, False)


@pytest.mark.parametrize("format_name", ["csv", "xlsx"])
def test_each_kinds_template_is_a_header_that_imports(office, format_name):
    browser = office.browser_as("office")
    for kind in (one.name for one in kinds()):
        said = office.load(kind, browser.get(f"/imports/templates/{kind}.{format_name}").content)
        assert (f"{kind}: 0 new" in said, "left out" in said) == (True, False)
