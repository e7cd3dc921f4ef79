"""Tabu search for a k-colouring (Hertz and de Werra 1987, with the tenure of Galinier and Hao 1999)."""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Rng
from gcp.graph import Graph
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import copy
from gcp.kernels.base.wheel import COLOR, NEXT, VERTEX, add_ban, new_wheel, pop_expired
from gcp.kernels.search import FOREVER, JournaledSearch
from gcp.kernels.search.conflict_table import (
    NO_MOVE,
    ConflictTable,
    best_change,
    draw_move,
    fill,
    is_barred,
    move,
    unbar,
    widened,
)
from gcp.runtime.jit import inline, kernel

_LARGEST_WHEEL = 1 << 20  # a longer tenure is cut to fit it


class Rules(NamedTuple):
    """How a search runs. The tenure is per_vertex x conflicting vertices + per_edge x conflicts + rand(spread)."""

    per_vertex: float = 0.6
    per_edge: float = 0.0
    spread: int = 10
    patience: int = FOREVER  # stop after this many moves without a new best
    descent: bool = False  # stop at the first local optimum
    latest_best: bool = False  # of equally good colourings keep the last, not the first
    sideways: bool = False  # a descent also makes moves that change nothing, until its patience ends


class TabuSearch(JournaledSearch):
    """Tabu search over colourings with k colours and some conflicts.

    >>> from gcp.kernels.base.rng import seeded
    >>> search = TabuSearch(Graph.from_edges(3, [(0, 1), (1, 2)]), 2, seeded(0))
    >>> search.start(np.zeros(3, np.uint32))
    >>> search.advance(100), search.best_conflicts
    (1, 0)
    """

    horizon = Counter()  # no ban ends after this time, which counts iterations
    improved = Counter()  # the time of the last new best or start
    stopped = Counter()

    def __init__(self, graph: Graph, k: int, rng: Rng, rules: Rules | None = None, matrix: bool | None = None) -> None:
        super().__init__(graph, k, rng)
        n = graph.num_vertices
        self._rules = rules = rules or Rules()
        self._table = ConflictTable(graph, k, matrix)
        self._spread_cost = n / 8 if len(self._table.bits) else 4 * len(graph.indices) / n
        self.color = self._table.color
        longest = int(rules.per_vertex * n + rules.per_edge * graph.num_edges) + rules.spread
        self.bans, self.ending = new_wheel(min(1 << (longest + 2).bit_length(), _LARGEST_WHEEL))

    def start(self, colors: Colors, keep_best: bool = False) -> None:
        """Begin anew from a colouring with colours under k. With ``keep_best``, the record to beat stands."""
        colors = np.ascontiguousarray(colors, np.uint32)
        if colors.shape != self.best.shape or colors.max() >= self.k:  # the kernel checks no index
            raise ValueError(f"a start needs a colour under {self.k} for each vertex")
        _start(self._table, self, colors, keep_best)
        if self._table.crowded:
            self._table = widened(self._table)
            _start(self._table, self, colors, keep_best)

    def advance(self, moves: int) -> int:
        made = _advance(self._table, self, self._rules, self._rng, moves)
        if self._table.crowded:
            self._table = widened(self._table)
            made += self.advance(moves - made)
        return made

    @property
    def move_cost(self) -> float:
        return 100 + self._spread_cost + max(self._table.blocks, 1) * (50 + self.k) * self._table.counts.itemsize

    @property
    def finished(self) -> bool:
        """Whether the colouring is proper, or the rules have stopped the search."""
        return bool(self.stopped)

    @property
    def conflicts(self) -> int:
        return self._table.conflicts


@kernel(allocates=False)
def _start(table: ConflictTable, search: TabuSearch, colors: Colors, keep_best: bool) -> None:
    fill(table, colors)
    if table.crowded:
        return
    for time in range(search.time, search.horizon + 1):
        search.ending[time & (len(search.ending) - 1)] = -1
    search.improved = search.time
    search.logged = len(colors)
    search.stopped = table.conflicts == 0
    if not keep_best or table.conflicts < search.best_cost:
        copy(search.best, colors)
        search.best_cost = table.conflicts
        search.logged = 0


@kernel(allocates=False)
def _advance(table: ConflictTable, search: TabuSearch, rules: Rules, rng: Rng, moves: int) -> int:
    began = search.time
    has_tenure = rules.per_vertex > 0 or rules.per_edge > 0 or rules.spread > 1
    while search.time - began < moves and not search.stopped and not table.crowded:
        _lift_bans(table, search, search.time)
        # A tabu move aspires if it beats the best so far. Without a tenure, -NO_MOVE turns that test off.
        change, aspiring = best_change(table, search.best_cost - table.conflicts if has_tenure else -NO_MOVE)
        if rules.descent and change >= rules.sideways:  # as a number, sideways is 1, which lets a change of 0 pass
            search.stopped = True
            break
        v = old = tenure = -1
        if change != NO_MOVE:  # otherwise the iteration passes, and bans run out
            v, new = draw_move(table, change, aspiring, rng)
            _lift_bans(table, search, search.time + 1)  # early, while the processor still waits for the draw
            if aspiring and is_barred(table, v, new):
                _cancel_ban(search, v, new)
            old = table.color[v]
            move(table, v, new)
            tenure = int(rules.per_vertex * table.conflicting + rules.per_edge * table.conflicts)
            tenure += below(rng, rules.spread)
            note(search, search.log, v)
            if keep_best(search, table.conflicts, rules.latest_best):
                search.improved = search.time + 1
        _ban(search, v, old, tenure)
        search.time += 1
        search.stopped = table.conflicts == 0 or search.time - search.improved >= rules.patience
    return search.time - began


@inline
def _ban(search: TabuSearch, v: int, color: int, tenure: int) -> None:
    """Keep v out of a colour for the next ``tenure`` iterations. With v = -1, note that this one made no move."""
    if v < 0:
        search.bans[search.time & (len(search.bans) - 1), VERTEX] = -1
    else:
        end = search.time + min(tenure + 1, len(search.ending) - 2)
        add_ban(search, search.time, end, v, color)
        search.horizon = max(search.horizon, end)


@inline
def _lift_bans(table: ConflictTable, search: TabuSearch, time: int) -> None:
    ban = pop_expired(search, time)
    while ban >= 0:
        if search.bans[ban, VERTEX] >= 0:
            unbar(table, search.bans[ban, VERTEX], search.bans[ban, COLOR])
        ban = search.bans[ban, NEXT]


@inline
def _cancel_ban(search: TabuSearch, v: int, color: int) -> None:
    """Forget the ban that an aspiring move overrides, lest its end unbar v's own colour."""
    wrap = len(search.bans) - 1
    ban = (search.time - 1) & wrap
    while search.bans[ban, VERTEX] != v or search.bans[ban, COLOR] != color:
        ban = (ban - 1) & wrap
    search.bans[ban, VERTEX] = -1
