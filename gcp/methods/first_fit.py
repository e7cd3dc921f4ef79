from gcp.kernels.greedy.interchange import sequential
from gcp.methods import method
from gcp.run import Run


@method()
def first_fit(run: Run, *, interchange: bool = False) -> None:
    """Each vertex, in the graph's own order, takes the lowest colour that it can.

    O(n + m). `gcp.online.FirstFit` does the same as vertices arrive.
    ``interchange`` tries to swap two colours before it takes a new one.
    """
    run.offer(sequential(run, None, interchange))
