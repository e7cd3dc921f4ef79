"""The race for one core, in rounds. Workers meet after each, so the outcome does not depend on their timing."""

import math
import threading
from collections import deque
from collections.abc import Iterator, Sequence

from gcp.portfolio.arms import MILLISECOND, Arm, ProbeArm, setup_cost
from gcp.portfolio.core import Core
from gcp.portfolio.lineup import lineup
from gcp.portfolio.provers import CliqueArm, CoverArm
from gcp.run import Run
from gcp.runtime.supervise import execute

ITERATION = 1000  # nanoseconds of each worker's estimated work
_LONGEST_ROUND = 120 * MILLISECOND
_FRESH = 100 * MILLISECOND  # work within which no search counts as stuck
_DEBUT = 15 * MILLISECOND  # work between the first turns of two kinds of arm, each of which may have to be compiled
_GRACE = 0.3  # seconds past the time limit, after which a round is given up


class Race:
    def __init__(self, run: Run) -> None:
        self._run, self._clique = run, CliqueArm(run)
        self._leader: str | None = None  # the arm that coloured the last core
        self._met: set[str] = set()  # the arms that have had a turn
        self.wins: dict[str, int] = {}
        self.arms: list[Arm] = []
        self._part: object = None  # the vertices that they work on
        self._age = self._length = 0.0  # the work of all rounds on those, and of the next

    def winner(self, core: Core) -> Arm | None:
        """Run rounds until an arm has coloured the core. None if that is impossible, or the run is done."""
        run = self._run
        if self._part is not core.part:
            self._line_up(core)
        while not run.done:
            active = [arm for arm in [self._clique, *self.arms] if not arm.exhausted and arm.delay <= self._age]
            self._clique.prior = 0.8 if run.lower_bound >= 0.7 * core.k else 0.1
            if not play_round(run, active, self._length, may_give_up=run.k is None):
                break
            self._met.update(arm.name for arm in active)
            run.prove(*(arm.proof for arm in active))
            if won := [arm for arm in active if arm.colors is not None]:
                best = min(won, key=lambda arm: arm.colors.max())  # type: ignore[union-attr]
                self._leader = best.name
                self.wins[best.name] = self.wins.get(best.name, 0) + 1
                return best
            self._age, self._length = self._age + self._length, min(1.3 * self._length, _longest_round(run))
        return None

    def _line_up(self, core: Core) -> None:
        setup = setup_cost(core.graph, core.k)
        probes = [arm for arm in self.arms if isinstance(arm, ProbeArm) and arm.follow(core)]
        self.arms = [probes.pop() if probes and isinstance(arm, ProbeArm) else arm for arm in lineup(core)]
        leader = next((arm for arm in self.arms if arm.name == self._leader), self.arms[0])
        for arm in self.arms:  # an easy step is over before the others have set up
            arm.credit = 0 if arm is leader else -setup - MILLISECOND
        leader.prior *= 2
        if core.graph.distances is None:
            self._stagger(leader)
        self._part, self._age, self._length = core.part, 0.0, min(setup, _longest_round(self._run))

    def _stagger(self, leader: Arm) -> None:
        """Let new kinds of arm join one by one, so that an easy graph is done before most have been compiled."""
        self._clique.delay = 0
        arms = [arm for arm in [leader, *self.arms, self._clique] if not isinstance(arm, CoverArm)]
        new = list(dict.fromkeys(arm.name for arm in arms if arm.name not in self._met or arm is leader))
        for arm in arms:
            if arm.name in new:
                arm.delay = max(arm.delay, _DEBUT * new.index(arm.name))


def rounds(run: Run, arms: Sequence[Arm], setup: float, work: float = math.inf) -> Iterator[list[Arm]]:
    """Play ever longer rounds, and yield the arms of each, until the run is done or each worker has done this work."""
    length = min(setup, _longest_round(run))
    while not run.done and work > 0 and (active := [arm for arm in arms if not arm.exhausted]):
        play_round(run, active, length)
        yield active
        work, length = work - length, min(1.3 * length, _longest_round(run))


def _longest_round(run: Run) -> float:
    return _LONGEST_ROUND * min(8 / run.workers, 1)  # in case the workers outnumber the cores


def play_round(run: Run, arms: Sequence[Arm], length: float, may_give_up: bool = False) -> bool:
    """Share this much of each worker's time among the arms, and let them use it.

    False if the round was given up, as it overran the time limit. It is then not counted, and the caller must
    ignore what the arms found in it, so that the run replays by its iterations.
    """
    budget, given_up = run.budget, threading.Event()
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

    An arm's weight is its prior, less if its last gain is long past, and less if others have come nearer.
    """
    nearest = min((arm.gap for arm in arms), default=0)
    weights = []
    for arm in arms:
        fresh = (arm.gained_at + _FRESH) / (arm.spent + _FRESH)
        near = 1.0 if arm.gap == math.inf else (nearest + 2) / (arm.gap + 2)
        weights.append(arm.prior * max(fresh, 0.3) * max(near, 0.15))
    parts, left, total = [0.0] * len(arms), float(workers), math.fsum(weights)
    for i in sorted(range(len(arms)), key=lambda i: -weights[i]):
        parts[i] = min(left * weights[i] / total, 1.0)
        left, total = left - parts[i], total - weights[i]
    return parts
