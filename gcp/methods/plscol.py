"""PLSCOL: its loop is here, and its probability matrix is in `gcp.kernels.search.learning`."""

from typing import Annotated, Literal

import numpy as np

from gcp.errors import require_memory
from gcp.kernels.greedy import first_fit
from gcp.kernels.greedy.dsatur import dsatur_coloring
from gcp.kernels.search import FOREVER
from gcp.kernels.search.learning import match_groups, select_groups, smooth, update
from gcp.kernels.search.tabu import Rules, TabuSearch
from gcp.methods import method
from gcp.methods.tabucol import TenureFactor, TenureSpread
from gcp.parameters import Between, Count, Fraction, Whole
from gcp.run import Run

Smoothing = Annotated[float, Between(0.001, 1)]
Threshold = Annotated[float, Between(0.5, 1)]


@method(iteration="a tabu move")
def plscol(
    run: Run,
    *,
    noise: Fraction = 0.2,
    alpha: Fraction = 0.1,
    beta: Fraction = 0.3,
    gamma: Fraction = 0.3,
    rho: Smoothing = 0.5,
    threshold: Threshold = 0.995,
    mu: TenureFactor = 1.2,
    spread: TenureSpread = 10,
    patience: Count = 100_000,
    learning: bool = True,
    matching: bool = True,
    local_search: Literal["tabu", "descent"] = "tabu",
    keep: Literal["first", "last", "final"] = "last",
    record: Literal["generation", "run"] = "generation",
    stepwise: bool = False,
    tenure: Literal["edges", "vertices"] = "edges",
    sideways: Whole = 0,
) -> None:
    """Tabu search from starts that a learned probability matrix draws.

    Without a target, k falls from DSATUR's count one colour at a time, each from scratch. The defaults are the
    paper's Table 1 and section 4.3, and ``keep``, ``record``, ``tenure`` and ``sideways`` read points that it leaves
    open. The result's ``details["generations"]`` maps each k that was tried to the generations begun there.

    Paper: Y. Zhou, B. Duval and J.-K. Hao, Improving probability learning based local search for graph coloring, 2018.

    Cost: that of ``tabucol`` for each move, and O(nk + k^3) for each generation.

    Args:
        noise: The chance that a vertex starts in a random colour, not its likeliest. It is the paper's omega.
        alpha: The reward of a colour that a vertex kept.
        beta: The penalty of a colour that a vertex left. The paper tunes it for each graph, from 0.05 to 0.45.
        gamma: The compensation of the colour that it went to.
        rho: The factor by which a probability above the threshold is cut back.
        threshold: That threshold, the paper's p0.
        mu: A vertex may not return to a colour for mu x conflicts + rand(spread) moves.
        spread: The range of that random part, the paper's A.
        patience: The moves without progress that end a tabu search, the paper's I_max.
        learning: If false, every start is random. That is the paper's PLSCOL0.
        matching: If false, colours are not renamed to fit the start before learning. That is PLSCOL1.
        local_search: What improves each start: ``tabu`` search, or steepest ``descent``.
        keep: Whether a tabu search returns the ``first`` or ``last`` of its best colourings, or its ``final`` one.
        record: Whose best a move must beat, to be allowed though tabu and to count as progress.
        stepwise: Lower k one colour at a time even with a target, and from first-fit's count, so that DSATUR gets
            no credit for the result.
        tenure: Whether mu multiplies the conflicting ``edges``, as in the formula, or ``vertices``, as in the prose.
        sideways: A descent also makes moves that change nothing, and ends after so many of them in a row.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen8_8"), "plscol", k=9).feasible
        True
    """
    n = run.graph.num_vertices
    if local_search == "tabu":
        per_vertex, per_edge = (mu, 0.0) if tenure == "vertices" else (0.0, mu)
        rules = Rules(per_vertex, per_edge, spread, patience, latest_best=keep == "last")
    else:
        rules = Rules(per_vertex=0.0, spread=1, descent=True)
        if sideways:
            rules = rules._replace(sideways=True, patience=min(sideways, FOREVER), latest_best=True)
    generations = run.details["generations"] = {}

    def search(k: int) -> None:  # Algorithm 2
        require_memory(8 * n * k, "PLSCOL's probability matrix")
        p = np.full((n, k), 1 / k)
        local = TabuSearch(run.graph, k, run.rng, rules)
        generations[str(k)] = 0
        while True:
            generations[str(k)] += 1
            start = select_groups(p, noise if learning else 1.0, run.rng)
            before = run.iterations
            local.start(start, keep_best=record == "run" and generations[str(k)] > 1)
            local.spend(run)
            if local.best_conflicts == 0 or run.done:
                if run.stop_reason == "time_limit" and run.iterations == before > 0:
                    generations[str(k)] -= 1  # a replay, which stops by its moves, never begins this one
                return
            run.iterations += run.iterations == before  # a start that no move improves must still cost
            if learning:
                best = local.colors if keep == "final" else local.best_colors
                improved = match_groups(start, best, k) if matching else best
                update(p, start, improved, alpha, beta, gamma)
                smooth(p, threshold, rho)

    if stepwise:
        run.offer(first_fit(run.graph))
    elif run.k is None:
        run.offer(dsatur_coloring(run.graph))
    run.descend(search, stepwise)
