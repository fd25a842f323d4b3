from dataclasses import dataclass
from datetime import datetime

from core.kept import kept
from maintenance.models import OrderOperation, OrderPart, WorkOrder


@dataclass(frozen=True)
class Step:
    at: datetime
    who: str
    what: str  # a kept sentence


@dataclass(frozen=True)
class JobSheet:
    """An order with all that belongs to it."""

    order: WorkOrder
    operations: list[OrderOperation]
    planned: list[OrderPart]
    renewed: list[OrderPart]
    history: list[Step]  # oldest first

    @property
    def not_renewed(self) -> list[OrderPart]:
        done = {line.part_id for line in self.renewed}
        return [line for line in self.planned if line.part_id not in done]

    @property
    def ticked(self) -> int:
        return sum(operation.done for operation in self.operations)


def job_sheet(order: WorkOrder) -> JobSheet:
    parts = list(order.parts.select_related("part"))
    trail = order.history.select_related("history_user").order_by("history_id")
    return JobSheet(
        order,
        list(order.operations.select_related("ticked_by")),
        planned=[line for line in parts if not line.action],
        renewed=[line for line in parts if line.action],
        history=[
            Step(
                row.history_date,
                str(row.history_user or "Remont"),
                row.history_change_reason or (kept("Opened") if row.history_type == "+" else kept("Edited")),
            )
            for row in trail
        ],
    )
