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


@method(iteration="a tabu move")
def tabucol(
    run: Run,
    *,
    tenure_factor: TenureFactor = 0.6,
    tenure_spread: TenureSpread = 10,
    start: Literal["dsatur", "random"] = "dsatur",
    sample: Annotated[int, Between(1, 1_000_000)] | None = None,
    list_length: Annotated[int, Between(0, 1_000_000)] = 7,
) -> None:
    """Tabu search over colourings with k colours and some conflicts (Hertz and de Werra 1987).

    Each move recolours the conflicting vertex that leaves the fewest conflicts. The vertex may not
    go back for ``tenure_factor`` x conflicting vertices + rand(``tenure_spread``) moves, unless
    that beats the best so far. A search starts from the best colouring squeezed into k colours,
    or from a random one.

    With ``sample``, it takes the original form that the survey describes: a move is the best of that
    many random ones, or the first that improves, and the last ``list_length`` moves may not be undone.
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
