"""What every page shares: the menu, search, preferences and error pages."""

from django.test import Client


def test_search_finds_each_kind_ignoring_case_and_accents(fleet):
    fleet.load("parts", "type,code,name,drawing\nPUMP,100.003,Čelik ring,D-77")
    fleet.post("stock", site="A", item="PUMP/100.003", on_hand=2, bin="R4")
    fleet.card("2025-02-01", note="Pukao ČELIK")
    fleet.post("work-orders", site="A", machine="P1", title="Weld the celik", due="2025-03-01")

    def found(words, site="A"):
        groups = fleet.browser_as("crew", site).get("/search/", {"q": words}).context["groups"]
        return [group["kind"] for group in groups]

    assert found("celik") == ["parts", "stock", "failures", "work-orders", "items"]
    assert found("celik", "B") == ["parts", "items"]
    assert (found("d-77"), found("\0"), found("nothing")) == (["parts"], [], [])


def test_the_menu_shows_each_role_its_own_work(fleet):
    def offered(role):
        page = fleet.browser_as(role).get("/machines/")
        return {str(label) for _, _, links in page.context["menu"] for label, _, _ in links}

    crew, manager, office = map(offered, ("crew", "manager", "office"))
    assert "Crew app" in crew - manager
    assert "Overview" in manager - crew
    assert "Machine types" in office - manager - crew


def test_a_user_chooses_a_language_and_a_digest(fleet):
    browser = fleet.browser_as("manager")
    assert "The digest needs an address." in browser.post("/preferences/", {"digest": "weekly"}).text
    page = browser.post("/preferences/", {"language": "hr", "digest": "weekly", "email": "m@example.org"}, follow=True)
    assert ('<html lang="hr">' in page.text, "Spremljeno." in page.text) == (True, True)
    assert (fleet.user("manager").digest, fleet.user("office").language) == ("weekly", "")


def test_each_error_has_a_page_that_says_what_to_do(fleet, monkeypatch):
    manager, strict = fleet.browser_as("manager"), Client(enforce_csrf_checks=True)
    monkeypatch.setattr("remont.search.KINDS", {"no such kind": ""})
    manager.raise_request_exception = False
    replies = [
        (Client().get("/login/", headers={"Host": "other.invalid"}), 400, "a host that this installation"),
        (manager.get("/failures/add/"), 403, "Your role and sites do not allow"),
        (strict.post("/login/"), 403, "The form has expired"),
        (manager.get("/nowhere/"), 404, "There is no such page"),
        (manager.get("/search/?q=x"), 500, "Something went wrong"),
    ]
    for reply, status, cause in replies:
        assert (reply.status_code, cause in reply.text, "Go to the first page" in reply.text) == (status, True, True)
