"""Of two people who edit one record, the second is told."""

import pytest
from django.db import transaction

from core.errors import Conflict
from core.models import Site, User
from core.services.sites import save_sites


def filled_in(page):
    return {field.name: field.value() for field in page.context["form"] if field.value() not in (None, False)}


def test_the_second_form_says_what_is_stored_and_keeps_what_was_typed(fleet):
    card = fleet.card("2025-02-01", cause="Unknown")
    address, first, second = f"/failures/{card['id']}/edit/", fleet.browser_as("chief"), fleet.browser_as("crew")
    opened = filled_in(second.get(address))
    assert first.post(address, opened | {"cause": "Sand"}).status_code == 302
    told = second.post(address, opened | {"note": "Leaks"})
    assert ("Someone else changed this" in told.text, "Stored now: Sand" in told.text) == (True, True)
    assert fleet.one("failure-cards")["note"] == ""
    assert second.post(address, filled_in(told) | {"cause": "Sand"}).status_code == 302
    assert (fleet.one("failure-cards")["cause"], fleet.one("failure-cards")["note"]) == ("Sand", "Leaks")
    trail = second.get(f"/failures/{card['id']}/").text
    assert trail.index("crew</span><br>Note: – → Leaks") < trail.index("chief</span><br>Cause: Unknown → Sand")


def test_a_client_that_sends_its_etag_is_told(fleet):
    route = f"/api/v1/sites/{fleet.one('sites', site='A')['id']}/"
    seen = {"If-Match": f"W/{fleet.api.get(route)['ETag']}"}
    first, second = (fleet.api.patch(route, {"name": name}, headers=seen) for name in ("One", "Two"))
    assert (first.status_code, second.status_code, fleet.api.get(route).json()["name"]) == (200, 412, "One")
    assert fleet.api.patch(route, {"name": "Two"}, headers={"If-Match": first["ETag"]}).status_code == 200


def test_two_writes_that_overlap_merge_or_the_second_is_refused(fleet):
    copies = [Site.objects.get(code="A") for _ in range(3)]
    copies[0].name, copies[1].note, copies[2].name = "One", "Note", "Two"
    save_sites(records=copies[:1], by=User.system())
    save_sites(records=copies[1:2], by=User.system())
    with pytest.raises(Conflict), transaction.atomic():
        save_sites(records=copies[2:], by=User.system())
    assert Site.objects.values_list("name", "note").get(code="A") == ("One", "Note")
