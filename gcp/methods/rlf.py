from gcp.kernels.greedy.rlf import RLF, color_by_sets
from gcp.methods import method
from gcp.run import Run


@method()
def rlf(run: Run) -> None:
    """Recursive largest first: fill each class with the candidate that has the most neighbours already shut out.

    Leighton 1979. A class begins with the vertex of most uncoloured neighbours, and ties go to the
    candidate with the fewest neighbours among candidates. O(n^2 + km).
    """
    if (colors := color_by_sets(run, RLF)) is not None:
        run.offer(colors)
