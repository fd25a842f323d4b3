"""The analyses of parts, machines and types, on the fleet's own records."""

import math
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from scipy.stats import CensoredData, weibull_min

import remont.demo
from maintenance.models import Part
from reliability.selectors.fleet import lives_by_machine

PUBLISHED = Path(remont.demo.__file__).parent / "data/published"


def analysis(office, route, client=None, expect=200, **query):
    reply = (client or office.api).get(f"/api/v1/{route}-analysis/", query)
    assert reply.status_code == expect, reply.content
    return reply.json()


def at(hours):
    return (datetime(2025, 1, 1) + timedelta(hours=float(hours))).isoformat()


@pytest.fixture
def pumps(fleet):
    """Each pump has run 10,000 h, round the clock."""
    for site in "AB":
        fleet.reading(at(10_000), 10_000, site=site)
    return fleet


def fail(pumps, lives, site="A", part="100.001", codes=None):
    rows = zip(np.cumsum(lives), codes or [""] * len(lives), strict=True)
    pumps.load(
        "failures",
        "site,machine,failed_at,part,defect_code\n" + "\n".join(f"{site},P1,{at(h)},{part},{c}" for h, c in rows),
    )


@pytest.mark.parametrize("read_at", [None, 1000, 9500], ids=["never read", "long unread", "lately read"])
def test_the_cards_of_other_parts_still_move_a_parts_clock(fleet, read_at):
    """Through the meter figure, the stop or the lateness of each. A part's page reads only some of the cards."""
    fleet.reading(at(10_000), 5000, site="B")
    if read_at:
        fleet.reading(at(read_at), read_at / 2)
    fleet.card(at(3000), part="100.001")
    fleet.card(at(4000), part="100.002", restored_at=at(4500))
    fleet.card(at(6000 if read_at == 1000 else 9900), part="100.002")
    fleet.card(at(2000), site="B", part="100.002", hours=1900)
    fleet.card(at(4000), site="B", part="100.001")
    part, now = Part.objects.get(code="100.001"), datetime.fromisoformat(at(11_000) + "Z")

    _clocks, by_machine = lives_by_machine(part, now=now)
    ages = [[life.age for life in data.lives] for data in by_machine.values()]
    on_a = {None: [3000, 7500], 1000: [1500, 1500], 9500: [1500, 3450]}[read_at]
    assert ages == [pytest.approx(on_a), pytest.approx([2675, 2325])]


def test_the_m503_by_both_methods(office):
    for kind in ("sites", "parts", "machines", "readings", "failures"):
        office.load(kind, (PUBLISHED / f"m503/{kind}.csv").read_bytes())
    found = analysis(office, "system", type="M503A-2", mission_hours=600, required_reliability=0.75)
    assert (round(found["reliability"], 3), found["verdict"]) == (0.445, "missed")
    assert (round(found["element_count_rate"] * 1e6, 2), round(found["element_count_reliability"], 4)) == (
        116.44,
        0.9325,
    )
    assert [(block["part"], block["failures"]) for block in found["blocks"][:3]] == [("C", 13), ("B", 7), ("D", 7)]
    assert found["blocks"][0]["share"] == pytest.approx(13 / 39)
    page = (
        office.browser_as("manager")
        .get(f"/types/{office.one('types')['id']}/reliability/", {"mission_hours": 600})
        .text
    )
    assert ("0.9325" in page, "for comparison only" in page) == (True, True)


@pytest.mark.parametrize(
    ("part", "setting", "expected"),
    [
        ("100.002", {}, lambda seal, bearing: seal * bearing**2),
        ("100.002", {"needed": 1}, lambda seal, bearing: seal * (1 - (1 - bearing) ** 2)),
        ("100.002", {"spares": 1}, lambda seal, bearing: seal * (3 * bearing**2 - 2 * bearing**3)),
        ("100.000", {"spares": 1}, lambda seal, bearing: 1 - (1 - seal * bearing**2) ** 2),
        ("100.000", {"children_needed": 1}, lambda seal, bearing: 1 - (1 - seal) * (1 - bearing**2)),
    ],
)
def test_redundancy_in_the_block_diagram(pumps, part, setting, expected):
    fail(pumps, [1000] * 4)
    fail(pumps, [1500] * 6, part="100.002")
    pumps.card(at(50))
    pumps.patch("parts", pumps.one("parts", part=part), **setting)
    found = analysis(pumps, "system", type="PUMP", mission_hours=2000)
    assert found["reliability"] == pytest.approx(math.exp(-0.1) * expected(math.exp(-0.4), math.exp(-0.3)))
    assert found["reliability_lower"] < found["reliability"] < found["reliability_upper"]


def test_more_cannot_be_needed_than_are_fitted(pumps):
    assert list(pumps.patch("parts", pumps.one("parts", part="100.002"), expect=400, needed=3)) == ["needed"]


def test_a_machine_is_judged_on_its_own_cards_against_its_types_requirement(pumps):
    pumps.patch("types", pumps.one("types"), required_reliability=0.9, mission_hours=300)
    fail(pumps, [6000, 2000, 900, 500, 300, 150, 80, 40])
    ours, theirs = (analysis(pumps, "system", site=site, machine="P1") for site in "AB")
    assert (ours["verdict"], ours["trend"]["direction"]) == ("missed", "worsening")
    assert (theirs["verdict"], theirs["trend"]["direction"]) == ("met", "unknown")


def test_the_trend_counts_only_the_recorded_ages(pumps):
    pumps.patch("machines", pumps.one("machines", site="A"), records_from=at(8000))
    fail(pumps, [8200, 400, 400, 400, 400])
    trend = analysis(pumps, "system", site="A", machine="P1")["trend"]
    assert (trend["direction"], trend["laplace"]) == ("steady", pytest.approx(0, abs=1e-9))


def test_a_fit_by_defect_code_takes_other_failures_as_suspensions(pumps):
    worn, broken = [900, 1100, 1000, 1250, 800, 950], [200, 700, 90]
    fail(pumps, worn + broken, codes=["1.1.1.2"] * 6 + ["1.3.0.0"] * 3)
    running = [10_000 - sum(worn + broken), 10_000]
    shape, _, scale = weibull_min.fit(CensoredData(worn, right=broken + running), 1, floc=0, scale=5000)
    found = analysis(pumps, "part", type="PUMP", part="100.001", defect_code="1.1.1.2")
    assert (found["analysis"]["fit"]["shape"], found["analysis"]["fit"]["scale"]) == pytest.approx(
        (shape, scale), rel=1e-4
    )
    assert [(row["defect_code"], row["fit"]["failures"]) for row in found["by_defect"]] == [
        ("1.1.1.2", 6),
        ("1.3.0.0", 3),
    ]
    assert found["by_defect"][1]["fit"]["shape"] is None
    assert list(analysis(pumps, "part", expect=400, type="PUMP", part="100.001", defect_code="9")) == ["defect_code"]


def test_a_redesign_is_judged_by_the_date_of_fitting(pumps):
    """Like the thesis's slewing pinions, whose life went from half a month to six."""
    for site, old in (("A", [300, 420, 350, 390, 340]), ("B", [380, 330, 410, 290, 400])):
        fail(pumps, [*old, 3900 if site == "A" else 4700], site=site)
    redesign = analysis(pumps, "part", type="PUMP", part="100.001", split_at="2025-03-10")["redesign"]
    assert (redesign["before"]["fit"]["failures"], redesign["after"]["fit"]["failures"]) == (10, 2)
    assert redesign["verdict"] == "better"
    assert redesign["life_ratio_lower"] < 12 < redesign["life_ratio_upper"]
    page = pumps.browser_as("crew").get(Part.objects.get(code="100.001").get_absolute_url(), {"split_at": "2025-03-10"})
    assert "The newer ones last longer" in page.text


def test_the_lives_link_to_their_records_and_stay_at_their_own_site(pumps):
    card = pumps.card(at(1000), part="100.001")
    change = pumps.post("replacements", site="A", machine="P1", part="100.000", replaced_at=at(3000))
    pumps.card(at(500), part="100.001", site="B")
    found = analysis(pumps, "part", pumps.api_as("crew", "A"), type="PUMP", part="100.001")
    assert [(life["age_hours"], life["ending"], life["card"], life["replacement"]) for life in found["lives"]] == [
        (7000, "still running", None, None),
        (2000, "assembly replaced", None, change["id"]),
        (1000, "failed", card["id"], None),
    ]
    assert found["analysis"]["fit"]["failures"] == 2


def test_analyses_are_closed_to_other_sites(pumps):
    pumps.load("sites", "code\nC")
    api, browser = pumps.api_as("chief", "C"), pumps.browser_as("chief", "C")
    study = pumps.post("studies", name="Rig", lives="1 2 3")
    analysis(pumps, "part", api, 404, type="PUMP", part="100.001")
    analysis(pumps, "system", api, 404, type="PUMP")
    analysis(pumps, "system", api, 404, site="A", machine="P1")
    assert api.get(f"/api/v1/studies/{study['id']}/analysis/").status_code == 404
    assert browser.get(f"/machines/{pumps.one('machines', site='A')['id']}/reliability/").status_code == 404
    assert "system" not in browser.get(f"/types/{pumps.one('types')['id']}/reliability/").context


def test_advice_weighs_the_price_against_the_downtime(pumps):
    lives = np.round(1000 * np.random.default_rng(4).weibull(3, 20))
    for site, own in (("A", lives[:10]), ("B", lives[10:])):
        rows = [f"{site},P1,{at(h)},{at(h + 4)},100.001,50" for h in np.cumsum(own)]
        pumps.load("failures", "site,machine,failed_at,restored_at,part,labour_cost\n" + "\n".join(rows))
    assert "costs are not known" in pumps.one("replacement-advice", part="100.001")["reason"]
    pumps.load("machines", "site,code,type,in_service,downtime_cost_per_hour\nA,P1,PUMP,2025-01-01,200")
    pumps.load("items", "code,unit_price\nPUMP/100.001,150")

    advice, estimate = (pumps.one(route, part="100.001") for route in ("replacement-advice", "part-estimates"))
    law = weibull_min(estimate["shape"], scale=estimate["scale"])
    ages = np.arange(1.0, 3000)
    costs = (200 * law.sf(ages) + 1000 * law.cdf(ages)) / np.cumsum(law.sf(ages - 0.5))
    assert (advice["planned_cost"], advice["failure_cost"], advice["practice_hours"]) == (200, 1000, None)
    assert advice["best_age_hours"] == pytest.approx(ages[costs.argmin()], abs=1)
    assert advice["yearly_saving"] == pytest.approx((1000 / law.mean() - costs.min()) * 2 * 8760, rel=1e-3)
    assert pumps.get("planned-parts")[0]["interval_hours"] == round(advice["best_age_hours"], -1)

    pumps.patch("parts", pumps.one("parts", part="100.001"), failure_cost=200)
    assert (pumps.one("replacement-advice", part="100.001")["interval_hours"], pumps.get("planned-parts")) == (None, [])


def test_a_study_is_uploaded_saved_and_analysed(office):
    table = (PUBLISHED / "resita/survival-charger-travel.csv").read_text().replace(",", ";").encode("utf-16")
    form = {"name": "Travel", "unit": "hours", "file": SimpleUploadedFile("travel.csv", table)}
    page = office.browser_as("manager").post("/studies/add/", form, follow=True).text
    assert ("Wears out" in page, "on 2 degrees of freedom, p = 0.0027" in page) == (True, True)
    found = office.api.get(f"/api/v1/studies/{office.one('studies')['id']}/analysis/").json()
    assert (found["fit"]["shape"], found["methods"]["survival-ls"]["shape"]) == pytest.approx(
        (1.70811, 1.45160), abs=1e-5
    )


def test_a_study_with_a_bad_row_is_not_saved(office):
    reply = office.browser_as("office").post(
        "/studies/add/", {"name": "Rig", "unit": "h", "lives": "time,status\n5,1\n-1,1"}
    )
    assert "Row 3" in reply.context["form"].errors["lives"][0]
    assert office.get("studies") == []
