from gcp.kernels.greedy.interchange import sequential
from gcp.kernels.search.starts import random_order
from gcp.methods import method
from gcp.run import Run


@method()
def random_sequential(run: Run, *, interchange: bool = False) -> None:
    """First-fit in a random order.

    Paper: A. Bilski, Contemporary methods for graph coloring as an example of discrete optimization, section V.

    Cost: O(n + m).

    Args:
        interchange: Before a new colour is opened, try to free an old one by swapping two colours along Kempe
            chains (Matula, Marble and Isaacson 1972). This is far slower on a large graph.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "random-sequential", seed=1).num_colors
        10
    """
    run.offer(sequential(run, random_order(run.graph.num_vertices, run.rng), interchange))
