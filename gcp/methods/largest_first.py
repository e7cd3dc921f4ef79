from gcp.kernels.greedy.interchange import sequential
from gcp.kernels.greedy.orders import largest_first_order
from gcp.methods import method
from gcp.run import Run


@method()
def largest_first(run: Run, *, interchange: bool = False) -> None:
    """First-fit by falling degree (Welsh and Powell 1967).

    O(n + m). ``interchange`` tries to swap two colours before it takes a new one.
    """
    run.offer(sequential(run, largest_first_order(run.graph.degrees), interchange))
