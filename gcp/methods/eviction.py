from gcp.kernels.search.eviction import Eviction
from gcp.methods import method
from gcp.methods._search import descend_from_greedy
from gcp.run import Run


@method(iteration="the placing of one uncoloured vertex", honors=("initial",))
def eviction(run: Run) -> None:
    """Colour a vertex by evicting its lightest neighbours, which then weigh more.

    The smallest classes of the best colouring are emptied. A random uncoloured vertex takes the colour
    in which its neighbours weigh least, and each of those loses its colour and gains a unit of weight.

    Paper: Crombez and others 2022, on the conflict optimisers of the CG:SHOP challenge. This is their core, with
    linear weights and a random queue. It has none of their noise, restarts or fixed cliques.

    Cost: a move takes O(k), and O(degree) for each evicted vertex. The memory is O(nk).

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "eviction", max_iterations=50_000).num_colors
        7
    """
    descend_from_greedy(run, Eviction)
