from typing import Annotated

from gcp.kernels.search.tabu_edges import TabuEdges
from gcp.methods import method
from gcp.methods._search import descend_from_greedy
from gcp.parameters import Between
from gcp.run import Run


@method(iteration="the move of one vertex, or a rise of the weights", honors=("initial",))
def tabu_edges(run: Run, *, tenure: Annotated[int, Between(0, 10**9)] = 50) -> None:
    """Tabu search on edge weights that grow only at a local optimum. It suits graphs with many large cliques.

    An end of a conflicting edge makes any move that does not raise the weighted cost. When there is no such move,
    every conflicting edge gains a unit of weight.

    Paper: after TabuEdges, by Grelier, Goudet and Hao.

    Cost: a move takes O(degree + k x conflicts) at worst, and the memory is O(nk + m).

    Departures:
        - It is written from a summary of the paper, so only the two rules above are known to be the authors'.
        - A whole vertex is tabu, and may still move if that lowers the cost. The tenure is our choice.

    Args:
        tenure: The least number of steps for which a vertex that has moved is tabu. Up to nine more are drawn.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "tabu-edges", k=7).feasible
        True
    """
    descend_from_greedy(run, TabuEdges, tenure)
