"""Real Remont processes, driven from outside as an administrator and a REST client would."""

import json
import os
import re
import signal
import socket
import sqlite3
import subprocess
import sysconfig
import time
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from textwrap import dedent
from urllib.parse import urlencode, urlsplit

import psycopg
import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
PASSWORD = "a long password"
# Only a broken test waits this long, so it can allow for a very busy machine.
DEADLINE_SECONDS = 180
# None of the test run's own settings may leak in, and Python buffers and caches as it does for a user.
_NOT_INHERITED = (
    *("REMONT_", "DJANGO_", "CELERY_", "DATABASE_URL", "REDIS_URL"),
    *("PYTHONPATH", "PYTHONUNBUFFERED", "PYTHONDONTWRITEBYTECODE"),
)


def wait_until(check, what):
    """Poll until `check()` gives something true, and return that."""
    deadline = time.monotonic() + DEADLINE_SECONDS
    while not (result := check()):
        if time.monotonic() > deadline:
            pytest.fail(f"Gave up waiting until {what}.")
        time.sleep(0.2)
    return result


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Process:
    """A program in the background, with both its outputs in one log."""

    def __init__(self, command, log, **options):
        self.name = " ".join(map(str, command))
        self._log = log
        with log.open("wb") as sink:
            self._popen = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=sink, stderr=sink, start_new_session=True, **options
            )

    @property
    def output(self):
        return self._log.read_text(errors="replace")

    def wait_until(self, check, what):
        """Like `wait_until`, but fails at once if this process ends."""

        def check_while_running():
            assert self._popen.poll() is None, f"`{self.name}` ended before {what}."
            return check()

        return wait_until(check_while_running, what)

    def wait_for_output(self, pattern):
        return self.wait_until(lambda: re.search(pattern, self.output), f"it printed {pattern!r}")

    def wait(self):
        return self._popen.wait(DEADLINE_SECONDS)

    def send_signal(self, number):
        self._popen.send_signal(number)

    def stop(self):
        """Send SIGTERM, and give the exit status."""
        self._popen.terminate()
        return self.wait()

    def kill(self):
        """End it and its children at once."""
        if self._popen.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(self._popen.pid, signal.SIGKILL)
        self._popen.wait()


class Installation:
    """A data folder, the environment that points at it, and the processes started on it."""

    def __init__(self, folder):
        self.folder = folder
        self.data_dir = folder / "data"
        self.token = None
        self.processes = []
        folder.mkdir(parents=True)
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)}
        self.env["REMONT_DATA_DIR"] = str(self.data_dir)
        self.use_programs_in(sysconfig.get_path("scripts"))

    def use_programs_in(self, folder):
        self.env["PATH"] = f"{folder}{os.pathsep}{self.env['PATH']}"

    def run(self, *command, stdin="", text=True, env=None):
        """Run any program to its end, whatever its exit status."""
        return subprocess.run(
            command,
            input=stdin if text else stdin.encode(),
            text=text,
            capture_output=True,
            cwd=self.folder,
            env=self.env | (env or {}),
            timeout=DEADLINE_SECONDS,
        )

    def remont(self, *arguments, **options):
        """Run a `remont` command that must succeed, and give its standard output."""
        result = self.run("remont", *arguments, **options)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def start(self, *command, env=None, **options):
        log = self.folder / f"process-{len(self.processes)}.log"
        process = Process(command, log, **{"cwd": self.folder, "env": self.env | (env or {}), **options})
        self.processes.append(process)
        return process

    def serve(self, command="serve", port=0):
        """Start `remont serve` or `remont demo`, by default on a free port, and wait until it answers."""
        process = self.start("remont", command, "--port", str(port))
        server = Server(process.wait_for_output(r"serving at (http://\S+)/")[1], self.token, process)
        assert server.request("GET", "/healthz")[0] == 200
        return server

    @contextmanager
    def database(self):
        """A plain connection to either database. It commits at the end."""
        url = self.env.get("DATABASE_URL")
        connection = (
            psycopg.connect(url) if url else sqlite3.connect(self.data_dir / "remont.sqlite3", DEADLINE_SECONDS)
        )
        with closing(connection), connection:
            yield connection

    def add_user(self, name, role, *sites):
        """Straight into the embedded database, which saves starting a command. The password is PASSWORD."""
        with self.database() as database:
            database.row_factory = sqlite3.Row
            admin = dict(database.execute("SELECT * FROM core_user WHERE username = 'admin'").fetchone())
            user = admin | {"id": None, "username": name, "role": role, "all_sites": not sites}
            added = database.execute(f"INSERT INTO core_user VALUES ({', '.join('?' * len(user))})", [*user.values()])
            for site in sites:
                link = "INSERT INTO core_user_sites (user_id, site_id) SELECT ?, id FROM core_site WHERE code = ?"
                assert database.execute(link, [added.lastrowid, site]).rowcount == 1

    def add_admin(self):
        """Add `admin`, whose token the servers' REST calls then carry."""
        self.remont("adduser", "admin", "--role", "admin", "--password-stdin", stdin=PASSWORD)
        self.token = self.remont("token", "admin").strip()

    def load(self, kind, text):
        path = self.folder / f"{kind}.csv"
        path.write_text(dedent(text).strip(), encoding="utf-8")
        return self.remont("import", kind, path)

    def close(self):
        """End every process. pytest shows the printed logs if the test failed."""
        for process in reversed(self.processes):
            process.kill()
            print(f"$ {process.name}\n{process.output}")


class Server:
    """A running web server, as a REST client sees it."""

    def __init__(self, url, token, process):
        self.url = url
        self.token = token
        self.process = process

    def request(self, method, path, body=None, headers=None):
        """The status and body of the reply. Redirects are not followed."""
        connection = HTTPConnection(urlsplit(self.url).netloc, timeout=DEADLINE_SECONDS)
        try:
            connection.request(method, path, body, headers or {})
            reply = connection.getresponse()
            return reply.status, reply.read()
        finally:
            connection.close()

    def _api(self, method, path, body, expect):
        headers = {"Authorization": f"Token {self.token}", "Content-Type": "application/json"}
        status, content = self.request(method, f"/api/v1/{path}", body, headers)
        assert status == expect, content
        return json.loads(content)

    def get(self, route, **query):
        """A list's results as they stand, without waiting for the worker."""
        return self._api("GET", f"{route}/?{urlencode({'page_size': 2000, **query})}", None, 200)["results"]

    def one(self, route, **query):
        [found] = self.get(route, **query)
        return found

    def post(self, route, expect=201, **fields):
        return self._api("POST", f"{route}/", json.dumps(fields), expect)

    def status(self):
        return self._api("GET", "status/", None, 200)

    def wait_for_results(self):
        self.process.wait_until(lambda: self.status()["pending"] == 0, "no result was pending")
        assert self.status()["failed"] == 0
