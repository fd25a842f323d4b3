"""The rate limit, the settings behind TLS, and numbers that no calculation should meet."""

import os
import runpy
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.test import Client
from rest_framework import serializers

from core.calculators.fields import NumberList
from core.calculators.registry import CALCULATORS
from remont import environment
from remont.demo.load import PASSWORD, logins
from tests.access.snapshot import current
from tests.access.world import World
from tests.support.processes import CHECKOUT

ABSURD = ["NaN", "inf", "-inf", "1e308", "-1e308", "9" * 400]


def test_the_rate_limit_is_by_user_and_says_when_to_come_back(office, settings, time_machine):
    settings.API_REQUESTS_A_MINUTE = 2
    time_machine.move_to("2026-01-01T00:00:45Z", tick=False)
    replies = [office.api_as("crew").get("/api/v1/sites/") for _ in range(3)]
    assert ([reply.status_code for reply in replies], replies[2]["Retry-After"]) == ([200, 200, 429], "15")
    assert office.api.get("/api/v1/sites/").status_code == 200
    stranger = Client()
    assert [stranger.get("/api/v1/docs/").status_code for _ in range(61)][-2:] == [200, 429]
    time_machine.shift(15)
    assert office.api_as("crew").get("/api/v1/sites/").status_code == 200


@pytest.mark.parametrize("given", ["0", "-1", "many"])
def test_a_limit_that_is_no_number_stops_the_start(monkeypatch, given):
    monkeypatch.setenv("REMONT_LOGIN_TRIES", given)
    with pytest.raises(ImproperlyConfigured, match="REMONT_LOGIN_TRIES"):
        environment.whole_number("REMONT_LOGIN_TRIES", 5)


def test_behind_tls_djangos_deployment_check_finds_nothing(tmp_path):
    variables = os.environ | {"REMONT_HTTPS": "1", "REMONT_DATA_DIR": str(tmp_path), "DATABASE_URL": ""}
    command = [sys.executable, "manage.py", "check", "--deploy"]
    done = subprocess.run(command, cwd=CHECKOUT, env=variables, capture_output=True, text=True)
    assert done.stdout + done.stderr == "System check identified no issues (2 silenced).\n"


def test_behind_tls_browsers_are_bound_for_this_host_alone(monkeypatch, settings, client):
    monkeypatch.setenv("REMONT_HTTPS", "1")
    for name, value in runpy.run_path(str(CHECKOUT / "remont/settings.py")).items():
        if name.startswith("SECURE_"):
            setattr(settings, name, value)
    reply = client.get("/crew/manifest.json", headers={"X-Forwarded-Proto": "https"})
    assert reply["Strict-Transport-Security"] == "max-age=31536000"


def test_an_installation_has_no_demo_logins(db, client):
    assert list(logins()) == []
    assert client.post("/login/", {"username": "admin", "password": PASSWORD}).status_code == 200
    assert PASSWORD not in client.get("/login/").text


@pytest.mark.parametrize(
    "body",
    [
        r'{"\ud800": 1}',
        "[" * 100_000,
        '{"code": "' + "x" * 3_000_000 + '"}',
        '{"code": "A", "stock_budget": 99999999999.99999}',
        '{"code": "A", "target_fill": 1e999}',
        '{"code": "A", "target_fill": ' + "9" * 400 + "}",
    ],
    ids=["half a character", "deep", "long", "rounds up", "infinite", "beyond a float"],
)
def test_json_that_cannot_be_used_is_refused_in_json(office, body):
    reply = office.api.post("/api/v1/sites/", body, content_type="application/json")
    assert (reply.status_code, reply["Content-Type"]) == (400, "application/json")


def test_options_is_refused_with_the_methods_that_there_are(office):
    reply = office.api.options("/api/v1/movements/issue/")
    assert (reply.status_code, "POST" in reply["Allow"]) == (405, True)


def test_a_refusal_is_json_even_where_csv_was_asked_for(office):
    assert list(office.api.get("/api/v1/stock-targets/?format=csv&report=x").json()) == ["report"]


def test_every_number_of_every_calculator_has_limits(office):
    tried = 0
    for name, calculator in CALCULATORS.items():
        fields = calculator.given().fields
        numeric = serializers.FloatField | serializers.IntegerField | NumberList
        numbers = {key for key, field in fields.items() if isinstance(field, numeric)}
        example = {key: field.get_initial() for key, field in fields.items() if field.get_initial() not in (None, "")}
        for absurd in ABSURD:
            if numbers:
                refused = office.post(f"calculators/{name}", 400, **example | dict.fromkeys(numbers, absurd))
                assert set(refused) == numbers, (name, absurd)
            for table in (key for key, field in fields.items() if "rows" in field.style):
                *rows, last = example[table].strip().splitlines()
                for at in range(len(cells := last.split(","))):
                    if cells[at].replace(".", "").isdecimal():
                        row = ",".join([*cells[:at], absurd, *cells[at + 1 :]])
                        office.post(f"calculators/{name}", 400, **example | {table: "\n".join([*rows, row])})
        tried += len(numbers)
    assert tried > 60


def test_every_number_and_horizon_of_every_analysis_has_limits(office):
    world, wrong, tried = World(office), [], 0
    site = world.furnish("A", "Text")
    for path, methods in current()["paths"].items():
        route, absurd = path.replace("{id}", "#"), {}
        for parameter in methods.get("get", {}).get("parameters", []):
            name, schema = parameter["name"], parameter["schema"]
            if parameter["in"] == "query" and name not in ("page", "page_size"):
                if schema.get("type") in ("number", "integer"):
                    absurd[name] = ABSURD
                elif schema.get("format") in ("date", "date-time"):
                    absurd[name] = ["0001-01-01", "9999-12-31"]
        for name, values in absurd.items():
            [address], asked = world.addresses(route, site, None), world.asking(route, site)
            for value in values:
                reply, tried = office.api.get(address, asked | {name: value}), tried + 1
                if reply.status_code != 400 or name not in reply.json():
                    wrong.append((route, name, value[:10], reply.status_code))
    assert (wrong, tried > 150) == ([], True)
    assert list(office.api.get("/api/v1/plan/?to=2199-01-01").json()) == ["to"]
