"""The backup file. Later releases read old files, so the layout may grow but never change.

It is a ZIP of `manifest.json`, `tables/TABLE.jsonl` (each line a list of rows) and `uploads/…`.
"""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

FORMAT = 1
_MANIFEST = "manifest.json"
_FORMAT_KEY = "remont_backup"
# What zipfile, json and the reading of values raise on bytes that are not as they were written.
_DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, ArithmeticError, NotImplementedError)


class BackupProblem(Exception):
    """Why nothing was backed up, or nothing restored."""


@dataclass
class Table:
    columns: list[str]
    rows: int
    last_id: int  # The highest ever given out, or 0. History outlives its record, so an id must never return.


@dataclass
class Manifest:
    release: str
    made_at: str
    migrations: list[tuple[str, str]] = field(default_factory=list)
    tables: dict[str, Table] = field(default_factory=dict)
    uploads: list[str] = field(default_factory=list)

    def summary(self) -> str:
        return f"rows: {sum(table.rows for table in self.tables.values()):,}; uploaded files: {len(self.uploads):,}"


def table_member(name: str) -> str:
    return f"tables/{name}.jsonl"


def upload_member(name: str) -> str:
    return f"uploads/{name}"


def write_manifest(archive: ZipFile, manifest: Manifest) -> None:
    archive.writestr(_MANIFEST, json.dumps({_FORMAT_KEY: FORMAT, **asdict(manifest)}))


@contextmanager
def opened(path: Path) -> Iterator[tuple[ZipFile, Manifest]]:
    with path.open("rb") as file:
        try:
            archive = ZipFile(file)
            found = json.loads(archive.read(_MANIFEST))
            newer = found[_FORMAT_KEY] > FORMAT
        except (*_DAMAGE, OSError, RuntimeError) as error:
            raise BackupProblem(f"{path} is not a Remont backup, or it is damaged or cut short.") from error
        if newer:
            raise from_a_newer_release(found.get("release"))
        with noticing_damage():
            manifest = _manifest(found)
        yield archive, manifest


@contextmanager
def noticing_damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise BackupProblem(f"The backup is damaged ({error}).") from error


def from_a_newer_release(release: str) -> BackupProblem:
    return BackupProblem(f"The backup was made by a newer Remont ({release}). Install that release or a later one.")


def _manifest(found: dict[str, Any]) -> Manifest:
    for name in found["uploads"]:
        if "\\" in name or ":" in name or any(not part or part.startswith(".") for part in name.split("/")):
            raise ValueError(f"“{name}” is no name for an upload")
    return Manifest(
        found["release"],
        found["made_at"],
        [(app, name) for app, name in found["migrations"]],
        {name: Table(**table) for name, table in dict(found["tables"]).items()},
        found["uploads"],
    )
