"""A site with something of every kind, and a way to visit any route on its behalf."""

import re
from contextlib import contextmanager
from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.utils import timezone

from core.calculators.registry import CALCULATORS
from core.models import Import, Site
from core.recompute.queue import drain
from core.resources import RESOURCES
from core.services.tokens import issue_token
from maintenance.models import Photo
from planning.views import TABS
from tests.support.pictures import picture

BY_ROUTE = {name: one for one in RESOURCES.values() for name in (one.name, one.route) if name}
SLUGS = {"<tab>": [tab for tab in TABS if tab], "<name>": [*CALCULATORS], "<kind>.<format_name>": ["failures.csv"]}
# What reading may write: the login, and a token's last use.
_HOUSEKEEPING = re.compile(r'"django_session"|SET "last_used_at"')


def day(days):
    return (timezone.now() + timedelta(days)).date().isoformat()


class World:
    """Each free text that `post` does not give holds `text`, as far as it fits."""

    def __init__(self, office, text="Shared", code=lambda plain: plain):
        self.office, self.code, self.filled = office, code, set()
        self.of_type, self.part, self.item = {"type": code("PUMP")}, {"part": code("SEAL")}, {"item": code("RING")}
        part = self.of_type | self.part
        self.post("defect-codes", text, code=code("D"))
        self.post("suppliers", text, code=code("S"))
        self.post("items", text, code=code("RING"), reconditioned=True, unit_price=10, supplier=code("S"))
        self.post("types", text, code=code("PUMP"))
        self.post("parts", text, **self.of_type, **self.item, code=code("SEAL"), life_hours=4000)
        self.post("cycles", text, **self.of_type, level="RT", interval_months=6)
        self.post("wear-limits", text, **part, new_value=3, limit_value=1)
        self.post("checklists", text, **self.of_type, number=1, rt=True, weekly=True)
        self.post("routines", text, **self.of_type, code=code("W"), interval_days=7)
        self.post("adopted-intervals", text, **part, interval_hours=3000)
        self.post("norm-coefficients", text, table="tudor", coefficient="ka", count=1, value=1)

    def post(self, route, text, **given):
        for name, field in BY_ROUTE[route].serializer().fields.items():
            if type(field).__name__ == "CharField" and not field.read_only and name != "timezone":
                given.setdefault(name, text[: field.max_length])
        return self.office.post(route, **given)

    def furnish(self, code, text):
        """Gives the site. Its machine's code is the site's with `-M`."""
        here, office = {"site": code}, self.office
        at, stocked = here | {"machine": f"{code}-M"}, here | self.item
        self.post("sites", text, code=code)
        self.post("machines", text, **here, **self.of_type, code=f"{code}-M", in_service=day(-300))
        self.post("stock", text, **stocked, on_hand=5, class_minimum=9)
        self.post("readings", text, **at, read_at=day(-2), hours=5000)
        card = self.post(
            "failure-cards", text, **at, **self.part, failed_at=day(-30), still_down=True, defect_code=self.code("D")
        )
        self.post("replacements", text, **at, **self.part, replaced_at=day(-100))
        self.post("repairs", text, **at, started_at=day(-120), ended_at=day(-119), level="RT")
        self.post("wear-measurements", text, **at, **self.part, measured_at=day(-5), value=2)
        self.post("work-orders", text, **at, due=day(-3), level="RT", card=card["id"])
        self.post("usage", text, **stocked, used_at=day(-50), quantity=1)
        self.post("removed-units", text, **at, **self.item, removed_at=day(-30))
        self.post("target-overrides", text, **stocked, reorder_point=9, order_up_to=12)
        purchase = self.post("purchase-orders", text, **here, supplier=self.code("S"))
        self.post("purchase-lines", text, **self.item, order=purchase["id"], quantity=1)
        self.post("windows", text, **here, start=day(40), end=day(50))
        self.post("studies", text, **here, lives="time,status\n100,1\n200,1\n350,1")
        stop = office.get("plan", **here)[0]
        self.post("moved-stops", text, **at, level="RT", was_due=stop["start"], start=day(70))
        drain()
        office.post("plan/approve", 200, **here)
        photo = {"photo": SimpleUploadedFile("a.jpg", picture())}
        assert office.api.post(f"/api/v1/failure-cards/{card['id']}/photos/", photo, "multipart").status_code == 201
        issue_token(user=office.user("chief", code) if code.isalnum() else office.user("admin"), name=text[:100])
        drain()
        return Site.objects.get(code=code)

    def upload(self, browser, text):
        """Leave a file, and its findings, among the imports of the browser's user."""
        file = SimpleUploadedFile(f"{text}.csv", f"site,machine,read_at,hours\n{text},{text},x,{text}".encode())
        assert browser.post("/imports/", {"kind": "readings", "file": file}).status_code == 302
        Import.objects.first().path("findings").touch()

    def row(self, route, site, user):
        """What the route's id stands for: the site's, the user's, or else the catalogue's."""
        name = route.removeprefix("/api/v1").split("/")[1]
        if name in ("plans", "stock-optimum"):
            return site
        if name == "users":
            return user
        if name == "photos":
            return Photo.objects.get(card__site=site)
        if name == "tokens":
            return user.tokens.first()
        if name == "imports":
            return Import.objects.filter(by=user).first() or Import.objects.first()
        model = BY_ROUTE[name].model
        return model.objects.filter(**{model.site_path: site.pk} if model.site_path else {}).latest("pk")

    def addresses(self, route, site, user):
        if "#" in route:
            route = route.replace("#", str(self.row(route, site, user).pk))
        slug = next((slug for slug in SLUGS if slug in route), "*")
        return [route.replace(slug, value) for value in SLUGS.get(slug, ["unknown/"])]

    def naming(self, route, site):
        """Enough for any step or question to be about the site. The API names by code, and a page's form by id."""
        codes = {"site": site.code, "machine": f"{site.code}-M"} | self.item
        rest = {"quantity": 1, "reason": "x", "note": "x", "level": "RT", "start": day(70), "due": day(9)}
        if route.startswith(("/api/", "/plans/")):
            return codes | self.part | self.of_type | rest
        item = BY_ROUTE["items"].model.objects.get(code=codes["item"])
        return {"site": site.pk, "machine": site.machines.get().pk, "item": item.pk} | rest

    def asking(self, route, site):
        """The query that a route needs before it shows anything of the site."""
        at = {"site": site.code, "machine": f"{site.code}-M"}
        if route.endswith("/add/") or re.match("/movements/[a-z]", route):
            order = BY_ROUTE["purchase-orders"].model.objects.get(site=site)
            of_type = site.machines.get().type
            return self.naming(route, site) | {"order": order.pk, "type": of_type.pk, "part": of_type.parts.get().pk}
        return {
            "/search/": {"q": site.code[:4]},
            "/api/v1/part-analysis/": self.of_type | self.part,
            "/api/v1/system-analysis/": at,
            "/api/v1/plan/file/": at | {"kind": "ics"},
            "/api/v1/plan/what-if/": at | self.of_type,
        }.get(route, {"site": site.code})


@contextmanager
def undone():
    """Gives the list of SQL statements that wrote, and takes them back."""
    writes = []

    def note(execute, sql, *args):
        if sql.startswith(("INSERT", "UPDATE", "DELETE")) and not _HOUSEKEEPING.search(sql):
            writes.append(sql[:60])
        return execute(sql, *args)

    with transaction.atomic(), connection.execute_wrapper(note):
        yield writes
        transaction.set_rollback(True)
