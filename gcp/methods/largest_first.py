from gcp.kernels.greedy.interchange import sequential
from gcp.kernels.greedy.orders import largest_first_order
from gcp.methods import method
from gcp.run import Run


@method()
def largest_first(run: Run, *, interchange: bool = False) -> None:
    """First-fit by falling degree.

    Paper: D. J. Welsh and M. B. Powell, An upper bound for the chromatic number of a graph and its application to
    timetabling problems, 1967.

    Cost: O(n + m).

    Args:
        interchange: Before a new colour is opened, try to free an old one by swapping two colours along Kempe
            chains (Matula, Marble and Isaacson 1972). This is far slower on a large graph.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "largest-first").num_colors
        9
    """
    run.offer(sequential(run, largest_first_order(run.graph.degrees), interchange))
