"""The ledger's verbs, its refusals and its reversals."""

from collections import defaultdict
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from random import Random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from core.errors import Refused
from core.models import Site, StaleResult, User
from core.recompute.queue import drain
from inventory.ledger.resources import MOVEMENTS
from inventory.models import Item, Movement, StockLine
from inventory.selectors import supply
from inventory.services import moves, reversals
from tests.support.store import BEARINGS, SEALS, draft, history, line_of, listed, move, on_hand, reverse, seals, take


def test_each_verb_moves_the_running_balance(fleet):
    for day, (kind, quantity) in enumerate([("receive", 10), ("issue", 4), ("return", 1), ("scrap", 2), ("count", 6)]):
        move(fleet, kind, quantity, f"2025-01-0{day + 1}")
    assert history(fleet) == [
        ("receive", 10, 10),
        ("issue", -4, 6),
        ("return", 1, 7),
        ("scrap", -2, 5),
        ("count", 1, 6),
    ]
    assert [row["balance"] for row in listed(fleet, "movements", kind="scrap")] == [5]
    assert fleet.one("stock-targets", site="A", item=SEALS)["on_hand"] == 6
    move(fleet, "issue", 1)
    assert StaleResult.objects.filter(job="targets").count() == 1


def test_a_backdated_count_that_a_later_issue_contradicts_is_refused(fleet):
    move(fleet, "receive", 10, "2025-01-01")
    move(fleet, "issue", 8, "2025-01-10")
    assert move(fleet, "count", 7, "2025-01-05", 400) == {
        "quantity": ["This would leave -1 of PUMP/100.001 after the issue of 8 on 10 Jan 2025."]
    }
    move(fleet, "count", 9, "2025-01-05")
    assert history(fleet) == [("receive", 10, 10), ("count", -1, 9), ("issue", -8, 1)]


def test_a_later_count_refuses_an_earlier_one_and_is_put_in_doubt_by_other_movements(fleet):
    move(fleet, "count", 5, "2025-02-01")
    assert list(move(fleet, "count", 4, "2025-01-01", 400)) == ["moved_at"]
    move(fleet, "receive", 1, "2025-01-01")
    assert line_of(fleet)["needs_count"]
    move(fleet, "count", 6)
    assert not line_of(fleet)["needs_count"]


@pytest.mark.parametrize(
    ("kind", "wrong", "field"),
    [
        ("issue", {"quantity": 1}, "quantity"),
        ("receive", {"quantity": 0.00001}, "quantity"),
        ("receive", {"quantity": "NaN"}, "quantity"),
        ("count", {"quantity": -1}, "quantity"),
        ("receive", {"quantity": 2e10}, "quantity"),
        ("receive", {"moved_at": "2150-01-01"}, "moved_at"),
        ("receive", {"moved_at": "0001-01-01"}, "moved_at"),
        ("receive", {"item": "NONE"}, "item"),
        ("transfer", {}, "to_site"),
        ("transfer", {"to_site": "A"}, "to_site"),
        ("transfer", {"to_site": "Z"}, "to_site"),
    ],
)
def test_bad_input_names_its_field_and_saves_nothing(fleet, kind, wrong, field):
    assert list(move(fleet, kind, expect=400, **{"quantity": 1} | wrong)) == [field]
    assert not StockLine.objects.exists()


def test_pieces_are_whole_except_in_a_file(fleet):
    order = draft(fleet, seals=2)
    assert "counted in pieces" in move(fleet, "receive", 1.5, expect=400)["quantity"][0]
    assert list(fleet.post("stock", 400, site="A", item=SEALS, on_hand=1.5)) == ["on_hand"]
    assert list(fleet.post("purchase-lines", 400, order=order["id"], item=BEARINGS, quantity=1.5)) == ["quantity"]
    take(fleet, order, "approve")
    assert list(take(fleet, order, "receive", 400, lines=seals(1.5))) == ["lines"]
    fleet.load("stock", f"site,item,on_hand,class_minimum\nA,{SEALS},0.5,5")
    drain()
    fleet.post("purchase-orders/suggest", 200, site="A")  # 5 less 0.5 on hand and 2 on order
    assert [line["quantity"] for line in listed(fleet, "purchase-lines")] == [3, 2]
    fleet.load("items", f"code,unit\n{SEALS},m")
    move(fleet, "receive", 1.25)
    assert on_hand(fleet) == 1.75


def test_a_ref_books_once(fleet):
    first = move(fleet, "receive", 3, "2025-01-01", ref="r1")
    assert move(fleet, "receive", 3, "2025-01-01", 200, ref="r1") == first
    for other in ({"quantity": 4}, {"moved_at": "2025-01-02"}, {"item": BEARINGS}):
        assert list(move(fleet, "receive", expect=409, ref="r1", **{"quantity": 3} | other)) == ["ref"]
    assert on_hand(fleet) == 3


def test_a_mistake_is_reversed_once_and_then_hinders_nothing(fleet):
    receipt = move(fleet, "receive", 5, "2025-01-01")
    mistake = move(fleet, "issue", 5, "2025-01-10")
    assert "after the issue of 5" in reverse(fleet, receipt, 400)["non_field_errors"][0]
    reversal = reverse(fleet, mistake)
    reverse(fleet, mistake, 409)
    reverse(fleet, reversal, 409)
    move(fleet, "issue", 3, "2025-01-05")
    move(fleet, "return", 1, "2025-01-06")
    assert history(fleet)[2:] == [("return", 1, 3), ("issue", -5, None), ("reversal", 5, None)]
    used = [(at.day, quantity) for _, at, quantity in supply.issued(Site.objects.get(code="A"))]
    assert used == [(5, 3), (6, -1)]
    for change in (Movement.objects.first().save, Movement.objects.first().delete):
        with pytest.raises(TypeError):
            change()


def test_a_transfer_needs_only_the_sending_site_and_shows_no_more_than_the_others_name(fleet):
    move(fleet, "receive", 5)
    sender, receiver = fleet.api_as("chief", "A"), fleet.api_as("chief", "B")
    out = sender.post("/api/v1/movements/transfer/", {"site": "A", "to_site": "B", "item": SEALS, "quantity": 2}).json()
    assert (out["other_site"], on_hand(fleet), on_hand(fleet, site="B")) == ("Ship Bravo", 3, 2)
    assert {row["site"] for row in sender.get("/api/v1/movements/").json()["results"]} == {"A"}
    [arrival] = listed(fleet, "movements", site="B")
    assert receiver.post(f"/api/v1/movements/{arrival['id']}/reverse/", {"reason": "x"}).status_code == 403
    used = move(fleet, "issue", 1, site="B")
    refusal = sender.post(f"/api/v1/movements/{out['id']}/reverse/", {"reason": "x"}).json()["non_field_errors"]
    assert (refusal, on_hand(fleet)) == (
        ["Ship Bravo has used these parts since, so the transfer cannot be reversed."],
        3,
    )
    reverse(fleet, used)
    reverse(fleet, arrival)
    assert (on_hand(fleet), on_hand(fleet, site="B")) == (5, 0)


@pytest.mark.parametrize(("role", "allowed"), [("manager", 0), ("crew", 2), ("chief", 6)])
def test_crew_issue_and_return_and_the_chief_does_the_rest(fleet, role, allowed):
    receipt = move(fleet, "receive", 9)
    api, browser = fleet.api_as(role, "A"), fleet.browser_as(role, "A")
    body = {"site": "A", "to_site": "B", "item": SEALS, "quantity": 1}
    for at, kind in enumerate(["issue", "return", "receive", "transfer", "scrap", "count"]):
        replies = api.post(f"/api/v1/movements/{kind}/", body), browser.get(f"/movements/{kind}/")
        assert [reply.status_code for reply in replies] == ([201, 200] if at < allowed else [403, 403])
    refused = api.post(f"/api/v1/movements/{receipt['id']}/reverse/", {"reason": "x"}).status_code == 403
    assert refused == (role != "chief")


def test_the_page_books_once_when_pressed_twice_and_reverses(fleet):
    move(fleet, "receive", 5, "2025-01-01")
    line, browser = StockLine.objects.get(), fleet.browser_as("chief", "A")
    page = f"/movements/issue/?site={line.site_id}&item={line.item_id}"
    assert page.replace("&", "&amp;") in browser.get(line.get_absolute_url()).text
    ref = browser.get(page).context["form"]["ref"].value()
    for quantity in (2, 2, 1):
        assert browser.post(page, {"quantity": quantity, "ref": ref}).url == line.get_absolute_url()
    assert "The books show only 2 of PUMP/100.001" in browser.post(page, {"quantity": 3}).text
    browser.post(f"/movements/{Movement.objects.first().pk}/reverse/", {"reason": "A slip"})
    assert on_hand(fleet) == 3


def test_stock_is_valued_by_line_and_by_site(fleet):
    fleet.load("items", f"code,unit_price\n{SEALS},0.1")
    fleet.load("stock", f"site,item,on_hand,bin\nA,{SEALS},3,Č-12\nA,{BEARINGS},2,\nB,{SEALS},70,")
    assert [line["value"] for line in listed(fleet, "stock")] == [0.3, None, 7]
    assert [line["bin"] for line in listed(fleet, "stock", q="c-12")] == ["Č-12"]
    assert [(row["site"], row["value"], row["unpriced"]) for row in listed(fleet, "stock-value")] == [
        ("A", 0.3, 1),
        ("B", 7, 0),
    ]


def test_every_list_sorts_and_exports_and_takes_no_more_queries_with_more_rows(fleet):
    fleet.load("items", f"code,reconditioned\n{SEALS},yes\n{BEARINGS},yes")
    browser = fleet.browser_as("admin")
    pages = ["/stock/", "/movements/", "/purchase-orders/", "/purchase-lines/", "/removed-units/", "/suppliers/"]

    def queries_after_adding(item):
        reverse(fleet, move(fleet, "receive", 2, item=item))
        order = draft(fleet, seals=2, bearings=2)
        fleet.post(f"purchase-orders/{order['id']}/approve", 200)
        fleet.post(f"purchase-orders/{order['id']}/receive", 200)
        move(fleet, "transfer", 1, item=item, to_site="B")
        fleet.card("2025-02-01", part=item.removeprefix("PUMP/"))
        with CaptureQueriesContext(connection) as queries:
            for page in pages:
                assert all(browser.get(page, asked).status_code == 200 for asked in ({}, {"export": "xlsx"}))
        return len(queries)

    assert queries_after_adding(SEALS) == queries_after_adding(BEARINGS)
    for page in pages:
        for column in browser.get(page).context["table"].columns:
            assert browser.get(page, {"sort": f"-{column.name}"}).status_code == 200


@pytest.mark.parametrize("seed", range(3))
def test_every_balance_equals_its_ledger(fleet, seed):
    """Against a naive ledger in exact fractions, which also says what must be refused."""
    fleet.load("items", f"code,unit\n{SEALS},m")
    rng, by, item = Random(seed), User.system(), Item.objects.get(code=SEALS)
    sites = list(Site.objects.all())
    books, booked = defaultdict(list), []  # Entries are (time, step, change, kind).
    for step in range(120):
        site, other = rng.sample(sites, 2)
        kind = rng.choice(["receive", "receive", "issue", "issue", "return", "scrap", "transfer", "count", "reverse"])
        amount = Decimal(rng.choice([1, 1000, 2000, 3000, 7001, 123_456_789_001])) / 10_000
        at = datetime(2025, 1, 1, tzinfo=UTC) + timedelta(days=rng.randint(step // 3, step // 3 + 10))
        trial = defaultdict(list, {key: list(entries) for key, entries in books.items()})
        if kind == "reverse" and booked:
            undone, movement = rng.choice(booked)
            trial.update({key: [one for one in entries if one[1] != undone] for key, entries in trial.items()})
        elif kind == "reverse":
            continue
        else:
            change = Fraction(amount) if kind in ("receive", "return", "count") else -Fraction(amount)
            change -= sum(one[2] for one in books[site] if one[0] <= at) if kind == "count" else 0
            trial[site].append((at, step, change, kind))
            trial[other] += [(at, step, -change, kind)] if kind == "transfer" else []
        sound = all(total >= 0 for entries in trial.values() for total in accumulate(one[2] for one in sorted(entries)))
        sound &= kind != "count" or not any(one[0] > at and one[3] == "count" for one in books[site])
        try:
            if kind == "reverse":
                reversals.reverse(movement=movement, reason="x", by=by)
                booked.remove((undone, movement))
            else:
                to_site = other if kind == "transfer" else None
                given = {"site": site, "item": item, "quantity": amount, "moved_at": at, "to_site": to_site}
                booked.append((step, moves.move(kind=kind, by=by, **given)[0]))
        except Refused:
            assert not sound, step
        else:
            assert sound, step
            books = trial
    assert len(booked) > 30
    for line in StockLine.objects.all():
        balances = list(accumulate(one[2] for one in sorted(books[line.site])))
        assert line.on_hand == sum(movement.change for movement in line.movements.all()) == balances[-1]
        shown = [row.balance for row in MOVEMENTS.rows(by).filter(line=line).reverse() if row.balance is not None]
        assert shown == balances
