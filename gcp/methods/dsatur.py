from gcp.kernels.greedy.dsatur import dsatur_coloring, dsatur_order
from gcp.kernels.greedy.interchange import sequential
from gcp.methods import method
from gcp.run import Run


@method()
def dsatur(run: Run, *, interchange: bool = False) -> None:
    """Greedy colouring that takes next the vertex with the most colours around it (Brélaz 1979).

    Ties go to the highest degree, then to the first vertex. O((n + m) log n). ``interchange``
    colours again in the same order, and tries to swap two colours before it takes a new one.
    """
    run.offer(dsatur_coloring(run.graph))
    if interchange:
        run.offer(sequential(run, dsatur_order(run.graph), interchange))
