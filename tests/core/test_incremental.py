"""After any sequence of entries, the results that followed each one equal those computed from nothing."""

import random
from datetime import UTC, datetime, timedelta

import pytest
from django.apps import apps

from core.recompute import queue

START, NOW = datetime(2025, 1, 1, tzinfo=UTC), datetime(2026, 6, 1, tzinfo=UTC)
RESULTS = [
    *("reliability.PartEstimate", "reliability.TypeEstimate", "reliability.MachineEstimate", "planning.PartAdvice"),
    *("planning.PlannedStop", "planning.PlannedReplacement", "inventory.StockTarget", "inventory.SiteOptimum"),
    "reports.Sheet",
]
MACHINES = [("A", "P1"), ("A", "P2"), ("B", "P1")]


def results():
    queue.drain()
    found = {}
    for model in map(apps.get_model, RESULTS):
        names = [field.attname for field in model._meta.concrete_fields if field.name not in ("id", "changed_at")]
        found[model.__name__] = sorted(map(repr, model.objects.values_list(*names)))
    return found


class Crew:
    """Enters whatever comes. What the rules refuse changes nothing, which is part of the test."""

    def __init__(self, api, seed):
        self.api, self.random, self.entered = api, random.Random(seed), []

    def step(self):
        kinds = [self.card] * 5 + [self.reading, self.repair, self.replacement, self.correct, self.correct, self.void]
        self.random.choice(kinds if self.entered else [self.card])()

    def _enter(self, route, time_name, end_name="", **fields):
        (site, machine), at = self.random.choice(MACHINES), START + (NOW - START) * self.random.random() ** 0.3
        if end_name:
            fields[end_name] = at + timedelta(hours=self.random.randint(1, 200))
        if route == "readings":
            fields["hours"] = (at - START).days * self.random.uniform(15, 16)
        reply = self.api.post(f"/api/v1/{route}/", {"site": site, "machine": machine, time_name: at, **fields})
        if reply.status_code == 201:
            self.entered.append((f"/api/v1/{route}/{reply.json()['id']}/", time_name))

    def _part(self):
        return self.random.choice([{"part": "100.001"}, {"part": "100.002", "slot": self.random.choice([1, 2, None])}])

    def card(self):
        end = self.random.choice([{"end_name": "restored_at"}, {"end_name": "restored_at"}, {"still_down": True}, {}])
        self._enter("failure-cards", "failed_at", **end, **self._part(), replaced=self.random.random() < 0.8)

    def reading(self):
        self._enter("readings", "read_at")

    def repair(self):
        self._enter("repairs", "started_at", "ended_at", level=self.random.choice(["RT", "RC1"]))

    def replacement(self):
        self._enter("replacements", "replaced_at", **self.random.choice([self._part(), {"part": "100.000"}]))

    def correct(self):
        address, time_name = self.random.choice(self.entered)
        earlier = START + timedelta(days=self.random.randint(1, 200))
        self.api.patch(address, self.random.choice([{time_name: earlier}, {"machine": "P2"}, self._part()]))

    def void(self):
        self.api.post(f"{self.random.choice(self.entered)[0]}void/", {"reason": "Mistake"})


@pytest.mark.parametrize("seed", [1, 2])
def test_incremental_results_equal_a_full_recompute(fleet, time_machine, seed):
    time_machine.move_to(NOW, tick=False)
    fleet.post("machines", site="A", code="P2", type="PUMP", in_service=START, downtime_cost_per_hour=100)
    fleet.load("parts", "type,code,name,life_hours,planned_cost,failure_cost\nPUMP,100.002,Bearing,6000,50,900")
    fleet.load("cycles", "type,level,interval_hours,downtime_days\nPUMP,RT,1500,1\nPUMP,RC1,4500,3")
    fleet.load("items", "code,unit_price,lead_days\nPUMP/100.001,20,30\nPUMP/100.002,45,60")
    fleet.load("stock", "site,item,on_hand,counted_at\nA,PUMP/100.001,4,2025-01-01\nB,PUMP/100.002,4,2025-01-01")
    crew, seen = Crew(fleet.api, seed), []
    for _ in range(4):
        for _ in range(9):
            crew.step()
            if crew.random.random() < 0.6:
                queue.drain()
        seen.append(results())
        for model in map(apps.get_model, RESULTS):
            model.objects.all().delete()
        queue.mark_everything_stale()
        assert results() == seen[-1]
    assert all(seen[0][name] != seen[-1][name] for name in seen[0])
