from gcp.graph import PROBLEMS
from gcp.kernels.backtrack import COLORED, IMPOSSIBLE, NODES, SMALL, backtrack
from gcp.kernels.greedy import first_fit
from gcp.kernels.orders import largest_first_order
from gcp.kernels.saturation import saturation_coloring
from gcp.kernels.starts import squeezed
from gcp.kernels.tabu import TabuSearch
from gcp.methods import method
from gcp.methods.abgc import abgc, is_too_wide
from gcp.run import Run

_FIRST_MOVES = 20_000
_FRUITLESS_RUNS = 20


@method(iteration="a tabu move or, with distances, an ABGC cycle", problems=PROBLEMS)
def auto(run: Run) -> None:
    """The default: DSATUR, then tabu search for one colour fewer at a time.

    When tabu search stalls on a small graph, a short exhaustive search tries to settle the question.
    With distances it restarts ABGC, until 20 runs in a row bring nothing.
    """
    graph = run.graph
    if graph.distances is not None:
        return _restart_abgc(run)

    def search(k: int) -> None:
        assert run.colors is not None
        tabu = TabuSearch(graph, k, run.rng)
        tabu.start(squeezed(graph, run.colors, k, run.rng))
        if graph.num_vertices <= SMALL:
            tabu.spend(run, _FIRST_MOVES)
            if not tabu.finished and not run.done:
                verdict, colors = backtrack(graph.indptr, graph.indices, k, NODES, 1)
                if verdict == COLORED:
                    return run.offer(colors)
                if verdict == IMPOSSIBLE:
                    run.lower_bound = k + 1
        tabu.spend(run)

    run.offer(saturation_coloring(graph))
    run.descend(search)


def _restart_abgc(run: Run) -> None:
    run.offer(first_fit(run.graph, largest_first_order(run.graph.degrees)))
    fruitless = _FRUITLESS_RUNS if is_too_wide(run.graph) else 0
    while not run.done and fruitless < _FRUITLESS_RUNS:
        before = run.num_colors
        abgc.function(run, alpha=1.0 if fruitless % 2 else 0.8)  # a goal 20% down may be out of reach for good
        fruitless = 0 if run.num_colors < before else fruitless + 1
