"""Every text of the pages is marked, translated and compiled."""

import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest
from django.core.management import call_command

from tests.support.processes import CHECKOUT

pytestmark = pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs GNU gettext")

SOURCES = ["remont", "crew", "reports", "inventory", "planning", "reliability", "maintenance", "core", "templates"]
SAME_EVERYWHERE = {"Remont", "MTBF", "MTTR", "CSV", "XLSX", "PDF", "iCalendar", "AICc", "TPR", "TOA", "Weibull"}


def run(*command, sent=None):
    done = subprocess.run(command, input=sent, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()[:3000]
    return done.stdout


def test_both_catalogues_hold_every_message_and_are_compiled(tmp_path, monkeypatch, settings):
    for name in SOURCES:
        shutil.copytree(CHECKOUT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__", "migrations"))
    monkeypatch.chdir(tmp_path)
    settings.LOCALE_PATHS = [tmp_path / "locale"]
    call_command("makemessages", locale=["ro"], keep_pot=True, verbosity=0)
    assert (tmp_path / "locale/django.pot").read_text().count("\nmsgid ") > 1500
    for language in ("ro", "hr"):
        written = CHECKOUT / "locale" / language / "LC_MESSAGES/django.po"
        run("msgcmp", written, "locale/django.pot")
        compiled = run("msgfmt", "--check-format", "--output-file=-", written)
        assert run("msgunfmt", sent=compiled) == run("msgunfmt", written.with_suffix(".mo")), "Run `make messages`."


class Words(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.found = []
        self.feed(markup)

    def handle_data(self, data):
        self.found += re.findall(r"[A-Za-z]{3,}", data)

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name in ("title", "aria-label", "placeholder", "alt"):
                self.handle_data(value or "")


def unmarked_words(template):
    for untranslated in (
        r"{% (blocktranslate|comment)\b.*?{% end\1 %}",
        r"<(code|kbd)\b.*?</\1>",
        r"{%.*?%}|{{.*?}}|{#.*?#}",
    ):
        template = re.sub(untranslated, " ", template, flags=re.S)
    return [word for word in Words(template).found if word not in SAME_EVERYWHERE]


def test_no_template_has_words_that_are_not_marked():
    assert unmarked_words('<a title="One">two {{ _("three") }}</a>') == ["One", "two"]
    found = {str(path): unmarked_words(path.read_text()) for path in (CHECKOUT / "templates").rglob("*.html")}
    assert {path: words for path, words in found.items() if words} == {}
