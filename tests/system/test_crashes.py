"""Every process is crashed in turn while cards stream in. The tests only start again what they ended."""

import signal
import sqlite3
from contextlib import closing, suppress
from datetime import UTC, datetime

import pytest

from tests.support.processes import Server, free_port, wait_until
from tests.support.pumps import days_ago
from tests.support.servers import Redis, own_postgres
from tests.support.streaming import Stream

RESULT_TABLES = [
    *("reliability_partestimate", "reliability_typeestimate", "reliability_machineestimate"),
    *("planning_partadvice", "planning_plannedreplacement", "planning_plannedstop"),
    *("inventory_stocktarget", "inventory_siteoptimum", "reports_sheet"),
]
RESULT_ROUTES = ["part-estimates", "type-estimates", "machine-estimates", "plan", "stock-targets"]
# A session that has a result in hand, and waits for the one that asks.
HELD_UP_MID_TASK = """
    SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))
"""


def set_up(server):
    """A pump for the stream of cards, and a fan that the stream leaves alone."""
    # It is about noon there, so the site's date stays the same throughout.
    server.post("sites", code="A", name="Ship Alfa", timezone=f"Etc/GMT{datetime.now(UTC).hour - 12:+d}")
    for kind, machine in [("PUMP", "P1"), ("FAN", "F1")]:
        server.post("types", code=kind, name=kind.title())
        server.post("parts", type=kind, code="100.001", name="Seal", life_hours=20_000)
        server.post("cycles", type=kind, level="RT", interval_months=6, downtime_days=1)
        server.post("machines", site="A", code=machine, type=kind, in_service=days_ago(1000))
    server.wait_for_results()


def assert_nothing_is_lost(server, stream):
    """Checked after each fault and with no further write, since the next card would make good a lost recompute."""
    server.wait_for_results()
    assert sorted(card["ref"] for card in server.get("failure-cards", machine="P1")) == sorted(stream.acknowledged)
    assert server.one("part-estimates", type="PUMP")["failures"] == len(stream.acknowledged)


def results(installation, server):
    with installation.database() as database:
        found = {table: database.execute(f"SELECT count(*) FROM {table}").fetchone()[0] for table in RESULT_TABLES}
    for route in RESULT_ROUTES:
        for row in server.get(route):
            which = [row.get(name) for name in ("type", "machine", "part", "item", "level", "start")]
            found |= {f"{route} {which} {name}": value for name, value in row.items() if is_figure(name, value)}
    return found


def is_figure(name, value):
    return name != "id" and isinstance(value, int | float)


def assert_results_equal_a_recompute_from_nothing(installation, server):
    survived = results(installation, server)
    with installation.database() as database:
        for table in RESULT_TABLES:
            database.execute(f"DELETE FROM {table}")
    installation.remont("recompute")
    # The machines have run some seconds longer by now.
    assert results(installation, server) == pytest.approx(survived, rel=1e-3, abs=1e-6)


def test_a_fleet_loses_nothing_whichever_process_fails(empty, redis_server):
    def start_web():
        web = empty.start("gunicorn", "remont.wsgi", "--bind", address, "--threads", "4", "--no-control-socket")
        web.wait_for_output("Listening at")
        return web

    with own_postgres(empty) as postgres:
        redis, address = Redis(empty, redis_server), f"127.0.0.1:{free_port()}"
        empty.remont("migrate")
        worker, web = empty.start("remont", "worker"), start_web()
        empty.add_admin()
        server = Server(f"http://{address}", empty.token, web)
        set_up(server)
        stream = Stream(server)

        # The worker is killed as it writes the fan's estimate, which no later card asks for again.
        with empty.database() as database:
            database.execute("LOCK TABLE reliability_partestimate IN SHARE MODE")
            server.post("failure-cards", site="A", machine="F1", part="100.001", failed_at=days_ago(30))
            worker.wait_until(lambda: database.execute(HELD_UP_MID_TASK).fetchone(), "it was in the middle of a task")
            with stream.flowing():
                worker.kill()
                database.rollback()
        assert server.one("part-estimates", type="FAN")["failures"] == 0
        worker = empty.start("remont", "worker")
        assert_nothing_is_lost(server, stream)
        assert server.one("part-estimates", type="FAN")["failures"] == 1

        with stream.flowing():
            redis.process.send_signal(signal.SIGSTOP)
            web.wait_for_output("The broker did not answer")
        redis.process.send_signal(signal.SIGCONT)
        assert_nothing_is_lost(server, stream)
        assert stream.failed_tries == 0

        with stream.flowing():
            web.kill()
            stream.wait_for_trouble()
            web = server.process = start_web()
        assert_nothing_is_lost(server, stream)

        failed_tries = stream.failed_tries
        with stream.flowing():
            redis.process.kill()
            web.wait_for_output("The broker did not answer")
        assert (stream.failed_tries, server.request("GET", "/healthz")[0]) == (failed_tries, 200)
        redis.start()
        assert_nothing_is_lost(server, stream)

        with stream.flowing():
            postgres.crash()
            stream.wait_for_trouble()
            assert server.request("GET", "/healthz")[0] == 503
            postgres.start()
        assert_nothing_is_lost(server, stream)

        assert_results_equal_a_recompute_from_nothing(empty, server)


def test_an_embedded_installation_loses_nothing_when_it_is_killed(embedded):
    def frozen_with_work_undone():
        server.process.send_signal(signal.SIGSTOP)
        # It may be frozen while it holds a lock that even a reader needs.
        with (
            suppress(sqlite3.OperationalError),
            closing(sqlite3.connect(embedded.data_dir / "remont.sqlite3", 0)) as db,
        ):
            if db.execute("SELECT 1 FROM core_staleresult").fetchall():
                return True
        server.process.send_signal(signal.SIGCONT)
        return False

    port = free_port()
    server = embedded.serve(port=port)
    set_up(server)
    stream = Stream(server)
    with stream.flowing():
        server.post("failure-cards", site="A", machine="F1", part="100.001", failed_at=days_ago(30))
        wait_until(frozen_with_work_undone, "a result was waiting")
        server.process.kill()
        stream.wait_for_trouble()
        server = embedded.serve(port=port)
    assert_nothing_is_lost(server, stream)
    assert server.one("part-estimates", type="FAN")["failures"] == 1
    assert_results_equal_a_recompute_from_nothing(embedded, server)
