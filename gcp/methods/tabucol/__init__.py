"""TabuCol. Its usual form is the shared tabu kernel, and its original form is in `sampling`."""

from typing import Annotated, Literal

from gcp.kernels.greedy.dsatur import dsatur_coloring
from gcp.kernels.search.starts import random_coloring, squeezed
from gcp.kernels.search.tabu import Rules, TabuSearch
from gcp.methods import method
from gcp.methods.tabucol.sampling import sampled_search
from gcp.parameters import Between
from gcp.run import Run

TenureFactor = Annotated[float, Between(0, 10)]
TenureSpread = Annotated[int, Between(1, 100_000)]


@method(iteration="a tabu move", honors=("initial",))
def tabucol(
    run: Run,
    *,
    tenure_factor: TenureFactor = 0.6,
    tenure_spread: TenureSpread = 10,
    start: Literal["dsatur", "random"] = "dsatur",
    sample: Annotated[int, Between(1, 1_000_000)] | None = None,
    list_length: Annotated[int, Between(0, 1_000_000)] = 7,
) -> None:
    """TabuCol: tabu search over colourings with k colours and some conflicts.

    Each move recolours the conflicting vertex that leaves the fewest conflicts. The vertex may not go back for a
    while, unless that beats the best so far.

    Paper: A. Hertz and D. de Werra, Using tabu search techniques for graph coloring, 1987, with the tenure of
    P. Galinier and J.-K. Hao, Hybrid evolutionary algorithms for graph coloring, 1999.

    Cost: a move takes O(n / 64), or O(degree) on a sparse graph, and O(k) for every 64 conflicting vertices. The
    memory is O(nk).

    Args:
        tenure_factor: A vertex may not go back for tenure_factor x conflicting vertices + rand(tenure_spread) moves.
        tenure_spread: The range of that random part.
        start: Start from the best colouring, at first DSATUR's, squeezed into k colours, or from a ``random`` one.
        sample: Use the original form, in which a move is the best of so many random ones, or the first that improves.
        list_length: In the original form, how many of the last moves may not be undone.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen8_8"), "tabucol", k=9).feasible
        True
    """

    def search(k: int) -> None:
        if start == "random" or run.colors is None:
            colors = random_coloring(run.graph.num_vertices, k, run.rng)
        else:
            colors = squeezed(run.graph, run.colors, k, run.rng)
        if sample:
            return sampled_search(run, colors, k, sample, list_length)
        tabu = TabuSearch(run.graph, k, run.rng, Rules(per_vertex=tenure_factor, spread=tenure_spread))
        tabu.start(colors)
        tabu.spend(run)

    if start == "dsatur" or run.k is None:
        run.offer(dsatur_coloring(run.graph))
    run.descend(search)
