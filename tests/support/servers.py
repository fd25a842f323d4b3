"""A PostgreSQL and a Redis of a test's own, which it may crash."""

import os
import shutil
import signal
import subprocess
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.support.processes import free_port

# PostgreSQL refuses to run as root.
_OWNER = "postgres" if os.geteuid() == 0 else None


class Redis:
    def __init__(self, installation, program):
        self._installation, self._program, self._port = installation, program, free_port()
        installation.env["REDIS_URL"] = f"redis://127.0.0.1:{self._port}/0"
        self.start()

    def start(self):
        options = ("--bind", "127.0.0.1", "--port", str(self._port), "--save", "")
        self.process = self._installation.start(self._program, *options)
        self.process.wait_for_output("Ready to accept connections")


class Postgres:
    def __init__(self, installation, programs, folder):
        self._installation, self._programs, self._folder, self._port = installation, programs, folder, free_port()
        options = ("--username=remont", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        subprocess.run([programs / "initdb", *options, "data"], cwd=folder, user=_OWNER, check=True)
        installation.env["DATABASE_URL"] = f"postgres://remont@127.0.0.1:{self._port}/postgres"
        self.start()

    def start(self):
        # Without fsync, a commit still outlives the server's processes.
        options = ("-D", "data", "-h", "127.0.0.1", "-p", str(self._port), "-k", "", "-c", "fsync=off")
        self._process = self._installation.start(self._programs / "postgres", *options, cwd=self._folder, user=_OWNER)
        self._process.wait_for_output("ready to accept connections")

    def crash(self):
        """Stop with no checkpoint, so that the next start must recover."""
        self._process.send_signal(signal.SIGQUIT)
        self._process.wait()


@contextmanager
def own_postgres(installation):
    on_path = shutil.which("initdb")
    found = [Path(on_path).resolve()] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    if not found:
        pytest.skip("needs PostgreSQL: put initdb on PATH")
    with TemporaryDirectory(prefix="remont-postgres-", dir="/tmp") as folder:  # Its user may not reach TMPDIR.
        if _OWNER:
            shutil.chown(folder, _OWNER)
        postgres = Postgres(installation, found[-1].parent, folder)
        try:
            yield postgres
        finally:
            postgres.crash()
