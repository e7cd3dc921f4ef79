from gcp.kernels.search.focused import COLD, HOT, FocusedWalk
from gcp.methods import method
from gcp.methods._search import descend_from_greedy
from gcp.parameters import Fraction
from gcp.run import Run


@method(iteration="a vertex's draw of a colour", honors=("initial",))
def focused_walk(run: Run, *, hot: Fraction = HOT, cold: Fraction = COLD) -> None:
    """Annealing that moves only the vertices in conflict. It needs no table, and so suits large sparse graphs.

    A random vertex in conflict draws a colour, whose odds fall by a factor, the noise, with each conflict that it
    has. The noise falls in steps. Then it starts again, and falls half as fast.

    Paper: none for the whole. The focus on conflicts is from Seitz, Alava and Orponen 2005, on satisfiability.

    Cost: a move takes O(degree + k), and the memory is O(n + m).

    Args:
        hot: The noise at the start of a cooling.
        cold: The noise at its end.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("gnp-520-0.015-1"), "focused-walk", k=4).feasible
        True
    """
    descend_from_greedy(run, FocusedWalk, hot, cold)
