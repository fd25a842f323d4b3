import numpy as np
import pytest

from inventory.policies.streams import Stream, from_failures, from_usage


def monthly(rows):
    return [[(month, quantity) for month, quantity in enumerate(row) if quantity] for row in np.asarray(rows).tolist()]


def slow_site(items=300):
    return np.random.default_rng(1).random((items, 48)) < 0.1


def test_failures_have_a_gamma_rate():
    stream = from_failures(6, evidence=4)
    assert (stream.per_year, stream.doubt, stream.size, stream.spread) == (6, 9, 1, 0)
    assert from_failures(6, evidence=0).doubt == 36


def test_sources_add_like_their_pooled_lines():
    both = Stream(3, doubt=1) + Stream(1, doubt=2, size=5)
    assert (both.per_year, both.lines_per_year, both.doubt) == (8, 4, 3)
    assert (both.size, both.spread) == pytest.approx((np.mean([1, 1, 1, 5]), np.std([1, 1, 1, 5])))
    assert both + Stream() == Stream() + both == both


def test_one_item_with_three_lines_keeps_its_own_mean():
    (stream,) = from_usage([[(1, 1), (5, 2), (9, 6)]], 12)
    assert (stream.lines_per_year, stream.per_year) == pytest.approx((3, 9))
    assert stream.doubt == pytest.approx(3, rel=0.2)
    assert stream.spread > 1 and stream.size_doubt > 0


def test_nothing_to_learn_from_is_no_demand():
    assert from_usage([], 0) == []
    assert from_usage([[], [(0, 0)], [(1, -2)]], 12) == [Stream()] * 3
    assert from_usage([[], [(0, 1)]], 1)[0] == Stream()


def test_an_unused_item_borrows_a_lower_rate_from_a_large_site():
    *used, unused = from_usage([*monthly(slow_site()), []], 48)
    assert 0 < unused.per_year < np.median([stream.per_year for stream in used])


def test_items_with_one_true_rate_are_drawn_together():
    demand = slow_site()
    rates = np.array([stream.lines_per_year for stream in from_usage(monthly(demand), 48)])
    assert np.abs(rates - 1.2).mean() < np.abs(demand.mean(axis=1) * 12 - 1.2).mean() / 2


def test_an_item_unlike_the_others_keeps_its_own_record():
    oil = from_usage(monthly([*slow_site(), [200.5] * 48]), 48)[-1]
    assert oil.per_year == pytest.approx(12 * 200.5, rel=0.03)
    assert not oil.whole and oil.spread == 0 and oil.dispersion < 0.1


def test_a_lasting_change_of_level_is_followed():
    (larger,) = from_usage(monthly([[10, 12] * 12 + [50, 60] * 12]), 48)
    assert larger.per_year == pytest.approx(12 * 55, rel=0.15)
    (oftener,) = from_usage([[(month, 1) for month in range(48) for _ in range(1 if month < 24 else 10)]], 48)
    assert oftener.per_year == pytest.approx(120, rel=0.15)


@pytest.mark.parametrize("line", [(12, 1), (-1, 1), (0, float("nan"))])
def test_a_line_outside_the_record_is_refused(line):
    with pytest.raises(ValueError, match="Every month"):
        from_usage([[line]], 12)
