"""What people write stays text, wherever it is shown."""

import io
import json
import re
import zipfile
from email import message_from_bytes

from django.core import mail
from icalendar import Calendar

from core.models import User
from reports.tasks import send_digests
from tests.access.routes import RULES
from tests.access.world import World, undone
from tests.support.reports import pdf_text

# The shortest fields hold only its beginning.
HOSTILE = "=\"'><zz x=1></script><zz>{{7}}%(x)s{0}&lt;\r\nBcc: x@example.com\r\nEND:VEVENT\r\nBEGIN:VEVENT</para><b>"
INLINE = re.compile(r"<style|<script(?![^>]*(src=|application/json))|<\w[^<>]*\s(style|on[a-z]+)=\"|=\"javascript:")


def test_hostile_text_in_every_text_field_stays_text(office, settings):
    world = World(office, HOSTILE, code=lambda plain: f"{plain}\"'><zz>")
    site, admin, browser = world.furnish("A\"'><zz>", HOSTILE), office.user("admin"), office.browser_as("admin")
    world.upload(browser, "'><zz>")
    for route in ("failure-cards", "work-orders", "purchase-orders"):
        office.patch(route, office.get(route)[-1], ref=HOSTILE[:20])
    office.post(f"usage/{office.one('usage')['id']}/void", 200, reason=HOSTILE)
    order = office.get("work-orders", q="zz")[-1]["id"]
    office.post(f"work-orders/{order}/cancel", 200, reason=HOSTILE)

    shown, files, wrong = 0, {}, []
    for route, rule in RULES.items():
        if "admin" not in rule.read or route.startswith("/api/") or route in ("/login/", "/calculators/<name>/"):
            continue
        for address in world.addresses(route, site, admin):
            with undone():
                reply = browser.get(address, world.asking(route, site))
            assert reply.status_code in (200, 302), address
            if reply["Content-Type"].startswith("text/html"):
                if "<zz" in reply.text or INLINE.search(reply.text):
                    wrong.append(address)
                assert "default-src 'self'" in reply["Content-Security-Policy"]
                assert "unsafe" not in reply["Content-Security-Policy"]
                shown += "&lt;zz" in reply.text
                for chart in re.findall(r'<script[^>]*application/json">(.*?)</script>', reply.text, re.S):
                    files["chart"] = json.loads(chart)
            elif not reply.streaming:
                files[address] = reply.content
    assert (wrong, shown > 120, "chart" in files) == ([], True, True)

    for kind in ("pdf", "xlsx", "ics"):
        files[kind] = browser.get(f"/plans/{site.pk}/", {"export": kind}).content
    files["list"] = browser.get("/failures/?export=xlsx").content
    documents = [content for content in files.values() if isinstance(content, bytes)]
    assert ["<zz" in pdf_text(one) for one in documents if one.startswith(b"%PDF")] == [True] * 3
    sheets = [
        zipfile.ZipFile(io.BytesIO(one)).read("xl/worksheets/sheet1.xml") for one in documents if one[:2] == b"PK"
    ]
    assert [b"<f>" in sheet for sheet in sheets] == [False] * 3
    events = Calendar.from_ical(files["ics"]).walk("VEVENT")
    assert events and all("<zz" in event["summary"] and "bcc" not in event for event in events)

    settings.EMAIL_HOST = "localhost"  # The tests' mail backend connects to nothing.
    User.objects.filter(pk=admin.pk).update(email="admin@example.com", digest="monthly")
    send_digests()
    [letter] = mail.outbox
    headers = message_from_bytes(letter.message().as_bytes())
    assert (letter.recipients(), headers["Bcc"], letter.content_subtype) == (["admin@example.com"], None, "plain")
    assert "<zz" in letter.body
