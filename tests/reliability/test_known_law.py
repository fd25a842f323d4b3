"""A fleet simulated from a known law gives the fit that SciPy gives on the true lives."""

from datetime import datetime, timedelta

import numpy as np
import pytest
from scipy.stats import CensoredData, weibull_min

SHAPE, SCALE = 2.5, 3000
START = datetime(2020, 1, 1)
USE = 0.5  # running hours in each calendar hour


def when(hours):
    return (START + timedelta(hours=hours / USE)).isoformat()


def simulate(rng, machine, end, rows, failed, suspended):
    """Two cylinders with three rings each. Rings fail, are changed in time, or go with their cylinder."""
    born, life = np.zeros(6), SCALE * rng.weibull(SHAPE, 6)

    def renew(slots, hours, ended):
        for slot in slots:
            ended.append(hours - born[slot])
            born[slot], life[slot] = hours, SCALE * rng.weibull(SHAPE)

    for hours in [*np.sort(rng.uniform(0, end, 8)), end]:
        while (due := (born + life).min()) < hours:
            slot = int((born + life).argmin())
            rows["failures"].append(f"S,{machine},{when(due)},101.001,{slot + 1}")
            renew([slot], due, failed)
        cylinder, ring = rng.integers(2), rng.integers(6)
        kind, part, slot, slots = [
            ("replacements", "101.001", ring + 1, [ring]),
            ("replacements", "101.001", "", range(6)),
            ("replacements", "101.000", cylinder + 1, range(3 * cylinder, 3 * cylinder + 3)),
            ("failures", "101.000", cylinder + 1, range(3 * cylinder, 3 * cylinder + 3)),
            ("replacements", "100.000", "", range(6)),
        ][rng.integers(5)]
        if hours < end:
            rows[kind].append(f"S,{machine},{when(hours)},{part},{slot}")
        renew(slots if hours < end else range(6), hours, suspended)


def test_the_fit_equals_an_independent_one_on_the_true_lives(office):
    rng = np.random.default_rng(1981)
    ends = {f"M{number}": round(rng.uniform(9000, 14000)) for number in range(12)}
    rows = {"failures": ["site,machine,failed_at,part,slot"], "replacements": ["site,machine,replaced_at,part,slot"]}
    failed, suspended = [], []
    for machine, end in ends.items():
        simulate(rng, machine, end, rows, failed, suspended)
    office.load("sites", "code\nS")
    office.load("parts", "type,code,name,quantity\nE,100.000,Block,1\nE,101.000,Cylinder,2\nE,101.001,Ring,3")
    office.load("machines", "site,code,type,in_service\n" + "\n".join(f"S,{m},E,{when(0)}" for m in ends))
    office.load("readings", "site,machine,read_at,hours\n" + "\n".join(f"S,{m},{when(h)},{h}" for m, h in ends.items()))
    for kind, lines in rows.items():
        office.load(kind, "\n".join(lines))

    found = office.one("part-estimates", part="101.001")
    shape, _, scale = weibull_min.fit(CensoredData(failed, right=suspended), SHAPE, floc=0, scale=SCALE)
    assert (found["fit_failures"], found["fit_suspensions"]) == (len(failed), len(suspended))
    assert (found["shape"], found["scale"]) == pytest.approx((shape, scale), rel=1e-4)
    assert found["shape_lower"] < SHAPE < found["shape_upper"]
    assert found["pattern"] == "wear-out"
    assert found["exposure_hours"] == pytest.approx(sum(failed) + sum(suspended))
