"""Some weeks in the example fleet's stores: suppliers, movements, purchase orders and reconditioned units."""

from datetime import datetime, timedelta
from decimal import Decimal

from core.models import Site, User
from core.roles import Role
from inventory.models import (
    Item,
    Movement,
    PurchaseLine,
    PurchaseOrder,
    RemovedUnit,
    StockLine,
    Supplier,
    TargetOverride,
)
from inventory.models.ledger import Kind
from inventory.services import drafts, ledger, moves, overrides, purchasing, reversals, store, workshop
from maintenance.models import Machine

# Each firm, and how the codes of its items start. The first that fits is the item's.
SUPPLIERS = {
    "BEARINGS": ("Bearings and Seals", ("BRG-", "SEAL-", "ORING-", "CPL-")),
    "ENGINES": ("Engine Spares", ("MAIN-ENG/", "DIESEL-GEN/", "EMERG-GEN/", "FLT-")),
    "FOUNDRY": ("Heavy Castings and Gears", ("BF-TOP/", "CHARGER/", "BRK-", "LIN-", "SPR-")),
    "STORES": ("General Technical Stores", ("",)),
}
RECONDITIONED = ("MAIN-ENG/101.000", "DIESEL-GEN/200.004", "BRK-300")

# Days ago, item and quantity, at every site that keeps the item.
ISSUES = [
    *((44, "GREASE-EP2", "2.5"), (37, "FUSE-10A", "2"), (29, "GASKET-SHEET", "0.5"), (23, "GREASE-EP2", "3")),
    *((16, "ELECTRODE", "2"), (9, "FUSE-10A", "1"), (4, "GREASE-EP2", "1.5")),
]


def keep_the_stores(*, ship: Site, works: Site, now: datetime) -> None:
    keeper = _Keeper(now)
    keeper.add_suppliers()
    keeper.buy(ship, works)
    keeper.draw(ship, works)
    keeper.recondition(ship, works)
    keeper.override(ship)


class _Keeper:
    def __init__(self, now: datetime) -> None:
        self.now = now
        self.by = User.objects.get(username=Role.OFFICE)
        self.items = Item.objects.filter(unit_price__isnull=False).in_bulk(field_name="code")

    def ago(self, days: int) -> datetime:
        return self.now - timedelta(days=days)

    def add_suppliers(self) -> None:
        firms = [
            Supplier(code=code, name=f"{name} (simulated)", note="An invented firm.")
            for code, (name, _) in SUPPLIERS.items()
        ]
        drafts.save_suppliers(records=firms, by=self.by)
        for code, item in self.items.items():
            item.supplier = next(firm for firm in firms if code.startswith(SUPPLIERS[firm.code][1]))
            item.reconditioned = code in RECONDITIONED
        store.save_items(records=list(self.items.values()), by=self.by)

    def buy(self, ship: Site, works: Site) -> None:
        """One order in each state."""
        by = self.by
        for site, lines in [(ship, {"GREASE-EP2": 10, "ZINC-ANODE": 4}), (works, {"GREASE-EP2": 20, "ELECTRODE": 15})]:
            whole = self._order(site, lines, approved=55, sent=54)
            purchasing.receive(order=whole, by=by, at=self.ago(46))
        short = self._order(ship, {"FLT-FUEL": 6, "FLT-OIL": 4}, approved=48, sent=47)
        purchasing.receive(order=short, by=by, at=self.ago(30), quantities={"FLT-FUEL": Decimal(6)})
        purchasing.close(order=short, by=by, reason="The oil filters could not be had before the ship sailed.")
        purchasing.cancel(order=self._order(ship, {"SEAL-35": 2}, approved=35), by=by, reason="Wrong size.")
        partial = self._order(ship, {"BRG-6309": 4, "SEAL-45": 1}, approved=24, sent=23)
        purchasing.receive(order=partial, by=by, at=self.ago(7), quantities={"BRG-6309": Decimal(4)})
        self._order(works, {"LIN-300": 12, "SPR-BUFFER": 2}, approved=10, sent=9)
        self._order(ship, {"MAIN-ENG/102.001": 2}, approved=1)
        self._order(ship, {"ZINC-ANODE": 6, "FUSE-10A": 10})

    def draw(self, ship: Site, works: Site) -> None:
        issues: list[Movement] = []
        for line in StockLine.objects.filter(item__code__in=[code for _, code, _ in ISSUES]).select_related("item"):
            own = [(days, Decimal(quantity)) for days, code, quantity in ISSUES if code == line.item.code]
            if sum(quantity for _, quantity in own) <= line.on_hand:
                issues += [ledger.entry(line, Kind.ISSUE, -quantity, self.ago(days)) for days, quantity in own]
        ledger.post(issues, by=self.by)
        self._move(Kind.RETURN, ship, "GREASE-EP2", 1, 21, note="Left over from the winches.")
        self._move(Kind.SCRAP, works, "ELECTRODE", 3, 13, note="Damp.")
        self._move(Kind.TRANSFER, works, "GREASE-EP2", 5, 11, to_site=ship)
        mistake = self._move(Kind.ISSUE, ship, "BRG-6309", 2, 5)
        reversals.reverse(movement=mistake, reason="Booked on the wrong item.", by=self.by)

    def recondition(self, ship: Site, works: Site) -> None:
        """Each unit that is back took the place of a spare, so the stock ends where it began."""
        head, cartridge, brake = RECONDITIONED
        for site, machine, code, removed, back, cost in [
            (ship, "ME", head, 52, 19, 3900),
            (works, "CM1", brake, 50, 38, 420),
            (works, "CM3", brake, 33, 15, 560),
        ]:
            unit = self._unit(site, machine, code, removed, sent=True)
            workshop.shelve(unit=unit, by=self.by, at=self.ago(back), cost=Decimal(cost))
            had_one = StockLine.objects.filter(site=site, item=unit.item, on_hand__gte=2).exists()
            self._move(Kind.ISSUE, site, code, 1, removed if had_one else back, note=f"Fitted to {machine}.")
        cracked = self._unit(works, "CM2", brake, 27, sent=True)
        workshop.scrap(unit=cracked, by=self.by, at=self.ago(20), reason="The frame is cracked.", cost=Decimal(60))
        self._unit(ship, "DG2", cartridge, 14, sent=True)
        self._unit(works, "CM4", brake, 3, sent=False)

    def override(self, ship: Site) -> None:
        reason = "No port on the route stocks it, and the engine cannot run without it."
        actuator = self.items["MAIN-ENG/400.002"]
        levels = TargetOverride(site=ship, item=actuator, reorder_point=0, order_up_to=1, reason=reason)
        overrides.save_overrides(records=[levels], by=self.by)

    def _order(self, site: Site, lines: dict[str, int], approved: int = 0, sent: int = 0) -> PurchaseOrder:
        order = PurchaseOrder(site=site, supplier=self.items[next(iter(lines))].supplier)
        drafts.save_orders(records=[order], by=self.by)
        records = [PurchaseLine(order=order, item=self.items[code], quantity=count) for code, count in lines.items()]
        drafts.save_lines(records=records, by=self.by)
        if approved:
            purchasing.approve(order=order, by=self.by, now=self.ago(approved))
        if sent:
            purchasing.send(order=order, by=self.by, at=self.ago(sent))
        return order

    def _move(
        self, kind: Kind, site: Site, code: str, quantity: int, days: int, note: str = "", to_site: Site | None = None
    ) -> Movement:
        item, at = self.items[code], self.ago(days)
        return moves.move(
            kind=kind,
            site=site,
            item=item,
            quantity=Decimal(quantity),
            by=self.by,
            moved_at=at,
            note=note,
            to_site=to_site,
        )[0]

    def _unit(self, site: Site, machine: str, code: str, removed: int, *, sent: bool) -> RemovedUnit:
        source = Machine.objects.get(site=site, code=machine)
        unit = RemovedUnit(site=site, item=self.items[code], machine=source, removed_at=self.ago(removed))
        workshop.save_units(records=[unit], by=self.by)
        if sent:
            workshop.send(unit=unit, by=self.by, at=self.ago(removed - 2), workshop="Repair shop (simulated)")
        return unit
