"""Tabu search on a sum of penalties: weighted clashes, vertices left out, and classes of the wrong size.

``costs[v, c]`` is what v pays in colour c. The colour k, which is barred unless vertices may be left out, has no
clashes and no size.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Array, Colors, Floats, Ints, Mask, Offsets, Rng, State, Vertices, counter, counters
from gcp.graph import Graph
from gcp.kernels.base.frames import framed
from gcp.kernels.base.indexed import delist, enlist
from gcp.kernels.base.journal import keep_best, new_journal, note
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
    splat,
)
from gcp.kernels.base.rng import below
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.greedy.lists import filled, gap_at, gaps_of
from gcp.kernels.search import FOREVER, Search
from gcp.runtime.jit import i64, inline, kernel

UNIT = 100  # the cost of an average clash
_BARRED = 1 << 30
_NONE = (1 << 32) - 1
_WINDOW = 1024  # the vertices that are looked at for a move
_MOST_ROWS = 128  # and those that are weighed in full
_STATE = counters("time", "cost", "uneven", "conflicting", "best", "logged", "price", "hand")


class ClassSizes(NamedTuple):
    """The sizes that a class may have, and the price of a vertex too many or too few."""

    low: int
    high: int
    price: int = 60
    strict: bool = False  # the best is the most even, and only then the cheapest
    spread: int = 10  # of the tenure's random part


class _Table(NamedTuple):
    state: State
    indptr: Offsets
    indices: Vertices
    gaps: Ints
    weights: Ints  # [arc]
    costs: Ints  # [vertex, colour]
    until: Ints  # [vertex, colour]: when it may take that colour again
    color: Colors  # [vertex]
    own: Ints  # [vertex]: its cost
    sizes: Ints  # [colour]
    entry: Ints  # [colour]: the change in the sizes' penalty when a vertex joins, plus the price
    exit: Ints  # [colour]: the same when one leaves, without the price
    conflicting: Vertices  # the vertices that have a cost
    place: Ints  # [vertex]: where in that list, or -1
    best: Colors
    log: Vertices


class PenaltySearch(Search):
    """``mask`` has each vertex's colours. The ``weights`` are the arcs', or with ``spare`` the vertices'.

    ``spare`` marks the vertices that may be left out.
    """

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
        tails, heads = graph.arcs()
        self._graph = graph
        self._mask = mask
        self._rng = rng
        self.goal = goal or ClassSizes(0, n)
        weights = np.ones(len(heads)) if weights is None else weights
        scale = UNIT / max(float(np.median(weights)) if len(weights) else 1, 1e-4 * weights.max(initial=0), 1e-300)
        most = _BARRED // 4 // (int(graph.degrees.max(initial=0)) + 1)
        whole = np.rint(weights * min(scale, most / max(weights.max(initial=0), 1e-300))).clip(1).astype(np.int64)
        self._out = np.full(n, _BARRED) if spare is None else np.where(spare, whole, _BARRED)
        pitch = -(-(k + 1) // LANES) * LANES
        table = _Table(
            np.zeros(1, _STATE),
            graph.indptr,
            graph.indices,
            gaps_of(graph),
            weights=whole if spare is None else np.minimum(self._out[tails], self._out[heads]).clip(max=most),
            costs=aligned((n, pitch), np.uint32),
            until=aligned((n, pitch), np.uint32),
            color=np.zeros(n, np.uint32),
            own=np.zeros(n, np.int64),
            sizes=np.zeros(k + 1, np.int64),
            entry=aligned((pitch,), np.uint32),
            exit=np.zeros(k + 1, np.int64),
            conflicting=np.zeros(n, np.uint32),
            place=np.zeros(n, np.int64),
            **new_journal(n),
        )
        self._table = framed(table)
        self._spread_cost = 3 * len(heads) / max(n, 1) * graph.max_distance

    def start(self, colors: Colors) -> None:
        table = self._table
        k = self._mask.shape[1]
        out = (self._out < _BARRED) & ((colors == UNCOLORED) | ~self._mask.any(axis=1))
        table.color[:] = np.where(out, k, filled(self._graph, self._mask, colors, self._rng))
        allowed = np.column_stack([self._mask, self._out < _BARRED])
        table.costs[:] = 0
        table.until[:] = _NONE
        table.place[:] = -1
        table.costs[:, k] = self._out
        table.until[:, : k + 1] = np.where(allowed, 0, _NONE)
        table.sizes[:] = np.bincount(table.color, minlength=k + 1)
        table.state[0] = 0, 0, 0, 0, FOREVER, len(colors), self.goal.price, 0
        _fill(table, self.goal)

    def advance(self, moves: int) -> int:
        return _advance(self._table, self.goal, self._rng, moves)

    @property
    def move_cost(self) -> float:
        state = self._table.state[0]
        n, pitch = self._table.costs.shape
        scanned = 1.5 * min(n, _WINDOW) * (self.goal.high < n)
        return 150 + self._spread_cost + scanned + min(int(state["conflicting"]), _MOST_ROWS) * pitch / 6

    @property
    def best_colors(self) -> Colors:
        """The best so far, in which a vertex that is left out has no colour."""
        return np.where(self._table.best < self._mask.shape[1], self._table.best, UNCOLORED).astype(np.uint32)

    @property
    def best_conflicts(self) -> int:
        """Its penalty, in average clashes, rounded up."""
        return -(-self.penalty // UNIT)

    @property
    def penalty(self) -> int:
        return counter(self._table, "best")


@kernel(allocates=False)
def _fill(table: _Table, goal: ClassSizes) -> None:
    state = table.state[0]
    k = len(table.sizes) - 1
    for v in range(len(table.color)):
        _spread(table, v, i64(table.color[v]), 1)
    for v in range(len(table.color)):
        _recount(table, v)
        table.until[v, table.color[v]] = _NONE
        state.cost += table.own[v] * (2 if table.color[v] == k else 1)
    state.cost //= 2
    for c in range(k):
        state.uneven += max(table.sizes[c] - goal.high, goal.low - table.sizes[c], 0)
    _reprice(table, goal, 0, k + 1)
    _keep_best(table, goal)


@kernel(allocates=False)
def _advance(table: _Table, goal: ClassSizes, rng: Rng, moves: int) -> int:
    state = table.state[0]
    k = len(table.sizes) - 1
    for made in range(moves):
        if state.best == 0:
            return made
        v, new = _choose(table, goal, rng)
        if v >= 0:
            old = i64(table.color[v])
            move(table, goal, v, old, new)
            tenure = 1 + 6 * min(state.conflicting + state.uneven, 4 * _MOST_ROWS) // 10 + below(rng, goal.spread)
            table.until[v, old] = state.time + tenure + 1
            table.until[v, new] = _NONE
            note(state, table.log, v)
            _keep_best(table, goal)
        state.time += 1
        if state.time == 1 << 31:  # times are 32 bits
            state.time = 0
            for u in range(len(table.color)):
                for c in range(k + 1):
                    table.until[u, c] *= table.until[u, c] == _NONE
    return moves


@inline
def _choose(table: _Table, goal: ClassSizes, rng: Rng) -> tuple[int, int]:
    """The best move of a vertex that has a cost, of one in a class that is too large, or into one that is too small."""
    state = table.state[0]
    n = len(table.color)
    k = len(table.sizes) - 1
    best = FOREVER
    chosen = -1
    ties = 0
    skip = below(rng, state.conflicting) if state.conflicting > _MOST_ROWS else 0
    for i in range(skip, skip + min(state.conflicting, _MOST_ROWS)):
        v = i64(table.conflicting[i - state.conflicting * (i >= state.conflicting)])
        best, chosen, ties = _weigh(_best_change(table, v), v, best, chosen, ties, rng)
    if state.uneven:
        small = count = rows = 0
        for c in range(k):
            if table.sizes[c] < goal.low:
                count += 1
                small = c if below(rng, count) == 0 else small
        end = min(state.hand + _WINDOW, n)
        for v in range(state.hand, end):
            leaving = table.exit[table.color[v]]
            if leaving < 0 and rows < _MOST_ROWS:
                best, chosen, ties = _weigh(_best_change(table, v), v, best, chosen, ties, rng)
                rows += 1
            elif count:
                change = i64(table.costs[v, small]) - table.own[v] - state.price + leaving
                if change <= best and table.until[v, small] <= state.time:
                    best, chosen, ties = _weigh(change, v, best, chosen, ties, rng)
        state.hand = end * (end < n)
    return chosen, _best_color(table, chosen, rng) if chosen >= 0 else -1


@inline
def _weigh(change: int, v: int, best: int, chosen: int, ties: int, rng: Rng) -> tuple[int, int, int]:
    if change > best or change == FOREVER:
        return best, chosen, ties
    ties = ties + 1 if change == best else 1
    return change, v if ties == 1 or below(rng, ties) == 0 else chosen, ties


@inline
def _offers(table: _Table, v: int, at: int) -> Array:
    """What each of 64 colours would cost v, or all ones where it is barred or tabu."""
    tabu = greater(load(table.until, (v, at)), splat(table.until, table.state[0].time))
    return select(tabu, splat(table.costs, -1), add(load(table.costs, (v, at)), load(table.entry, at)))


@inline
def _cheapest(table: _Table, v: int) -> int:
    low = _offers(table, v, 0)
    for at in range(LANES, len(table.entry), LANES):
        low = lower(low, _offers(table, v, at))
    return least(low)


@inline
def _best_change(table: _Table, v: int) -> int:
    low = _cheapest(table, v)
    return FOREVER if low == _NONE else low - table.state[0].price - table.own[v] + table.exit[table.color[v]]


@inline
def _best_color(table: _Table, v: int, rng: Rng) -> int:
    wanted = splat(table.costs, _cheapest(table, v))
    color = 0
    ties = 0
    for at in range(0, len(table.entry), LANES):
        lanes = equal(_offers(table, v, at), wanted)
        ties += popcount(lanes)
        rank = below(rng, ties)
        if rank < popcount(lanes):
            color = at + nth_bit(lanes, rank)
    return color


@inline
def move(table: _Table, goal: ClassSizes, v: int, old: int, new: int) -> None:
    state = table.state[0]
    k = len(table.sizes) - 1
    state.cost += i64(table.costs[v, new]) - table.own[v]
    table.color[v] = new
    _spread(table, v, old, -1)
    _spread(table, v, new, 1)
    _recount(table, v)
    for c, step in ((old, -1), (new, 1)):
        before = max(table.sizes[c] - goal.high, goal.low - table.sizes[c], 0)
        table.sizes[c] += step
        state.uneven += (max(table.sizes[c] - goal.high, goal.low - table.sizes[c], 0) - before) * (c < k)
        _reprice(table, goal, c, c + 1)


@inline
def _spread(table: _Table, v: int, color: int, sign: int) -> None:
    """Charge v's neighbours for its being in this colour or, with sign -1, refund them."""
    k = len(table.sizes) - 1
    for at in range(table.indptr[v], table.indptr[v + 1] if color < k else 0):
        arc = np.uint64(at)
        u = table.indices[arc]
        weight = sign * table.weights[arc]
        gap = gap_at(table.gaps, arc)
        if gap == 1:
            table.costs[u, np.uint64(color)] += weight
        else:
            for c in range(max(color - gap + 1, 0), min(color + gap, k)):
                table.costs[u, c] += weight
        if abs(i64(table.color[u]) - color) < gap:
            _recount(table, i64(u))


@inline
def _recount(table: _Table, v: int) -> None:
    state = table.state[0]
    table.own[v] = table.costs[v, table.color[v]]
    if table.own[v] and table.place[v] < 0:
        state.conflicting = enlist(table.conflicting, table.place, state.conflicting, v)
    elif table.own[v] == 0 and table.place[v] >= 0:
        state.conflicting = delist(table.conflicting, table.place, state.conflicting, v)
        table.place[v] = -1


@inline
def _reprice(table: _Table, goal: ClassSizes, first: int, end: int) -> None:
    price = table.state[0].price
    k = len(table.sizes) - 1
    for c in range(first, end):
        size = table.sizes[c]
        table.entry[c] = price + price * (c < k) * (i64(size >= goal.high) - i64(size < goal.low))
        table.exit[c] = price * (c < k) * (i64(size <= goal.low and goal.low > 0) - i64(size > goal.high))


@inline
def _keep_best(table: _Table, goal: ClassSizes) -> None:
    state = table.state[0]
    penalty = state.cost + state.uneven * (1 << 36 if goal.strict else UNIT)
    keep_best(table, penalty)
