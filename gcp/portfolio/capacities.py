"""Colouring within capacities: with the fewest colours, or with the lightest heaviest class."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gcp.portfolio.arms import MILLISECOND, Arm
from gcp.portfolio.incumbent import Incumbent
from gcp.portfolio.race import Race
from gcp.portfolio.relaxed import Relaxation
from gcp.run import Proof, Run

_PROBE = 20 * MILLISECOND  # the work for a capacity that is well below the best so far


class Packing(Relaxation):
    """The goal of colouring with k colours within the capacities. It is a relaxation in which no clash may stay."""

    def race(self, searching: bool, work: float = math.inf) -> None:
        """Search until k is coloured or refuted, or the work is spent."""
        self.run.iterations += 1
        arms = self._line_up(searching)
        if not self.review([]):
            Race(self, arms, self.review).play(work)

    def review(self, arms: Sequence[Arm]) -> bool:
        run = self.run
        self._take_news(arms)
        if run.num_colors <= self.k:
            return True
        if refuted := self._is_hopeless or self._branching.exhausted:
            if run.colors is None:
                run.verdict = "impossible"
                run.contradiction = self._attempt.contradiction if self._attempt else None
            else:
                run.prove(Proof(self.k + 1, "capacity", np.arange(self.graph.num_vertices)))
        return refuted


def pack(incumbent: Incumbent, searching: bool) -> None:
    """Ask for any colouring, and then for one colour fewer at a time."""
    run = incumbent.run
    while not run.done:
        Packing(incumbent, int(min(incumbent.palette, run.num_colors - 1))).race(searching)


def lighten(run: Run, searching: bool) -> None:
    """Lower the heaviest class of a feasible run, by bisection at first, and at last one unit at a time."""
    given = run.constraints
    assert given is not None and given.sizes is not None and run.k
    run.is_lightening = True
    bound = low = max(int(given.sizes.max(initial=0)), -(-int(given.sizes.sum()) // run.k))
    while True:
        heaviest = int(np.bincount(run.answer, given.sizes).max(initial=0))
        run.details |= {"heaviest": heaviest, "heaviest at least": bound}
        run.verdict = "optimal" if heaviest <= bound else None
        if run.done:
            return
        target = min((low + heaviest) // 2, heaviest - 1)
        limited = replace(given, capacity=np.minimum(given.capacity, target), relax=None, initial=run.colors)
        trial = replace(run, owners=None, constraints=limited)  # a new run, with nothing found
        trial.iterations = run.iterations + 1
        incumbent = Incumbent(trial)
        if not trial.done:
            Packing(incumbent).race(searching, _PROBE if target < heaviest - 1 else math.inf)
        run.iterations = trial.iterations
        if trial.feasible:
            run.colors = trial.colors
            run.num_colors = trial.num_colors
        else:
            low = target + 1
            bound = low if trial.stop_reason == "impossible" else bound
