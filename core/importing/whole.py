"""Every import kind of an installation, as one workbook with a sheet for each."""

from django.db import transaction
from django.utils.translation import gettext as _

from core.exports import as_table
from core.files.base import FileProblem
from core.files.workbooks import Workbook, is_workbook
from core.files.writer import workbook
from core.importing.columns import open_file
from core.importing.kinds import kinds
from core.importing.recipe import Recipe
from core.importing.report import Report
from core.importing.run import Progress, import_sheet, take_turn
from core.models import User
from core.services.journal import Step


def export_all(*, user: User, site: str = "") -> bytes:
    sheets = {}
    for resource in kinds():
        columns, objects = as_table(resource.serializer, resource.filters({"site": site}, resource.rows(user)).qs)
        sheets[resource.name] = [columns, *([item[name] for name in columns] for item in objects)]
    return workbook(sheets)


def import_all(content: bytes, *, by: User, dry_run: bool, progress: Progress) -> tuple[dict[str, Report], list[Step]]:
    """All sheets or none. It stops at the first sheet with a problem, since the later ones rest on it."""
    names = Workbook(content).names if is_workbook(content) else []
    wanted = [resource for resource in kinds() if resource.name in names]
    if not wanted or len(wanted) < len(names):
        raise FileProblem(_("This must be a workbook whose sheets are each named after a kind, such as “sites”."))
    reports, journal = {}, []
    with transaction.atomic():
        for resource in wanted:  # Before any machine is locked, for which another import might be waiting.
            take_turn(resource)
        for resource in wanted:
            recipe = Recipe(sheet=resource.name)
            sheet = open_file(resource, content, recipe)
            reports[resource.name], steps = import_sheet(resource, sheet, recipe, by=by, progress=progress)
            journal += steps
            if refused := reports[resource.name].is_refused:
                break
        transaction.set_rollback(dry_run or refused)
    return reports, journal
