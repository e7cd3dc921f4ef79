from gcp.kernels.greedy.interchange import sequential
from gcp.methods import method
from gcp.run import Run


@method()
def first_fit(run: Run, *, interchange: bool = False) -> None:
    """Each vertex, in the graph's own order, takes the lowest colour that it can.

    `gcp.online.FirstFit` does the same as vertices arrive.

    Paper: A. Bilski, Contemporary methods for graph coloring as an example of discrete optimization, section VIII.

    Cost: O(n + m).

    Args:
        interchange: Before a new colour is opened, try to free an old one by swapping two colours along Kempe
            chains (Matula, Marble and Isaacson 1972). This is far slower on a large graph.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "first-fit").num_colors
        11
    """
    run.offer(sequential(run, None, interchange))
