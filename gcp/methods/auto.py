from gcp.constraints.run import ConstrainedRun
from gcp.graph import PROBLEMS
from gcp.kernels.base.colorings import count_conflicts
from gcp.kernels.proofs.backtrack import COLORED, IMPOSSIBLE, SMALL, backtrack
from gcp.kernels.search.starts import greedy_coloring
from gcp.methods import OPTIONS, method
from gcp.portfolio.arms import LocalArm
from gcp.portfolio.core import Core
from gcp.portfolio.rounds import Race
from gcp.run import Run

_NODES = 20_000  # a few milliseconds of exhaustive search


@method(iteration="about a microsecond of each worker's search", problems=PROBLEMS, cooperative=True, honors=OPTIONS)
def auto(run: Run) -> None:
    """The default: reductions, bounds and a portfolio of searches that share the workers and the best colouring.

    After a greedy start, it asks for one colour fewer at a time, or straight for k. Vertices of low degree,
    dominated vertices and components that are done are set aside. Local searches and searches for a proof then
    take turns on the rest, and those that make progress get longer turns. It stops when the bounds meet,
    and the result's ``witness`` says why no fewer colours do. Its ``details["wins"]`` counts the steps that each
    search won.

    Paper: none for the whole. Its parts include ``head``, ``tabucol``, ``partialcol``, ``eviction``,
    ``focused-walk``, ``tabu-edges`` and ``exact``.

    Cost: the whole time limit, unless a bound meets the colouring, and O(nk + m) memory for each search.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "auto").optimal
        True
    """
    if isinstance(run, ConstrainedRun):
        from gcp.portfolio.constrained import solve_constrained  # here, so that a plain call does not load it

        return solve_constrained(run, searching=True, solve_plain=auto.function)
    race = Race(run)
    run.details["wins"] = race.wins

    def search(k: int) -> None:
        if run.done:
            return
        run.iterations += 1  # the reductions count, so that a run which the clock ends replays by its iterations
        core = Core(run, k)
        while core.graph.num_vertices:
            if core.graph.num_vertices <= SMALL and core.graph.distances is None:
                verdict, colors = backtrack(core.graph.indptr, core.graph.indices, k, _NODES, 1)
                if verdict == IMPOSSIBLE:
                    return run.prove(core.refutation())
                if verdict == COLORED:
                    core.settle(colors)
                    continue
            winner = race.winner(core)
            if winner is None or winner.colors is None:
                return _report_nearest(run, core, race)
            core.settle(winner.colors)
        run.offer(core.whole_coloring())

    run.offer(greedy_coloring(run.graph))
    run.descend(search)


def _report_nearest(run: Run, core: Core, race: Race) -> None:
    searches = [arm.search for arm in race.arms if isinstance(arm, LocalArm) and arm.search]
    if searches and run.k is not None and run.stop_reason != "impossible":
        colors = core.whole_attempt(min(searches, key=lambda search: search.gap).best_colors)
        run.attempt(colors, count_conflicts(run.graph, colors))
