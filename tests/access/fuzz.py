"""schemathesis over every API route: no 5xx, and no reply outside the schema. It takes minutes: `make fuzz`.

Generated codes and ids would nearly all be unknown, so most are swapped for real ones, and each request is taken back.
"""

import os
from contextlib import suppress

import hypothesis
import schemathesis
from django.core.wsgi import get_wsgi_application
from django.db import connection
from hypothesis import strategies
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

from core.recompute.queue import drain
from core.recompute.status import queue_status
from core.services.tokens import issue_token
from tests.access.world import World, undone

SEED, EXAMPLES = int(os.environ.get("SEED") or 1), int(os.environ.get("EXAMPLES") or 20)
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]


def test_no_request_breaks_the_server_or_the_schema(office, monkeypatch, settings):
    settings.API_REQUESTS_A_MINUTE = 10**9
    world, found = World(office), {}
    site = world.furnish("A", "Text")
    office.post("sites", code="B")
    headers = {"Authorization": f"Token {issue_token(user=office.user('admin'))}", "Accept-Encoding": "identity"}
    real = {"site": "A", "machine": "A-M", "to_site": "B", "supplier": "S", "defect_code": "D", "assignee": "admin"}
    real |= world.of_type | world.part | world.item | {"order": office.one("purchase-orders")["id"]}
    # Otherwise each request would close the connection, and with it the test's transaction.
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)

    def attempt(case, make_real):
        if make_real:
            if "id" in (case.path_parameters or {}):
                case.path_parameters["id"] = world.row(case.path.replace("{id}", "#"), site, None).pk
            for given in (case.query, case.body):
                if isinstance(given, dict):
                    given.update({name: real[name] for name in given.keys() & real.keys()})
        with undone() as writes:
            try:
                case.call_and_validate(headers=headers, checks=CHECKS)
                if writes:
                    drain()
                    assert queue_status().failed == 0, "What was accepted cannot be computed with."
            except (FailureGroup, Exception) as error:
                said = repr(getattr(error, "exceptions", error))[:500]
                found.setdefault((case.operation.label, said[:40]), f"{said}\n  {case.query} {case.body!r:.500}")

    for result in schemathesis.openapi.from_wsgi("/api/v1/schema/", get_wsgi_application()).get_all_operations():
        for mode in schemathesis.GenerationMode:
            options = {"database": None, "deadline": None, "suppress_health_check": list(hypothesis.HealthCheck)}
            cases = hypothesis.given(result.ok().as_strategy(generation_mode=mode), strategies.integers(1, 5))
            run = cases(lambda case, roll: attempt(case, make_real=roll < 5))
            with suppress(hypothesis.errors.Unsatisfiable, schemathesis.core.control.SkipTest):
                hypothesis.seed(SEED)(hypothesis.settings(max_examples=EXAMPLES, **options)(run))()
    assert not found, "\n".join(f"{label}: {said}" for (label, _), said in found.items())
