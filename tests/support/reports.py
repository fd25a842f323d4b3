"""Reading the dashboard and the monthly report."""

import html
import io
import re

from pypdf import PdfReader

from core.recompute.queue import drain


def dashboard(fleet, start="", end="", **query):
    drain()
    reply = fleet.api.get("/api/v1/dashboard/", {"from": start, "to": end, **query})
    assert reply.status_code == 200, reply.content
    return reply.json()


def links(reply):
    """The addresses in the page's own content, without the menu."""
    content = reply.text.partition("<main")[2]
    return {html.unescape(link) for link in re.findall(r'href="(/[^"#]*)', content)}


def pdf_text(content):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split())
