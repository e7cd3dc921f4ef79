"""Tabu search on a colouring's conflicts, plus a price for each vertex too many or too few in a class.

A vertex may move if it has a conflict, if its class is too large, or into a class that is too small. So any vertex
may have to, and unlike `conflict_table`, this keeps every vertex in the lanes. A move changes the penalty by
``costs[c, v] - gains[v]``. The top bit of a cost bars the move, because c is v's own colour, tabu or not allowed.

Costs are bytes until one might overflow. The search then starts again from where it is, with 32 bits.
"""

from typing import Any, NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Mask, Rng
from gcp.graph import Graph
from gcp.kernels.base.bitsets import toggle
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.lanes import (
    LANES,
    Vectors,
    add,
    aligned,
    both,
    equal,
    greater,
    least,
    load,
    lower,
    nth_bit,
    popcount,
    select,
    splat,
    store,
    subtract,
    top_bit,
)
from gcp.kernels.base.rng import below
from gcp.kernels.base.wheel import COLOR, NEXT, VERTEX, add_ban, new_wheel, pop_expired
from gcp.kernels.search import JournaledSearch
from gcp.runtime.jit import i64, inline, kernel

CONFLICT = 4  # the cost of one, in the units of a price
_GROUP = 8  # colours whose least cost is cached together
_MOST_FILLED = 8  # of the classes that are too small, the most that are looked at for one move


class BalancePenalty(NamedTuple):
    """The price of an uneven vertex, up to 2 x `CONFLICT`. The tenure is per_fault x faults + rand(spread)."""

    price: int = 3
    per_fault: float = 0.6
    spread: int = 10


class EquitableTabu(JournaledSearch):
    """Looks for a colouring within ``mask``, of each vertex's colours, whose classes differ in size by at most one.

    Its `best_conflicts` are faults: conflicts, and vertices too many or too few.

    >>> from gcp.kernels.base.rng import seeded
    >>> search = EquitableTabu(Graph.from_edges(4, [(0, 1)]), np.ones((4, 2), bool), seeded(0))
    >>> search.start(np.array([0, 1, 1, 1], np.uint32))
    >>> search.advance(100), np.bincount(search.best_colors).tolist()
    (1, [2, 2])
    """

    conflicts = Counter()
    uneven = Counter()  # vertices too many or too few
    lacking = Counter()  # classes that are too small
    crowded = Counter()
    costs: Vectors  # [word, colour, lane]: its conflicts there, plus the entry
    floors: Vectors  # [word, group, lane]: the least cost in a group of colours
    gains: Vectors  # [word, lane]: what leaving its class takes off the penalty, plus the price
    changes: Vectors  # [word, lane], scratch: the change that its best move makes, with a bias

    def __init__(self, graph: Graph, mask: Mask, rng: Rng) -> None:
        n, k = mask.shape
        super().__init__(graph, k, rng)
        words = graph.bits.shape[1]
        self.balance = BalancePenalty()
        barred = np.ones((-(-k // _GROUP) * _GROUP, words * LANES), bool)  # [colour, vertex]: it may never take it
        barred[:k, :n] = ~mask.T
        self.barred = np.packbits(barred, axis=1, bitorder="little").view(np.int64)
        self.low = n // k  # the sizes that a class may have
        self.high = -(-n // k)
        self.bits = graph.bits  # [vertex, word]: the adjacency matrix
        self.members = np.zeros((k, words), np.int64)  # [colour, word]
        self.sizes = np.zeros(k, np.int64)  # [colour]
        self.entry = np.zeros(k, np.int64)  # [colour]: what joining it adds to the sizes' penalty, plus the price
        self.small = np.zeros(k + 1, np.int64)  # the classes that are too small
        self.restless = np.zeros(words, np.int64)  # the vertices that have a conflict, or whose class is too large
        self.choices = np.zeros(max(words, len(barred)) + 1, np.int64)  # scratch
        self.bans, self.ending = new_wheel(1024)
        self._allocate(np.uint8)

    def _allocate(self, dtype: type) -> None:
        colors, words = self.barred.shape
        self.costs = aligned((words, colors + 1, LANES), dtype)  # odd, for the cache
        self.floors = aligned((words, colors // _GROUP, LANES), dtype)
        self.gains = aligned((words, LANES), dtype)
        self.changes = aligned((words, LANES), dtype)

    def start(self, colors: Colors) -> None:
        super().start(colors)
        self._lay_out()

    def _lay_out(self) -> None:
        self.ending[:] = -1
        self.sizes[:] = self.entry[:] = self.members[:] = 0
        _fill(self, self.balance)
        if self.crowded:
            self._allocate(np.uint32)
            self._lay_out()

    def advance(self, moves: int) -> int:
        made = _advance(self, self.balance, self._rng, moves)
        if self.crowded:
            self._lay_out()
            made += self.advance(moves - made)
        return made

    @property
    def move_cost(self) -> float:
        words, groups, _ = self.floors.shape
        return 120 + words * (12 + groups / 2) * self.floors.itemsize


@kernel(allocates=False)
def _fill(search: EquitableTabu, balance: BalancePenalty) -> None:
    costs = search.costs
    search.conflicts = search.uneven = search.crowded = search.lacking = 0
    for c in range(len(search.barred)):
        for w in range(len(costs)):
            store(costs, (w, c), select(search.barred[c, w], splat(costs, top_bit(costs)), 0))
    for v in range(len(search.color)):
        c = search.color[v]
        peak = 0
        for w in range(len(costs)):
            row = add(load(costs, (w, c)), select(search.bits[v, w], splat(costs, CONFLICT), 0))
            store(costs, (w, c), row)
            peak |= _is_high(costs, row)
            search.conflicts += popcount(search.bits[v, w] & search.members[c, w])
        if peak:
            search.crowded = 1
            return
        toggle(search.members[c], v)
        search.sizes[c] += 1
        costs[v >> 6, c, v & 63] |= top_bit(costs)
    for c in range(search.k):
        search.uneven += _excess(search, c)
        search.small[search.lacking] = c
        search.lacking += search.sizes[c] < search.low
        _update(search, balance, c, 0, 0)
    search.logged = len(search.color)
    keep_best(search, search.conflicts + search.uneven)


@kernel(allocates=False)
def _advance(search: EquitableTabu, balance: BalancePenalty, rng: Rng, moves: int) -> int:
    wrap = len(search.ending) - 1
    for made in range(moves):
        if search.best_cost == 0 or search.crowded:
            return made
        _lift_bans(search, search.time)
        v, new = _choose(search, rng)
        if v >= 0:
            old = search.color[v]
            _move(search, balance, v, old, new)
            faults = search.conflicts + search.uneven
            tenure = min(int(balance.per_fault * faults) + below(rng, balance.spread), wrap - 2)
            add_ban(search, search.time, search.time + tenure + 2, v, old)
            note(search, search.log, v)
            keep_best(search, faults, latest=True)
        search.time += 1
    return moves


@inline
def _lift_bans(search: EquitableTabu, time: int) -> None:
    ban = pop_expired(search, time)
    while ban >= 0:
        v = search.bans[ban, VERTEX]
        c = search.bans[ban, COLOR]
        cost = search.costs[v >> 6, c, v & 63] = search.costs[v >> 6, c, v & 63] - top_bit(search.costs)
        search.floors[v >> 6, c >> 3, v & 63] = min(search.floors[v >> 6, c >> 3, v & 63], cost)
        ban = search.bans[ban, NEXT]


@inline
def _choose(search: EquitableTabu, rng: Rng) -> tuple[int, int]:
    """One of the vertices with the best move, and one of its best colours; or -1 if every move is barred."""
    costs = search.costs
    highest = splat(costs, top_bit(costs) - 1)
    filled = min(search.lacking, _MOST_FILLED)
    first = below(rng, search.lacking - filled + 1) if filled < search.lacking else 0
    best = splat(costs, -1)
    for w in range(len(costs)):
        low = load(search.floors, (w, 0))
        for g in range(1, search.floors.shape[1]):
            low = lower(low, load(search.floors, (w, g)))
        low = select(search.restless[w], low, -1)
        for i in range(first, first + filled):
            low = lower(low, load(costs, (w, search.small[i])))
        change = select(greater(low, highest), -1, add(low, subtract(highest, load(search.gains, w))))
        store(search.changes, w, change)
        best = lower(best, change)
    change = least(best)
    if change == 2 * top_bit(costs) - 1:
        return -1, -1
    ties = w = 0
    for i in range(len(costs)):
        search.choices[i] = ties
        ties += popcount(equal(load(search.changes, i), change))
    rank = below(rng, ties)
    for i in range(1, len(costs)):
        w += search.choices[i] <= rank
    lane = nth_bit(equal(load(search.changes, w), change), rank - search.choices[w])
    wanted = change - (top_bit(costs) - 1) + search.gains[w, lane]
    ties = 0
    if search.restless[w] >> lane & 1:
        for g in range(search.floors.shape[1]):
            if search.floors[w, g, lane] == wanted:
                for c in range(g * _GROUP, (g + 1) * _GROUP):
                    search.choices[ties] = c
                    ties += costs[w, c, lane] == wanted
    else:
        for i in range(first, first + filled):
            search.choices[ties] = search.small[i]
            ties += costs[w, search.small[i], lane] == wanted
    return w * LANES + lane, search.choices[below(rng, ties)]


@inline
def _move(search: EquitableTabu, balance: BalancePenalty, v: int, old: int, new: int) -> None:
    """Recolour v. Its old colour stays barred until its ban is lifted."""
    costs = search.costs
    w = v >> 6
    lane = v & 63
    before = costs[w, old, lane] - top_bit(costs) - search.entry[old]
    after = costs[w, new, lane] - search.entry[new]
    search.conflicts += (after - before) // CONFLICT
    costs[w, new, lane] |= top_bit(costs)
    search.color[v] = new
    toggle(search.members[old], v)
    toggle(search.members[new], v)
    search.uneven -= _excess(search, old) + _excess(search, new)
    search.sizes[old] -= 1
    search.sizes[new] += 1
    search.uneven += _excess(search, old) + _excess(search, new)
    if search.sizes[new] == search.low:
        search.lacking -= 1
        for i in range(search.lacking):
            search.small[i] = search.small[search.lacking] if search.small[i] == new else search.small[i]
    search.small[search.lacking] = old
    search.lacking += search.sizes[old] == search.low - 1
    _update(search, balance, old, v, -CONFLICT)
    _update(search, balance, new, v, CONFLICT)


@inline
def _update(search: EquitableTabu, balance: BalancePenalty, c: int, v: int, step: int) -> None:
    """Add ``step`` to what colour c costs v's neighbours, and bring all that depends on its class up to date."""
    costs = search.costs
    size = search.sizes[c]
    g = c >> 3
    peak = 0
    entry = balance.price * (i64(size >= search.low) + i64(size >= search.high))
    leaving = balance.price * (i64(size > search.low) + i64(size > search.high))
    shift = entry - search.entry[c]
    search.entry[c] = entry
    too_large = -i64(size > search.high)
    for w in range(len(costs)):
        row = add(load(costs, (w, c)), select(search.bits[v, w], splat(costs, shift + step), shift))
        store(costs, (w, c), row)
        peak |= _is_high(costs, row)
        own = subtract(row, top_bit(costs) + entry)
        members = search.members[c, w]
        store(search.gains, w, select(members, add(own, leaving), load(search.gains, w)))
        search.restless[w] = search.restless[w] & ~members | members & (too_large | greater(own, 0))
        low = load(costs, (w, g * _GROUP))
        for other in range(1, _GROUP):
            low = lower(low, load(costs, (w, g * _GROUP + other)))
        store(search.floors, (w, g), low)
    search.crowded |= peak != 0


@inline
def _is_high(costs: Ints, row: Any) -> int:
    """The lanes that one more move might carry into the top bit."""
    return greater(both(row, top_bit(costs) - 1), top_bit(costs) - 1 - 5 * CONFLICT)


@inline
def _excess(search: EquitableTabu, c: int) -> int:
    return max(search.sizes[c] - search.high, search.low - search.sizes[c], 0)
