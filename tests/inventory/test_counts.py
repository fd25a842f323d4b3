"""The stock file and the stock form are counts."""

import pytest
from django.core.management import CommandError

from tests.support.store import SEALS, history, line_of, move, on_hand


def test_the_same_file_again_undoes_no_movement(fleet):
    fleet.load("stock", f"site,item,on_hand\nA,{SEALS},5")
    move(fleet, "issue", 2)
    assert "1 unchanged" in fleet.load("stock", f"site,item,on_hand\nA,{SEALS},5")
    fleet.load("stock", f"site,item,on_hand,bin\nA,{SEALS},5,B4")
    assert (on_hand(fleet), line_of(fleet)["bin"]) == (3, "B4")
    assert "1 changed" in fleet.load("stock", f"site,item,on_hand\nA,{SEALS},7")
    assert history(fleet) == [("count", 5, 5), ("issue", -2, 3), ("count", 4, 7)]


def test_an_export_imports_with_no_change_even_after_later_movements(fleet):
    move(fleet, "receive", 3)
    exported = fleet.browser_as("admin").get("/stock/?export=csv").content
    assert "1 unchanged" in fleet.load("stock", exported)
    move(fleet, "issue", 1)
    fleet.load("stock", exported)
    assert on_hand(fleet) == 2


def test_a_dated_count_is_booked_at_its_time_and_once(fleet):
    file = "site,item,on_hand,counted_at\nA," + SEALS + ",5,{}"
    fleet.load("stock", file.format("2025-01-01"))
    move(fleet, "issue", 2, "2025-01-10")
    for counted_at in ("2025-01-01", "2025-02-01", "2025-02-01"):
        fleet.load("stock", file.format(counted_at))
    assert history(fleet) == [("count", 5, 5), ("issue", -2, 3), ("count", 2, 5)]
    for wrong in ("2025-01-20", "2150-01-01"):
        with pytest.raises(CommandError, match="row 2, column counted_at"):
            fleet.load("stock", file.format(wrong))


def test_a_form_left_open_undoes_no_movement_and_a_new_figure_is_a_count(fleet):
    move(fleet, "receive", 5)
    browser, page = fleet.browser_as("chief", "A"), f"/stock/{line_of(fleet)['id']}/edit/"
    assert 'name="initial-on_hand" value="5"' in browser.get(page).text
    move(fleet, "issue", 2)
    drawn = {"initial-on_hand": "5", "on_hand": "5", "on_order": "0", "class_minimum": "0"}
    assert browser.post(page, drawn | {"bin": "B4"}).status_code == 302
    assert (on_hand(fleet), line_of(fleet)["bin"]) == (3, "B4")
    assert list(browser.post(page, drawn | {"on_hand": "-1"}).context["form"].errors) == ["on_hand"]
    browser.post(page, drawn | {"on_hand": "4"})
    assert history(fleet)[-1] == ("count", 1, 4)


def test_the_stock_list_gives_the_values_of_only_a_few_sites(fleet, monkeypatch):
    fleet.load("items", "code,unit_price\nX,5")
    fleet.load("stock", "site,item,on_hand\nA,X,2\nB,X,7")
    office = fleet.browser_as("office")
    assert [one.value for one in office.get("/stock/").context["values"]] == [10, 35]

    monkeypatch.setattr("inventory.views.MOST_VALUES", 1)
    assert "Choose a site to see the value" in office.get("/stock/").text
    assert [one.value for one in office.get("/stock/?site=B").context["values"]] == [35]
