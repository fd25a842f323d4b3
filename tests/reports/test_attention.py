import math

from pytest import approx

from core.recompute.queue import drain
from tests.support.orders import BEARING, SEAL, new_order


def test_lines_are_ranked_by_money_and_those_with_none_come_last(june):
    june.load(
        "machines",
        """
        site,code,type,in_service,downtime_cost_per_hour
        A,LATE,PUMP,2025-01-01,10
        A,WORSE,PUMP,2023-01-01,
        B,UNREAD,PUMP,2025-01-01,
        """,
    )
    down = june.card("2025-06-15T06:00", still_down=True)
    june.card("2025-06-14", site="B", still_down=True)
    june.card("2025-03-01", machine="LATE", restored_at="2025-03-02", labour_cost=490)
    for due in ("2025-06-05", "2025-06-10", "2025-06-15"):
        new_order(june, machine="LATE", due=due)
    days = ["2024-02-01", *(f"2025-05-{day:02}" for day in range(1, 9))]
    june.load("failures", "\n".join(["site,machine,failed_at,labour_cost", *(f"A,WORSE,{day},50" for day in days)]))
    june.reading("2025-04-01", 100, site="B", machine="UNREAD")
    june.load("items", f"code,unit_price\nPUMP/{BEARING},4000")
    june.load("stock", f"site,item,on_hand,class_minimum\nB,PUMP/{BEARING},1,3")
    lines = june.get("attention")
    assert [(line["kind"], line["site"], line["machine"] or line["item"], line["stake"]) for line in lines] == [
        ("class-minimum", "B", f"PUMP/{BEARING}", 2 * 4000),
        ("down", "A", "P1", (6 + 24) * 100),
        ("worsening", "A", "WORSE", 400 - 50),
        ("overdue", "A", "LATE", approx((240 + 490) * 10 / 365)),
        ("down", "B", "P1", None),
        ("stale-meter", "B", "UNREAD", None),
    ]
    assert (lines[1]["reckoning"], lines[1]["url"]) == (
        "6 h so far and 24 h more, at 100 an hour.",
        f"/failures/{down['id']}/",
    )
    assert lines[3]["what"] == "2 work orders are overdue. Overdue since 5 Jun 2025."
    browser = june.browser_as("chief")
    assert browser.get(lines[3]["url"]).context["table"].paginator.count == 2
    assert {browser.get(line["url"]).status_code for line in lines} == {200}
    assert browser.get("/attention/").text.count("No known cost") == 2


def test_a_part_near_the_end_of_its_life_needs_attention_until_it_has_a_spare(june):
    june.load("parts", f"type,code,name,life_hours\nPUMP,{SEAL},Seal,4500")
    june.load("items", f"code,lead_days\nPUMP/{SEAL},20")
    line = june.one("attention", site="A")
    demand = june.one("stock-targets", site="A", item=f"PUMP/{SEAL}")["unplanned_demand"]
    assert (line["kind"], line["stake"]) == ("no-spare", approx((1 - math.exp(-demand * 20 / 365)) * 240 * 100))
    assert june.one("attention", site="B")["stake"] is None
    june.load("stock", f"site,item,on_hand\nA,PUMP/{SEAL},1")
    assert june.get("attention", site="A") == []


def test_a_neglected_fleet_gives_a_short_page_that_still_shows_what_is_down(june):
    numbers = range(27)
    june.load("items", "\n".join(["code,unit_price", *(f"I{n},{10_000 + n}" for n in numbers)]))
    june.load("stock", "\n".join(["site,item,class_minimum", *(f"A,I{n},1" for n in numbers)]))
    june.card("2025-06-14", site="B", still_down=True)
    drain()
    browser = june.browser_as("manager")
    assert [line.item or line.kind for line in browser.get("/").context["lines"]] == ["I26", "I25", "I24", "down"]
    assert [len(browser.get("/attention/", {"page": page}).context["lines"]) for page in (1, 2)] == [25, 3]
