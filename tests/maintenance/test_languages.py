from datetime import date, timedelta
from importlib import import_module

import pytest
from django.utils import timezone, translation

from core.models import User
from maintenance.models import DefectCode, Machine, Reading, WorkOrder
from maintenance.models.catalogue import BUILT_IN_DEFECTS
from tests.support.orders import BEARING, new_order, renewals, sheet


@pytest.fixture
def chief(fleet):
    def browser_in(language):
        User.objects.filter(pk=fleet.user("chief", "A").pk).update(language=language)
        return fleet.browser_as("chief", "A")

    return browser_in


@pytest.fixture
def pump(fleet):
    return Machine.objects.get(site__code="A")


@pytest.mark.parametrize(
    ("language", "day", "refusal"), [("ro", "02.03.2025", "nu poate merge înapoi"), ("hr", "2. 3. 2025.", "unatrag")]
)
def test_a_reading_is_typed_and_refused_in_the_readers_spelling(chief, pump, language, day, refusal):
    browser, page = chief(language), f"/readings/add/?machine={pump.pk}"
    browser.post(page, {"read_at": f"{day} 08:00", "hours": "1.234,5"})
    assert (Reading.objects.get().hours, Reading.objects.get().read_at.date()) == (1234.5, date(2025, 3, 2))
    [error] = browser.post(page, {"read_at": f"{day} 09:00", "hours": "7"}).context["form"].errors["hours"]
    assert refusal in error
    assert "1.234,5 h" in error


def test_an_orders_title_and_steps_are_stored_in_english_and_retold(fleet, chief):
    browser = chief("ro")
    page = browser.post(f"/failures/{fleet.card('2025-05-01', part=BEARING)['id']}/order/").url
    order = WorkOrder.objects.get()
    later = timezone.now().date() + timedelta(days=30)
    browser.post(f"{page}postpone/", {"due": f"{later:%d.%m.%Y}", "reason": "Damage"})
    assert order.title == "Repair: Bearing"
    stored = sheet(fleet, {"id": order.pk})["history"][-1]["what"]
    assert stored == f"Postponed from {order.due:%-d %b %Y} to {later:%-d %b %Y}: Damage"
    shown = browser.get(page).text
    assert "Reparație: Bearing" in shown
    assert f"Amânată de la {order.due:%d.%m.%Y} la {later:%d.%m.%Y}: Damage" in shown


def test_a_typed_title_is_not_retold(chief, pump):
    typed = {"ref": "web-1", "title": "Repair: the hatch", "due": "1. 6. 2025."}
    assert "Repair: the hatch" in chief("hr").post(f"/work-orders/add/?machine={pump.pk}", typed, follow=True).text


def test_the_reason_that_a_routine_gives_is_retold(fleet, chief):
    routine = fleet.post("routines", type="PUMP", code="R", name="Round", interval_days=7)
    order = fleet.one("work-orders", site="A")
    fleet.patch("routines", routine, active=False)
    assert fleet.one("work-orders", site="A")["reason"] == "The routine is no longer active."
    assert chief("hr").get(f"/work-orders/{order['id']}/").text.count("Redovni posao više nije aktivan.") == 2


@pytest.mark.parametrize(("language", "word"), [("ro", "Toate"), ("hr", "sve"), ("hr", "all")])
def test_all_slots_can_be_named_in_the_readers_word(fleet, chief, pump, language, word):
    part = pump.type.parts.get(code=BEARING)
    typed = {"started_at": "1.6.2025 08:00", "ended_at": "1.6.2025 14:00", "labour_hours": "2,5"}
    typed |= {"part-0": part.pk, "slots-0": word, "action-0": "replaced"}
    chief(language).post(f"/work-orders/{new_order(fleet)['id']}/complete/", typed)
    assert (renewals(fleet), WorkOrder.objects.get().labour_hours) == ([(BEARING, None)], 2.5)


def test_only_built_in_defect_names_are_retold(fleet, chief, pump):
    assert import_module("maintenance.migrations.0002_defect_codes").CODES == BUILT_IN_DEFECTS
    fleet.post("defect-codes", code="9", name="Fracture")
    with translation.override("hr"):
        assert [str(code) for code in DefectCode.objects.filter(name="Fracture")] == ["1.3.0.0 Lom", "9 Fracture"]
    assert "1.3.0.0 Lom" in chief("hr").get(f"/failures/add/?machine={pump.pk}").text


def test_a_history_is_searched_in_the_readers_words(fleet, chief, pump):
    fleet.card("2025-03-02", part=BEARING, slot=2)
    fleet.post("repairs", site="A", machine="P1", started_at="2025-03-01", level="RT")
    page = chief("ro").get(f"/machines/{pump.pk}/history/", {"q": "fisa pozitia", "from": "01.03.2025"})
    assert [line.kind for line in page.context["lines"]] == ["failure card"]
    assert "1 fișă de defect." in page.text
