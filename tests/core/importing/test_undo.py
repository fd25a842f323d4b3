import re
from io import StringIO

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.urls import reverse

from core.importing import services
from core.importing.kinds import kinds
from core.models import Import
from tests.core.importing.test_records import FILES


def load(office, kind, text, *options):
    return re.search(r"undo-import (\d+)", office.load(kind, text, *options))[1]


def undo(number):
    call_command("undo-import", number, stdout=StringIO())


def everything(office):
    return {route: office.get(route) for route in [*(one.route or one.name for one in kinds()), "movements"]}


def test_undoing_each_kind_in_turn_leaves_what_was_there_and_lets_it_in_again(office):
    before = everything(office)
    numbers = [load(office, kind, text) for kind, text in FILES.items()]
    for number in reversed(numbers):
        undo(number)
    assert everything(office) == before
    assert all("0 changed, 0 unchanged" in office.load(kind, text) for kind, text in FILES.items())


@pytest.mark.parametrize(
    ("kind", "text", "options"),
    [
        ("failures", "site,machine,failed_at,ref,part,parts_cost\nA,P1,2025-02-02 08:00,c1,100.002,7.25", []),
        (
            "failures",
            "site,machine,failed_at,part\nC,M,2025-02-01,X",
            [f"--create={one}" for one in ("sites", "machines", "parts")],
        ),
        ("parts", "type,code,name,parent\nPUMP,100.001,Lip seal,CASING\nPUMP,CASING,Casing,", []),
        ("stock", "site,item,on_hand,bin\nA,PUMP/100.001,9,R2\nB,PUMP/100.001,4,", []),
    ],
)
def test_undo_puts_back_what_was_changed_or_created_along_the_way(fleet, kind, text, options):
    fleet.load("failures", "site,machine,failed_at,ref,part\nA,P1,2025-02-01 08:00:01.5,c1,100.001")
    fleet.load("stock", "site,item,on_hand,bin\nA,PUMP/100.001,2,R1")
    before = everything(fleet)
    number = load(fleet, kind, text, *options)
    assert everything(fleet) != before
    undo(number)
    assert everything(fleet) == before
    assert "0 unchanged" in fleet.load(kind, text, *options)


def test_nothing_is_undone_once_something_rests_on_it(fleet):
    machines = load(fleet, "machines", "site,code,type,in_service\nA,P2,PUMP,2025-01-01\nA,P3,PUMP,2025-01-01")
    cards = load(fleet, "failures", "site,machine,failed_at\nA,P3,2025-02-01\nA,P3,2025-03-01")
    stock = load(fleet, "stock", "site,item,on_hand\nA,PUMP/100.001,2")
    meter = load(fleet, "readings", "site,machine,read_at,hours,new_meter_hours\nA,P1,2025-03-01,900,0")
    card = fleet.get("failure-cards")[0]
    fleet.patch("failure-cards", card, cause="Corrected")
    fleet.post("movements/issue", site="A", item="PUMP/100.001", quantity=1)
    fleet.reading("2025-02-01", 500), fleet.reading("2025-04-01", 100)
    before = everything(fleet)
    causes = {machines: "it has failure cards", cards: "Changed since", stock: "stock has moved", meter: "backwards"}
    for number, cause in causes.items():
        with pytest.raises(CommandError, match=cause):
            undo(number)
    assert everything(fleet) == before
    fleet.patch("failure-cards", card, cause="")
    fleet.browser_as("chief").post(reverse("failurecard-order", args=[card["id"]]))
    with pytest.raises(CommandError, match="it has work orders"):
        undo(cards)


def test_a_change_at_a_site_that_the_user_has_lost_is_not_passed_over(fleet):
    number = load(fleet, "machines", "site,code,type,in_service,name\nB,P1,PUMP,2025-01-01,Renamed")
    with pytest.raises(PermissionDenied, match="own sites"):
        services.undo(Import.objects.get(pk=number), by=fleet.user("office", "A"))
