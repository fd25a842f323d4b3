import os
import secrets
import shutil
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.support import needs
from tests.support.browser import chromium
from tests.support.processes import Installation


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            item.add_marker("system")


@pytest.fixture
def empty(tmp_path):
    """An installation on which no command has run."""
    with closing(Installation(tmp_path / "installation")) as installation:
        yield installation


@pytest.fixture(scope="session")
def _first_commands(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("template") / "installation")
    installation.add_admin()
    return installation


@pytest.fixture
def embedded(empty, _first_commands):
    """An installation on SQLite that holds only the user `admin`. It is copied, which saves migrating."""
    shutil.copytree(_first_commands.data_dir, empty.data_dir)
    empty.token = _first_commands.token
    return empty


@contextmanager
def _database(copy_of="template1"):
    server = needs.setting("REMONT_TEST_POSTGRES_URL", "a PostgreSQL server")
    name = f"remont_system_{secrets.token_hex(6)}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} TEMPLATE {copy_of}")
        yield urlsplit(server)._replace(path=f"/{name}").geturl()
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def postgres_url():
    """A new PostgreSQL database with no tables."""
    with _database() as url:
        yield url


@pytest.fixture
def redis_url():
    """Tests that run side by side get different Redis databases, so that none takes another's messages."""
    server = needs.setting("REMONT_TEST_REDIS_URL", "a Redis server")
    number = int(os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw"))
    return urlsplit(server)._replace(path=f"/{number}").geturl()


@pytest.fixture
def redis_server():
    """The program, for a test that starts and stops a Redis of its own."""
    return shutil.which("redis-server") or pytest.skip("needs Redis: put redis-server on PATH")


@pytest.fixture(scope="session")
def _first_commands_on_postgres(tmp_path_factory):
    with _database() as url:
        installation = Installation(tmp_path_factory.mktemp("template") / "installation")
        installation.env["DATABASE_URL"] = url
        installation.remont("migrate")
        installation.add_admin()
        yield urlsplit(url).path[1:], installation.token


@pytest.fixture
def on_postgres(_first_commands_on_postgres, empty):
    """An installation on PostgreSQL that holds only the user `admin`."""
    template, empty.token = _first_commands_on_postgres
    with _database(template) as empty.env["DATABASE_URL"]:
        yield empty


@pytest.fixture
def browser(tmp_path):
    """Chromium. A console error or a request to another host fails the test."""
    with chromium(tmp_path / "profile") as browser:
        yield browser
    assert browser.problems == []


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """Close the tabs while their servers still run, or their polling would count as console errors."""
    try:
        return (yield)
    finally:
        if browser := item.funcargs.get("browser"):
            browser.context.close()
