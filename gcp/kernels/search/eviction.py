"""Eviction by weight, the conflict optimiser of the CG:SHOP 2022 challenge (Crombez and others 2022)."""

from typing import Self

import numpy as np

from gcp.arrays import Ints, Rng
from gcp.graph import Graph
from gcp.kernels.base.lanes import LANES, aligned
from gcp.kernels.base.minima import draw_equal, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.search.partial import PartialSearch, assign
from gcp.runtime.jit import kernel


class Eviction(PartialSearch):
    """A random uncoloured vertex takes the colour whose neighbours weigh least. Each evicted one gains a unit."""

    def __init__(self, graph: Graph, k: int, rng: Rng, matrix: bool | None = None) -> None:
        super().__init__(graph, k, rng, np.uint32, matrix)
        self._costs = aligned((k + LANES,), np.uint32)

    def inherit(self, earlier: Self) -> None:
        self._first_weights = earlier.weight

    @property
    def move_cost(self) -> float:
        return 60 + self.k + 2 * self._spread_cost

    def advance(self, moves: int) -> int:
        return _advance(self, self._costs, self._rng, moves)


@kernel(allocates=False)
def _advance(search: Eviction, costs: Ints, rng: Rng, moves: int) -> int:
    k = search.k
    for made in range(moves):
        if search.num_uncolored == 0:
            return made
        place = below(rng, search.num_uncolored)
        v = search.uncolored[place]
        for c in range(k):
            costs[c] = search.load[c, v]
        assign(search, place, draw_equal(costs, 0, k, -1, lowest(costs, 0, k, -1), rng), 1)
    return moves
