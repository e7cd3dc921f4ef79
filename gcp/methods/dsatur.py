from gcp.kernels.greedy.dsatur import dsatur_coloring, dsatur_order
from gcp.kernels.greedy.interchange import sequential
from gcp.methods import method
from gcp.run import Run


@method()
def dsatur(run: Run, *, interchange: bool = False) -> None:
    """Greedy colouring that takes next the vertex with the most colours around it.

    Ties go to the highest degree, and then to the first vertex.

    Paper: D. Brélaz, New methods to color the vertices of a graph, 1979.

    Cost: O(m + nk log n) at worst, and 2nk bits of memory.

    Args:
        interchange: Colour again in the same order, and before a new colour is opened, try to free an old one by
            swapping two colours along Kempe chains. This is far slower on a large graph.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "dsatur").num_colors
        9
    """
    run.offer(dsatur_coloring(run.graph))
    if interchange:
        run.offer(sequential(run, dsatur_order(run.graph), interchange))
