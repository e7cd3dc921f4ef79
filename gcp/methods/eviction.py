from gcp.kernels.greedy.dsatur import dsatur_coloring
from gcp.kernels.search.eviction import Eviction
from gcp.methods import method
from gcp.run import Run


@method(iteration="an uncoloured vertex takes a colour")
def eviction(run: Run) -> None:
    """Colour a vertex by evicting its lightest neighbours, which then weigh more (Crombez and others 2022).

    The smallest classes of the best colouring are emptied. A random uncoloured vertex takes the colour
    in which its neighbours weigh least, and each of those loses its colour and gains a unit of weight.

    This is the core of the CG:SHOP 2022 conflict optimisers, with linear weights and a random queue.
    It has none of their noise, restarts or fixed cliques.
    """
    run.offer(dsatur_coloring(run.graph))
    run.descend(lambda k: Eviction(run.graph, k, run.rng).improve(run, k))
