"""Tabu search on the penalties of `penalty`, plus a price for each unit by which a class is over its capacity.

The price rises while some class is over, and falls while none is. So the search keeps crossing that border.
"""

import numpy as np

from gcp.arrays import Colors, Floats, Ints, Mask, Rng
from gcp.graph import Graph
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.rng import below, uniform
from gcp.kernels.search import FOREVER
from gcp.kernels.search.penalty import UNIT, ClassSizes, PenaltySearch, move
from gcp.runtime.jit import i64, inline, kernel

_MOST_ROWS = 64  # the vertices whose moves are weighed for one move
_SWAPPING = 4  # of those, the ones whose swaps are weighed too
_STEP = 1.05  # the factor by which the price changes
_DEAREST = 1e12


class PackingSearch(PenaltySearch):
    """Its best colouring is the one that is least over the capacities, and of those the cheapest."""

    def __init__(
        self, graph: Graph, mask: Mask, rng: Rng, weights: Floats, spare: Mask | None, sizes: Ints, capacity: Ints
    ) -> None:
        super().__init__(graph, mask, rng, None, weights, spare)
        self._sizes = sizes
        self._capacity = np.append(capacity[: self.k], FOREVER)  # the last colour is to be left out
        self._price = np.array([UNIT / max(sizes.mean(), 1)])

    def start(self, colors: Colors) -> None:
        super().start(colors)
        self._room = self._capacity - np.bincount(self.color, self._sizes, len(self._capacity)).astype(np.int64)
        self.best_cost = FOREVER
        self.advance(0)

    def advance(self, moves: int) -> int:
        return _advance(self, self.goal, self._sizes, self._room, self._price, self._rng, moves)

    @property
    def move_cost(self) -> float:
        return 500 + self._spread_cost + 5 * _SWAPPING * len(self._sizes) + 150 * len(self._room)


@kernel(allocates=False)
def _advance(
    search: PackingSearch, goal: ClassSizes, sizes: Ints, room: Ints, price: Floats, rng: Rng, moves: int
) -> int:
    for made in range(moves + 1):
        overload = 0
        for left in room:
            overload += max(-left, 0)
        keep_best(search, search.cost + (min(overload, 1 << 25) << 36))
        if search.best_cost == 0 or made == moves:
            return made
        price[0] = min(price[0] * _STEP, _DEAREST) if overload else max(price[0] / _STEP, 1e-8)
        v, new, partner = _choose(search, sizes, room, price[0], rng)
        if partner >= 0:
            _transfer(search, goal, sizes, room, partner, search.color[v], rng)
        if v >= 0:
            _transfer(search, goal, sizes, room, v, new, rng)
        search.time += 1
    return moves


@inline
def _transfer(search: PackingSearch, goal: ClassSizes, sizes: Ints, room: Ints, v: int, new: int, rng: Rng) -> None:
    old = search.color[v]
    move(search, goal, v, old, new)
    room[old] += sizes[v]
    room[new] -= sizes[v]
    search.until[v, old] = search.time + 2 + 6 * min(search.num_conflicting[0], _MOST_ROWS) // 10 + below(rng, 10)
    search.until[v, new] = -1  # barred, as the latest time that there is
    note(search, search.log, v)


@inline
def _choose(search: PackingSearch, sizes: Ints, room: Ints, price: float, rng: Rng) -> tuple[int, int, int]:
    """The best move of a vertex that has a cost or is in a class that is over, and any vertex that it swaps with."""
    n = len(sizes)
    time = search.time
    best = np.inf
    chosen = i64(-1), i64(-1), i64(-1)
    rows = 0
    first = below(rng, n)
    for i in range(first, first + n):
        v = i - n * (i >= n)
        old = search.color[v]
        if rows < _MOST_ROWS and (search.own[v] or room[old] < 0):
            rows += 1
            for option in range(len(room) + n * (rows <= _SWAPPING)):  # each colour, and then each vertex
                u = max(option - len(room), -1)
                c = option if u < 0 else search.color[u]
                if search.until[v, c] > time or (u >= 0 and search.until[u, old] > time):
                    continue
                change = search.costs[v, c] - search.own[v]
                shift = sizes[v]
                if u >= 0:  # if they are neighbours, this is too high
                    change += search.costs[u, old] - search.own[u]
                    shift -= sizes[u]
                overload = min(room[old], 0) + min(room[c], 0) - min(room[old] + shift, 0) - min(room[c] - shift, 0)
                total = change + price * overload
                if total < best + 1:
                    total += uniform(rng)  # which breaks ties
                    if total < best:
                        best = total
                        chosen = v, c, u
    return chosen
