"""What must not change a fit: the unit, the order of rows, grouping, and the other samples in a batch."""

import math
from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reliability.stats.samples import Lives, MaskedFailure
from reliability.stats.weibull import fit, fit_many

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)
ages = st.integers(1, 5000).map(float)
rows = st.tuples(ages, st.booleans(), st.integers(0, 20), st.sampled_from([0, 0, 0, 0.25, 0.9, 1]))
masked_failures = st.builds(MaskedFailure, st.tuples(ages, ages), st.tuples(st.integers(1, 4), st.just(1)))


@st.composite
def samples(draw):
    time, failed, count, share = np.array(draw(st.lists(rows, min_size=1, max_size=10))).T
    return Lives.of(time, failed, count, time * share, draw(st.lists(masked_failures, max_size=2)))


def shapes(found):
    return [figure or 0 for figure in (found.shape, found.shape_lower, found.shape_upper)]


@seeded
@given(samples(), st.sampled_from([1e-9, 1 / 730, 3600, 1e9]))
def test_a_change_of_unit_changes_only_the_scale(lives, unit):
    masked = [MaskedFailure(tuple(age * unit for age in each.ages), each.weights) for each in lives.masked]
    before, after = fit(lives), fit(Lives.of(lives.time * unit, lives.failed, lives.count, lives.entry * unit, masked))
    assert shapes(after) == pytest.approx(shapes(before), rel=1e-5)
    if before.shape:
        assert after.scale / unit == pytest.approx(before.scale, rel=1e-5)
        assert after.log_likelihood + lives.failures * math.log(unit) == pytest.approx(before.log_likelihood)


@seeded
@given(samples(), st.integers(0, 99))
def test_rows_may_come_singly_and_in_any_order(lives, seed):
    order = np.random.default_rng(seed).permutation(np.arange(lives.time.size).repeat(lives.count))
    after = fit(Lives.of(lives.time[order], lives.failed[order], None, lives.entry[order], lives.masked[::-1]))
    assert shapes(after) == pytest.approx(shapes(fit(lives)), rel=1e-5)


@settings(seeded, max_examples=25)
@given(st.lists(samples(), min_size=5, max_size=10))
def test_a_batch_gives_what_single_fits_give(batch):
    for together, lives in zip(fit_many(batch), batch, strict=True):
        assert astuple(together) == pytest.approx(astuple(fit(lives)))


@seeded
@given(st.lists(st.tuples(st.floats(1e-300, 1e300), st.booleans(), st.floats(0, 1)), min_size=1, max_size=6))
def test_any_sample_gives_finite_figures_or_a_reason(rows):
    time, failed, share = np.array(rows).T
    found = fit(Lives.of(time, failed, entry=time * share))
    assert (found.shape is None) == bool(found.reason)
    assert all(math.isfinite(figure) for figure in astuple(found)[:5] if figure is not None)
