"""The default method without constraints: reduce the graph for one colour fewer, and race for what is left."""

from gcp.kernels.base.colorings import count_conflicts, num_colors
from gcp.kernels.greedy import first_fit
from gcp.kernels.greedy.orders import by_falling_degree, smallest_last_order
from gcp.kernels.proofs.backtrack import COLORED, IMPOSSIBLE, SMALL, backtrack
from gcp.kernels.search.starts import greedy_coloring
from gcp.portfolio.arms import LocalArm
from gcp.portfolio.core import Core
from gcp.portfolio.rounds import Race
from gcp.run import Run

_NODES = 20_000  # a few milliseconds of exhaustive search
_QUICKLY_COLORED = 2_000_000  # edges and vertices: three more greedy passes take a fraction of a second


def start_greedily(run: Run) -> None:
    """Offer DSATUR's colouring, and any better one in another order. On a matrix, that may beat a long search."""
    graph = run.graph
    run.offer(greedy_coloring(graph))
    if graph.distances is None and not run.reached and graph.num_edges + graph.num_vertices <= _QUICKLY_COLORED:
        orders = None, by_falling_degree(graph), smallest_last_order(graph.indptr, graph.indices)[0]
        run.offer(min((first_fit(graph, order) for order in orders), key=num_colors))


class Descent:
    """Improves a run that has a colouring. If the run only paused, the next `advance` goes on with the same race."""

    def __init__(self, run: Run) -> None:
        self._run, self._race = run, Race(run)
        self._core: Core | None = None
        run.details["wins"] = self._race.wins

    def advance(self) -> None:
        self._run.descend(self._search)

    def _search(self, k: int) -> None:
        run = self._run
        if run.done:
            return
        if self._core is None or self._core.k != k:
            run.iterations += 1  # the reductions count, so that a run which the clock ends replays by its iterations
            self._core = Core(run, k)
        core = self._core
        while core.graph.num_vertices:
            if core.graph.num_vertices <= SMALL and core.graph.distances is None:
                verdict, colors = backtrack(core.graph.indptr, core.graph.indices, k, _NODES, 1)
                if verdict == IMPOSSIBLE:
                    return run.prove(core.refutation())
                if verdict == COLORED:
                    core.settle(colors)
                    continue
            winner = self._race.winner(core)
            if winner is None or winner.colors is None:
                return self._report_nearest(core)
            core.settle(winner.colors)
        run.offer(core.whole_coloring())

    def _report_nearest(self, core: Core) -> None:
        run = self._run
        searches = [arm.search for arm in self._race.arms if isinstance(arm, LocalArm) and arm.search]
        if searches and run.k is not None and run.stop_reason != "impossible":
            colors = core.whole_attempt(min(searches, key=lambda search: search.gap).best_colors)
            run.attempt(colors, count_conflicts(run.graph, colors))
