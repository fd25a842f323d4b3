from collections.abc import Sequence

from django.db import transaction

from core.errors import Problem, Refused
from core.files.base import FileProblem
from core.models import User
from core.services.records import Saved, store
from reliability.life_tables import as_csv, read_pasted_lives
from reliability.models import Study


@transaction.atomic
def save_studies(*, records: Sequence[Study], by: User) -> Saved[Study]:
    """The lives are kept as clean CSV, so that they read the same in every later release."""
    for study in records:
        try:
            study.lives = as_csv(read_pasted_lives(study.lives))
        except FileProblem as error:
            raise Refused(Problem("lives", str(error), study)) from error
    return store(records, by=by)
