"""Drives an installation as its users do: by files, REST and pages."""

from io import StringIO
from textwrap import dedent

from django.core.management import call_command
from django.test import Client
from rest_framework.test import APIClient

from core.models import User
from core.recompute.queue import drain
from core.services.people import add_user
from core.services.tokens import issue_token


class Office:
    def __init__(self, folder):
        self.folder = folder
        self.api = self.api_as("admin")

    def user(self, role, *sites):
        name = "-".join([role, *sites])
        return User.objects.filter(username=name).first() or add_user(
            name=name, role=role, site_codes=sites, password="secret"
        )

    def api_as(self, role, *sites, read_only=False):
        client = APIClient()
        token = issue_token(user=self.user(role, *sites), name="Tests", read_only=read_only)
        client.credentials(HTTP_AUTHORIZATION=f"Token {token}")
        return client

    def browser_as(self, role, *sites):
        client = Client()
        client.force_login(self.user(role, *sites))
        return client

    def load(self, kind, content, *options):
        """Import text or bytes, and give what the command printed."""
        path = self.folder / f"{kind}.csv"
        path.write_bytes(content if isinstance(content, bytes) else dedent(content).strip().encode())
        out = StringIO()
        call_command("import", kind, str(path), *options, stdout=out, stderr=out)
        return out.getvalue().strip()

    def get(self, route, **query):
        """A list's results, once the queue has caught up."""
        drain()
        reply = self.api.get(f"/api/v1/{route}/", {"page_size": 2000, **query})
        assert reply.status_code == 200, reply.content
        return reply.json()["results"]

    def one(self, route, **query):
        [found] = self.get(route, **query)
        return found

    def post(self, route, expect=201, **fields):
        reply = self.api.post(f"/api/v1/{route}/", fields)
        assert reply.status_code == expect, reply.content
        return reply.json()

    def patch(self, route, record, expect=200, **fields):
        reply = self.api.patch(f"/api/v1/{route}/{record['id']}/", fields)
        assert reply.status_code == expect, reply.content
        return reply.json()

    def void(self, route, record, expect=200):
        return self.post(f"{route}/{record['id']}/void", expect, reason="Entered by mistake")

    def card(self, failed_at, expect=201, **fields):
        return self.post("failure-cards", expect, **{"site": "A", "machine": "P1", "failed_at": failed_at} | fields)

    def reading(self, read_at, hours, expect=201, **fields):
        return self.post(
            "readings", expect, **{"site": "A", "machine": "P1", "read_at": read_at, "hours": hours} | fields
        )

    def set_up_pumps(self):
        self.load("sites", "code,name\nA,Ship Alfa\nB,Ship Bravo")
        self.load(
            "parts",
            """
            type,code,name,quantity
            PUMP,100.000,Rotor,1
            PUMP,100.001,Seal,1
            PUMP,100.002,Bearing,2
            """,
        )
        self.load("machines", "site,code,type,in_service\nA,P1,PUMP,2025-01-01\nB,P1,PUMP,2025-01-01")
