from datetime import UTC, datetime

from maintenance.models import WorkOrder
from remont.demo.load import load


def test_the_ship_and_the_steelworks_have_orders_at_each_stage_and_little_is_overdue(db, time_machine):
    now = datetime(2028, 2, 29, tzinfo=UTC)  # The simulated histories end at this very moment.
    time_machine.move_to(now)
    load(now=now)
    orders = list(WorkOrder.objects.select_related("site"))
    for site in ("BURA", "STEEL"):
        own = [order for order in orders if order.site.code == site]
        assert {order.status for order in own} >= {"open", "started", "closed"}
        assert any(order.signed_at for order in own)
        assert any(order.overdue for order in own)
    assert any(order.status == "awaiting" for order in orders)
    assert sum(order.overdue for order in orders) <= 5
