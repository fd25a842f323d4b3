"""Backing up an installation while it runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.apps import apps
from django.contrib.sessions.models import Session
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from core.files.disk import written_whole
from core.models import Pulse
from core.recompute.status import BACKUP_PULSE
from remont.backup import tables, uploads
from remont.backup.archive import BackupProblem, Manifest, opened, table_member, write_manifest


def back_up(path: Path) -> Manifest:
    _check_target(path)
    manifest = Manifest(version("remont"), timezone.now().isoformat())
    with written_whole(path) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as archive:
        # Files have no snapshot. Copying them on both sides of its start keeps those removed later and added earlier.
        uploads.add_new(archive, manifest)
        with _snapshot():
            manifest.migrations = _applied_migrations()
            uploads.add_new(archive, manifest)
            for name, model in tables.models_of(apps).items():
                if model is not Session:  # Whoever read a session's key could act as its user.
                    with archive.open(table_member(name), "w", force_zip64=True) as member:
                        manifest.tables[name] = tables.dump(model, member)
        write_manifest(archive, manifest)
    note_backup(manifest)
    return manifest


def note_backup(manifest: Manifest) -> None:
    Pulse.objects.update_or_create(name=BACKUP_PULSE, defaults={"at": datetime.fromisoformat(manifest.made_at)})


def _check_target(path: Path) -> None:
    if not path.parent.is_dir():
        raise BackupProblem(f"There is no folder {path.parent}.")
    if path.resolve().is_relative_to(uploads.folder().resolve()):
        raise BackupProblem("A backup cannot lie among the uploads that it holds.")
    if path.exists() and not (path.is_file() and (path.stat().st_size == 0 or _is_backup(path))):
        raise BackupProblem(f"{path} exists and is not a backup, so it is left alone. Choose another name.")


def _is_backup(path: Path) -> bool:
    try:
        with opened(path):
            return True
    except BackupProblem:
        return False


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every read sees the database as the first did, and no writer waits. `atomic` would take SQLite's write lock."""
    begin = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" if connection.vendor == "postgresql" else "BEGIN DEFERRED"
    with connection.cursor() as cursor:
        cursor.execute(begin)
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _applied_migrations() -> list[tuple[str, str]]:
    loader = MigrationLoader(connection)
    if set(loader.applied_migrations) - set(loader.disk_migrations):
        raise BackupProblem("A newer Remont has upgraded this database, and only that one can back all of it up.")
    return sorted(loader.applied_migrations)
