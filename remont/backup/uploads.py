"""The uploaded files, into a backup and out of it."""

import filecmp
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from django.conf import settings

from core.files.disk import written_whole
from remont.backup.archive import BackupProblem, Manifest, noticing_damage, upload_member

_STAGING = ".restoring-"


def folder() -> Path:
    return Path(settings.MEDIA_ROOT)


def add_new(archive: ZipFile, manifest: Manifest) -> None:
    for name in sorted(_names() - set(manifest.uploads)):
        # A file may be removed at any moment.
        with (
            suppress(FileNotFoundError),
            (folder() / name).open("rb") as source,
            archive.open(upload_member(name), "w", force_zip64=True) as target,
        ):
            shutil.copyfileobj(source, target)
            manifest.uploads.append(name)


@contextmanager
def restored(archive: ZipFile, manifest: Manifest, *, replace: bool) -> Iterator[Callable[[], None]]:
    """Goes around the transaction, whose last step must be to call what this gives.

    Files are added before the commit, and overwritten or removed only after it. A crash can therefore leave stray
    files, but takes none from the data that stays.
    """
    folder().mkdir(exist_ok=True)
    for left_by_a_crash in folder().glob(f"{_STAGING}*"):
        shutil.rmtree(left_by_a_crash)
    present, wanted = _names(), set(manifest.uploads)
    with TemporaryDirectory(dir=folder(), prefix=_STAGING) as staged:

        def move_in(names: set[str]) -> None:
            for name in names:
                (folder() / name).parent.mkdir(parents=True, exist_ok=True)
                Path(staged, name).replace(folder() / name)

        for name in wanted:
            with noticing_damage(), archive.open(upload_member(name)) as source:  # noqa: SIM117
                with written_whole(Path(staged, name)) as target:
                    shutil.copyfileobj(source, target)
        differing = {name for name in wanted & present if not filecmp.cmp(Path(staged, name), folder() / name, False)}
        if differing and not replace:
            raise BackupProblem(
                f"{folder() / min(differing)} differs from the backup's. To overwrite it, add --replace."
            )
        try:
            yield lambda: move_in(wanted - present)
        except Exception:
            _remove(wanted - present)
            raise
        move_in(differing)
    if replace:
        _remove(present - wanted)


def _remove(names: set[str]) -> None:
    for name in names:
        (folder() / name).unlink(missing_ok=True)


def _names() -> set[str]:
    """Hidden files are still being written. A folder that cannot be read is an error, and not an empty one."""

    def fail(error: OSError) -> None:
        if not isinstance(error, FileNotFoundError):
            raise error

    names: set[str] = set()
    for parent, folders, files in os.walk(folder(), onerror=fail, followlinks=True):
        folders[:] = [name for name in folders if not name.startswith(".")]
        names.update(Path(parent, name).relative_to(folder()).as_posix() for name in files if not name.startswith("."))
    return names
