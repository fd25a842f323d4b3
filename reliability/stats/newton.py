"""Newton's method on the shapes of many samples at once, kept safe by bisection."""

from collections.abc import Callable

import numpy as np

from reliability.stats.profile import Point, Profile
from reliability.stats.samples import Flags, Floats

# Given the profile at the current shapes and the goal: is the answer higher up, and where does Newton put it?
Step = Callable[[Point, Floats, Floats], tuple[Flags, Floats]]

_NEWTON_ROUNDS = 20
_BISECTION_ROUNDS = 40


def solve(
    profile: Profile,
    step: Step,
    goal: Floats,
    shape: Floats,
    bracket: tuple[Floats, Floats],
    tolerance: float,
    rounds: int = _NEWTON_ROUNDS + _BISECTION_ROUNDS,
) -> Floats:
    """The shapes at which `step` comes to rest; the end of the bracket where it never does.

    A shape is final once a Newton step moves it by less than `tolerance`, relatively, which leaves an error of about
    the square of that. It is then left alone, so a result does not depend on the other samples in the batch.
    """
    low, high = bracket
    shape = np.fmin(np.fmax(shape, low), high)
    moving = np.ones(shape.shape, dtype=np.bool_)
    for remaining in reversed(range(rounds)):
        higher, proposal = step(profile.at(shape), shape, goal)
        low, high = np.where(higher, shape, low), np.where(higher, high, shape)
        trusted = (proposal >= low) & (proposal <= high)
        if remaining < _BISECTION_ROUNDS or not trusted.all():
            trusted &= remaining >= _BISECTION_ROUNDS
            proposal = np.where(trusted, proposal, np.sqrt(low * high))
            still_moving = np.abs(proposal - shape) > np.where(trusted, tolerance, tolerance**2) * shape
        else:
            still_moving = np.abs(proposal - shape) > tolerance * shape
        np.copyto(shape, proposal, where=moving)
        moving &= still_moving
        left = np.count_nonzero(moving)
        if not left:
            break
        if 4 * left <= profile.failures.size:
            # The few slow samples go on alone, so that they do not cost a pass over every row.
            slow = np.logical_or.reduce(np.atleast_2d(moving))
            rest = (low[..., slow], high[..., slow])
            solved = solve(profile.only(slow), step, goal[..., slow], shape[..., slow], rest, tolerance, remaining)
            shape[moving] = solved[moving[..., slow]]
            break
    return shape
