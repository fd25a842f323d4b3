"""The edges of site scoping. test_walk.py has every route."""

import pytest
from django.core.management import CommandError, call_command

from core.models import StaleResult, User
from core.recompute.queue import drain
from core.scoping import visible


def test_another_sites_codes_are_unknown_and_only_a_user_of_all_sites_adds_one(fleet):
    api = fleet.api_as("office", "A")
    card = {"site": "B", "machine": "P1", "failed_at": "2025-02-01"}
    assert api.post("/api/v1/failure-cards/", card).json() == {"site": ["There is no site “B”."]}
    assert [api.post("/api/v1/sites/", {"code": code}).status_code for code in ("NEW", "B")] == [403, 403]


def test_estimates_are_shared_only_with_sites_that_have_the_type(fleet):
    fleet.post("sites", code="C")
    drain()
    counts = [fleet.api_as("chief", site).get("/api/v1/part-estimates/").json()["count"] for site in "AC"]
    assert counts == [3, 0]


def test_a_wrong_token_or_a_deactivated_users_lets_nobody_in(office, client):
    assert client.get("/api/v1/sites/", headers={"Authorization": "Token wrong"}).status_code == 401
    User.objects.update(is_active=False)
    assert office.api.get("/api/v1/sites/").status_code == 401


def test_losing_the_last_site_opens_nothing(fleet):
    fleet.user("chief", "A").sites.clear()
    assert fleet.api_as("chief", "A").get("/api/v1/machines/").json()["results"] == []


def test_a_model_that_declares_no_scope_is_closed():
    with pytest.raises(TypeError, match="closed"):
        visible(StaleResult, User.system())


def test_adding_a_user_to_an_unknown_site_adds_no_user(fleet):
    with pytest.raises(CommandError, match="no site “Z”"):
        call_command("adduser", "someone", "--role", "crew", "--site", "A", "--site", "Z")
    assert not User.objects.filter(username="someone").exists()
