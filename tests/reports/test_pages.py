import csv
import io
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pytest import approx

from core.models import User
from core.recompute.queue import drain
from reports.selectors.sheets import memory
from tests.support.orders import SEAL, new_order
from tests.support.reports import links, pdf_text

TABS = ["/dashboard/", "/dashboard/costs/", "/dashboard/plan/"]
LISTS = ["/dashboard/machines/", "/dashboard/records/", "/dashboard/stops/"]
PAGES = ["/", "/attention/", *TABS, *LISTS]
ROUTES = [f"/api/v1/{name}/" for name in ("dashboard", "dashboard/machines", "dashboard/records", "attention")]
PDF = "/monthly-report/pdf/"


def exported(browser, address):
    return list(csv.DictReader(io.StringIO(browser.get(f"{address}&export=csv").text)))


def test_the_rows_behind_each_figure_add_up_to_it(june):
    june.load("parts", "\n".join(["type,code,name", *(f"PUMP,X{n},Part" for n in range(12))]))
    cards = [f"A,P1,X{n},2025-05-{n + 9:02},2025-05-{n + 10:02} {n + 1:02}:00,{10 * n}" for n in range(12)]
    june.load("failures", "\n".join(["site,machine,part,failed_at,restored_at,labour_cost", *cards]))
    june.post("repairs", site="B", machine="P1", started_at="2025-05-08", ended_at="2025-05-11")
    drain()
    browser, period = june.browser_as("manager"), {"from": "2025-05-10", "to": "2025-06-10"}

    def added(page, ending, *columns):
        [address] = [link for link in links(page) if re.fullmatch(ending, link)]
        return sum(float(row[column]) for row in exported(browser, address) for column in columns)

    page, dates = browser.get("/dashboard/", period), r"\?from=2025-05-10&to=2025-06-10"
    sums, records = page.context["report"].whole.sums, f"/dashboard/records/{dates}"
    assert (sums.planned_stop_hours, sums.failure_stop_hours) == approx((24, 11 * 24 + 12))
    assert added(page, f"/dashboard/machines/{dates}", "effective_hours") == approx(sums.effective_hours)
    assert added(page, f"{records}&show=planned-stops", "planned_stop_hours") == approx(24)
    assert added(page, f"{records}&show=failures", "failure_stop_hours") == approx(sums.failure_stop_hours)
    assert added(page, f"{records}&show=failures", "failures") == sums.failures == 11
    page = browser.get("/dashboard/costs/", period | {"by": "cost"})
    first, *_, rest = page.context["paretos"][0]["causes"]
    assert rest.rest == 2
    for cause, query in ((first, f"part={first.subject.pk}"), (rest, "not_part=[^&]*")):
        found = added(page, f"{records}&{query}&show=failures", "corrective_cost", "downtime_cost")
        assert found == approx(cause.sums.failure_cost)


def test_a_large_fleets_sites_are_paged(june, monkeypatch):
    monkeypatch.setattr("reports.views.SHOWN", 1)
    monkeypatch.setattr("reports.overview.SITES_A_PAGE", 1)
    june.card("2025-06-02", site="B", restored_at="2025-06-03")
    drain()
    browser = june.browser_as("manager")
    assert [row["site"].code for row in browser.get("/", {"page": 2}).context["sites"]] == ["B"]
    page = browser.get("/dashboard/")
    [address] = [link for link in links(page) if link.endswith("by=site")]
    assert [row.subject.code for row in page.context["sites"]] == ["B"]
    assert [row.subject.code for row in browser.get(address).context["page"]] == ["B", "A"]
    assert [row["code"] for row in exported(browser, address)] == ["B", "A"]
    assert '<option value="B" selected>' in browser.get("/dashboard/", {"site": "B"}).text


def test_stock_figures_are_those_of_their_lists(june):
    june.load("items", "code,unit_price\nI1,2.5\nI2,\nI3,10")
    june.load("stock", "site,item,on_hand,class_minimum\nA,I1,4,6\nA,I2,1,0\nB,I3,3,0")
    drain()
    browser = june.browser_as("manager")
    page = browser.get("/dashboard/plan/")
    store = page.context["store"]
    assert (store.value, store.unpriced, store.under_minimum, store.to_order, store.order_value) == (40, 1, 1, 1, 5)
    for name in ("under-minimum", "dead"):
        assert (address := f"/stock-targets/?report={name}") in links(page)
        assert browser.get(address).context["table"].paginator.count == getattr(store, name.replace("-", "_"))


def test_a_user_of_one_site_sees_nothing_of_another(june):
    at = {"site": "HIDDEN", "machine": "HIDDEN-M"}
    june.post("sites", code="HIDDEN")
    june.post("machines", site="HIDDEN", code="HIDDEN-M", type="PUMP", in_service="2025-01-01")
    june.card("2025-05-03", **at, part=SEAL, still_down=True, labour_cost=777)
    new_order(june, **at, due="2025-05-01")
    june.load("stock", f"site,item,on_hand,class_minimum\nHIDDEN,PUMP/{SEAL},1,2")
    june.card("2025-05-03", restored_at="2025-05-04")
    drain()
    browser, admin = june.browser_as("office", "A"), june.browser_as("admin")

    def shown(reader, address):
        reply = reader.get(address)
        said = pdf_text(reply.content) if reply["Content-Type"] == "application/pdf" else reply.text
        return bool(re.search(r"HIDDEN|>777<|,777\b", said))

    files = [PDF, "/monthly-report/", "/dashboard/machines/?export=csv", "/dashboard/records/?export=csv"]
    for address in [*PAGES, *ROUTES, *files]:
        assert (shown(admin, address), shown(browser, address)) == (True, False), address
    for address in set().union(*(links(browser.get(page)) for page in ["/", "/dashboard/plan/"])):
        assert "HIDDEN" not in address
    for address in [*ROUTES, PDF]:
        assert browser.get(address, {"site": "HIDDEN"}).status_code == 400
    assert "You have no such site" in browser.get("/dashboard/", {"site": "HIDDEN"}).text
    assert browser.get(ROUTES[2], {"machine": "HIDDEN-M"}).json()["count"] == 0
    found = browser.get(ROUTES[0]).json()
    assert (found["period"]["failures"], found["period"]["corrective_cost"], found["years"][0]["failures"]) == (1, 0, 1)
    assert [cause["code"] for cause in found["downtime_by_part"]] == [None]
    assert found["planned_orders"]["not_done"] == 0


def test_the_number_of_queries_does_not_grow_with_the_data(june):
    browser = june.browser_as("manager")

    def queries_with(*sites):
        def load(kind, head, *rows):
            june.load(kind, "\n".join([head, *(row.format(site) for site in sites for row in rows)]))

        load("sites", "code", "{}")
        load("parts", "type,code,name,life_hours", "T{},1,Part,4500")
        load("machines", "site,code,type,in_service", "{0},M1,T{0},2025-01-01", "{0},M2,PUMP,2025-01-01")
        load(
            "failures",
            "site,machine,failed_at,part,still_down",
            "{},M1,2025-05-01,,yes",
            "{},M2,2025-05-01,100.001,yes",
        )
        for site in sites:
            new_order(june, site=site, machine="M1")
        load("stock", "site,item,class_minimum", "{},PUMP/100.001,2")
        drain()
        counts = {}
        for page in [*PAGES, *ROUTES, PDF]:
            memory.forget()
            with CaptureQueriesContext(connection) as queries:
                assert browser.get(page).status_code == 200
            counts[page] = len(queries)
        return counts

    assert queries_with("C") == queries_with("D", "E")


def test_a_mangled_address_is_explained(june):
    browser = june.browser_as("manager")
    mangled = {
        "from=soon": "Enter a valid date",
        "from=2025-03-02&to=2025-03-01": "must be later",
        "from=2030-01-01": "in the future",
        "to=0001-01-01": "The year must be",
        "not_part=1,x": "Enter a valid value",
    }
    for query, said in mangled.items():
        assert said in browser.get(f"/dashboard/records/?{query}").text
    for query in ("from=1900-01-01&to=2200-12-31", "to=1900-01-01", "machine=none&page=x&sort=x"):
        assert {browser.get(f"{page}?{query}").status_code for page in (*TABS, *LISTS)} == {200}
    assert [browser.get(PDF, {"month": month}).status_code for month in ("2025-13", "2025-07", "1999-01")] == [
        400,
        400,
        200,
    ]


def test_stops_that_cannot_lower_availability_are_mentioned_beside_it(june):
    def verdict():
        drain()
        return june.browser_as("manager").get("/dashboard/?from=2025-05-01&to=2025-06-01").context["verdict"]

    june.card("2025-05-03", restored_at="2025-05-06")
    assert "no end on record" not in verdict()
    june.card("2025-05-20")
    assert "1 stop has no end on record" in verdict()


def test_the_monthly_report(june):
    june.load("sites", "code,name,simulated\nA,<b>Reșița & Čelik,yes")
    june.card("2025-05-03", restored_at="2025-05-06", part=SEAL)
    drain()
    reply = june.browser_as("manager").get(PDF, {"site": "A"})
    said = pdf_text(reply.content)
    assert 'filename="remont-a-2025-05.pdf"' in reply["Content-Disposition"]
    assert "<b>Reșița & Čelik · 1 May 2025 to 31 May 2025 These figures include simulated histories." in said
    assert "Availability was 90.3 %, under the target of 95.0 %. In the period before, it was 100.0 %." in said
    assert "Availability, %" in said  # the chart's axis
    assert f"Hours, cumulative PUMP {SEAL} Seal 1 72 7,200" in said


@pytest.mark.parametrize(("language", "day"), [("ro", "10.05.2025"), ("hr", "10. 5. 2025.")])
def test_a_reader_asks_and_reads_in_their_own_spelling(june, language, day):
    june.card("2025-05-11", restored_at="2025-05-11T10:30")
    drain()
    browser = june.browser_as("manager")
    User.objects.filter(username="manager").update(language=language)
    page = browser.get("/dashboard/", {"from": day, "site": "A"})
    assert "98,8\N{NO-BREAK SPACE}%" in page.text
    assert '<td class="number">10,5</td>' in page.text  # under the chart
    assert "/dashboard/machines/?site=A&from=2025-05-10&to=2025-06-16" in links(page)
    assert browser.get("/dashboard/machines/?site=A&from=2025-05-10").context["report"].whole.sums.failures == 1
    assert "98,6 %" in pdf_text(browser.get(PDF, {"site": "A"}).content)


def test_the_guide_ticks_off_its_steps_until_there_is_a_plan(office, time_machine):
    time_machine.move_to("2025-03-02T00:00Z", tick=False)

    def steps(role="office", *sites):
        drain()
        return office.browser_as(role, *sites).get("/").context["steps"]

    def done():
        return "".join("x" if step.done else "-" for step in steps())

    assert [str(step.title) for step in steps() if step.url] == ["Add a site", "Add a machine type"]
    office.set_up_pumps()
    assert done() == "xxx-x---"
    assert [str(step.title) for step in steps("chief", "A") if step.url] == [
        *("Add a machine", "Read its hour meter", "Enter past failures")
    ]
    assert [step for step in steps("manager") if step.url] == []
    assert office.browser_as("crew", "A").get("/").url == "/crew/"
    office.load("cycles", "type,level,interval_months\nPUMP,RT,1")
    office.reading("2025-02-01", 100)
    assert (done(), steps()[-1].url) == ("xxxxxx--", "/plans/")
    office.card("2025-03-01")
    assert steps() == []
