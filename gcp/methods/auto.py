from gcp.kernels.backtrack import COLORED, IMPOSSIBLE, backtrack
from gcp.kernels.saturation import saturation_coloring
from gcp.kernels.starts import squeezed
from gcp.kernels.tabu import TabuSearch
from gcp.methods import method
from gcp.run import Run

_SMALL = 100  # vertices
_FIRST_MOVES = 20_000
_NODES = 2_000_000  # a fraction of a second


@method(iteration="a tabu move")
def auto(run: Run) -> None:
    """The default: DSATUR, then tabu search for one colour fewer at a time.

    When tabu search stalls on a small graph, a short exhaustive search tries to settle the question.
    """
    graph = run.graph

    def search(k: int) -> None:
        assert run.colors is not None
        tabu = TabuSearch(graph, k, run.rng)
        tabu.start(squeezed(graph, run.colors, k, run.rng))
        if graph.num_vertices <= _SMALL:
            tabu.spend(run, _FIRST_MOVES)
            if not tabu.finished and not run.done:
                verdict, colors = backtrack(graph.indptr, graph.indices, k, _NODES)
                if verdict == COLORED:
                    return run.offer(colors)
                if verdict == IMPOSSIBLE:
                    run.lower_bound = k + 1
        tabu.spend(run)

    run.offer(saturation_coloring(graph))
    run.descend(search)
