from typing import Annotated, Literal

from gcp.kernels.base.colorings import num_colors
from gcp.methods import method
from gcp.methods.antcol.construction import Heuristic, ant_dsatur, ant_rlf, new_ant
from gcp.methods.antcol.trails import new_trails, note_history, send_ants, update_trails
from gcp.parameters import Between, Fraction
from gcp.run import Run

Exponent = Annotated[float, Between(0, 10)]
Ants = Annotated[int, Between(1, 100_000)]


@method(iteration="a colouring by every ant")
def antcol(
    run: Run,
    *,
    ants: Ants = 100,
    alpha: Exponent = 2.0,
    beta: Exponent = 4.0,
    rho: Fraction = 0.5,
    construction: Literal["rlf", "dsatur"] = "rlf",
    heuristic: Heuristic = "blocked",
    first: Literal["random", "max-degree"] = "random",
    history: bool = False,
) -> None:
    """An ant system whose trails say which vertices go well in one class (Costa and Hertz 1997).

    With the RLF construction, ``heuristic`` and ``first`` make six strategies. A candidate appeals
    by its neighbours that are ``blocked`` from the class, or ``uncolored``, or by the candidates
    that it leaves ``free``. ``history`` keeps each iteration's figures in the result's details.
    """
    ant, trails = new_ant(run.graph, alpha, beta, heuristic, first), new_trails(run.graph, 1.0)
    while not run.done:
        colorings = send_ants(run, ant_rlf if construction == "rlf" else ant_dsatur, ant, trails, ants)
        run.offer(min(colorings, key=num_colors))
        update_trails(trails, rho, [(colors, 1 / num_colors(colors)) for colors in colorings])  # equations 2 and 6
        if history:
            note_history(run, trails, colorings)
