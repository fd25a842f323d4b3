"""Backups on real connections. tests/system/test_backup.py takes them from one database to the other."""

import stat
from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from types import SimpleNamespace
from zipfile import ZipFile

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection
from django.db.migrations.loader import MigrationLoader

from core.models import Site, User
from core.recompute import queue
from core.selectors import last_backup
from maintenance.models import FailureCard, Photo
from maintenance.services.photos import add_photos, remove_photo
from remont.backup import tables
from tests.support.backups import altered, contents
from tests.support.pictures import picture

pytestmark = pytest.mark.django_db(transaction=True, serialized_rollback=True)

LATER_MIGRATION = """
from django.db import migrations

class Migration(migrations.Migration):
    dependencies = {leaves}
    operations = [migrations.RunSQL(["ALTER TABLE core_site ADD COLUMN later text", {sql!r}])]
"""


def run(*arguments):
    call_command(*map(str, arguments), stdout=StringIO())


def add_photo(colour):
    return add_photos(card=FailureCard.objects.earliest("pk"), contents=[picture(colour)], by=User.system())[0]


@pytest.fixture
def saved(fleet, settings, tmp_path):
    """A backup of one card and its photo. `now()` gives what a backup would hold at present."""
    settings.MEDIA_ROOT = tmp_path / "data/uploads"

    def now():
        run("backup", tmp_path / "now.zip")
        return contents(tmp_path / "now.zip")

    fleet.card("2025-02-01T10:20:30.123456Z", parts_cost="9999999999.9999", note="Ș\t\\N\n")
    removed = fleet.post("sites", code="GONE", name="Removed again")
    assert fleet.api.delete(f"/api/v1/sites/{removed['id']}/").status_code == 204
    photo, path = add_photo("red"), tmp_path / "saved.zip"
    run("backup", path)
    return SimpleNamespace(path=path, photo=photo, removed=removed, now=now)


def test_a_restore_replaces_everything_but_only_when_asked(fleet, saved):
    assert stat.S_IMODE(saved.path.stat().st_mode) == 0o600
    card, made_at = FailureCard.objects.values().get(), last_backup()["at"]
    fleet.card("2025-03-01")
    fleet.browser_as("office")
    later_photo = add_photo("blue")
    remove_photo(photo=saved.photo, by=User.system())
    before = saved.now()
    with pytest.raises(CommandError, match=r"holds data.*--replace"):
        run("restore", saved.path)
    assert saved.now() == before

    run("restore", saved.path, "--replace")
    assert (FailureCard.objects.values().get(), last_backup()["at"]) == (card, made_at)
    assert (Photo.objects.get().path().exists(), later_photo.path().exists()) == (True, False)
    assert not Session.objects.exists()
    assert saved.now() == contents(saved.path)
    assert fleet.post("sites", code="NEW", name="Has no history but its own")["id"] > saved.removed["id"]


def test_an_installation_that_was_only_started_takes_a_backup_but_keeps_its_files(saved, settings):
    call_command("flush", interactive=False)
    queue.beat("worker")
    stray = settings.MEDIA_ROOT / "stray"
    for path in (stray, saved.photo.path()):
        path.write_text("Someone's file")
    with pytest.raises(CommandError, match="differs from the backup's"):
        run("restore", saved.path)
    assert (Site.objects.count(), saved.photo.path().read_text()) == (0, "Someone's file")
    saved.photo.path().unlink()
    (settings.MEDIA_ROOT / ".restoring-killed").mkdir()
    run("restore", saved.path)
    assert not list(settings.MEDIA_ROOT.glob(".*"))
    assert saved.now() == contents(saved.path) | {"stray": b"Someone's file"}


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(fleet, saved, monkeypatch):
    def write():
        try:
            fleet.card("2025-03-01")
            remove_photo(photo=saved.photo, by=User.system())
        finally:
            connection.close()

    def dump_after_a_write(model, file):
        monkeypatch.setattr(tables, "dump", dump)
        with ThreadPoolExecutor(1) as pool:
            pool.submit(write).result()
        return dump(model, file)

    def without_last_ids(found):
        return {name: value[1] if isinstance(value, tuple) else value for name, value in found.items()}

    dump = tables.dump
    monkeypatch.setattr(tables, "dump", dump_after_a_write)
    assert without_last_ids(saved.now()) == without_last_ids(contents(saved.path))
    assert (FailureCard.objects.count(), Photo.objects.count()) == (2, 0)


def test_a_backup_that_fails_leaves_the_earlier_one_and_other_files_alone(saved, monkeypatch, tmp_path):
    def fill_the_disk(model, file):
        raise OSError(28, "No space left on device")

    files, noted = {path: path.read_bytes() for path in tmp_path.glob("*.*")}, last_backup()
    for name, message in [("sites.csv", "not a backup"), ("data", "not a backup"), ("usb/new.zip", "no folder")]:
        with pytest.raises(CommandError, match=message):
            run("backup", tmp_path / name)
    monkeypatch.setattr(tables, "dump", fill_the_disk)
    with pytest.raises(CommandError, match=r"No backup was made.*No space"):
        run("backup", saved.path)
    assert ({path: path.read_bytes() for path in tmp_path.glob("*.*")}, last_backup()) == (files, noted)


def test_a_bad_file_changes_nothing(fleet, saved, tmp_path):
    def written(content):
        (tmp_path / "bad.zip").write_bytes(content)
        return tmp_path / "bad.zip"

    def climb_out(manifest, members):
        manifest["uploads"].append("../../../outside")
        members["uploads/../../../outside"] = b"text"

    def lose_the_sites(manifest, members):
        manifest["tables"]["core_site"]["rows"], members["tables/core_site.jsonl"] = 0, b""

    def assert_refused(path, message):
        with pytest.raises(CommandError, match=f"Nothing was restored.*{message}"):
            run("restore", path, "--replace")

    fleet.card("2025-03-01")
    remove_photo(photo=saved.photo, by=User.system())
    before, whole = saved.now(), saved.path.read_bytes()
    with ZipFile(saved.path) as archive:
        middle = archive.getinfo("tables/core_site.jsonl").header_offset + 100
    assert_refused(tmp_path / "sites.csv", "not a Remont backup")
    assert_refused(written(whole[:-100]), "cut short")
    assert_refused(written(whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]), "damaged")
    for change, message in [
        (lambda manifest, _: manifest["migrations"].append(["core", "9999_later"]), "newer Remont"),
        (lambda manifest, _: manifest.update(remont_backup=2), "newer Remont"),
        (lambda manifest, _: manifest["tables"].pop("core_site"), "not those of its release"),
        (lambda manifest, members: members.pop(f"uploads/{manifest['uploads'][0]}"), "damaged"),
        (lambda _, members: members.update({"tables/core_site.jsonl": b""}), "0 of its 2 rows"),
        (lose_the_sites, "refuses a row"),
        (climb_out, "no name for an upload"),
    ]:
        assert_refused(altered(saved.path, change), message)
    assert saved.now() == before
    assert not (tmp_path / "outside").exists()


def test_a_later_release_migrates_what_it_restores_or_else_changes_nothing(
    fleet, saved, settings, tmp_path, monkeypatch
):
    def release(name, sql):
        (tmp_path / name).mkdir()
        (tmp_path / name / "__init__.py").touch()
        (tmp_path / name / "0001_later.py").write_text(LATER_MIGRATION.format(leaves=leaves, sql=sql))
        monkeypatch.syspath_prepend(tmp_path)
        settings.MIGRATION_MODULES = {"remont": name}

    leaves = MigrationLoader(None).graph.leaf_nodes()
    fleet.card("2025-03-01")
    release("broken_release", "UPDATE core_site SET code = NULL")
    with pytest.raises(IntegrityError):
        run("restore", saved.path, "--replace")
    assert FailureCard.objects.count() == 2

    release("later_release", "UPDATE core_site SET later = name")
    try:
        run("restore", saved.path, "--replace")
        assert [site.later for site in Site.objects.raw("SELECT * FROM core_site ORDER BY id")] == [
            "Ship Alfa",
            "Ship Bravo",
        ]
        assert FailureCard.objects.count() == 1
    finally:
        # The earlier release can take the upgrade back.
        settings.MIGRATION_MODULES = {}
        run("restore", saved.path, "--replace")
    assert saved.now() == contents(saved.path)
