"""From a graph that cannot be coloured to a small subgraph that cannot be either."""

from collections.abc import Callable, Iterable

import numpy as np

from gcp.arrays import Mask, Vertices
from gcp.graph import Graph
from gcp.kernels.proofs.encoding import num_clauses
from gcp.kernels.proofs.lists import edge_clauses

_CLAUSE = 1000  # roughly the nanoseconds of loading one
_PROPAGATION = 200  # and of making one
_QUICK = 4_500_000  # propagations


def shrunk(graph: Graph, k: int, clique: Vertices, work: float, stopped: Callable[[], bool]) -> Vertices:
    """The fewest vertices that k colours cannot do which about this much work finds, in a graph without distances."""
    n = graph.num_vertices
    propagations = (work - _CLAUSE * num_clauses(graph, k)) // _PROPAGATION
    if propagations <= 0 or stopped():
        return np.arange(n)
    return contradicting(graph, np.ones((n, k), bool), clique[:k].tolist(), propagations, stopped, tries=n)


def contradicting(
    graph: Graph,
    mask: Mask,
    clique: Iterable[int] = (),
    propagations: float = _QUICK,
    stopped: Callable[[], bool] = lambda: False,
    tries: int = 50,
) -> Vertices:
    """Vertices whose lists cannot all be met: few of them if so many propagations show that, and otherwise all.

    A SAT solver names the vertices that its refutation needs, and then each of those is left out in turn, up to
    so many ``tries``. If all colours are alike, a ``clique`` may be given, whose vertices take the first of them.
    """
    from pysat.solvers import Minisat22

    kept = dict.fromkeys(np.argsort(graph.degrees, stable=True).tolist())
    size = int(mask.sum())
    has = mask * (len(mask) + np.cumsum(mask).reshape(mask.shape))  # variable 1 + v says that v needs a colour
    with Minisat22() as solver:
        solver.append_formula([-1 - v, *row[row > 0].tolist()] for v, row in enumerate(has))
        for batch in edge_clauses(graph, has):
            solver.append_formula(batch)
        solver.append_formula([-1 - v, int(has[v, c])] for c, v in enumerate(clique))
        for spared in [None, *kept]:
            if spared is not None and spared not in kept:
                continue
            verdict = None
            while verdict is None and solver.accum_stats()["propagations"] < propagations and not stopped():
                solver.prop_budget(100_000 + 2 * size)
                verdict = solver.solve_limited([1 + v for v in kept if v != spared], expect_interrupt=True)
            if verdict is False:
                needed = set(solver.get_core())
                kept = {v: None for v in kept if 1 + v in needed}
            if verdict is None or tries == 0:
                break
            tries -= 1
    return np.sort(list(kept))
