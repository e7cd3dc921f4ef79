from typing import Literal

from gcp.kernels.search.partialcol import PartialCol
from gcp.methods import method
from gcp.methods._search import descend_from_greedy
from gcp.run import Run


@method(iteration="a tabu move", honors=("initial",))
def partialcol(run: Run, *, tenure: Literal["reactive", "dynamic"] = "reactive") -> None:
    """PartialCol: tabu search over proper colourings that leave some vertices out.

    Each move colours the vertex that evicts fewest neighbours. Those may not return for rand(10) moves plus the
    tenure.

    Departures: the three ranges of the reactive tenure are drawn anew at each review, it too has the rand(10),
    and a search starts from the largest classes of the best colouring, not from a greedy one.

    Paper: I. Blöchliger and N. Zufferey, A graph coloring heuristic using partial solutions and a reactive tabu
    scheme, 2008.

    Cost: a move takes O(k) for each uncoloured vertex and O(degree) for each evicted one. The memory is O(nk).

    Args:
        tenure: A ``dynamic`` tenure is 0.6 x the uncoloured vertices. A ``reactive`` one is reviewed every 500 to
            5000 moves: it grows by 5 to 30 if their number has varied by no more than 1 or 2, and else shrinks by 1.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen8_8"), "partialcol", k=9).feasible
        True
    """
    descend_from_greedy(run, PartialCol, tenure == "reactive")
