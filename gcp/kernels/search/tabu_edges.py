"""Tabu search on edge weights that grow only at a local optimum, after TabuEdges (Grelier, Goudet and Hao)."""

import math
from typing import Any

import numpy as np

from gcp.arrays import Colors, Ints, Rng
from gcp.graph import Graph
from gcp.kernels.base.journal import keep_best
from gcp.kernels.base.minima import draw_equal, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.search import FOREVER
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights, add_weight, move
from gcp.runtime.jit import i64, inline, kernel


class TabuEdges(EdgeWeighting):
    """Make a move that does not raise the weighted cost. If there is none, every conflict gains a unit for good.

    A vertex that has moved is tabu for ``tenure`` steps and up to nine more. It then moves only to lower the cost.
    """

    def __init__(self, graph: Graph, k: int, rng: Rng, tenure: int = 50) -> None:
        super().__init__(graph, k, rng, Weights(base=1, period=FOREVER))
        self._tenure = tenure
        self._until = np.zeros(graph.num_vertices + 1, np.int64)  # the last is the clock

    @property
    def move_cost(self) -> float:
        return 100 + self._spread_cost + (20 + self._table.k / 3) * math.sqrt(self.level)

    def start(self, colors: Colors, gains: Ints | int = 0) -> None:
        super().start(colors, gains)
        self._until[:] = 0

    def advance(self, moves: int) -> int:
        return _advance(self._table, self._weights, self._until, self._tenure, self._rng, moves)


@kernel(allocates=False)
def _advance(table: Any, weights: Weights, until: Ints, tenure: int, rng: Rng, moves: int) -> int:
    state = table.state[0]
    for made in range(moves):
        if state.conflicts == 0:
            return made
        until[-1] += 1
        v, cost = _harmless_move(table, until, rng)
        if v < 0:
            add_weight(table, weights)
            continue
        move(table, v, draw_equal(table.costs, v * table.pitch, table.k, i64(table.color[v]), cost, rng), weights)
        keep_best(table, state.conflicts)
        until[v] = until[-1] + tenure + below(rng, 10)
    return moves


@inline
def _harmless_move(table: Any, until: Ints, rng: Rng) -> tuple[int, int]:
    """The better end of the first conflict that has such a move, from a random one on, and its new cost. Else -1."""
    conflicts = table.state[0].conflicts
    best = 256
    v = -1
    cost = 0
    at = below(rng, conflicts)
    for _ in range(conflicts if table.k > 1 else 0):
        edge = i64(table.clashes[at])
        at = (at + 1) * (at + 1 < conflicts)
        for arc in (edge, i64(table.twin[edge])):
            u = i64(table.indices[arc])
            row = u * table.pitch
            own = i64(table.color[u])
            low = lowest(table.costs, row, table.k, own)
            change = (low + (until[u] > until[-1]) - i64(table.costs[row + own])) * 256 + below(rng, 256)
            best, v, cost = (change, u, low) if change < best else (best, v, cost)
        if v >= 0:
            break
    return v, cost
