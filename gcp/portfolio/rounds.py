"""The race for one core, in rounds. Workers meet after each, so the outcome does not depend on their timing."""

import math
from collections import deque
from collections.abc import Iterator, Sequence

from gcp.portfolio.arms import MILLISECOND, Arm, CliqueArm, ProbeArm, setup_cost
from gcp.portfolio.core import Core
from gcp.portfolio.lineup import lineup
from gcp.run import Run
from gcp.runtime.supervise import execute

ITERATION = 1000  # nanoseconds of each worker's estimated work
_LONGEST_ROUND = 120 * MILLISECOND
_FRESH = 100 * MILLISECOND  # work within which no search counts as stuck


class Race:
    def __init__(self, run: Run) -> None:
        self._run, self._clique = run, CliqueArm(run)
        self._leader: str | None = None  # the arm that coloured the last core
        self.wins: dict[str, int] = {}
        self.arms: list[Arm] = []

    def winner(self, core: Core) -> Arm | None:
        """Run rounds until an arm has coloured the core. None if that is impossible, or the run is done."""
        run, setup = self._run, setup_cost(core.graph, core.k)
        probes = [arm for arm in self.arms if isinstance(arm, ProbeArm) and arm.follow(core)]
        self.arms = [probes.pop() if probes and isinstance(arm, ProbeArm) else arm for arm in lineup(core)]
        leader = next((arm for arm in self.arms if arm.name == self._leader), self.arms[0])
        for arm in self.arms:  # an easy step is over before the others have set up
            arm.credit = 0 if arm is leader else -setup - MILLISECOND
        leader.prior *= 2
        length = min(setup, _longest_round(run))
        while not run.done:
            active = [arm for arm in [self._clique, *self.arms] if not arm.exhausted]
            self._clique.prior = 0.8 if run.lower_bound >= 0.7 * core.k else 0.1
            play_round(run, active, length)
            run.lower_bound = max(run.lower_bound, *(arm.bound for arm in active))
            if won := [arm for arm in active if arm.colors is not None]:
                best = min(won, key=lambda arm: arm.colors.max())  # type: ignore[union-attr]
                self._leader = best.name
                self.wins[best.name] = self.wins.get(best.name, 0) + 1
                return best
            length = min(1.3 * length, _longest_round(run))
        return None


def rounds(run: Run, arms: Sequence[Arm], setup: float, work: float = math.inf) -> Iterator[list[Arm]]:
    """Play ever longer rounds, and yield the arms of each, until the run is done or each worker has done this work."""
    length = min(setup, _longest_round(run))
    while not run.done and work > 0 and (active := [arm for arm in arms if not arm.exhausted]):
        play_round(run, active, length)
        yield active
        work, length = work - length, min(1.3 * length, _longest_round(run))


def _longest_round(run: Run) -> float:
    return _LONGEST_ROUND * min(8 / run.workers, 1)  # in case the workers outnumber the cores


def play_round(run: Run, arms: Sequence[Arm], length: float) -> None:
    """Share this much of each worker's time among the arms, and let them use it."""
    iterations = int(min(length // ITERATION, run.budget.max_iterations - run.iterations))
    for arm, share in zip(arms, shares(arms, run.workers)):
        arm.credit += share * iterations * ITERATION
    waiting = deque(sorted((arm for arm in arms if arm.credit > 0), key=lambda arm: -arm.credit))

    def work(_: int) -> None:
        while not run.budget.interrupted:
            try:
                arm = waiting.popleft()
            except IndexError:
                return
            arm.work()

    if waiting:
        execute(work, range(min(run.workers, len(waiting))), run.budget)
    run.iterations += iterations


def shares(arms: Sequence[Arm], workers: int) -> list[float]:
    """Each arm's part of a round, in workers, of which it can use at most one.

    An arm's weight is its prior, less if its last gain is long past, and less if others have come nearer.
    """
    nearest = min(arm.gap for arm in arms)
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
