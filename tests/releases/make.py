"""Writes this release's backup and what it holds. See README.md."""

import hashlib
import json
import os
from importlib.metadata import version
from pathlib import Path
from unittest.mock import patch

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"  # A data folder that is thrown away.
django.setup()

# ruff: noqa: E402
from django.conf import global_settings, settings
from django.core.management import call_command
from django.test import Client, override_settings
from django.test.utils import setup_test_environment
from django.utils import timezone

from core.importing.services import upload
from core.models import User
from core.recompute.queue import drain
from core.resources import RESOURCES
from core.services.tokens import issue_token
from crew.services import receive
from maintenance.models import FailureCard, Photo
from maintenance.services.photos import add_photos
from remont import settings as product_settings
from remont.backup.making import back_up
from remont.demo import fleet, load
from reports.models import Digest
from tests.support.office import Office
from tests.support.pictures import picture

# Those that the example fleet's work orders and stores name.
MACHINES = {"BURA": {"ME", "DG2", "SWP2", "FOS", "EG"}, "STEEL": {"BF1", "BF2", "CM1", "CM2", "CM3", "CM4"}}
NOTE = 'Simulated. Șurub „M12”, ležaj, \\N, a "quote",\ta tab and\na new line.'


def load_part_of_the_example_fleet(now):
    def is_kept(kind, row):
        site = row["code"] if kind == "sites" else row.get("site")
        machine = row["code"] if kind == "machines" else row.get("machine")
        return not site or (site in MACHINES and (not machine or machine in MACHINES[site]))

    tables = [(kind, [row for row in rows if is_kept(kind, row)]) for kind, rows in fleet.tables(now)]
    with patch.object(fleet, "tables", return_value=[(kind, rows) for kind, rows in tables if rows]):
        load.load(now=now)


def add_what_it_lacks(office, now):
    admin = User.objects.get(username="admin")
    office.post("norm-coefficients", table="tudor", coefficient="ka", count=7, value=0.1 + 0.2)
    office.post("defect-codes", code="9.9.9.9", name="Simulated")
    upload(resource=RESOURCES["sites"], name="sites.csv", content=b"code,name\nNEW,Simulated\n", by=admin)
    Digest.objects.create(user=admin, frequency="daily", day=now.date(), claimed_at=now)
    Client().post("/login/", {"username": "nobody", "password": "wrong"})
    drain()
    # The card comes last, so that the backup also holds results that wait for a recompute.
    card = {"site": "BURA", "machine": "DG2", "part": "200.004", "failed_at": now.isoformat(), "note": NOTE}
    entry = {"key": "0" * 32, "kind": "card", "values": card | {"parts_cost": "9999999999.9999"}}
    outcome = receive(sent=entry, by=admin)
    assert outcome.state == "taken", outcome
    add_photos(card=FailureCard.objects.get(pk=outcome.card_id), contents=[picture()], by=admin)


def samples(office):
    """The stored fields of the first and the last record of each kind, as the API gives them."""
    found = {}
    for resource in (resource for resource in RESOURCES.values() if resource.save):
        stored = {field.name for field in resource.model._meta.concrete_fields}
        keys = resource.rows(User.system()).order_by("pk").values_list("pk", flat=True)
        for key in (keys.first(), keys.last()):
            path = f"{resource.route or resource.name}/{key}/"
            reply = office.api.get(f"/api/v1/{path}")
            assert reply.status_code == 200, path
            found[path] = {name: value for name, value in reply.json().items() if name in stored}
    return found


@override_settings(PASSWORD_HASHERS=getattr(product_settings, "PASSWORD_HASHERS", global_settings.PASSWORD_HASHERS))
def main():
    setup_test_environment()
    call_command("migrate", verbosity=0, skip_checks=True)
    now, target = timezone.now(), Path(__file__).with_name(f"{version('remont')}.zip")
    load_part_of_the_example_fleet(now)
    office = Office(settings.DATA_DIR)
    add_what_it_lacks(office, now)
    photo = Photo.objects.get()
    expected = {
        "about": "Simulated data.",
        "login": {"username": "admin", "password": load.PASSWORD},
        "token": issue_token(user=User.objects.get(username="admin")),
        "files": {f"photos/{photo.pk}/": hashlib.sha256(photo.path().read_bytes()).hexdigest()},
        "records": samples(office),
    }
    rows = {name: table.rows for name, table in back_up(target).tables.items()}
    text = json.dumps(expected | {"rows": rows}, indent=1, ensure_ascii=False)
    target.with_suffix(".json").write_text(f"{text}\n", encoding="utf-8")
    print(f"Wrote {target}. Empty tables: {', '.join(name for name, count in rows.items() if not count)}")


if __name__ == "__main__":
    main()
