from typing import Annotated

from gcp.graph import PROBLEMS
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights, usual_period
from gcp.kernels.search.starts import greedy_coloring
from gcp.methods import method
from gcp.parameters import Between, Count, Fraction
from gcp.run import Run

Cost = Annotated[int, Between(0, 1000)]


@method(iteration="a vertex moves", problems=PROBLEMS)
def edge_weighting(
    run: Run,
    *,
    base: Cost = 10,
    slope: Cost = 3,
    period: Count | None = None,
    kept: Fraction = 0.92,
    sample: Annotated[int, Between(1, 1000)] = 3,
) -> None:
    """Local search in which conflicting edges gain weight, and all weights decay. It handles distances.

    Among the ends of ``sample`` conflicting edges, the vertex with the best move makes it, even if it is
    a bad one. An edge in conflict costs ``base`` plus its gain, plus ``slope`` for each unit after the
    first by which its colours are too close. After each move, every conflicting edge gains 1. Every
    ``period`` moves (by default a third of the edges, and at least 1000), gains shrink to the share ``kept``.
    """
    weights = Weights(base, slope, period or usual_period(run.graph), kept, sample)
    run.offer(greedy_coloring(run.graph))
    run.descend(lambda k: EdgeWeighting(run.graph, k, run.rng, weights).improve(run, k))
