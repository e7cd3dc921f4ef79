"""Tabu search on edge weights that grow only at a local optimum, after TabuEdges (Grelier, Goudet and Hao)."""

import math

import numpy as np

from gcp.arrays import Colors, Ints, Rng
from gcp.graph import Graph
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.journal import keep_best
from gcp.kernels.base.minima import draw_equal
from gcp.kernels.base.rng import below
from gcp.kernels.search import FOREVER
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights, add_weight, best_change, move, row_of
from gcp.runtime.jit import inline, kernel


class TabuEdges(EdgeWeighting):
    """Make a move that does not raise the weighted cost. If there is none, every conflict gains a unit for good.

    A vertex that has moved is tabu for ``tenure`` steps and up to nine more. It then moves only to lower the cost.
    """

    clock = Counter()

    def __init__(self, graph: Graph, k: int, rng: Rng, tenure: int = 50) -> None:
        super().__init__(graph, k, rng, Weights(base=1, period=FOREVER))
        self.tenure = tenure
        self.until = np.zeros(graph.num_vertices, np.int64)

    @property
    def move_cost(self) -> float:
        return 100 + self._spread_cost + (20 + self.k / 3) * math.sqrt(self.level)

    def start(self, colors: Colors, gains: Ints | int = 0) -> None:
        super().start(colors, gains)
        self.until[:] = 0

    def advance(self, moves: int) -> int:
        return _advance(self, self._weights, self._rng, moves)


@kernel(allocates=False)
def _advance(search: TabuEdges, weights: Weights, rng: Rng, moves: int) -> int:
    for made in range(moves):
        if search.conflicts == 0:
            return made
        search.clock += 1
        v, cost = _harmless_move(search, rng)
        if v < 0:
            add_weight(search, weights)
            continue
        move(search, v, draw_equal(search.costs, row_of(search, v), search.k, search.color[v], cost, rng), weights)
        keep_best(search, search.conflicts)
        search.until[v] = search.clock + search.tenure + below(rng, 10)
    return moves


@inline
def _harmless_move(search: TabuEdges, rng: Rng) -> tuple[int, int]:
    """The better end of the first conflict that has such a move, from a random one on, and its new cost. Else -1."""
    conflicts = search.conflicts
    best = 256
    v = -1
    cost = 0
    at = below(rng, conflicts)
    for _ in range(conflicts if search.k > 1 else 0):
        edge = search.clashes[at]
        at = (at + 1) * (at + 1 < conflicts)
        for arc in (edge, search.twin[edge]):
            u = search.indices[arc]
            change, low = best_change(search, u, search.color[u], rng)
            change += 256 * (search.until[u] > search.clock)
            best, v, cost = (change, u, low) if change < best else (best, v, cost)
        if v >= 0:
            break
    return v, cost
