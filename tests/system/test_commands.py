"""The command line: results on standard output, and failures as a message on standard error."""

import csv
import io
import json
import re
import socket
import stat
import sys

import pytest
from python_calamine import CalamineWorkbook

from tests.support.processes import CHECKOUT, free_port


def assert_fails(result, message):
    assert result.returncode > 0
    assert result.stdout == ""
    assert message in result.stderr
    assert "Traceback" not in result.stderr


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        yield str(taken.getsockname()[1])


@pytest.mark.parametrize("arguments", ["--help", "export defect-codes", "token nobody"])
def test_manage_py_is_the_same_command(embedded, arguments):
    script = embedded.run(sys.executable, CHECKOUT / "manage.py", *arguments.split())
    command = embedded.run("remont", *arguments.split())
    assert script.stdout or script.stderr
    assert (script.returncode, script.stdout, script.stderr) == (command.returncode, command.stdout, command.stderr)


def test_token_prints_a_working_token_and_nothing_else(embedded):
    result = embedded.run("remont", "token", "admin")
    assert re.fullmatch(r"\w{32,}\n", result.stdout)
    assert result.stderr == ""
    embedded.token = result.stdout.strip()
    assert embedded.serve().get("sites") == []


def test_export_writes_each_format_to_standard_output(embedded):
    embedded.load("sites", "code,name\nR,Reșița")
    # A terminal that cannot show the letters must not change the file.
    options = {"text": False, "env": {"PYTHONIOENCODING": "ascii"}}
    as_csv, as_json, as_xlsx = (
        embedded.remont("export", "sites", "--format", name, **options) for name in ("csv", "json", "xlsx")
    )
    header, *rows = CalamineWorkbook.from_filelike(io.BytesIO(as_xlsx)).get_sheet_by_index(0).to_python()
    for sites in (
        csv.DictReader(io.StringIO(as_csv.decode())),
        json.loads(as_json),
        [dict(zip(header, row, strict=True)) for row in rows],
    ):
        assert [(site["code"], site["name"]) for site in sites] == [("R", "Reșița")]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("export machines --site NOWHERE", "There is no site “NOWHERE”"),
        ("adduser crew --role crew --site NOWHERE", "There is no site “NOWHERE”"),
        ("token nobody", "There is no user “nobody”"),
        ("import sites missing.csv", "missing.csv cannot be read"),
        ("serve --port 70000", "a port is a number"),
        ("repair", "Unknown command: 'repair'"),
    ],
)
def test_a_wrong_argument_is_named(embedded, arguments, message):
    assert_fails(embedded.run("remont", *arguments.split()), message)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "nonsense"),
        ("DATABASE_URL", "sqlite:///other.sqlite3"),
        ("DATABASE_URL", "postgres://remont@127.0.0.1:port/remont"),
        ("REDIS_URL", "nonsense://"),
        ("REDIS_URL", "redis://127.0.0.1:port/0"),
        ("REMONT_DATA_DIR", str(CHECKOUT / "pyproject.toml")),
    ],
)
def test_a_wrong_setting_is_named(empty, name, value):
    assert_fails(empty.run("remont", "export", "sites", env={name: value}), name)


def test_a_busy_port_is_named(embedded, busy_port):
    assert_fails(embedded.run("remont", "serve", "--port", busy_port), f"Cannot listen on 127.0.0.1 port {busy_port}")


def test_a_demo_that_comes_first_keeps_the_data_folder_private(empty, busy_port):
    assert_fails(empty.run("remont", "demo", "--port", busy_port), f"Cannot listen on 127.0.0.1 port {busy_port}")
    assert stat.S_IMODE(empty.data_dir.stat().st_mode) == 0o700


@pytest.mark.parametrize("command", ["migrate", "worker"])
def test_an_unreachable_postgresql_is_reported_without_its_password(empty, command):
    empty.env["DATABASE_URL"] = f"postgres://remont:hush-hush@127.0.0.1:{free_port()}/remont"
    result = empty.run("remont", command)
    assert_fails(result, "The database cannot be used")
    assert "hush-hush" not in result.stderr


def test_an_unmigrated_postgresql_says_what_to_run(postgres_url, empty):
    empty.env["DATABASE_URL"] = postgres_url
    assert_fails(empty.run("remont", "serve", "--port", "0"), "Run `remont migrate` first")


def test_first_commands_may_run_at_once(empty):
    names = ["first", "second", "third"]
    commands = [("migrate",), *(("adduser", name, "--role", "crew") for name in names)]
    processes = [empty.start("remont", *command) for command in commands]
    assert [process.wait() for process in processes] == [0] * len(commands)
    assert sorted(user["fields"]["username"] for user in json.loads(empty.remont("dumpdata", "core.User"))) == names


def test_sigterm_stops_the_server_and_a_worker(embedded):
    embedded.env["REDIS_URL"] = f"redis://127.0.0.1:{free_port()}/0"
    worker = embedded.start("remont", "worker")
    server = embedded.serve()
    worker.wait_for_output("Cannot connect to redis")
    assert (server.process.stop(), worker.stop()) == (0, 0)
    assert "Traceback" not in server.process.output + worker.output


def test_behind_a_tls_proxy_plain_requests_are_redirected(embedded):
    embedded.env |= {"REMONT_HTTPS": "1", "REMONT_ALLOWED_HOSTS": "remont.example"}
    server = embedded.serve()

    def status(host, scheme):
        return server.request("GET", "/login/", headers={"Host": host, "X-Forwarded-Proto": scheme})[0]

    assert status("remont.example", "https") == 200
    assert status("remont.example", "http") == 301
    assert status("other.example", "https") == 400
