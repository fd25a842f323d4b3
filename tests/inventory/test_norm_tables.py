"""The norm's coefficients can be edited, and the norm follows."""

import html
import re

import pytest

EDIT = {"table": "tudor", "coefficient": "kb", "count": 5, "value": 1}


def kb(office, per_machine, table="tudor"):
    given = {"table": table, "machines": 4, "per_machine": per_machine, "cover_months": 12, "life_months": 18}
    return office.post("calculators/spares-norm", 200, **given)["kb"]


def test_an_edit_replaces_one_value_until_it_is_deleted(office):
    edit = office.post("norm-coefficients", **EDIT)
    assert [kb(office, count) for count in (4, 5, 6, 7)] == [0.7, 1, 1, 0.5]
    assert kb(office, 6, "zirojevic") == 0.8
    assert office.api.delete(f"/api/v1/norm-coefficients/{edit['id']}/").status_code == 204
    assert kb(office, 6) == 0.6


def test_an_import_can_split_a_row_and_extend_a_table(office):
    for _ in range(2):
        office.load("norm-coefficients", "table,coefficient,count,value\nTudor,Kb,6,0.55\nTudor,Kb,20,0.2")
    assert [kb(office, count) for count in (5, 6, 7, 19, 20, 99)] == [0.6, 0.55, 0.5, 0.4, 0.2, 0.2]
    assert len(office.get("norm-coefficients")) == 2


def test_the_page_leads_to_a_change_and_marks_it(office):
    browser = office.browser_as("office")
    link = re.search(r'Tudor\'s Kb from 5" href="([^"]+)', browser.get("/norm-coefficients/").text)[1]
    form = browser.get(html.unescape(link)).context["form"]
    browser.post("/norm-coefficients/add/", {name: form[name].value() for name in form.fields} | {"value": 0.65})
    assert kb(office, 6) == 0.65
    page = office.browser_as("crew").get("/norm-coefficients/").text
    assert ("edited from 0.6<" in page, ">Change<" in page) == (True, False)


@pytest.mark.parametrize(("field", "value"), [("value", 0), ("value", 1.1), ("value", "NaN"), ("count", 0)])
def test_bad_values_are_refused(office, field, value):
    assert list(office.post("norm-coefficients", 400, **EDIT | {field: value})) == [field]


def test_only_those_who_keep_the_catalogue_may_edit(office):
    assert office.api_as("chief").post("/api/v1/norm-coefficients/", EDIT).status_code == 403
