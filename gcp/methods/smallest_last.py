from gcp.kernels.greedy.interchange import sequential
from gcp.kernels.greedy.orders import smallest_last_order
from gcp.methods import method
from gcp.run import Run


@method()
def smallest_last(run: Run, *, interchange: bool = False) -> None:
    """First-fit in the reverse of the order that keeps removing a vertex of least degree (Matula et al. 1972).

    O(n + m), and never more colours than the degeneracy plus one.
    ``interchange`` tries to swap two colours before it takes a new one.
    """
    run.offer(sequential(run, smallest_last_order(run.graph.indptr, run.graph.indices)[0], interchange))
