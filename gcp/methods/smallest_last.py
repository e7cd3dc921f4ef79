from gcp.kernels.greedy.interchange import sequential
from gcp.kernels.greedy.orders import smallest_last_order
from gcp.methods import method
from gcp.run import Run


@method()
def smallest_last(run: Run, *, interchange: bool = False) -> None:
    """First-fit in the reverse of the order that keeps removing a vertex of least degree.

    It never takes more colours than the graph's degeneracy plus one, so at most six on a planar graph.

    Paper: D. W. Matula, G. Marble and J. D. Isaacson, Graph coloring algorithms, 1972.

    Cost: O(n + m).

    Args:
        interchange: Before a new colour is opened, try to free an old one by swapping two colours along Kempe
            chains (Matula, Marble and Isaacson 1972). This is far slower on a large graph.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "smallest-last").num_colors
        10
    """
    run.offer(sequential(run, smallest_last_order(run.graph.indptr, run.graph.indices)[0], interchange))
