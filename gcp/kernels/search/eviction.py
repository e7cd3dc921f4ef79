"""Eviction by weight, the conflict optimiser of the CG:SHOP 2022 challenge (Crombez and others 2022)."""

from typing import Self

import numpy as np

from gcp.arrays import Ints, Rng
from gcp.graph import Graph
from gcp.kernels.base.lanes import LANES, aligned
from gcp.kernels.base.minima import draw_equal, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.search.partial import Partial, PartialSearch, assign
from gcp.runtime.jit import kernel


class Eviction(PartialSearch):
    """A random uncoloured vertex takes the colour whose neighbours weigh least. Each evicted one gains a unit."""

    def __init__(self, graph: Graph, k: int, rng: Rng, matrix: bool | None = None) -> None:
        super().__init__(graph, k, rng, np.uint32, matrix)
        self._costs = aligned((k + LANES,), np.uint32)

    def inherit(self, earlier: Self) -> None:
        self._first_weights = earlier._partial.weight

    @property
    def move_cost(self) -> float:
        return 60 + self._k + 2 * self._spread_cost

    def advance(self, moves: int) -> int:
        return _advance(self._partial, self._costs, self._rng, moves)


@kernel(allocates=False)
def _advance(partial: Partial, costs: Ints, rng: Rng, moves: int) -> int:
    state = partial.state[0]
    k = len(partial.load)
    for made in range(moves):
        if state.uncolored == 0:
            return made
        place = below(rng, state.uncolored)
        v = partial.uncolored[place]
        for c in range(k):
            costs[c] = partial.load[c, v]
        assign(partial, place, draw_equal(costs, 0, k, -1, lowest(costs, 0, k, -1), rng), 1)
    return moves
