from dataclasses import dataclass, replace

from inventory.models import NormCoefficient
from inventory.policies.published.norm import PUBLISHED, NormTable


@dataclass(frozen=True)
class Step:
    """One row of a table as it is in force."""

    start: int
    end: int | None
    value: float
    published: float | None
    edit: NormCoefficient | None


def steps_in_force(table: str, coefficient: str) -> list[Step]:
    published = getattr(PUBLISHED[table], coefficient)
    edits = {edit.count: edit for edit in NormCoefficient.objects.filter(table=table, coefficient=coefficient)}
    values = {**published, **{count: edit.value for count, edit in edits.items()}}
    starts = sorted(values)
    ends = [*(start - 1 for start in starts[1:]), None]
    return [
        Step(start, end, values[start], published.get(start), edits.get(start))
        for start, end in zip(starts, ends, strict=True)
    ]


def table_in_force(table: str) -> NormTable:
    ka, kb = ({step.start: step.value for step in steps_in_force(table, name)} for name in ("ka", "kb"))
    return replace(PUBLISHED[table], ka=ka, kb=kb)
