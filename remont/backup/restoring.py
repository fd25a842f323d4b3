"""Restoring a backup: its tables as its release had them, then its rows, then the migrations since. All or nothing."""

from pathlib import Path
from zipfile import ZipFile

from django.apps import apps
from django.apps.registry import Apps
from django.contrib.auth.models import Permission
from django.contrib.contenttypes.models import ContentType
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from core.management.base import is_behind
from core.models import Pulse
from maintenance.models import DefectCode
from remont.backup import tables, uploads
from remont.backup.archive import BackupProblem, Manifest, from_a_newer_release, noticing_damage, opened, table_member
from remont.backup.making import note_backup

# These have rows in an installation that was only started. A changed defect code shows in its history.
_FILLED_UNASKED = (MigrationRecorder.Migration, ContentType, Permission, Session, Pulse, DefectCode)


def restore(path: Path, *, replace: bool) -> Manifest:
    with opened(path) as (archive, manifest):
        if set(manifest.migrations) - set(MigrationLoader(None).disk_migrations):
            raise from_a_newer_release(manifest.release)
        # SQLite changes tables inside a transaction only if its checks were turned off before.
        with (
            uploads.restored(archive, manifest, replace=replace) as add_uploads,
            connection.constraint_checks_disabled(),
            transaction.atomic(),
        ):
            if not replace and _holds_data():
                raise BackupProblem("This installation holds data. To replace all of it by the backup, add --replace.")
            _load(archive, manifest, _tables_as_of(manifest))
            if is_behind():
                call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
            note_backup(manifest)
            add_uploads()
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            # Until autovacuum comes round, the planner would take the tables for empty.
            cursor.execute(f"ANALYZE {', '.join(map(connection.ops.quote_name, _own_tables()))}")
    return manifest


def _own_tables() -> list[str]:
    """Of any release, so that a backup can also take an upgrade back."""
    prefixes = ("django_", *(f"{app.label}_" for app in apps.get_app_configs()))
    return [name for name in connection.introspection.table_names() if name.startswith(prefixes)]


def _holds_data() -> bool:
    names = set(_own_tables()) - {model._meta.db_table for model in _FILLED_UNASKED}
    with connection.cursor() as cursor:
        for name in names:
            cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(name)} LIMIT 1")
            if cursor.fetchone():
                return True
    return False


def _tables_as_of(manifest: Manifest) -> Apps:
    """Make the tables that the backup's release had, and give their models."""
    wanted = set(manifest.migrations)
    if set(MigrationRecorder(connection).applied_migrations()) == wanted and not is_behind():
        return apps
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for name in _own_tables():
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(name)}{cascade}")
    executor = MigrationExecutor(connection)
    latest = executor.loader.graph.leaf_nodes()
    plan = [step for step in executor.migration_plan(latest) if (step[0].app_label, step[0].name) in wanted]
    return executor.migrate(latest, plan=plan).apps


def _load(archive: ZipFile, manifest: Manifest, registry: Apps) -> None:
    models = tables.models_of(registry)
    columns = {name: set(tables.fields_of(model)) for name, model in models.items() if name != Session._meta.db_table}
    if columns != {name: set(table.columns) for name, table in manifest.tables.items()}:
        raise BackupProblem("The backup's tables are not those of its release. Restore it with the build that made it.")
    connection.check_constraints()  # PostgreSQL empties no table that has checks waiting.
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), list(models), reset_sequences=True))
    try:
        for name, table in manifest.tables.items():
            with noticing_damage(), archive.open(table_member(name)) as lines:
                tables.load(models[name], table, lines)
        connection.check_constraints()
    except (DataError, IntegrityError) as error:
        raise BackupProblem(f"The database refuses a row of the backup: {error}") from error
