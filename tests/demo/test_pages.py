"""Every page of the example fleet, through the links that a visitor would follow."""

import html
import re

from django.test import Client
from django.utils import timezone

from reliability.models import WearTrend
from remont.demo.load import PASSWORD, load, logins


def crawl(browser, start):
    """One page of each shape of address."""
    waiting, pages = [start], {}
    while waiting:
        address = waiting.pop()
        shape = re.sub(r"\d+|(?<==)[^&]*", "", address)
        if shape not in pages and not address.startswith(("/static/", "/api/")):
            reply = pages[shape] = browser.get(address, follow=True)
            assert reply.status_code == 200, address
            if "html" in reply["Content-Type"] and "?" not in address:
                links = [html.unescape(link) for link in re.findall(r'href="([/?][^"#]*)', reply.text)]
                waiting += [address + link if link[0] == "?" else link for link in links]
    return pages


def test_each_role_can_open_every_link_and_no_list_is_empty(db):
    load(now=timezone.now())
    assert [user.role for user in logins()] == ["crew", "chief", "office", "manager", "admin"]
    states = list(WearTrend.objects.values_list("state", flat=True))
    assert 1 <= states.count("warning") <= 3 < states.count("fine")
    assert "past-limit" not in states
    for user in logins():
        browser = Client()
        assert browser.post("/login/", {"username": user.username, "password": PASSWORD}).status_code == 302
        if language := {"crew": "ro", "office": "hr"}.get(user.role):
            browser.post("/preferences/", {"language": language})
            pages = crawl(browser, "/failures/")
            assert len(pages) > 100
            assert f'<html lang="{language}">' in pages["/failures/"].text
            empty = {shape for shape, reply in pages.items() if "?" not in shape and b"panel empty" in reply.content}
            # The norm's tables are shown as published, so the list of edits under them is empty.
            assert empty <= {"/norm-coefficients/", "/tokens/"}
            lists = ["/failures/", "/readings/", "/stock/"]
            lists += ["/", "/plan/", "/stock-targets/", "/part-estimates/", "/usage/"] if user.all_sites else []
            for shape in lists:
                assert "badge simulated" in pages[shape].text, shape
