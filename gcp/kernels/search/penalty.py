"""Tabu search on a sum of penalties: weighted clashes, vertices left out, and classes of the wrong size.

``costs[v, c]`` is what v pays in colour c. The colour k, which is barred unless vertices may be left out, has no
clashes and no size.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Array, Colors, Floats, Mask, Rng
from gcp.graph import Graph
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.indexed import add_conflicts
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.lanes import (
    LANES,
    add,
    aligned,
    equal,
    greater,
    least,
    load,
    lower,
    nth_bit,
    popcount,
    select,
)
from gcp.kernels.base.rng import below
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.greedy.lists import filled, gap_at, gaps_of, too_near
from gcp.kernels.search import FOREVER, JournaledSearch
from gcp.runtime.jit import i64, inline, kernel

UNIT = 100  # the cost of an average clash
_BARRED = 1 << 30
_NONE = (1 << 32) - 1
_WINDOW = 1024  # the vertices that are looked at for a move
_MOST_ROWS = 128  # and those that are weighed in full


class ClassSizes(NamedTuple):
    """The sizes that a class may have, and the price of a vertex too many or too few."""

    low: int
    high: int
    price: int = 60
    strict: bool = False  # the best is the most even, and only then the cheapest
    spread: int = 10  # of the tenure's random part


class PenaltySearch(JournaledSearch):
    """``mask`` has each vertex's colours. The ``weights`` are the arcs', or with ``spare`` the vertices'.

    ``spare`` marks the vertices that may be left out.
    """

    cost = Counter()
    uneven = Counter()  # vertices too many or too few
    price = Counter()  # that of the goal at the start
    hand = Counter()  # where the next window begins

    def __init__(
        self,
        graph: Graph,
        mask: Mask,
        rng: Rng,
        goal: ClassSizes | None = None,
        weights: Floats | None = None,
        spare: Mask | None = None,
    ) -> None:
        n, k = mask.shape
        super().__init__(graph, k, rng)
        tails, heads = graph.arcs()
        self._mask = mask
        self.goal = goal or ClassSizes(0, n)
        weights = np.ones(len(heads)) if weights is None else weights
        scale = UNIT / max(float(np.median(weights)) if len(weights) else 1, 1e-4 * weights.max(initial=0), 1e-300)
        most = _BARRED // 4 // (int(graph.degrees.max(initial=0)) + 1)
        whole = np.rint(weights * min(scale, most / max(weights.max(initial=0), 1e-300))).clip(1).astype(np.int64)
        self._out = np.full(n, _BARRED) if spare is None else np.where(spare, whole, _BARRED)
        pitch = -(-(k + 1) // LANES) * LANES
        self.gaps = gaps_of(graph)
        self.weights = whole if spare is None else np.minimum(self._out[tails], self._out[heads]).clip(max=most)
        self.costs = aligned((n, pitch), np.uint32)  # [vertex, colour]
        self.until = aligned((n, pitch), np.uint32)  # [vertex, colour]: when it may take that colour again
        self.own = np.zeros(n, np.int64)  # [vertex]: its cost
        self.conflicting = np.zeros(n, np.uint32)  # the vertices that have a cost
        self.place = np.zeros(n, np.uint32)  # [vertex]: where in that list
        self.num_conflicting = np.zeros(1, np.int64)
        self.sizes = np.zeros(k, np.int64)  # [colour]
        self.entry = aligned((pitch,), np.uint32)  # [colour]: the price, plus what joining it adds to the penalty
        self.exit = np.zeros(k + 1, np.int64)  # [colour]: what leaving it adds
        self._spread_cost = 3 * len(heads) / max(n, 1) * graph.max_distance

    def start(self, colors: Colors) -> None:
        k = self.k
        out = (self._out < _BARRED) & ((colors == UNCOLORED) | ~self._mask.any(axis=1))
        super().start(np.where(out, k, filled(self._graph, self._mask, colors, self._rng)))
        allowed = np.column_stack([self._mask, self._out < _BARRED])
        self.costs[:] = self.own[:] = self.num_conflicting[:] = 0
        self.until[:] = _NONE
        self.costs[:, k] = self._out
        self.until[:, : k + 1] = np.where(allowed, 0, _NONE)
        self.sizes[:] = np.bincount(self.color, minlength=k)[:k]
        self.entry[k] = self.price = self.goal.price
        _fill(self, self.goal)

    def advance(self, moves: int) -> int:
        return _advance(self, self.goal, self._rng, moves)

    @property
    def move_cost(self) -> float:
        n, pitch = self.costs.shape
        scanned = 1.5 * min(n, _WINDOW) * (self.goal.high < n)
        return 150 + self._spread_cost + scanned + min(self.num_conflicting.item(), _MOST_ROWS) * pitch / 6

    @property
    def best_colors(self) -> Colors:
        """The best so far, in which a vertex that is left out has no colour."""
        return np.where(self.best < self.k, self.best, UNCOLORED)

    @property
    def best_conflicts(self) -> int:
        """Its penalty, in average clashes, rounded up."""
        return -(-self.penalty // UNIT)

    @property
    def penalty(self) -> int:
        return self.best_cost


@kernel(allocates=False)
def _fill(search: PenaltySearch, goal: ClassSizes) -> None:
    for v in range(len(search.color)):
        _spread(search, v, search.color[v], 1)
    for v in range(len(search.color)):
        _recount(search, v)
        search.until[v, search.color[v]] = _NONE
        search.cost += search.own[v] * (2 if search.color[v] == search.k else 1)
    search.cost //= 2
    for c in range(search.k):
        _reprice(search, goal, c)
    _keep_best(search, goal)


@kernel(allocates=False)
def _advance(search: PenaltySearch, goal: ClassSizes, rng: Rng, moves: int) -> int:
    for made in range(moves):
        if search.best_cost == 0:
            return made
        v, new = _choose(search, goal, rng)
        if v >= 0:
            old = search.color[v]
            move(search, goal, v, old, new)
            faults = min(search.num_conflicting[0] + search.uneven, 4 * _MOST_ROWS)
            tenure = 1 + 6 * faults // 10 + below(rng, goal.spread)
            search.until[v, old] = search.time + tenure + 1
            search.until[v, new] = _NONE
            note(search, search.log, v)
            _keep_best(search, goal)
        search.time += 1
        if search.time == 1 << 31:  # times are 32 bits
            search.time = 0
            for u in range(len(search.color)):
                for c in range(search.k + 1):
                    search.until[u, c] *= search.until[u, c] == _NONE
    return moves


@inline
def _choose(search: PenaltySearch, goal: ClassSizes, rng: Rng) -> tuple[int, int]:
    """The best move of a vertex that has a cost, of one in a class that is too large, or into one that is too small."""
    n = len(search.color)
    best = FOREVER
    chosen = -1
    ties = 0
    listed = search.num_conflicting[0]
    skip = below(rng, listed) if listed > _MOST_ROWS else 0
    for i in range(skip, skip + min(listed, _MOST_ROWS)):
        v = search.conflicting[i - listed * (i >= listed)]
        best, chosen, ties = _weigh(_best_change(search, v), v, best, chosen, ties, rng)
    if search.uneven:
        small = count = rows = 0
        for c in range(search.k):
            if search.sizes[c] < goal.low:
                count += 1
                small = c if below(rng, count) == 0 else small
        end = min(search.hand + _WINDOW, n)
        for v in range(search.hand, end):
            leaving = search.exit[search.color[v]]
            if leaving < 0 and rows < _MOST_ROWS:
                best, chosen, ties = _weigh(_best_change(search, v), v, best, chosen, ties, rng)
                rows += 1
            elif count:
                change = search.costs[v, small] - search.own[v] - search.price + leaving
                if change <= best and search.until[v, small] <= search.time:
                    best, chosen, ties = _weigh(change, v, best, chosen, ties, rng)
        search.hand = end * (end < n)
    return chosen, _best_color(search, chosen, rng) if chosen >= 0 else -1


@inline
def _weigh(change: int, v: int, best: int, chosen: int, ties: int, rng: Rng) -> tuple[int, int, int]:
    if change > best or change == FOREVER:
        return best, chosen, ties
    ties = ties + 1 if change == best else 1
    return change, v if ties == 1 or below(rng, ties) == 0 else chosen, ties


@inline
def _offers(search: PenaltySearch, v: int, at: int) -> Array:
    """What each of 64 colours would cost v, or all ones where it is barred or tabu."""
    tabu = greater(load(search.until, (v, at)), search.time)
    return select(tabu, -1, add(load(search.costs, (v, at)), load(search.entry, at)))


@inline
def _cheapest(search: PenaltySearch, v: int) -> int:
    low = _offers(search, v, 0)
    for at in range(LANES, len(search.entry), LANES):
        low = lower(low, _offers(search, v, at))
    return least(low)


@inline
def _best_change(search: PenaltySearch, v: int) -> int:
    low = _cheapest(search, v)
    return FOREVER if low == _NONE else low - search.price - search.own[v] + search.exit[search.color[v]]


@inline
def _best_color(search: PenaltySearch, v: int, rng: Rng) -> int:
    wanted = _cheapest(search, v)
    color = 0
    ties = 0
    for at in range(0, len(search.entry), LANES):
        lanes = equal(_offers(search, v, at), wanted)
        ties += popcount(lanes)
        rank = below(rng, ties)
        if rank < popcount(lanes):
            color = at + nth_bit(lanes, rank)
    return color


@inline
def move(search: PenaltySearch, goal: ClassSizes, v: int, old: int, new: int) -> None:
    search.cost += search.costs[v, new] - search.own[v]
    search.color[v] = new
    _spread(search, v, old, -1)
    _spread(search, v, new, 1)
    _recount(search, v)
    for c, step in ((old, -1), (new, 1)):
        if c < search.k:
            search.uneven -= _excess(search.sizes[c], goal)
            search.sizes[c] += step
            _reprice(search, goal, c)


@inline
def _spread(search: PenaltySearch, v: int, color: int, sign: int) -> None:
    """Charge v's neighbours for its being in this colour or, with sign -1, refund them."""
    for arc in range(search.indptr[v], search.indptr[v + 1] if color < search.k else 0):
        u = search.indices[arc]
        weight = sign * search.weights[arc]
        gap = gap_at(search.gaps, arc)
        if gap == 1:
            search.costs[u, color] += weight
        else:
            for c in too_near(color, gap, search.k):
                search.costs[u, c] += weight
        if abs(search.color[u] - color) < gap:
            _recount(search, u)


@inline
def _recount(search: PenaltySearch, v: int) -> None:
    add_conflicts(search, search.own, v, search.costs[v, search.color[v]] - search.own[v])


@inline
def _reprice(search: PenaltySearch, goal: ClassSizes, c: int) -> None:
    """Add a class's excess to ``uneven``, and set what joining and leaving it cost."""
    size = search.sizes[c]
    search.uneven += _excess(size, goal)
    search.entry[c] = search.price * (i64(size >= goal.low) + i64(size >= goal.high))
    search.exit[c] = search.price * (i64(size <= goal.low) - i64(size > goal.high))


@inline
def _excess(size: int, goal: ClassSizes) -> int:
    return max(size - goal.high, goal.low - size, 0)


@inline
def _keep_best(search: PenaltySearch, goal: ClassSizes) -> None:
    keep_best(search, search.cost + search.uneven * (1 << 36 if goal.strict else UNIT))
