"""Eviction by weight, the conflict optimiser of the CG:SHOP 2022 challenge (Crombez and others 2022)."""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import kernel
from gcp.kernels.base.lanes import LANES, aligned
from gcp.kernels.base.minima import draw_equal, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.search.partial import Partial, PartialSearch, house


class Eviction(PartialSearch):
    """A random uncoloured vertex takes the colour whose neighbours weigh least. Each evicted one gains a unit."""

    def __init__(self, graph: Graph, k: int, rng: np.ndarray, matrix: bool | None = None) -> None:
        super().__init__(graph, k, rng, np.uint32, matrix)
        self._costs = aligned((k + LANES,), np.uint32)

    @property
    def move_cost(self) -> float:
        return 40 + self._k + 2 * self._spread_cost

    def advance(self, moves: int) -> int:
        return _advance(self._partial, self._costs, self._rng, moves)


@kernel(allocates=False)
def _advance(partial: Partial, costs: np.ndarray, rng: np.ndarray, moves: int) -> int:
    state, k = partial.state[0], len(partial.load)
    for made in range(moves):
        if state.homeless == 0:
            return made
        place = below(rng, state.homeless)
        v = partial.homeless[place]
        for c in range(k):
            costs[c] = partial.load[c, v]
        house(partial, place, draw_equal(costs, 0, k, -1, lowest(costs, 0, k, -1), rng), 1)
    return moves
