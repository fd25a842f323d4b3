"""The panel beside a stock target."""

import html
import random
import re
from decimal import Decimal

import pytest
from django.template import Context, Template

ITEM = {
    "yearly_demand": 72,
    "lead_days": 365 / 6,
    "price": Decimal(40),
    "order_cost": Decimal(50),
    "fill": 0.95,
    "machines": 4,
    "per_machine": 6,
    "life_months": 18,
    "life_shape": 2,
}
ODD = [None, "", 0, -1, 5e-324, 1e-9, 0.06, 0.3, 1, 99, 1e5, 1e9, 1e300, 10**400, float("nan"), float("inf")]


def panel(**changes):
    arguments = " ".join(f"{name}={name}" for name in ITEM)
    return Template(f"{{% load published %}}{{% published_methods {arguments} %}}").render(Context(ITEM | changes))


def test_each_link_opens_its_calculator_on_the_same_answer(office):
    page, browser = panel(), office.browser_as("crew")
    rows = re.findall(r'href="([^"]+\?[^"]+)".*?<strong>(.*?)</strong>', page, re.DOTALL)
    figures = [figure for _, figure in rows]
    assert [browser.get(html.unescape(url)).context["found"]["conclusion"] for url, _ in rows] == figures
    assert figures[0] == "Order 30 when on hand plus on order is down to 20."
    assert figures[2:4] == ["Hold 9 for 12 months.", "Hold 12 for 12 months."]
    assert (len(rows), "Signal stock, 20" in page, "Critical stock, 8" in page) == (5, True, True)


@pytest.mark.parametrize(
    ("changes", "figures", "said"),
    [
        (dict.fromkeys(ITEM), 0, "No demand is known"),
        ({"lead_days": None}, 3, "lead time is not known"),
        ({"lead_days": 0}, 5, "down to 0"),
        ({"price": 0}, 4, "needs a price"),
        ({"order_cost": 0}, 5, "On hand plus on order"),
        ({"machines": None, "per_machine": None, "life_months": None}, 2, "No fitted part"),
        ({"life_months": None}, 2, "life is not known"),
        ({"life_shape": None}, 5, "random failures"),
        ({}, 5, "taken as 10"),
        ({"yearly_demand": 1e9}, 4, "in one lead time"),
    ],
)
def test_what_is_missing_is_said(db, changes, figures, said):
    page = panel(**changes)
    assert (page.count("<strong>"), said in page) == (figures, True)


def test_no_numbers_break_it(db):
    chance = random.Random(1)
    singly = [{name: value} for name in ITEM for value in ODD]
    together = [{name: chance.choice(ODD) for name in chance.sample(list(ITEM), 4)} for _ in range(300)]
    for changes in singly + together:
        assert not re.search(r"\b(nan|inf|infinity)\b", panel(**changes), re.IGNORECASE), changes
