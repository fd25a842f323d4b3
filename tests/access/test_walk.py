"""Every route and method, as each role, as an outsider to the site and as nobody. routes.py says who may do what."""

import re
from itertools import product

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from core.resources import RESOURCES
from tests.access.routes import LISTED, NONE, OFFICE, PUBLIC, RULES, USERS, served
from tests.access.world import World, undone
from tests.support.pictures import picture

WRITING = ("post", "put", "patch", "delete")
SERVED = dict(served())


@pytest.fixture
def world(office):
    return World(office)


def methods_of(route):
    """Those that an API route has. A page takes any method, unless its view says otherwise."""
    view = SERVED[route]
    if not hasattr(view, "cls"):
        return ["get", "post"]
    return [name for name in ("get", *WRITING) if name in getattr(view, "actions", dir(view.cls))]


def send(client, method, address, data):
    form = {}
    if method == "post" and address.endswith("/photos/"):
        data = {"photo": SimpleUploadedFile("b.jpg", picture("blue"))}
        form = {"format": "multipart"} if "/api/" in address else {}
    with undone() as writes:
        reply = getattr(client, method)(address, data, **form)
    return reply, writes


def test_every_route_is_listed_once():
    assert sorted(route for route, _ in LISTED) == sorted(route for route, _ in served())


def test_nobody_gets_in_without_a_login(db):
    nobody, wrong = Client(), []
    for route, rule in RULES.items():
        if "nobody" in rule.read | rule.write:
            continue
        address = re.sub(r"#|<\w+>", "1", route)
        for method in {"get", "post", *methods_of(route)}:
            reply, writes = send(nobody, method, address, {})
            sent_away = reply.get("Location", "").startswith("/login/?") or reply.get("HX-Refresh")
            if writes or not (sent_away or reply.status_code in ((404,) if "*" in route else (401, 405))):
                wrong.append((method, route, reply.status_code))
    assert not wrong, "\n".join(map(str, wrong))


def test_what_is_public_holds_no_data(world):
    world.furnish("HIDDEN", "HIDDEN-text")
    for route in (route for route, rule in RULES.items() if rule.read == PUBLIC):
        reply = Client().get(route, {"site": "HIDDEN"})
        assert (reply.status_code, "HIDDEN-" in reply.text) == (200, False), route


def as_listed(role, allowed, method, route, status):
    if role in allowed:
        return status in ((200, 302) if method == "get" else (200, 201, 204, 302, 400, 409))
    # An import is its sender's alone. A page that nobody writes to may take a POST for a question.
    return allowed == NONE or status == (404 if route.startswith("/imports/#") else 403)


def test_each_role_gets_what_is_listed_and_no_more(world, monkeypatch):
    office, site, wrong = world.office, world.furnish("A", "Text"), []
    # Only the verdict counts here. The other walks draw the pages, which takes most of the time.
    monkeypatch.setattr("django.template.backends.django.Template.render", lambda *args, **kwargs: "")
    monkeypatch.setattr("pathlib.Path.unlink", lambda *args, **kwargs: None)  # No rollback brings a file back.
    visitors = [(office.user(role), office.api_as(role), office.browser_as(role)) for role in sorted(USERS)]
    for user, _, browser in visitors:
        if user.role != "manager":
            world.upload(browser, "log")
    read_only = office.api_as("admin", read_only=True)
    for route, rule in RULES.items():
        if "nobody" in rule.read | rule.write or "*" in route:
            continue
        asked, named = world.asking(route, site), world.naming(route, site)
        for user, api, browser in visitors:
            client, address = api if "/api/" in route else browser, world.addresses(route, site, user)[0]
            for method in methods_of(route):
                allowed = rule.read if method == "get" else rule.write
                if allowed == NONE and user.role != "admin":
                    continue
                data = {"user": user.device_key} if route == "/crew/send/" else named
                reply, writes = send(client, method, address, asked if method == "get" else data)
                may_write = method != "get" and user.role in allowed
                if (writes and not may_write) or not as_listed(user.role, allowed, method, route, reply.status_code):
                    wrong.append((user.role, method, route, reply.status_code, writes[:1]))
        for method in set(methods_of(route)) - {"get"} if "/api/" in route else ():
            if (send(read_only, method, address, {})[0].status_code == 403) == ("/calculators/" in route):
                wrong.append(("read-only token", method, route))
    assert not wrong, "\n".join(map(str, wrong))


def test_an_outsider_sees_and_changes_nothing_of_a_site(world):
    """The outsider is an admin, of another site with the same type of machine."""
    office, wrong = world.office, []
    hidden, own = world.furnish("HIDDEN", "HIDDEN-text"), world.furnish("A", "Text")
    insider, outsider = office.user("chief", "HIDDEN"), office.user("admin", "A")
    api, browser = office.api_as("admin", "A"), office.browser_as("admin", "A")
    world.upload(office.browser_as("chief", "HIDDEN"), "HIDDEN-log")
    world.upload(browser, "log")
    for route, rule in RULES.items():
        if "nobody" in rule.read | rule.write or "calculators" in route:
            continue
        client = api if "/api/" in route else browser
        theirs, ours = world.addresses(route, hidden, insider), world.addresses(route, own, outsider)
        fleets_own = theirs == ours and (rule.write == OFFICE or route in ("/preferences/", "/status/retry/"))
        for address, method in product(theirs, methods_of(route)):
            if method != "get" and fleets_own:
                continue
            data = world.asking(route, hidden) if method == "get" else world.naming(route, hidden)
            reply, writes = send(client, method, address, data)
            shown = method == "get" and re.search(rb'HIDDEN-[tM]|"site":"HIDDEN"|>HIDDEN<', reply.getvalue())
            if writes or shown or reply.status_code >= 500 or (theirs != ours and reply.status_code not in (404, 405)):
                wrong.append((method, address, reply.status_code, writes[:1]))
        # Then what is the outsider's own: its pickers, exports and calendar.
        for address in ours if rule.read and (theirs != ours or "#" not in route) else ():
            if b"HIDDEN" in client.get(address, {"export": "ics" if route == "/plans/#/" else "csv"}).getvalue():
                wrong.append(("own", address))
    assert not wrong, "\n".join(map(str, wrong))


def test_an_empty_sites_counts_take_in_no_other_site(world):
    world.office.post("sites", code="EMPTY")
    api, browser = world.office.api_as("admin", "EMPTY"), world.office.browser_as("admin", "EMPTY")
    routes = [one.route or one.name for one in RESOURCES.values() if one.model.site_path]

    def seen():
        lists = {route: api.get(f"/api/v1/{route}/").json()["count"] for route in [*routes, "attention", "stock-value"]}
        return lists, api.get("/api/v1/dashboard/").json(), browser.get("/crew/site/").json()["sites"]

    before = seen()
    world.furnish("HIDDEN", "HIDDEN-text")
    assert seen() == before


def test_no_record_can_be_made_at_or_moved_to_another_site(world):
    world.furnish("HIDDEN", "HIDDEN-text")
    world.furnish("A", "Text")
    api, tried = world.office.api_as("admin", "A"), 0
    for resource in RESOURCES.values():
        if not (resource.save and resource.model.site_path == "site"):
            continue
        route = resource.route or resource.name
        theirs, ours = (world.office.get(route, site=code)[-1] for code in ("HIDDEN", "A"))
        for name in {"site", "machine", "order", "card"} & {name for name in theirs if theirs[name]}:
            if resource.serializer().fields[name].read_only:
                continue
            changed = {name: theirs[name]}
            for method, tail, body in (("post", "", ours | changed), ("patch", f"{ours['id']}/", changed)):
                reply, writes = send(api, method, f"/api/v1/{route}/{tail}", body)
                assert (reply.status_code, list(reply.json()), writes) == (400, [name], []), (method, route, name)
                tried += 1
    assert tried > 40
