"""Each release's backup goes to an empty PostgreSQL database, and from there to SQLite."""

import hashlib
import json
import re
from contextlib import closing
from http.cookiejar import CookieJar
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from tests.support.backups import contents
from tests.support.processes import CHECKOUT, Installation

RELEASES = sorted((CHECKOUT / "tests/releases").glob("*.zip"))


def logs_in(server, login):
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
    form = browser.open(f"{server.url}/login/").read().decode()
    secret = {"csrfmiddlewaretoken": re.search(r'"csrfmiddlewaretoken" value="(\w+)"', form)[1]}
    return browser.open(f"{server.url}/login/?next=/status/", urlencode(login | secret).encode()).url.endswith(
        "/status/"
    )


def assert_it_is_whole(installation, expected):
    with installation.database() as database:
        rows = {name: database.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in expected["rows"]}
    # A later release may add rows, such as permissions.
    assert {name: count for name, count in rows.items() if count < expected["rows"][name]} == {}

    installation.token = expected["token"]
    server = installation.serve()

    def read(path):
        status, content = server.request("GET", f"/api/v1/{path}", headers={"Authorization": f"Token {server.token}"})
        assert status == 200, path
        return content

    for path, fields in expected["records"].items():
        found = json.loads(read(path))
        assert {name: found[name] for name in fields} == fields, path
    assert {path: hashlib.sha256(read(path)).hexdigest() for path in expected["files"]} == expected["files"]
    assert logs_in(server, expected["login"])
    server.post("sites", code="LATER", name="Added after the restore")
    server.wait_for_results()


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_a_release_opens_whole_on_both_databases(release, empty, postgres_url, tmp_path):
    expected = json.loads(release.with_suffix(".json").read_text(encoding="utf-8"))
    from_postgres, from_sqlite = tmp_path / "postgres.zip", tmp_path / "sqlite.zip"

    empty.env["DATABASE_URL"] = postgres_url
    empty.remont("restore", release)
    empty.remont("backup", from_postgres)
    assert_it_is_whole(empty, expected)

    with closing(Installation(tmp_path / "embedded")) as embedded:
        embedded.remont("restore", from_postgres)
        embedded.remont("backup", from_sqlite)
        assert contents(from_sqlite) == contents(from_postgres)
        assert_it_is_whole(embedded, expected)
