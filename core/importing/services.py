"""An import's life: uploaded, checked as often as it takes, imported, and perhaps undone."""

import logging
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import datetime, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from core.errors import Refused
from core.files.base import FileProblem
from core.files.disk import written_whole
from core.files.reader import Sheet, sheet_names
from core.importing.columns import open_file, own_fields
from core.importing.first_look import first_recipe, header_of, layout_of
from core.importing.recipe import Recipe
from core.importing.report import Report, Verdict
from core.importing.run import import_sheet
from core.importing.undo import take_back
from core.models import Import, User
from core.recompute.queue import Job, mark_stale
from core.resources import RESOURCES, Resource
from core.roles import Right
from core.services.journal import Step
from core.services.records import require

logger = logging.getLogger(__name__)

State = Import.State
ROWS_WITHOUT_A_WORKER = 1000
FINDINGS_SHOWN = 100  # different causes, of each verdict
DRAFTS_KEPT = timedelta(days=7)


def imports_of(user: User) -> QuerySet[Import]:
    """A file may name any site, so only whoever sets up the whole fleet sees those of others."""
    everyones = user.all_sites and user.may(Right.SET_UP)
    return (Import.objects.all() if everyones else Import.objects.filter(by=user)).defer("steps").select_related("by")


def upload(*, resource: Resource, name: str, content: bytes, by: User) -> Import:
    """Keep the file, match its columns, and check it if all that must be there is."""
    require(by, resource.write_right)
    _forget_drafts()
    draft = Import.objects.create(kind=resource.name, file_name=name[-200:], by=by, started_at=timezone.now())
    with written_whole(draft.path("source")) as file:
        file.write(content)
    return read_again(draft, sheet="", encoding="", by=by)


def read_again(draft: Import, *, sheet: str, encoding: str, by: User) -> Import:
    resource, recipe = RESOURCES[draft.kind], Recipe(sheet=sheet, encoding=encoding)
    draft.report, draft.trouble = {}, ""
    content = b""
    try:
        content = _source(draft)
        table = open_file(resource, content, recipe)
        draft.header, draft.layout, draft.rows = header_of(table), layout_of(table), len(table.lines)
        recipe = replace(first_recipe(draft, table, by), sheet=table.name, encoding=encoding)
    except FileProblem as problem:
        draft.trouble, draft.layout = str(problem), {"sheets": sheet_names(content)}
    draft.recipe = asdict(recipe)
    names = ("header", "layout", "rows", "recipe", "report", "trouble")
    Import.objects.filter(pk=draft.pk, state=State.DRAFT).update(**{name: getattr(draft, name) for name in names})
    given = {*recipe.columns, *recipe.constants}
    if not draft.trouble and all(name in given for name, field in own_fields(resource).items() if field.required):
        ask(draft, State.CHECKING, by=by)
    return draft


@transaction.atomic
def ask(one: Import, work: str, *, by: User, recipe: Recipe | None = None) -> None:
    """Check, import or undo: a short file at once, a long one in a worker. Asking twice does it once."""
    news: dict[str, Any] = {"state": work, "asked_by": by, "language": translation.get_language(), "trouble": ""}
    news |= {"recipe": asdict(recipe)} if recipe else {}
    if Import.objects.filter(pk=one.pk, state=State.DONE if work == State.UNDOING else State.DRAFT).update(**news):
        if one.rows > ROWS_WITHOUT_A_WORKER:
            one.path("progress").unlink(missing_ok=True)
            mark_stale(IMPORTS, [one.pk])
        else:
            _work(one.pk, timezone.now())


def _work(pk: int, now: datetime) -> None:
    one = Import.objects.get(pk=pk)
    if not (one.is_busy and one.asked_by):
        return
    work, one.state = one.state, State.DONE if one.state == State.UNDOING else State.DRAFT
    with translation.override(one.language):
        try:
            with transaction.atomic():
                if work == State.UNDOING:
                    undo(one, by=one.asked_by)
                else:
                    _run(one, one.asked_by, dry_run=work == State.CHECKING)
        except Refused as refusal:
            one.trouble = " ".join(str(problem.message) for problem in refusal.problems[:3])
        except (FileProblem, PermissionDenied) as problem:
            one.trouble = str(problem)
        except Exception:
            # Trying again would only fail again, and hold up the worker each time.
            logger.exception("Import %s failed", pk)
            one.trouble = _("Something went wrong, and nothing was changed. The server's log gives the cause.")
    if one.trouble and one.state == State.DRAFT:
        one.report = {}
    one.save()
    one.path("progress").unlink(missing_ok=True)


IMPORTS = Job("imports", stage=9, subject=Import, run=_work, is_result=False)


def _run(draft: Import, user: User, *, dry_run: bool) -> None:
    resource, recipe = RESOURCES[draft.kind], Recipe.from_json(draft.recipe)
    sheet = open_file(resource, _source(draft), recipe)
    report, steps = import_sheet(resource, sheet, recipe, by=user, dry_run=dry_run, progress=_Progress(draft))
    _keep_report(draft, report)
    if not (dry_run or report.is_refused):
        _mark_done(draft, steps)
        transaction.on_commit(lambda: draft.path("source").unlink(missing_ok=True))


def record_done(
    *, kind: str, name: str, sheet: Sheet | None, recipe: Recipe, report: Report, steps: Sequence[Step], by: User
) -> Import:
    """For the command, which reads its file in place."""
    one = Import.objects.create(
        kind=kind,
        file_name=name[-200:],
        by=by if by.pk else None,
        started_at=timezone.now(),
        header=header_of(sheet) if sheet else "",
        rows=report.created + report.changed + report.unchanged,
        recipe=asdict(recipe),
    )
    _keep_report(one, report)
    _mark_done(one, steps)
    one.save()
    return one


def _keep_report(one: Import, report: Report) -> None:
    shown = [cause for verdict in Verdict.values for cause in report.causes(verdict, FINDINGS_SHOWN)]
    one.report = asdict(replace(report, findings=[])) | {"findings": shown, "counts": report.counts()}
    with written_whole(one.path("findings")) as file:
        file.write(report.findings_as_csv())


def _mark_done(one: Import, steps: Sequence[Step]) -> None:
    one.state, one.ended_at, one.steps = State.DONE, timezone.now(), [vars(step) for step in steps]


def undo(one: Import, *, by: User) -> None:
    """The caller saves `one`, in the same transaction. Raises Refused."""
    assert one.ended_at
    take_back([Step(**step) for step in one.steps], since=one.ended_at, by=by, progress=_Progress(one))
    one.state, one.steps = State.UNDONE, []


def discard(draft: Import) -> None:
    paths = [draft.path(what) for what in ("source", "findings", "progress")]
    if Import.objects.filter(pk=draft.pk, state=State.DRAFT).delete()[0]:
        for path in paths:
            path.unlink(missing_ok=True)


def _forget_drafts() -> None:
    for draft in Import.objects.filter(state=State.DRAFT, started_at__lt=timezone.now() - DRAFTS_KEPT):
        discard(draft)


def _source(draft: Import) -> bytes:
    try:
        return draft.path("source").read_bytes()
    except FileNotFoundError as error:
        message = _("The file is gone. Upload it again; if that does not help, the worker lacks the data folder.")
        raise FileProblem(message) from error


class _Progress:
    """It goes in a file, because nothing that the work writes to the database shows until all of it is done."""

    def __init__(self, one: Import) -> None:
        self._path = one.path("progress")

    def __call__(self, done: int, total: int) -> None:
        with suppress(OSError):
            self._path.write_text(str(100 * done // max(total, 1)))


def percent_done(one: Import) -> int | None:
    """None until a worker has taken it up and read the file."""
    with suppress(OSError, ValueError):
        return int(one.path("progress").read_text())
    return None
