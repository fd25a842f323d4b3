"""Chromium, driven through labels and link texts as a person would."""

import os
import shutil
from contextlib import contextmanager
from functools import partial
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.support.processes import PASSWORD

DEADLINE_MS = 60_000
_FLAGS = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


PHONE, DESK = {"width": 390, "height": 800}, {"width": 1280, "height": 800}


@contextmanager
def chromium(profile):
    """Keep this to one test: Django refuses database calls while Playwright's event loop is open."""
    program = shutil.which(os.environ.get("REMONT_TEST_CHROMIUM") or "chromium")
    if not program:
        pytest.skip("needs Chromium: put chromium on PATH, or set REMONT_TEST_CHROMIUM")
    expect.set_options(timeout=DEADLINE_MS)
    with sync_playwright() as playwright:
        launch = partial(playwright.chromium.launch_persistent_context, profile, executable_path=program, args=_FLAGS)
        browser = Browser(launch)
        yield browser
        browser.context.close()


class Browser:
    """One person's browser. `problems` gathers console errors, script errors and requests to other hosts."""

    def __init__(self, launch):
        self.problems = []
        self.size = DESK
        self._launch = launch
        self._hosts = set()
        self._start()

    def restart(self):
        """Close the browser and open it again, with what it keeps on disk."""
        self.context.close()
        self._start()

    def excuse(self, *causes):
        """Forget the failed requests that the test has itself brought about."""
        self.problems[:] = [problem for problem in self.problems if not any(cause in problem for cause in causes)]

    def _start(self):
        context = self.context = self._launch()
        context.set_default_timeout(DEADLINE_MS)
        context.on("console", self._note_console_error)
        context.on("weberror", lambda failure: self.problems.append(f"script error: {failure.error}"))
        context.on("request", self._note_other_host)

    def _note_console_error(self, message):
        if message.type == "error":
            self.problems.append(f"console error: {message.text} ({message.location['url']})")

    def _note_other_host(self, request):
        """No other host's name resolves, so such a request goes nowhere."""
        if urlsplit(request.url).netloc not in {"", *self._hosts}:
            self.problems.append(f"request to another host: {request.url}")

    def open(self, server, path="/"):
        """A new tab, which shares the login of the others."""
        self._hosts.add(urlsplit(server.url).netloc)
        page = self.context.new_page()
        page.set_viewport_size(self.size)
        page.goto(server.url + path)
        return Tab(page)

    def log_in(self, server, name="admin", password=PASSWORD):
        tab = self.open(server)
        tab.log_in(name, password)
        return tab


class Tab:
    """The usual moves. `page` is Playwright's own, for everything else."""

    def __init__(self, page):
        self.page = page
        self.main = page.get_by_role("main")

    def log_in(self, name, password=PASSWORD):
        self.fill({"Username": name, "Password": password})
        self.press("Log in")
        expect(self.page.locator("#log-out")).to_be_attached()

    def tap(self, *names):
        """Tap controls of the crew app, which loads no new page, by any part of their names."""
        for name in names:
            kinds = [self.page.get_by_role(role, name=name) for role in ("link", "button", "radio")]
            kinds[0].or_(kinds[1]).or_(kinds[2]).first.click()

    def check_usable(self):
        """No serious finding of axe-core, and no scrolling sideways."""
        findings = Axe().run(self.page).response["violations"]
        serious = [(one["id"], one["nodes"][0]["html"]) for one in findings if one["impact"] in ("serious", "critical")]
        assert serious == [], f"{self.page.url}: {serious}"
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth"), self.page.url

    @property
    def origin(self):
        return self.page.evaluate("location.origin")

    def open_menu(self):
        """At phone width it is folded away."""
        if (toggle := self.page.locator(".menu-toggle[aria-expanded=false]")).is_visible():
            toggle.click()

    def menu(self, text):
        self.open_menu()
        link = self.page.get_by_role("banner").get_by_role("link", name=text, exact=True, include_hidden=True)
        if not link.is_visible():
            link.locator("xpath=../summary").click()
        self._go(link)

    def follow(self, text):
        """Follow the first link outside the menu that reads `text`, or else the first that contains it."""
        exact = self.main.get_by_role("link", name=text, exact=True)
        self._go((exact if exact.count() else self.main.get_by_role("link", name=text)).first)

    def press(self, text):
        """Press a button that sends a form."""
        self._go(self.main.get_by_role("button", name=text, exact=True))

    def _go(self, control):
        with self.page.expect_event("load"):
            control.click()

    def fill(self, values):
        """Fill in fields by label: a bool for a checkbox, and for a list any part of the option's text."""
        for label, value in values.items():
            field = self.main.get_by_label(label, exact=True).filter(visible=True)
            field.first.wait_for()
            assert field.count() == 1, f"{label!r} is not one of {self.main.locator('label').all_inner_texts()}"
            if isinstance(value, bool):
                field.set_checked(value)
            elif field.evaluate("field => field.tagName") == "SELECT":
                option = field.locator("option", has_text=value).first
                field.select_option(option.get_attribute("value"))
            else:
                field.fill(str(value))

    def save(self, values):
        self.fill(values)
        self.press("Save")
        assert "Saved." in self.main.get_by_role("status").all_inner_texts(), self.main.inner_text()

    def chart(self):
        """The first chart's series by label, once it has put ink on its canvas."""
        return self.page.wait_for_function(
            """() => {
              const canvas = document.querySelector(".chart canvas");
              const chart = canvas && window.Chart?.getChart(canvas);
              const inked = chart && chart.ctx.getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
              return inked && Object.fromEntries(chart.data.datasets.map((series) => [series.label, series.data]));
            }"""
        ).json_value()
