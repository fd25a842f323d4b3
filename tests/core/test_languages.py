from datetime import date

import pytest
from django.utils import translation

from core import text
from core.kept import kept
from core.language import _patterns, retell
from core.models import Site, User

SITE = {"code": "A", "kind": "vessel", "timezone": "UTC", "target_availability": "0,9", "safety_margin": "0"}


def reader(office, language, role="admin", *sites):
    browser = office.browser_as(role, *sites)
    User.objects.update(language=language)
    return browser


@pytest.fixture
def catalogue(monkeypatch):
    """Romanian, with kept sentences of this test's own."""
    messages = {
        "{part} reaches {number} h on {day}.": "{part} ajunge la {number} h pe {day}.",
        "It goes with {part}.": "Merge cu {part}.",
        "{part} is {part}.": "{part} este {part}.",
        "It is late.": "A întârziat.",
    }
    with translation.override("ro"):
        known = translation.trans_real.translation("ro")._catalog._catalogs[0]
        for message, told in messages.items():
            monkeypatch.setitem(known, message, told)
        _patterns.cache_clear()
        yield
    _patterns.cache_clear()


def test_a_kept_sentence_is_english_and_is_retold_with_local_numbers_and_days(catalogue):
    said = kept("{part} reaches {number} h on {day}.", part="Seal 100.001", number=1200.5, day=date(2025, 3, 7))
    assert said == "Seal 100.001 reaches 1,200.5 h on 7 Mar 2025."
    assert retell(said) == "Seal 100.001 ajunge la 1.200,5 h pe 07.03.2025."
    with translation.override("en"):
        assert retell(said) == said


@pytest.mark.parametrize(
    ("said", "told"),
    [
        ("It goes with Seal. It is late.", "Merge cu Seal. A întârziat."),
        ("It goes with Bearing No. 2.", "Merge cu Bearing No. 2."),
        ("My own {words}, 100%. It is late.", "My own {words}, 100%. A întârziat."),
        ("Seal is Seal.", "Seal este Seal."),
        ("Seal is Ring.", "Seal is Ring."),
    ],
)
def test_sentences_are_retold_one_by_one_and_other_text_is_left(catalogue, said, told):
    assert retell(said) == told


@pytest.mark.parametrize(
    ("language", "number", "day"),
    [("en", "1,234.5", "7 Mar 2025"), ("ro", "1.234,5", "07.03.2025"), ("hr", "1.234,5", "7.\xa03.\xa02025.")],
)
def test_numbers_and_days_are_spelled_for_the_reader(language, number, day):
    with translation.override(language):
        assert (text.exact(1234.5), text.day(date(2025, 3, 7))) == (number, day)


@pytest.mark.parametrize(("language", "day"), [("ro", "07.03.2031"), ("hr", "7. 3. 2031.")])
def test_a_form_reads_and_shows_local_spelling(office, language, day):
    browser = reader(office, language)
    browser.post("/sites/add/", SITE | {"target_fill": "0,975", "stock_budget": "1.234,5", "leaves_on": day})
    site = Site.objects.get()
    assert (site.target_fill, site.stock_budget, site.leaves_on) == (0.975, 1234.5, date(2031, 3, 7))
    page = browser.get(f"/sites/{site.pk}/edit/").text
    assert [typed for typed in ("0,975", "1234,5", day) if f'value="{typed}"' not in page] == []


def test_a_number_that_reads_two_ways_is_refused(office):
    reply = reader(office, "ro").post("/sites/add/", SITE | {"target_fill": "0.95", "stock_budget": "1.500"})
    assert reply.context["form"].errors == {
        "stock_budget": ["„1.500” se poate citi în două feluri. Scrieți 1500 sau 1,500."]
    }
    assert 'value="1.500"' in reply.text
    assert not Site.objects.exists()


def test_the_users_choice_beats_the_browsers(office):
    croatian = {"Accept-Language": "hr"}
    assert "<h1>Lokacije</h1>" in reader(office, "").get("/sites/", headers=croatian).text
    assert "<h1>Locații</h1>" in reader(office, "ro").get("/sites/", headers=croatian).text


def test_a_refusal_is_translated_on_a_page_and_english_in_the_api(fleet):
    browser = reader(fleet, "hr", "crew", "A")
    assert "Uloga „posada” ne smije" in browser.get(f"/sites/{Site.objects.get(code='A').pk}/edit/").text
    reply = browser.post("/api/v1/sites/", {"code": "C"}, headers={"Accept-Language": "hr"})
    assert reply.json() == {"detail": "The crew role may not keep sites and the fleet's catalogue."}


def test_a_record_shows_labels_and_retells_its_note_but_not_its_name(fleet, catalogue):
    with translation.override("en"):
        fleet.load("sites", "code,name,kind,note\nA,Save,plant,It is late.")
    page = reader(fleet, "ro").get(Site.objects.get(code="A").get_absolute_url()).text
    shown = ["<dd>Uzină</dd>", "Fel: Navă → Uzină", "<dd>A întârziat.</dd>", "Notă: – → A întârziat.", "<dd>Save</dd>"]
    assert [words for words in shown if words not in page] == []
