from typing import Annotated

from gcp.graph import PROBLEMS
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights, usual_period
from gcp.methods import method
from gcp.methods._search import descend_from_greedy
from gcp.parameters import Between, Count, Fraction
from gcp.run import Run

Cost = Annotated[int, Between(0, 1000)]


@method(iteration="the move of one vertex", problems=PROBLEMS, honors=("initial",))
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

    Among the ends of a few conflicting edges, the vertex with the best move makes it, even if it is a bad one.
    After each move, every conflicting edge gains a unit of weight.

    Paper: none; it is this project's own form of constraint weighting.

    Cost: a move takes O(degree + k + conflicts), and the memory is O(nk + m).

    Args:
        base: What an edge in conflict costs before it has gained any weight.
        slope: With distances, the cost of each unit after the first by which two colours are too close.
        period: The moves between two decays; by default a third of the edges, and at least 1000.
        kept: The share of its gain that an edge keeps at a decay.
        sample: How many conflicting edges offer their ends for a move.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("radio-25-1"), "edge-weighting", problem="bcp", max_iterations=5000).num_colors
        15
    """
    weights = Weights(base, slope, period or usual_period(run.graph), kept, sample)
    descend_from_greedy(run, EdgeWeighting, weights)
