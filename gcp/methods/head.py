from typing import Annotated

from gcp.kernels.greedy.dsatur import dsatur_coloring
from gcp.kernels.search.head import Head
from gcp.methods import method
from gcp.parameters import Between, Count
from gcp.run import Run


@method(iteration="a tabu move", honors=("initial",))
def head(run: Run, *, depth: Count = 8000, cycle: Count = 10, growth: Annotated[float, Between(1, 10)] = 1.5) -> None:
    """HEAD: two parents, partition crossover and tabu search on each child.

    A child takes the largest remaining class of each parent in turn, is improved, and replaces its parent. From
    time to time an earlier elite colouring replaces a parent, which keeps the two apart. The result's
    ``details["generations"]`` maps each k that was tried to the generations made there.

    Departures: as in the authors' program, parents that agree on 99% of the vertices count as equal and call the
    elite in early, and the elite replaces the parent that it resembles. Where the paper stops because the parents
    stay equal, this starts again, and so it does at generation 2g + 500 if the last gain was at g. The first
    parents get a tabu search before they are crossed. Without a target, one of them is the best colouring so far.

    Paper: L. Moalic and A. Gondran, The new memetic algorithm HEAD for graph coloring, 2015, and its sequel of 2018.

    Cost: that of ``tabucol``, for each move.

    Args:
        depth: The tabu moves that each child gets. It is the paper's Iter_TC.
        cycle: Every so many generations, the best colouring of the cycle before last replaces a parent.
        growth: The factor by which ``depth`` grows when the search starts again.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen8_8"), "head", k=9).feasible
        True
    """
    generations = run.details["generations"] = {}

    def search(k: int) -> None:
        population = Head(run.graph, k, run.rng, depth, cycle, growth)
        population.improve(run, k)
        generations[str(k)] = population.generations

    if run.k is None:
        run.offer(dsatur_coloring(run.graph))
    run.descend(search)
