"""The calculators and analyses for readers who write a decimal comma."""

import re

import pytest
from django.utils import translation

from core.calculators.registry import CALCULATORS
from core.recompute.queue import drain
from maintenance.models import Machine, Part
from reliability.models import PartEstimate, Study


@pytest.fixture(params=["ro", "hr"])
def browser(request, fleet):
    user = fleet.user("office")
    user.language = request.param
    user.save()
    return fleet.browser_as("office")


def test_every_example_gives_the_same_results_when_it_is_sent_back(browser):
    for name in CALCULATORS:
        opened = browser.get(f"/calculators/{name}/").context
        with translation.override(opened["request"].user.language):
            shown = {field.name: field.value() or "" for field in opened["form"]}
        sent = browser.post(f"/calculators/{name}/", shown).context
        assert sent["form"].cleaned_data == opened["form"].cleaned_data, name
        assert sent["found"]["conclusion"] == opened["found"]["conclusion"], name


def test_a_list_is_shown_and_read_with_decimal_commas(browser):
    assert 'value="0,78 0,86 0,86 0,81"' in browser.get("/calculators/system/").text
    page = browser.get("/calculators/system/", {"reliabilities": "0,5; 0,9, 0,800"})
    assert page.context["found"]["reliability"] == pytest.approx(0.36)
    assert "0,3600" in page.text


@pytest.mark.parametrize(
    "lives",
    [
        "time;status\r\n1,250;1\r\n2,500;1",
        "time\tstatus\n1,25\t1\n2,5\t1",
        "time,status\n1.250,1\n2.500,1",
        "1,25\n2,5",
    ],
)
def test_a_pasted_table_is_stored_with_points(browser, lives):
    browser.post("/studies/add/", {"name": "Rig", "unit": "h", "lives": lives})
    assert Study.objects.get().lives == "time,status,count,entry\n1.25,1,1,0\n2.5,1,1,0"


@pytest.mark.parametrize("lives", ["time;status\n1.250;1\n2.500;1", "3600,1\n4000,0"])
def test_a_table_that_reads_two_ways_is_refused(browser, lives):
    assert list(browser.post("/calculators/life-data/", {"lives": lives}).context["form"].errors) == ["lives"]


def test_a_reason_is_stored_in_english_and_retold(fleet, browser):
    fleet.card("2025-02-01", part="100.001")
    with translation.override("hr"):
        drain()
    seal = Part.objects.get(code="100.001")
    assert PartEstimate.objects.get(part=seal).reason == "A shape needs 5 failures of known age; so far 1."
    assert re.search(r"(până acum|dosad): 1\.", browser.get(seal.get_absolute_url()).text)


def test_the_diagram_keeps_the_point_in_its_attributes(fleet, browser):
    fleet.card("2025-02-01", part="100.001")
    fleet.card("2025-03-01")
    page = browser.get(f"/machines/{Machine.objects.get(site__code='A').pk}/reliability/").text
    assert re.findall(r'<progress value="([^"]+)"', page) == ["0.500000", "0.500000"]
