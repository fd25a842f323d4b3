"""The other Weibull libraries, kept in an environment and a process of their own.

One of them is called `reliability`, like Remont's package, so the two can be neither installed nor imported together.
"""

import json
import os
import subprocess
import sys
import venv
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from reliability.stats.samples import Lives

PINS = Path(__file__).with_name("peers.txt")
WORKER = Path(__file__).with_name("peer_worker.py")
# Idle BLAS threads spin, and their CPU time would be charged to the peers.
_WORKER_SETTINGS = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MPLBACKEND": "agg"}


class PeerError(Exception):
    """The peers could not be installed or run."""


@dataclass(frozen=True)
class Timed:
    """The CPU time of some fits together, and the shape and scale of each."""

    seconds: float
    fits: Sequence[Sequence[float | None]]


class Peers:
    def __init__(self, requests: IO[str], answers: IO[str]) -> None:
        self._requests, self._answers = requests, answers
        self.versions: dict[str, str] = self._read()

    def fit(self, peer: str, samples: Sequence[Lives]) -> Timed:
        columns = [(lives.time.tolist(), lives.failed.tolist()) for lives in samples]
        print(json.dumps({"peer": peer, "samples": columns}), file=self._requests, flush=True)
        return Timed(**self._read())

    def _read(self) -> Any:
        if line := self._answers.readline():
            return json.loads(line)
        raise PeerError("The peers' process stopped; its error is above.")


@contextmanager
def running(folder: Path) -> Iterator[Peers]:
    # -I keeps the working folder and PYTHONPATH, and so Remont's `reliability`, off the worker's path.
    command = [_install(folder), "-I", str(WORKER)]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=os.environ | _WORKER_SETTINGS
    ) as worker:
        assert worker.stdin and worker.stdout
        yield Peers(worker.stdin, worker.stdout)


def _install(folder: Path) -> str:
    """The Python of an environment in `folder` that holds the pinned versions."""
    python = str(folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python"))
    # The stamp marks the folder as ours from the start, and holds the pins only once they are all installed.
    stamp = folder / "installed-peers.txt"
    if not stamp.exists():
        if folder.exists() and (folder.is_file() or any(folder.iterdir())):
            raise PeerError(f"{folder} holds something else. Name a new or empty folder for the peers.")
        folder.mkdir(parents=True, exist_ok=True)
        stamp.touch()
    if stamp.read_bytes() != PINS.read_bytes() or not Path(python).exists():
        print(f"Installing the peers in {folder}", file=sys.stderr)
        venv.create(folder, with_pip=True)
        pip = [python, "-I", "-m", "pip", "--disable-pip-version-check"]
        if subprocess.run([*pip, "install", "--quiet", "--requirement", str(PINS)]).returncode:
            raise PeerError("The peers could not be installed; pip's error is above.")
        stamp.write_bytes(PINS.read_bytes())
    return python
