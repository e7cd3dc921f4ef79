"""The race for one goal, in rounds. Workers meet after each, so the outcome does not depend on their timing.

All work is counted in estimated nanoseconds of one worker. A round shares out a length of it as credit, and each arm
then uses up its own.
"""

import gc
import math
from collections.abc import Callable, Sequence

from gcp.portfolio.arms import FRESH, MILLISECOND, Arm, setup_cost
from gcp.portfolio.core import Subproblem
from gcp.run import Run
from gcp.runtime.supervise import execute

ITERATION = 1000  # the work that a run counts as one iteration
_LONGEST_ROUND = 120 * MILLISECOND
_GROWTH = 1.3  # of each round over the last
_LEAST_FRESH = 0.3  # the share of its prior that an arm keeps when its last gain is long past
_LEAST_NEAR = 0.15  # and when another is far nearer to a colouring
_GRACE = 0.3  # seconds past the time limit, after which a round is given up


class Race:
    """A line-up of arms that take turns on a goal. The first round is as long as setting up a search.

    Args:
        goal: Its run's budget and workers are the race's.
        arms: The line-up.
        review: Takes what some arms found in a round, while no worker runs. Returns whether the race should stop.
        may_give_up: Whether to drop a round that overruns the time limit. A goal that reports its arms' failed
            attempts must not, as a replay would lack that round's part in them.
    """

    def __init__(
        self, goal: Subproblem, arms: Sequence[Arm], review: Callable[[list[Arm]], bool], may_give_up: bool = False
    ) -> None:
        self._run = goal.run
        self._arms = arms
        self._review = review
        self._may_give_up = may_give_up
        self._length = setup_cost(goal.graph, goal.k)
        self._age = 0.0  # the work of all the rounds so far
        if goal.graph.num_vertices * goal.k > 1_000_000:  # a table then takes megabytes
            gc.collect()  # earlier searches hold theirs in reference cycles, which Python would collect too seldom

    def play(self, work: float = math.inf) -> bool:
        """Play rounds, and return whether a review stopped the race.

        It also returns once the run is done, this much work is spent, all arms are exhausted, or a round is given up.
        """
        run = self._run
        longest = _LONGEST_ROUND * min(8 / run.workers, 1)  # in case the workers outnumber the cores
        while work > 0 and not run.done and not all(arm.exhausted for arm in self._arms):
            active = [arm for arm in self._arms if not arm.exhausted and arm.delay <= self._age]
            length = min(self._length, longest)
            if not play_round(run, active, length, self._may_give_up):
                break
            work -= length
            self._age += length
            self._length = _GROWTH * length
            if self._review(active):
                return True
        return False


def count_win(run: Run, winner: Arm) -> None:
    """Note in the run's details that this arm coloured a goal."""
    wins = run.details["wins"]
    wins[winner.name] = wins.get(winner.name, 0) + 1


def nearest_arm(arms: Sequence[Arm]) -> Arm | None:
    """The local search that has come nearest to a colouring, if any has started."""
    return min((arm for arm in arms if arm.gap < math.inf), key=lambda arm: arm.gap, default=None)


def play_round(run: Run, arms: Sequence[Arm], length: float, may_give_up: bool = False) -> bool:
    """Share this much of each worker's time among the arms, and let them use it.

    False if the round was given up, as it overran the time limit. It is then not counted, and the caller must
    ignore what the arms found in it, so that the run replays by its iterations.
    """
    budget = run.budget
    given_up = False
    iterations = int(min(length // ITERATION, budget.max_iterations - run.iterations))
    for arm, share in zip(arms, shares(arms, run.workers)):
        arm.credit += share * iterations * ITERATION
    waiting = sorted((arm for arm in arms if arm.credit > 0), key=lambda arm: -arm.credit)
    turns = iter(waiting)  # the workers share it

    def overdue() -> bool:
        nonlocal given_up
        if may_give_up and budget.is_overdue(_GRACE):
            given_up = True
        return given_up

    def work(_: int) -> None:
        for arm in turns:
            if not budget.interrupted:
                arm.work(overdue)

    if waiting:
        execute(work, range(min(run.workers, len(waiting))), budget)
    if not given_up:
        run.iterations += iterations
    return not given_up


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
    left: float = workers
    total = math.fsum(weights)
    # The heaviest go first, so that what an arm cannot use beyond one worker passes to the lighter ones.
    for i in sorted(range(len(arms)), key=lambda i: -weights[i]):
        parts[i] = min(left * weights[i] / total, 1.0)
        left -= parts[i]
        total -= weights[i]
    return parts
