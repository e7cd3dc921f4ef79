from typing import Annotated, Literal

import numpy as np

from gcp.arrays import Colors
from gcp.graph.colorings import num_colors
from gcp.kernels.search.kempe import kempe_search
from gcp.methods import method
from gcp.methods.antcol import Ants, Exponent
from gcp.methods.antcol.construction import FirstVertex, ant_rlf, new_ant
from gcp.methods.antcol.trails import (
    FAINTEST,
    new_trails,
    note_history,
    send_ants,
    sum_of_squares,
    trail_limits,
    update_trails,
)
from gcp.parameters import Between
from gcp.run import Run

Rate = Annotated[float, Between(1e-6, 0.999999)]


@method(iteration="a colouring by every ant")
def mmgc(
    run: Run,
    *,
    ants: Ants = 20,
    alpha: Exponent = 2.0,
    beta: Exponent = 4.0,
    first_beta: Exponent = 3.0,
    rho: Rate = 0.04,
    p_best: Rate = 0.05,
    first: FirstVertex = "weighted",
    squares: bool = True,
    kempe: bool = True,
    limits: bool = True,
    deposit: Literal["best", "all"] = "best",
    history: bool = False,
) -> None:
    """ANTCOL as a Max-Min ant system, with Kempe chain search.

    Only an iteration's best ant lays a trail, and trails stay within limits. The defaults are the paper's, and
    each of its four changes to ANTCOL can be undone.

    Paper: E. Salari and K. Eshghi, An ACO algorithm for the graph coloring problem, 2008.

    Cost: an ant takes O(n^2), and so does the memory.

    Args:
        ants: The colourings of one iteration.
        alpha: The weight of the trails.
        beta: The weight of the heuristic.
        first_beta: The weight of a vertex's degree when the first vertex of a class is drawn.
        rho: The share of each trail that evaporates in an iteration.
        p_best: The chance of rebuilding the best colouring once the trails have converged. It sets their lower limit.
        first: How the first vertex of a class is chosen. ANTCOL's is ``random``.
        squares: Whether a colouring's quality is the sum of its squared class sizes, or 1 / colours as in ANTCOL.
        kempe: Whether the best ant's colouring is improved by swapping Kempe chains.
        limits: Whether the trails stay within limits.
        deposit: Whether the ``best`` ant lays a trail, or ``all`` do, as in ANTCOL.
        history: Keep each iteration's colours, branching factor and Kempe gain in the result's ``details``.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "mmgc", max_iterations=100).num_colors
        7
    """
    n = run.graph.num_vertices

    def quality(colors: Colors) -> float:
        return sum_of_squares(colors) if squares else 1 / num_colors(colors)

    def standing(colors: Colors) -> tuple[int, float]:  # section V.B
        return num_colors(colors), -quality(colors)

    ant = new_ant(run.graph, alpha, beta, "blocked", first, first_beta)
    trails = new_trails(run.graph, quality(np.zeros(n, np.uint32)) / rho)  # |V|^2 / rho
    best = (np.inf, 0.0)
    while not run.done:
        colorings = sorted(send_ants(run, ant_rlf, ant, trails, ants), key=standing)
        built = colorings[0]
        if kempe:
            colorings[0] = kempe_search(ant.bits, built)
        run.offer(colorings[0])
        best = min(best, standing(colorings[0]))
        deposits = [(colors, quality(colors)) for colors in (colorings if deposit == "all" else colorings[:1])]
        update_trails(trails, rho, deposits, trail_limits(-best[1], rho, n, p_best) if limits else (FAINTEST, np.inf))
        if history:
            note_history(run, trails, colorings, before=sum_of_squares(built), after=sum_of_squares(colorings[0]))
