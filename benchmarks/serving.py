"""A fleet installation's processes, and a client of its pages and API."""

import json
import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
from typing import Any


class Client:
    """An office user of all sites."""

    def __init__(self, port: int) -> None:
        from django.test import Client as Browser

        from core.services.people import add_user
        from core.services.tokens import issue_token

        user, browser = add_user(name="office", role="office", site_codes=[], password=None), Browser()
        browser.force_login(user, "django.contrib.auth.backends.ModelBackend")
        self.port = port
        self.headers = {
            "Cookie": f"sessionid={browser.cookies['sessionid'].value}",
            "Authorization": f"Token {issue_token(user=user)}",
            "Content-Type": "application/json",
        }

    def ask(self, path: str, body: Any = None) -> tuple[int, bytes]:
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request("POST" if body else "GET", path, body and json.dumps(body), self.headers)
        reply = connection.getresponse()
        return reply.status, reply.read()

    def json(self, route: str) -> Any:
        return json.loads(self.ask(f"/api/v1/{route}")[1])


@contextmanager
def redis() -> Iterator[None]:
    port = _free_port()
    os.environ["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
    with _running("redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""):
        yield


@contextmanager
def web_and_worker() -> Iterator[Client]:
    client = Client(_free_port())
    options = [f"--bind=127.0.0.1:{client.port}", "--workers=2", "--threads=4", "--log-level=warning"]
    with (
        _running(sys.executable, "-m", "remont", "worker"),
        _running(sys.executable, "-m", "gunicorn", "remont.wsgi", "--no-control-socket", *options),
    ):
        for _ in range(240):
            with suppress(ConnectionError):
                if client.json("status/")["worker_seen_at"]:
                    break
            time.sleep(0.5)
        else:
            sys.exit("The server or the worker did not start.")
        yield client


@contextmanager
def _running(*command: str) -> Iterator[None]:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    try:
        yield
    finally:
        process.terminate()
        process.wait()


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])
