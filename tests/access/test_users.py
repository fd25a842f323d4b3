"""Managing users and tokens through their pages, and being locked out."""

import re
from datetime import timedelta
from io import StringIO

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from core.errors import Refused
from core.models import ApiToken, Site, User
from core.services import people
from tests.access.world import undone

PASSWORD = "a long password"


def log_in(name, password="secret", address="192.0.2.1", **headers):
    return Client(REMOTE_ADDR=address, headers=headers).post("/login/", {"username": name, "password": password})


def with_token(key):
    return Client(headers={"Authorization": f"Token {key}"})


def listed(browser, address, **query):
    return [str(row) for row in browser.get(address, query).context["table"].data]


def site_id(code):
    return Site.objects.get(code=code).pk


def test_an_admin_adds_moves_and_deactivates_a_user(fleet):
    admin = fleet.browser_as("admin")
    ana = {"username": "Ană", "role": "crew", "sites": [site_id("A")]}
    assert "too short" in admin.post("/users/add/", ana | {"password": "short"}).text
    assert "at least one site" in admin.post("/users/add/", ana | {"sites": []}).text
    assert admin.post("/users/add/", ana | {"password": PASSWORD}).status_code == 302
    assert "already exists" in admin.post("/users/add/", ana).text
    hers, edit = log_in("Ană", PASSWORD).client, f"/users/{User.objects.get(username='Ană').pk}/edit/"
    assert listed(hers, "/sites/") == ["Ship Alfa"]
    admin.post(edit, {"role": "chief", "sites": [site_id("B")], "is_active": True})
    assert listed(hers, "/sites/") == ["Ship Bravo"]
    assert listed(admin, "/users/", q="ANA") == listed(admin, "/users/", site="B") == ["Ană"]
    assert listed(admin, "/users/", sort="-role") == ["Ană", "admin"]
    assert "Ană,chief,no,B," in admin.get("/users/?export=csv").text
    admin.post(edit, {"role": "chief"})
    assert (hers.get("/sites/").status_code, log_in("Ană", PASSWORD).status_code) == (302, 200)
    assert "deactivated" in admin.get(edit).text


def test_an_admin_of_one_site_grants_and_touches_nothing_beyond_it(fleet):
    admin, browser, own = fleet.user("admin", "A"), fleet.browser_as("admin", "A"), fleet.user("crew", "A")
    beyond = [fleet.user("crew", "A", "B"), fleet.user("crew", "B"), fleet.user("admin")]
    assert listed(browser, "/users/") == ["admin-A", "crew-A"]
    for user in beyond:
        for step in ("edit", "password", "unlock"):
            assert browser.post(f"/users/{user.pk}/{step}/", {"password": PASSWORD}).status_code == 404
        assert "valid choice" in browser.post("/tokens/add/", {"name": "x", "user": user.pk}).text
        with pytest.raises(PermissionDenied):
            people.set_password(user=user, password=PASSWORD, by=admin)
    for address in ("/users/add/", f"/users/{own.pk}/edit/", f"/users/{admin.pk}/edit/"):
        for more in ({"all_sites": True}, {"sites": [site_id("A"), site_id("B")]}):
            with undone() as writes:
                reply = browser.post(address, {"username": "new", "role": "admin", "is_active": True} | more)
            assert (reply.status_code, writes) == (200, [])
    with pytest.raises(Refused, match="your own sites"):
        people.save_user(user=own, sites=Site.objects.all(), by=admin)


@pytest.mark.parametrize("change", [{"role": "office"}, {"is_active": ""}, {"all_sites": ""}])
def test_the_last_admin_of_the_fleet_stays(fleet, change):
    browser, address = fleet.browser_as("admin"), f"/users/{fleet.user('admin').pk}/edit/"
    form = {"role": "admin", "is_active": True, "all_sites": True, "sites": [site_id("A")]} | change
    fleet.user("admin", "A")
    program = people.add_user(name="program", role="admin", site_codes=[], password=None)
    assert "last admin" in browser.post(address, form).text
    browser.post(f"/users/{program.pk}/password/", {"password": PASSWORD})
    assert browser.post(address, form).status_code == 302


def test_a_new_password_ends_the_users_other_sessions(office):
    admin, elsewhere = office.browser_as("admin"), office.browser_as("admin")
    admin.post(f"/users/{office.user('admin').pk}/password/", {"password": PASSWORD})
    assert [browser.get("/users/").status_code for browser in (admin, elsewhere)] == [200, 302]
    assert [log_in("admin", password).status_code for password in ("secret", PASSWORD)] == [200, 302]


def test_a_token_is_shown_once_notes_its_use_hourly_and_is_revoked(office, time_machine):
    crew, other = office.browser_as("crew"), office.user("chief")
    reply = crew.post("/tokens/add/", {"name": "Logger", "user": other.pk})
    key, token = re.search(r'id="token">(\w+)', reply.text)[1], ApiToken.objects.get(name="Logger")
    assert (token.user.username, "no-store" in reply["Cache-Control"]) == ("crew", True)
    assert key not in f"{vars(token)}{crew.get('/tokens/').text}{crew.get('/tokens/?export=csv').text}"
    for minutes, noted in ((0, 1), (0, 0), (61, 1)):
        time_machine.move_to(timezone.now() + timedelta(minutes=minutes))
        before = ApiToken.objects.get(pk=token.pk).last_used_at
        assert with_token(key).get("/api/v1/sites/").status_code == 200
        assert (ApiToken.objects.get(pk=token.pk).last_used_at != before) == noted
    assert listed(office.browser_as("admin"), "/tokens/", q="crew", sort="user") == ["Logger"]
    assert listed(office.browser_as("office"), "/tokens/") == []
    assert office.browser_as("office").post(f"/tokens/{token.pk}/revoke/").status_code == 404
    assert with_token(key).get("/tokens/").status_code == 302
    crew.post(f"/tokens/{token.pk}/revoke/")
    assert with_token(key).get("/api/v1/sites/").status_code == 401


def test_the_command_prints_only_a_token_which_may_be_read_only(office):
    out = StringIO()
    call_command("token", "admin", "--name", "Reports", "--read-only", stdout=out, stderr=out)
    api = with_token(out.getvalue().removesuffix("\n"))
    assert api.get("/api/v1/sites/").status_code == 200
    assert api.post("/api/v1/sites/", {"code": "A"}).json() == {"detail": "This token is read-only."}
    assert ApiToken.objects.filter(name="Reports").exists()
    with pytest.raises(CommandError, match="at most 100"):
        call_command("token", "admin", "--name", "x" * 101)


@pytest.mark.parametrize("release", ["time", "admin"])
def test_wrong_passwords_lock_one_name_at_one_address(office, time_machine, release):
    crew, admin = office.user("crew"), office.browser_as("admin")
    assert [log_in("crew", "wrong", user_agent=str(n)).status_code for n in range(5)] == [200] * 4 + [429]
    refused = log_in("crew", accept_language="hr", x_forwarded_for="192.0.2.9")
    assert (refused.status_code, refused["Retry-After"]) == (429, "900")
    assert '<html lang="hr">' in refused.text and " 15 min" in refused.text
    assert [log_in("admin").status_code, log_in("crew", address="192.0.2.2").status_code] == [302, 302]
    assert "locked out" in admin.get("/users/").text
    if release == "time":
        time_machine.move_to(timezone.now() + timedelta(minutes=16))
    else:
        admin.post(f"/users/{crew.pk}/unlock/")
    assert "locked out" not in admin.get("/users/").text
    assert log_in("crew").status_code == 302


def test_behind_the_proxy_the_address_is_the_one_that_the_proxy_wrote(office, settings):
    settings.BEHIND_PROXY = True
    for n in range(5):
        log_in("admin", "wrong", x_forwarded_for=f"198.51.100.{n}, 192.0.2.7")
    others = ("192.0.2.7", "192.0.2.8", "no address")
    assert [log_in("admin", x_forwarded_for=given).status_code for given in others] == [429, 302, 302]
