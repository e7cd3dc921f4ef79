from gcp.kernels.greedy.rlf import GIS, color_by_sets
from gcp.methods import method
from gcp.run import Run


@method()
def gis(run: Run) -> None:
    """Greedy independent sets: fill each class with the candidate that has the fewest neighbours among candidates.

    Paper: Johnson 1974, as described in section V of A. Bilski, Contemporary methods for graph coloring
    as an example of discrete optimization.

    Cost: O(n^2 + km).

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "gis").num_colors
        8
    """
    if (colors := color_by_sets(run, GIS)) is not None:
        run.offer(colors)
