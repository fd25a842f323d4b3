"""A card moves the results with nobody asking, however the worker is run."""

from tests.support import pumps


def test_the_embedded_worker_follows_a_card(embedded):
    server = embedded.serve()
    pumps.assert_a_card_moves_the_results(server)
    assert server.status()["worker_seen_at"] is not None
    assert server.process.stop() == 0
    assert server.process.output == f"Remont is serving at {server.url}/\n"


def test_a_card_waits_for_a_worker_process(redis_url, on_postgres):
    on_postgres.env["REDIS_URL"] = redis_url
    server = on_postgres.serve()
    assert server.status()["worker_seen_at"] is None
    worker = on_postgres.start("remont", "worker")
    pumps.set_up_pump(server)
    assert server.status()["worker_seen_at"] is not None
    assert worker.stop() == 0

    before = pumps.seal_results(server)
    pumps.report_seal_failure(server)
    assert server.status()["pending"] > 0
    assert pumps.seal_results(server)[0]["failures"] == 0

    on_postgres.start("remont", "worker")
    pumps.assert_results_follow(server, before)
