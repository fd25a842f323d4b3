"""Roles and site scoping, over every resource there is, so that a new one cannot be left open."""

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from core.models import StaleResult, User
from core.recompute.queue import drain
from core.resources import RESOURCES
from core.scoping import visible

ROUTES = [resource.route or name for name, resource in RESOURCES.items()]


@pytest.fixture
def secret(fleet):
    """Site HIDDEN has something of every kind. Nothing of it may reach a user of site A."""
    at = {"site": "HIDDEN", "machine": "HIDDEN-M"}
    fleet.post("sites", code="HIDDEN")
    fleet.load("cycles", "type,level,interval_months\nPUMP,RT,1")
    fleet.load("parts", "type,code,name,life_hours\nPUMP,100.001,Seal,2000")
    fleet.post("machines", site="HIDDEN", code="HIDDEN-M", type="PUMP", in_service="2025-01-01")
    fleet.post("readings", **at, read_at="2025-06-01", hours=100)
    fleet.post("failure-cards", **at, failed_at="2025-02-01", part="100.001", cause="HIDDEN", still_down=True)
    fleet.post("replacements", **at, replaced_at="2025-03-01", part="100.001")
    fleet.post("repairs", **at, started_at="2025-03-01", level="RT")
    fleet.post("wear-limits", type="PUMP", part="100.001", measure="Face", new_value=3, limit_value=1)
    fleet.post("wear-measurements", **at, measured_at="2025-05-01", part="100.001", value=2)
    fleet.load("routines", "type,code,name,interval_days\nPUMP,W,Weekly round,7")
    fleet.post("work-orders", **at, title="HIDDEN", due="2025-03-01")
    fleet.post("stock", site="HIDDEN", item="PUMP/100.001", on_hand=1)
    fleet.post("usage", site="HIDDEN", item="PUMP/100.001", used_at="2025-03-01", quantity=1)
    fleet.patch("items", fleet.one("items", q="PUMP/100.001"), reconditioned=True)
    fleet.post("removed-units", **at, item="PUMP/100.001", removed_at="2025-03-01")
    fleet.post("suppliers", code="S", name="Seals")
    purchase = fleet.post("purchase-orders", site="HIDDEN", supplier="S")
    fleet.post("purchase-lines", order=purchase["id"], item="PUMP/100.001", quantity=1)
    drain()
    return fleet


def test_no_list_page_export_or_picker_shows_another_site(secret):
    api, browser, admin = secret.api_as("office", "A"), secret.browser_as("office", "A"), secret.browser_as("admin")
    for route in [*ROUTES, "availability", "stock-value"]:
        for query in ({}, {"site": "HIDDEN"}, {"to": "2035-01-01"}):
            reply = api.get(f"/api/v1/{route}/", query)
            assert (reply.status_code, "HIDDEN" in reply.text) == (200, False), route
    shared = [
        row.get_absolute_url()
        for kind in ("parts", "types", "items", "routines", "suppliers")
        for row in RESOURCES[kind].model.objects.all()
    ]
    shared += ["/movements/issue/", "/movements/transfer/", "/purchase-orders/suggest/"]
    pages = ["/", *shared, *(f"/{name}/{tail}" for name in RESOURCES for tail in ("", "?export=csv", "add/"))]
    shown_to_admin = [page for page in pages if "HIDDEN" in admin.get(page).text]
    assert len(shown_to_admin) > 30
    assert [page for page in shown_to_admin if "HIDDEN" in browser.get(page).text] == []


def test_another_sites_record_is_not_found(secret):
    api, browser = secret.api_as("admin", "A"), secret.browser_as("admin", "A")
    tried = 0
    for name, resource in RESOURCES.items():
        for row in resource.model.objects.exclude(pk__in=visible(resource.model, secret.user("admin", "A")))[:1]:
            route = f"/api/v1/{resource.route or name}/{row.pk}/"
            replies = [api.get(route), api.patch(route, {}), api.post(f"{route}void/", {"reason": "x"})]
            replies += [
                browser.get(f"/{name}/{row.pk}/{tail}") for tail in ("", "edit/", "void/", "delete/", "history/")
            ]
            assert {reply.status_code for reply in replies} == {404}, name
            tried += 1
    assert tried >= 14


def test_the_store_takes_no_step_and_gives_no_file_for_another_site(secret):
    api, browser = secret.api_as("admin", "A"), secret.browser_as("admin", "A")
    steps = {
        "movements": ["reverse"],
        "purchase-orders": ["approve", "send", "receive", "cancel", "close"],
        "removed-units": ["send", "shelve", "scrap", "reopen"],
    }
    for route, names in steps.items():
        pk = secret.one(route)["id"]
        for name in names:
            replies = [
                api.post(f"/api/v1/{route}/{pk}/{name}/", {"reason": "x"}),
                browser.post(f"/{route}/{pk}/{name}/"),
            ]
            assert [reply.status_code for reply in replies] == [404, 404], name
    order, line, site = secret.one("purchase-orders"), secret.one("purchase-lines"), secret.one("sites", site="HIDDEN")
    for kind in ("pdf", "xlsx"):
        address = f"/purchase-orders/{order['id']}/{kind}/"
        assert (api.get(f"/api/v1{address}").status_code, browser.get(address).status_code) == (404, 404)
    assert browser.post(f"/purchase-lines/{line['id']}/remove/").status_code == 404
    one = {"item": "PUMP/100.001", "quantity": 1}
    assert list(api.post("/api/v1/purchase-lines/", one | {"order": order["id"]}).json()) == ["order"]
    for route in ("movements/issue", "purchase-orders/suggest"):
        assert list(api.post(f"/api/v1/{route}/", one | {"site": "HIDDEN"}).json()) == ["site"]
    item = secret.one("items", q="PUMP/100.001")["id"]
    for page in (f"/movements/issue/?site={site['id']}&item={item}", "/purchase-orders/suggest/"):
        assert "Select a valid choice" in browser.post(page, {"site": site["id"], "quantity": 1}).text


def test_a_write_cannot_name_another_site(secret):
    api = secret.api_as("office", "A")
    card = {"site": "HIDDEN", "machine": "HIDDEN-M", "failed_at": "2025-02-01"}
    assert api.post("/api/v1/failure-cards/", card).json() == {"site": ["There is no site “HIDDEN”."]}
    assert list(api.post("/api/v1/failure-cards/", card | {"site": "A"}).json()) == ["machine"]
    assert [api.post("/api/v1/sites/", {"code": code}).status_code for code in ("NEW", "HIDDEN")] == [403, 403]
    machine = secret.one("machines", site="HIDDEN")["id"]
    reply = secret.browser_as("office", "A").post(f"/failures/add/?machine={machine}", {"failed_at": "2025-02-01"})
    assert "Select a valid choice" in reply.text
    assert len(secret.get("failure-cards")) == 1


def test_estimates_are_shared_only_with_sites_that_have_the_type(secret):
    secret.post("sites", code="C")
    counts = [secret.api_as("chief", site).get("/api/v1/part-estimates/").json()["count"] for site in "AC"]
    assert counts == [3, 0]


@pytest.mark.parametrize(
    ("role", "expected"),
    [
        ("manager", [403, 403, 403, 403]),
        ("crew", [201, 403, 403, 403]),
        ("chief", [201, 200, 201, 403]),
        ("office", [201, 200, 201, 201]),
        ("admin", [201, 200, 201, 201]),
    ],
)
def test_what_each_role_may_write(fleet, role, expected):
    card = fleet.card("2025-02-01")
    api, browser = fleet.api_as(role), fleet.browser_as(role)
    writes = [
        ("failure-cards", {"site": "A", "machine": "P1", "failed_at": "2025-03-01"}),
        (f"failure-cards/{card['id']}/void", {"reason": "x"}),
        ("machines", {"site": "A", "code": "P2", "type": "PUMP", "in_service": "2025-01-01"}),
        ("parts", {"type": "NEW", "code": "X", "name": "X"}),
    ]
    assert [api.post(f"/api/v1/{route}/", body).status_code for route, body in writes] == expected
    pages = ["/failures/add/", f"/failures/{card['id']}/void/", "/machines/add/", "/parts/add/"]
    assert [browser.get(page).status_code == 403 for page in pages] == [status == 403 for status in expected]


def test_nobody_gets_in_without_a_login_or_a_good_token(fleet):
    nobody = Client()
    for route in [*ROUTES, "availability", "status"]:
        assert nobody.get(f"/api/v1/{route}/").status_code == 401
    assert nobody.get("/api/v1/sites/", headers={"Authorization": "Token wrong"}).status_code == 401
    for page in ["/", "/machines/", "/failures/add/", "/stock-targets/?export=csv"]:
        assert nobody.get(page).url.startswith("/login/")
    assert nobody.get("/healthz").text == "ok\n"
    User.objects.update(is_active=False)
    assert fleet.api.get("/api/v1/sites/").status_code == 401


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
