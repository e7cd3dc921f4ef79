from gcp.kernels.greedy.rlf import GIS, color_by_sets
from gcp.methods import method
from gcp.run import Run


@method()
def gis(run: Run) -> None:
    """Greedy independent sets: fill each class with the candidate that has the fewest neighbours among candidates.

    Johnson 1974. O(n^2 + km).
    """
    if (colors := color_by_sets(run, GIS)) is not None:
        run.offer(colors)
