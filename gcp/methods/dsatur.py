from gcp.kernels.saturation import saturation_coloring
from gcp.methods import method
from gcp.run import Run


@method()
def dsatur(run: Run) -> None:
    """Greedy colouring that takes next the vertex with the most colours around it (Brélaz 1979).

    Ties go to the highest degree, then to the first vertex. O((n + m) log n) time.
    """
    run.offer(saturation_coloring(run.graph))
