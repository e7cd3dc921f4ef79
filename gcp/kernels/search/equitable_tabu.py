"""Tabu search on a colouring's conflicts, plus a price for each vertex too many or too few in a class.

A vertex may move if it has a conflict, if its class is too large, or into a class that is too small. So any vertex
may have to, and unlike `conflict_table`, this keeps every vertex in the lanes. A move changes the penalty by
``costs[c, v] - gains[v]``. The top bit of a cost bars the move, because c is v's own colour, tabu or not allowed.

Costs are bytes until one might overflow. The search then starts again from where it is, with 32 bits.
"""

from typing import Any, NamedTuple

import numpy as np

from gcp.arrays import Bits, Colors, Ints, Mask, Rng, State, Vertices, counters
from gcp.graph import Graph
from gcp.kernels.base.bitsets import toggle
from gcp.kernels.base.frames import framed
from gcp.kernels.base.journal import keep_best, new_journal, note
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
from gcp.kernels.search import FOREVER, JournaledSearch
from gcp.runtime.jit import i64, inline, kernel

CONFLICT = 4  # the cost of one, in the units of a price
_GROUP = 8  # colours whose least cost is cached together
_MOST_FILLED = 8  # of the classes that are too small, the most that are looked at for one move
_STATE = counters("time", "conflicts", "uneven", "best", "logged", "crowded", "lacking")


class BalancePenalty(NamedTuple):
    """The price of an uneven vertex, up to 2 x `CONFLICT`. The tenure is per_fault x faults + rand(spread)."""

    price: int = 3
    per_fault: float = 0.6
    spread: int = 10


class _Table(NamedTuple):
    state: State
    low: int  # the sizes that a class may have
    high: int
    bits: Bits  # [vertex, word]: the adjacency matrix
    barred: Bits  # [colour, word]: the vertices that may never take it
    color: Colors  # [vertex]
    members: Bits  # [colour, word]
    sizes: Ints  # [colour]
    entry: Ints  # [colour]: what joining it adds to the sizes' penalty, plus the price
    small: Ints  # the classes that are too small
    costs: Vectors  # [word, colour, lane]: its conflicts there, plus the entry
    floors: Vectors  # [word, group, lane]: the least cost in a group of colours
    gains: Vectors  # [word, lane]: what leaving its class takes off the penalty, plus the price
    restless: Bits  # [word]: the vertices that have a conflict, or whose class is too large
    changes: Vectors  # [word, lane], scratch: the change that its best move makes, with a bias
    choices: Ints  # scratch
    bans: Ints  # these two are a `wheel`
    ending: Ints
    best: Colors
    log: Vertices


class EquitableTabu(JournaledSearch):
    """Looks for a colouring within ``mask``, of each vertex's colours, whose classes differ in size by at most one.

    Its `best_conflicts` are faults: conflicts, and vertices too many or too few.

    >>> from gcp.kernels.base.rng import seeded
    >>> search = EquitableTabu(Graph.from_edges(4, [(0, 1)]), np.ones((4, 2), bool), seeded(0))
    >>> search.start(np.array([0, 1, 1, 1], np.uint32))
    >>> search.advance(100), np.bincount(search.best_colors).tolist()
    (1, [2, 2])
    """

    def __init__(self, graph: Graph, mask: Mask, rng: Rng) -> None:
        n, k = mask.shape
        words = graph.bits.shape[1]
        self._rng = rng
        self.balance = BalancePenalty()
        groups = -(-k // _GROUP)
        barred = np.ones((groups * _GROUP, words * LANES), bool)
        barred[:k, :n] = ~mask.T
        table = _Table(
            state=np.zeros(1, _STATE),
            low=n // k,
            high=-(-n // k),
            bits=graph.bits,
            barred=np.ascontiguousarray(np.packbits(barred, axis=1, bitorder="little")).view(np.int64),
            color=np.zeros(n, np.uint32),
            members=np.zeros((k, words), np.int64),
            sizes=np.zeros(k, np.int64),
            entry=np.zeros(k, np.int64),
            small=np.zeros(k + 1, np.int64),
            restless=np.zeros(words, np.int64),
            choices=np.zeros(max(words, groups * _GROUP) + 1, np.int64),
            **new_wheel(1024),
            **new_journal(n),
            **_lanes(words, groups, np.uint8),
        )
        self._table = framed(table)

    def start(self, colors: Colors) -> None:
        self._table.state["best"] = FOREVER
        self._table.color[:] = colors
        self._lay_out()

    def _lay_out(self) -> None:
        table = self._table
        _fill(table, self.balance)
        if table.state["crowded"][0]:
            words, groups, _ = table.floors.shape
            self._table = table._replace(**_lanes(words, groups, np.uint32))
            _fill(self._table, self.balance)

    def advance(self, moves: int) -> int:
        made = _advance(self._table, self.balance, self._rng, moves)
        if self._table.state["crowded"][0]:
            self._lay_out()
            made += self.advance(moves - made)
        return made

    @property
    def move_cost(self) -> float:
        words, groups, _ = self._table.floors.shape
        return 120 + words * (12 + groups / 2) * self._table.floors.itemsize


def _lanes(words: int, groups: int, dtype: Any) -> dict[str, Any]:
    rows = {"costs": [groups * _GROUP + 1], "floors": [groups], "gains": [], "changes": []}  # odd, for the cache
    return {name: aligned((words, *middle, LANES), dtype) for name, middle in rows.items()}


@kernel(allocates=False)
def _fill(table: _Table, balance: BalancePenalty) -> None:
    state = table.state[0]
    costs = table.costs
    k = len(table.sizes)
    state.conflicts = state.uneven = state.crowded = state.lacking = 0
    for slot in range(len(table.ending)):
        table.ending[slot] = -1
    for c in range(len(table.barred)):
        for w in range(len(costs)):
            store(costs, (w, c), select(table.barred[c, w], splat(costs, top_bit(costs)), splat(costs, 0)))
    for c in range(k):
        table.sizes[c] = table.entry[c] = 0
        for w in range(len(costs)):
            table.members[c, w] = 0
    for v in range(len(table.color)):
        c = i64(table.color[v])
        peak = 0
        for w in range(len(costs)):
            row = add(load(costs, (w, c)), select(table.bits[v, w], splat(costs, CONFLICT), splat(costs, 0)))
            store(costs, (w, c), row)
            peak |= _is_high(costs, row)
            state.conflicts += popcount(table.bits[v, w] & table.members[c, w])
        if peak:
            state.crowded = 1
            return
        toggle(table.members[c], v)
        table.sizes[c] += 1
        costs[v >> 6, c, v & 63] |= top_bit(costs)
    for c in range(k):
        state.uneven += _excess(table, c)
        table.small[state.lacking] = c
        state.lacking += table.sizes[c] < table.low
        _update(table, balance, c, 0, 0)
    state.logged = len(table.color)
    keep_best(table, state.conflicts + state.uneven)


@kernel(allocates=False)
def _advance(table: _Table, balance: BalancePenalty, rng: Rng, moves: int) -> int:
    state = table.state[0]
    wrap = len(table.ending) - 1
    for made in range(moves):
        if state.best == 0 or state.crowded:
            return made
        _lift_bans(table, state.time)
        v, new = _choose(table, rng)
        if v >= 0:
            old = i64(table.color[v])
            _move(table, balance, v, old, new)
            faults = state.conflicts + state.uneven
            tenure = min(int(balance.per_fault * faults) + below(rng, balance.spread), wrap - 2)
            add_ban(table, state.time, state.time + tenure + 2, v, old)
            note(state, table.log, v)
            keep_best(table, faults, latest=True)
        state.time += 1
    return moves


@inline
def _lift_bans(table: _Table, time: int) -> None:
    ban = pop_expired(table, time)
    while ban >= 0:
        v = i64(table.bans[ban, VERTEX])
        c = i64(table.bans[ban, COLOR])
        cost = table.costs[v >> 6, c, v & 63] = i64(table.costs[v >> 6, c, v & 63]) - top_bit(table.costs)
        table.floors[v >> 6, c >> 3, v & 63] = min(i64(table.floors[v >> 6, c >> 3, v & 63]), cost)
        ban = table.bans[ban, NEXT]


@inline
def _choose(table: _Table, rng: Rng) -> tuple[int, int]:
    """One of the vertices with the best move, and one of its best colours; or -1 if every move is barred."""
    state = table.state[0]
    costs = table.costs
    none = splat(costs, -1)
    highest = splat(costs, top_bit(costs) - 1)
    filled = min(state.lacking, _MOST_FILLED)
    first = below(rng, state.lacking - filled + 1) if filled < state.lacking else 0
    best = none
    for w in range(len(costs)):
        low = load(table.floors, (w, 0))
        for g in range(1, table.floors.shape[1]):
            low = lower(low, load(table.floors, (w, g)))
        low = select(table.restless[w], low, none)
        for i in range(first, first + filled):
            low = lower(low, load(costs, (w, table.small[i])))
        change = select(greater(low, highest), none, add(low, subtract(highest, load(table.gains, w))))
        store(table.changes, w, change)
        best = lower(best, change)
    change = least(best)
    if change == 2 * top_bit(costs) - 1:
        return -1, -1
    ties = w = 0
    for i in range(len(costs)):
        table.choices[i] = ties
        ties += popcount(equal(load(table.changes, i), splat(costs, change)))
    rank = below(rng, ties)
    for i in range(1, len(costs)):
        w += table.choices[i] <= rank
    lane = nth_bit(equal(load(table.changes, w), splat(costs, change)), rank - table.choices[w])
    wanted = change - (top_bit(costs) - 1) + i64(table.gains[w, lane])
    ties = 0
    if table.restless[w] >> lane & 1:
        for g in range(table.floors.shape[1]):
            if table.floors[w, g, lane] == wanted:
                for c in range(g * _GROUP, (g + 1) * _GROUP):
                    table.choices[ties] = c
                    ties += costs[w, c, lane] == wanted
    else:
        for i in range(first, first + filled):
            table.choices[ties] = table.small[i]
            ties += costs[w, table.small[i], lane] == wanted
    return w * LANES + lane, table.choices[below(rng, ties)]


@inline
def _move(table: _Table, balance: BalancePenalty, v: int, old: int, new: int) -> None:
    """Recolour v. Its old colour stays barred until its ban is lifted."""
    state = table.state[0]
    costs = table.costs
    w = v >> 6
    lane = v & 63
    before = i64(costs[w, old, lane]) - top_bit(costs) - table.entry[old]
    after = costs[w, new, lane] - table.entry[new]
    state.conflicts += (after - before) // CONFLICT
    costs[w, new, lane] |= top_bit(costs)
    table.color[v] = new
    toggle(table.members[old], v)
    toggle(table.members[new], v)
    state.uneven -= _excess(table, old) + _excess(table, new)
    table.sizes[old] -= 1
    table.sizes[new] += 1
    state.uneven += _excess(table, old) + _excess(table, new)
    if table.sizes[new] == table.low:
        state.lacking -= 1
        for i in range(state.lacking):
            table.small[i] = table.small[state.lacking] if table.small[i] == new else table.small[i]
    table.small[state.lacking] = old
    state.lacking += table.sizes[old] == table.low - 1
    _update(table, balance, old, v, -CONFLICT)
    _update(table, balance, new, v, CONFLICT)


@inline
def _update(table: _Table, balance: BalancePenalty, c: int, v: int, step: int) -> None:
    """Add ``step`` to what colour c costs v's neighbours, and bring all that depends on its class up to date."""
    costs = table.costs
    size = table.sizes[c]
    g = c >> 3
    peak = 0
    entry = balance.price * (i64(size >= table.low) + i64(size >= table.high))
    leaving = balance.price * (i64(size > table.low) + i64(size > table.high))
    shift = entry - table.entry[c]
    table.entry[c] = entry
    too_large = -i64(size > table.high)
    for w in range(len(costs)):
        row = add(load(costs, (w, c)), select(table.bits[v, w], splat(costs, shift + step), splat(costs, shift)))
        store(costs, (w, c), row)
        peak |= _is_high(costs, row)
        own = subtract(row, splat(costs, top_bit(costs) + entry))
        members = table.members[c, w]
        store(table.gains, w, select(members, add(own, splat(costs, leaving)), load(table.gains, w)))
        table.restless[w] = table.restless[w] & ~members | members & (too_large | greater(own, splat(costs, 0)))
        low = load(costs, (w, g * _GROUP))
        for other in range(1, _GROUP):
            low = lower(low, load(costs, (w, g * _GROUP + other)))
        store(table.floors, (w, g), low)
    table.state[0].crowded |= peak != 0


@inline
def _is_high(costs: Ints, row: Any) -> int:
    """The lanes that one more move might carry into the top bit."""
    return greater(both(row, splat(costs, top_bit(costs) - 1)), splat(costs, top_bit(costs) - 1 - 5 * CONFLICT))


@inline
def _excess(table: _Table, c: int) -> int:
    return max(table.sizes[c] - table.high, table.low - table.sizes[c], 0)
