"""The default method without constraints: reduce the graph for one colour fewer, and race for what is left."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from gcp.graph.colorings import count_conflicts, num_colors
from gcp.kernels.greedy import first_fit
from gcp.kernels.greedy.orders import largest_first_order, smallest_last_order
from gcp.kernels.proofs.backtrack import COLORED, IMPOSSIBLE, SMALL, backtrack
from gcp.kernels.search.starts import greedy_coloring
from gcp.portfolio.arms import MILLISECOND, Arm, setup_cost
from gcp.portfolio.core import Core
from gcp.portfolio.lineup import lineup
from gcp.portfolio.race import ITERATION, Race, count_win, nearest_arm
from gcp.run import Run

_DEBUT = 15 * MILLISECOND  # work between the first turns of two kinds of arm, each of which may have to be compiled
_EASY = 10  # a step is easy while it has taken no more than so many times the work of setting up a search
_STRIDES = 16  # a stride is at most about this fraction of k
_REWARD = 10  # the skill that a row gains by winning every step
_NODES = 20_000  # a few milliseconds of exhaustive search
_QUICKLY_COLORED = 2_000_000  # edges and vertices: three more greedy passes take a fraction of a second


def start_greedily(run: Run) -> None:
    """Offer DSATUR's colouring, and any better one in another order. On a matrix, that may beat a long search."""
    graph = run.graph
    run.offer(greedy_coloring(graph))
    if graph.distances is None and not run.reached and graph.num_edges + graph.num_vertices <= _QUICKLY_COLORED:
        orders = None, largest_first_order(graph.degrees), smallest_last_order(graph.indptr, graph.indices)[0]
        run.offer(min((first_fit(graph, order) for order in orders), key=num_colors))


class Descent:
    """Lowers the colours of a run that has a colouring, with a race for each core.

    After an easy step the next asks for twice as many colours fewer, and gives way to a shorter one if it is not easy.

    Attributes:
        wins: The cores that each search has coloured.
        arms: The line-up for the present core.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self._until = math.inf
        self._stride = 1
        self._began = 0  # the iterations before this step
        self._earned: Counter[str] = Counter()  # for each row, the iterations of the steps that it has won
        self._met: set[str] = set()  # the rows that have worked
        self._leader: str | None = None  # the row that coloured the last core
        self._latest: dict[str, Arm] = {}  # of each row
        self._core: Core | None = None
        self._part: object = None  # the vertices that the race is on
        self._winner: Arm | None = None
        self.arms: list[Arm] = []
        self.wins = run.details["wins"] = {}

    @property
    def _paused(self) -> bool:
        return self._run.iterations >= self._until

    @property
    def _is_easy(self) -> bool:
        """Whether this step has so far cost little more than setting up."""
        assert self._core is not None
        return (self._run.iterations - self._began) * ITERATION <= _EASY * setup_cost(self._run.graph, self._core.k)

    def advance(self, until: float = math.inf) -> None:
        """Search until the run is done, or has made so many iterations. The next call goes on with the same race."""
        run = self._run
        self._until = until
        if run.k is not None:
            return run.descend(self._search)
        while not run.done and not self._paused:
            self._search(max(int(run.num_colors) - self._stride, run.lower_bound))

    def _search(self, k: int) -> None:
        run = self._run
        if run.done or self._paused:
            return
        core = self._core = self._core or Core(run, k)
        if core.k != k or self._part is None:
            run.iterations += 1  # the reductions count, so that a run which the clock ends replays by its iterations
            self._began = run.iterations
            core.aim(k)
        while core.graph.num_vertices:
            if core.graph.num_vertices <= SMALL and core.graph.distances is None:
                verdict, colors = backtrack(core.graph.indptr, core.graph.indices, k, _NODES, 1)
                if verdict == IMPOSSIBLE:
                    return run.prove(core.refutation())
                if verdict == COLORED:
                    core.settle(colors)
                    continue
            winner = self.winner(core)
            if winner is None or winner.colors is None:
                return self._report_nearest(core)
            core.settle(winner.colors)
        run.offer(core.whole_coloring())
        if self._is_easy:
            self._stride = min(2 * self._stride, k // _STRIDES + 1)

    def winner(self, core: Core) -> Arm | None:
        """Race until an arm has coloured the core. It is None if the step is given up, or the run is done or paused."""
        self._core = core
        self._winner = None
        if self._part is not core.part:
            self._part = core.part
            self._line_up(core)
            self._race = Race(core, self.arms, self.review, may_give_up=self._run.k is None)
        if not self._paused:
            self._race.play()
        return self._winner

    def review(self, arms: Sequence[Arm]) -> bool:
        """Take the arms' proofs and, of their colourings, the one with the fewest colours."""
        run = self._run
        assert self._core is not None
        self._met.update(arm.name for arm in arms if arm.spent)
        run.prove(*(arm.proof for arm in arms))
        if finished := [arm for arm in arms if arm.colors is not None]:
            self._winner = min(finished, key=lambda arm: np.max(arm.colors))  # type: ignore[arg-type, return-value]
            self._leader = self._winner.name
            self._earned[self._leader] += run.iterations - self._began
            count_win(run, self._winner)
            return True
        if self._stride > 1 and not self._is_easy:
            self._stride //= 2
            return True
        self._reward()
        return self._paused or run.lower_bound > self._core.k

    def _reward(self) -> None:
        """A row's skill grows with the share of the work so far that went into steps which it won."""
        for arm in self.arms:
            arm.skill = 1 + _REWARD * math.sqrt(self._earned[arm.name] / max(self._run.iterations, 1))

    def _line_up(self, core: Core) -> None:
        """Make the arms for a core. The last winner starts first, and new rows join one by one.

        So an easy step is over before the others have set up, and an easy graph before most have been compiled.
        """
        arms = self.arms = [self._latest.get(arm.name, arm) if arm.lasts else arm for arm in lineup(core)]
        leader = next((arm for arm in arms if arm.name == self._leader), arms[0])
        queue = list(dict.fromkeys(arm.name for arm in [leader, *arms] if arm.staggered and arm.name not in self._met))
        for arm in arms:
            arm.inherit(self._latest.get(arm.name, arm))
            arm.colors = None
            if not arm.lasts and arm is not leader:
                arm.credit = -setup_cost(core.graph, core.k) - MILLISECOND
            if arm.name not in queue:
                arm.delay = 0
            elif core.graph.distances is None:
                arm.delay = max(arm.delay, _DEBUT * queue.index(arm.name))
        self._latest |= {arm.name: arm for arm in arms}
        self._reward()

    def _report_nearest(self, core: Core) -> None:
        run = self._run
        arm = nearest_arm(self.arms)
        if arm and run.k is not None and run.stop_reason != "impossible":
            colors = core.whole_attempt(arm.best())
            run.attempt(colors, count_conflicts(run.graph, colors))
