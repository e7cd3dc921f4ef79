from typing import Annotated, Literal

import numpy as np

from gcp.errors import require_memory
from gcp.kernels.greedy import first_fit
from gcp.kernels.greedy.dsatur import dsatur_coloring
from gcp.kernels.search.tabu import Rules, TabuSearch
from gcp.methods import method
from gcp.methods.plscol.learning import match_groups, select_groups, smooth, update
from gcp.parameters import Between, Count, Fraction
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
    mu: Annotated[float, Between(0, 10)] = 1.2,
    spread: Annotated[int, Between(1, 100_000)] = 10,
    patience: Count = 100_000,
    learning: bool = True,
    matching: bool = True,
    local_search: Literal["tabu", "descent"] = "tabu",
    keep: Literal["first", "last", "final"] = "last",
    record: Literal["generation", "run"] = "generation",
    stepwise: bool = False,
) -> None:
    """Tabu search from starts that a learned probability matrix draws (Zhou, Duval and Hao 2018).

    Defaults are the paper's Table 1 and section 4.3, which give only a range for ``beta``, 0.05 to
    0.45. ``patience`` is its I_max. ``learning=False``
    is PLSCOL0, and ``matching=False`` PLSCOL1. Without a target, k falls from DSATUR's count one colour
    at a time, each from scratch. ``stepwise`` does that even with a target, and from first-fit's count,
    so that DSATUR gets no credit for the result.

    The paper leaves two things open. ``keep`` says whether a tabu search returns the first or the
    last of its best colourings, or the one where it stopped. ``record`` says whose best a move must
    beat, to be allowed though tabu and to count as progress and as the best.

    ``details["generations"]`` maps each k that was tried to the generations begun there.
    """
    n = run.graph.num_vertices
    if local_search == "tabu":
        rules = Rules(0.0, mu, spread, patience, latest_best=keep == "last")
    else:
        rules = Rules(0.0, 0.0, 1, descent=True)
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
