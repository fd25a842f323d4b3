import pytest

NOW = "2025-06-15T12:00Z"


@pytest.fixture
def june(time_machine, fleet):
    """The two ships at noon on 15 June 2025. An hour down costs 100 on ship A, and nothing is known of ship B's."""
    time_machine.move_to(NOW, tick=False)
    fleet.load("machines", "site,code,type,in_service,downtime_cost_per_hour\nA,P1,PUMP,2025-01-01,100")
    return fleet
