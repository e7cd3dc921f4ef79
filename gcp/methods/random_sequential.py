from gcp.kernels.greedy.interchange import sequential
from gcp.kernels.search.starts import random_order
from gcp.methods import method
from gcp.run import Run


@method()
def random_sequential(run: Run, *, interchange: bool = False) -> None:
    """First-fit in a random order.

    O(n + m). ``interchange`` tries to swap two colours before it takes a new one.
    """
    run.offer(sequential(run, random_order(run.graph.num_vertices, run.rng), interchange))
