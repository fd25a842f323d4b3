"""The rules that turn events into lives, each on a case small enough to work by hand."""

import numpy as np
import pytest

from reliability.stats import weibull
from reliability.stats.lifedata import Event, LifeData, life_data
from reliability.stats.samples import MaskedFailure


def failure(hours, slot=None, number=1, replaced=True):
    return Event(hours, True, replaced, number, slot)


def renewal(hours, slot=None, number=1):
    return Event(hours, False, True, number, slot)


def lives(slots, events, start=0, end=1000, earlier=()):
    """(entry, age, F or S, how many), sorted."""
    data = life_data(slots, events, start=start, end=end, earlier=earlier)
    return sorted((life.entry, life.age, "F" if life.failed else "S", life.number) for life in data.lives)


def test_parts_that_never_failed_are_suspensions():
    assert lives(4, []) == [(0, 1000, "S", 4)]


def test_a_replacement_after_a_failure_starts_a_new_life():
    assert lives(1, [failure(300), failure(700)]) == [(0, 300, "F", 1), (0, 300, "S", 1), (0, 400, "F", 1)]


def test_after_a_repair_in_place_the_same_age_runs_on():
    found = lives(1, [failure(300, replaced=False), failure(700)])
    assert found == [(0, 300, "F", 1), (0, 300, "S", 1), (300, 700, "F", 1)]


def test_a_preventive_replacement_suspends_only_its_slots():
    found = lives(4, [renewal(400, slot=2, number=2)])
    assert found == [(0, 400, "S", 2), (0, 600, "S", 2), (0, 1000, "S", 2)]


def test_a_part_of_unknown_age_counts_from_its_first_renewal():
    assert lives(2, [failure(500, slot=0), failure(800, slot=0)], start=200) == [(0, 200, "S", 1), (0, 300, "F", 1)]


def test_a_renewal_before_the_records_gives_the_age_but_no_exposure():
    assert lives(1, [failure(500)], start=200, earlier=[renewal(50)]) == [(0, 500, "S", 1), (150, 450, "F", 1)]


def test_while_all_share_one_age_the_slot_does_not_matter():
    assert lives(3, [failure(400)]) == lives(3, [failure(400, slot=1)])


def test_two_cards_of_one_moment_are_two_old_parts():
    assert lives(3, [failure(400), failure(400)]) == [(0, 400, "F", 1)] * 2 + [(0, 600, "S", 2), (0, 1000, "S", 1)]


def test_once_ages_differ_a_card_with_no_slot_is_masked_and_ends_the_data():
    events = [failure(400, slot=0), failure(600), failure(700, slot=1)]
    assert life_data(3, events, start=0, end=1000).sample().masked == (MaskedFailure((200, 600), (1, 2)),)
    assert lives(3, events) == [(0, 200, "S", 1), (0, 400, "F", 1), (0, 600, "S", 2)]


def test_a_slot_number_means_nothing_after_a_free_choice():
    data = life_data(3, [failure(400), failure(600, slot=2)], start=0, end=1000)
    assert data.sample().masked == (MaskedFailure((200, 600), (1, 2)),)


@pytest.mark.parametrize(
    ("renewals", "resumed"),
    [
        ([renewal(700, number=2)], [(0, 300, "S", 2)]),
        ([renewal(700, slot=0), renewal(800, slot=1)], [(0, 200, "S", 1), (100, 300, "S", 1)]),
        ([renewal(700, slot=0), failure(750), renewal(800, slot=1)], []),
    ],
)
def test_the_data_resume_when_every_slot_is_renewed(renewals, resumed):
    lost = [failure(100), failure(500)]
    assert lives(2, lost + renewals) == sorted(lives(2, lost) + resumed)


def blind_fleet(rng, shape, machines):
    """Eight slots with a scale of 3,000 h, all renewed every 1,000 h; no card names its slot."""
    pooled = LifeData()
    for _ in range(machines):
        events = []
        for start in range(0, 4000, 1000):
            for _ in range(8):
                times = np.cumsum(3000 * rng.weibull(shape, 6))
                events += [failure(start + time) for time in times[times < 1000]]
            events.append(renewal(start + 1000, number=8))
        pooled.extend(life_data(8, sorted(events), start=0, end=4000))
    return pooled.sample()


def test_cards_with_no_slot_do_not_turn_random_failures_into_wear_out():
    rng = np.random.default_rng(7)
    fits = weibull.fit_many([blind_fleet(rng, 1.0, 4) for _ in range(400)])
    assert np.mean([weibull.pattern(fit) == "wear-out" for fit in fits]) <= 0.07
    assert np.median([fit.shape for fit in fits]) == pytest.approx(1, abs=0.06)


def test_cards_with_no_slot_still_give_the_true_law():
    fit = weibull.fit(blind_fleet(np.random.default_rng(8), 2.0, 400))
    assert (fit.shape, fit.scale) == pytest.approx((2, 3000), rel=0.06)


def test_a_split_by_date_of_fitting_loses_no_failure():
    before, since = life_data(3, [failure(400, slot=0), failure(600)], start=0, end=1000).split_at(400)
    assert (before.sample().failures, before.sample().masked) == (2, (MaskedFailure((600,), (2,)),))
    assert [(life.age, life.failed) for life in since.lives] == [(200, False)]
