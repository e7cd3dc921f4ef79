from gcp.kernels.greedy.rlf import RLF, color_by_sets
from gcp.methods import method
from gcp.run import Run


@method()
def rlf(run: Run) -> None:
    """Recursive largest first: fill each class with the candidate that has the most neighbours already shut out.

    A class begins with the vertex that has most uncoloured neighbours. Ties go to the candidate with the fewest
    neighbours among candidates.

    Paper: F. T. Leighton, A graph coloring algorithm for large scheduling problems, 1979.

    Cost: O(n^2 + km).

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "rlf").num_colors
        8
    """
    if (colors := color_by_sets(run, RLF)) is not None:
        run.offer(colors)
