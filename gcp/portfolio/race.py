"""The race for one goal, in rounds. Workers meet after each, so the outcome does not depend on their timing.

All work is counted in estimated nanoseconds of one worker. A round shares out a length of it as credit, and each arm
then uses up its own.
"""

import math
import threading
from collections import deque
from collections.abc import Sequence
from typing import Protocol

from gcp.portfolio.arms import FRESH, MILLISECOND, Arm
from gcp.run import Run
from gcp.runtime.supervise import execute

ITERATION = 1000  # the work that a run counts as one iteration
_LONGEST_ROUND = 120 * MILLISECOND
_GROWTH = 1.3  # of each round over the last
_LEAST_FRESH = 0.3  # the share of its prior that an arm keeps when its last gain is long past
_LEAST_NEAR = 0.15  # and when another is far nearer to a colouring
_GRACE = 0.3  # seconds past the time limit, after which a round is given up


class Goal(Protocol):
    """What a race is for."""

    def review(self, arms: Sequence[Arm]) -> bool:
        """Take what these arms found in a round, while no worker runs. Returns whether the race should stop."""


class Race:
    """A line-up of arms that take turns on a goal.

    Args:
        run: Its budget and workers are the race's.
        goal: It reviews each round.
        arms: The line-up.
        length: The work of the first round.
        may_give_up: Whether to drop a round that overruns the time limit. A goal that reports its arms' failed
            attempts must not, as a replay would lack that round's part in them.
    """

    def __init__(self, run: Run, goal: Goal, arms: Sequence[Arm], length: float, may_give_up: bool = False) -> None:
        self.arms = arms
        self._run = run
        self._goal = goal
        self._may_give_up = may_give_up
        self._length = min(length, _longest_round(run))
        self._age = 0.0  # the work of all the rounds so far

    def play(self, work: float = math.inf) -> bool:
        """Play rounds, and return whether the goal stopped the race.

        It also returns once the run is done, this much work is spent, all arms are exhausted, or a round is given up.
        """
        while work > 0 and not self._run.done and not all(arm.exhausted for arm in self.arms):
            active = [arm for arm in self.arms if not arm.exhausted and arm.delay <= self._age]
            if not play_round(self._run, active, self._length, self._may_give_up):
                break
            work -= self._length
            self._age += self._length
            self._length = min(_GROWTH * self._length, _longest_round(self._run))
            if self._goal.review(active):
                return True
        return False


def count_win(run: Run, winner: Arm) -> None:
    """Note in the run's details that this arm coloured a goal."""
    run.details["wins"][winner.name] = run.details["wins"].get(winner.name, 0) + 1


def _longest_round(run: Run) -> float:
    return _LONGEST_ROUND * min(8 / run.workers, 1)  # in case the workers outnumber the cores


def play_round(run: Run, arms: Sequence[Arm], length: float, may_give_up: bool = False) -> bool:
    """Share this much of each worker's time among the arms, and let them use it.

    False if the round was given up, as it overran the time limit. It is then not counted, and the caller must
    ignore what the arms found in it, so that the run replays by its iterations.
    """
    budget = run.budget
    given_up = threading.Event()
    iterations = int(min(length // ITERATION, budget.max_iterations - run.iterations))
    for arm, share in zip(arms, shares(arms, run.workers)):
        arm.credit += share * iterations * ITERATION
    waiting = deque(sorted((arm for arm in arms if arm.credit > 0), key=lambda arm: -arm.credit))

    def overdue() -> bool:
        if may_give_up and budget.is_overdue(_GRACE):
            given_up.set()
        return given_up.is_set()

    def work(_: int) -> None:
        while not budget.interrupted:
            try:
                arm = waiting.popleft()
            except IndexError:
                return
            arm.work(overdue)

    if waiting:
        execute(work, range(min(run.workers, len(waiting))), budget)
    if not given_up.is_set():
        run.iterations += iterations
    return not given_up.is_set()


def shares(arms: Sequence[Arm], workers: int) -> list[float]:
    """Each arm's part of a round, in workers, of which it can use at most one.

    An arm's weight is its prior times its skill, less if its last gain is long past, and less if others work nearer.
    """
    nearest = min((arm.level for arm in arms), default=0)
    weights = []
    for arm in arms:
        fresh = (arm.gained_at + FRESH) / (arm.spent + FRESH)
        near = 1.0 if arm.level == math.inf else (nearest + 2) / (arm.level + 2)  # the 2 softens small gaps
        weights.append(arm.prior * arm.skill * max(fresh, _LEAST_FRESH) * max(near * near, _LEAST_NEAR))
    parts = [0.0] * len(arms)
    left = float(workers)
    total = math.fsum(weights)
    # The heaviest go first, so that what an arm cannot use beyond one worker passes to the lighter ones.
    for i in sorted(range(len(arms)), key=lambda i: -weights[i]):
        parts[i] = min(left * weights[i] / total, 1.0)
        left -= parts[i]
        total -= weights[i]
    return parts
