"""Tabu search over partial colourings (Blöchliger and Zufferey 2008).

Each uncoloured vertex has a row of its loads, in the order of ``uncolored``, and each vertex a row
of the times at which it may return to a colour. So the best move is a running minimum over vectors.
"""

import numpy as np

from gcp.arrays import Colors, Rng
from gcp.graph import Graph
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.lanes import LANES, aligned, greater, load, select, store
from gcp.kernels.base.minima import draw_equal, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.search import latency
from gcp.kernels.search.partial import PartialSearch, assign
from gcp.runtime.jit import inline, kernel

_MOST = 254  # a row's entries are bytes: no good move evicts so many
_BARRED = 255
_WRAP = 1 << 15  # times are 16 bits, and are set back after so many moves


class PartialCol(PartialSearch):
    """Make the move that evicts fewest. An evicted vertex may not return for the tenure."""

    filled = Counter()  # the rows that are up to date
    tenure = Counter()  # the reactive one
    due = Counter()  # its next review
    low = Counter()  # the range of the uncoloured vertices' number since the last
    high = Counter()

    def __init__(self, graph: Graph, k: int, rng: Rng, reactive: bool, matrix: bool | None = None) -> None:
        super().__init__(graph, k, rng, np.uint16 if graph.degrees.max() < 1 << 16 else np.uint32, matrix)
        self.reactive = reactive
        self.pitch = -(-k // LANES) * LANES  # the length of a row
        size = (graph.num_vertices * self.pitch,)
        self.rows = aligned(size, np.uint8)  # [place x pitch + colour]: its load
        self.rows[:] = _BARRED
        self.offers = aligned(size, np.uint8)  # scratch: the same, but barred where it is tabu
        self.until = aligned(size, np.uint16)  # [vertex x pitch + colour]: when it is allowed again

    @property
    def move_cost(self) -> float:
        scan = self.level * (3 + 3 * self.pitch // LANES) * latency(self.until.nbytes)
        return 100 + self.k + 2 * self._spread_cost + scan

    def start(self, colors: Colors) -> None:
        super().start(colors)
        self.until[:] = 0

    def advance(self, moves: int) -> int:
        return _advance(self, self._rng, moves)


@kernel(allocates=False)
def _advance(search: PartialCol, rng: Rng, moves: int) -> int:
    rows = search.rows
    until = search.until
    pitch = search.pitch
    for made in range(moves):
        if search.num_uncolored == 0:
            return made
        for i in range(search.filled, search.num_uncolored):
            u = search.uncolored[i]
            for c in range(search.k):
                rows[i * pitch + c] = min(search.load[c, u], _MOST)
        clock = search.time % _WRAP
        place, c = _best_move(search, clock, rng)
        first = search.filled = assign(search, place, c, 0)
        for at in range(0, pitch, LANES):
            store(rows, place * pitch + at, load(rows, first * pitch + at))
        for i in range(first):
            rows[i * pitch + c] = min(search.load[c, search.uncolored[i]], _MOST)
        tenure = (_react(search, rng) if search.reactive else 6 * search.num_uncolored // 10) + below(rng, 10)
        for u in search.uncolored[first : search.num_uncolored]:
            until[u * pitch + c] = clock + min(tenure + 1, _WRAP)
        if search.time % _WRAP == 0:
            for i in range(len(until)):
                until[i] = max(until[i] - _WRAP, 0)
    return moves


@inline
def _best_move(search: PartialCol, clock: int, rng: Rng) -> tuple[int, int]:
    """A place and a colour. A tabu move counts if it sets a record; if all are tabu, any move will do."""
    count = search.num_uncolored
    pitch = search.pitch
    aspiring = count == search.best_cost
    for at in range(0, pitch, LANES):
        for i in range(count):
            row = load(search.rows, i * pitch + at)
            tabu = greater(load(search.until, search.uncolored[i] * pitch + at), clock)
            if aspiring:
                tabu &= greater(row, 0)
            store(search.offers, i * pitch + at, select(tabu, _BARRED, row))
    low = lowest(search.offers, 0, count * pitch, -1)
    if low == _BARRED:
        return below(rng, count), below(rng, search.k)
    return divmod(draw_equal(search.offers, 0, count * pitch, -1, low, rng), pitch)


@inline
def _react(search: PartialCol, rng: Rng) -> int:
    """The FOO scheme: lengthen the tenure while the objective hardly fluctuates, and otherwise shorten it."""
    search.low = min(search.low, search.num_uncolored)
    search.high = max(search.high, search.num_uncolored)
    if search.time >= search.due:
        trapped = search.high - search.low <= 1 + below(rng, 2)
        search.tenure = search.tenure + 5 + below(rng, 26) if trapped else max(search.tenure - 1, 0)
        search.due = search.time + 500 + below(rng, 4501)
        search.low = search.high = search.num_uncolored
    return search.tenure
