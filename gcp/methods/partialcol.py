from typing import Literal

from gcp.kernels.greedy.dsatur import dsatur_coloring
from gcp.kernels.search.partialcol import PartialCol
from gcp.methods import method
from gcp.run import Run


@method(iteration="a tabu move")
def partialcol(run: Run, *, tenure: Literal["reactive", "dynamic"] = "reactive") -> None:
    """Tabu search over proper colourings that leave some vertices out (Blöchliger and Zufferey 2008).

    Each move colours the vertex that evicts fewest neighbours. Those may not return for rand(10) moves
    plus the tenure. A dynamic tenure is 0.6 x uncoloured vertices. A reactive one is reviewed every 500
    to 5000 moves: it grows by 5 to 30 if the uncoloured count has varied by no more than 1 or 2, and
    otherwise shrinks by 1.

    Departures: the three ranges are drawn anew at each review, the reactive tenure too has the rand(10),
    and a search starts from the largest classes of the best colouring, not from a greedy one.
    """
    run.offer(dsatur_coloring(run.graph))
    run.descend(lambda k: PartialCol(run.graph, k, run.rng, tenure == "reactive").improve(run, k))
