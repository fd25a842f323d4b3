"""A small fleet for system tests, set up over REST: ship A with pump P1, whose seal is the item PUMP/100.001."""

from datetime import UTC, datetime, timedelta

from tests.support.processes import wait_until


def days_ago(days):
    return (datetime.now(UTC) - timedelta(days=days)).date().isoformat()


def set_up_pump(server):
    server.post("sites", code="A", name="Ship Alfa")
    server.post("types", code="PUMP", name="Pump")
    server.post("parts", type="PUMP", code="100.000", name="Rotor")
    server.post("parts", type="PUMP", code="100.001", name="Seal", life_hours=20_000)
    server.post("machines", site="A", code="P1", type="PUMP", in_service=days_ago(200))
    server.post("readings", site="A", machine="P1", read_at=days_ago(1), hours=4000)
    server.wait_for_results()


def seal_results(server):
    """The seal's estimate and its stock target."""
    return server.one("part-estimates", part="100.001"), server.one("stock-targets", item="PUMP/100.001")


def report_seal_failure(server):
    server.post("failure-cards", site="A", machine="P1", part="100.001", failed_at=days_ago(30))


def assert_results_follow(server, before):
    """Wait, only reading, until one more failure has reached the estimate and the stock target."""
    old_estimate, old_target = before
    wait_until(lambda: seal_results(server)[0]["failures"] > old_estimate["failures"], "the estimate moved")
    server.wait_for_results()
    estimate, target = seal_results(server)
    assert estimate["failures"] == old_estimate["failures"] + 1
    assert estimate["rate"] > 1.1 * old_estimate["rate"]
    assert target["annual_demand"] > 1.1 * old_target["annual_demand"]


def assert_a_card_moves_the_results(server):
    set_up_pump(server)
    before = seal_results(server)
    report_seal_failure(server)
    assert_results_follow(server, before)
