"""Tabu search for a k-colouring (Hertz and de Werra 1987, with the tenure of Galinier and Hao 1999)."""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Rng, State, Vertices, counter, counters
from gcp.graph import Graph
from gcp.kernels.base.frames import framed
from gcp.kernels.base.journal import keep_best, new_journal, note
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
    new_table,
    unbar,
    widened,
)
from gcp.runtime.jit import i64, inline, kernel

# ``time`` counts iterations, and no ban ends after ``horizon``. ``best`` is the fewest conflicts so far, and
# ``improved`` is the time of the last new best or start. ``logged`` is the length of the journal's log.
_STATE = counters("time", "horizon", "best", "improved", "logged", "stopped")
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


class _Memory(NamedTuple):
    """The tabu list, which is a `wheel`, and the best colouring, which has a `journal`."""

    state: State
    color: Colors  # the conflict table's own array
    bans: Ints
    ending: Ints
    best: Colors  # the best colouring
    log: Vertices  # the vertices that have moved since it was saved


class TabuSearch(JournaledSearch):
    """Tabu search over colourings with k colours and some conflicts.

    >>> from gcp.kernels.base.rng import seeded
    >>> search = TabuSearch(Graph.from_edges(3, [(0, 1), (1, 2)]), 2, seeded(0))
    >>> search.start(np.zeros(3, np.uint32))
    >>> search.advance(100), search.best_conflicts
    (1, 0)
    """

    def __init__(self, graph: Graph, k: int, rng: Rng, rules: Rules | None = None, matrix: bool | None = None) -> None:
        n = graph.num_vertices
        rules = rules or Rules()
        self._rng = rng
        self._rules = rules
        self._conflicts = framed(new_table(graph, k, matrix))  # the kernels' ``table``
        self._k = k
        self._spread_cost = n / 8 if len(self._conflicts.bits) else 4 * len(graph.indices) / n
        longest = int(rules.per_vertex * n + rules.per_edge * graph.num_edges) + rules.spread
        size = min(1 << (longest + 2).bit_length(), _LARGEST_WHEEL)
        memory = _Memory(np.zeros(1, _STATE), self._conflicts.color, **new_wheel(size), **new_journal(n))
        self._table = framed(memory)  # under the name that `JournaledSearch` reads

    def start(self, colors: Colors, keep_best: bool = False) -> None:
        """Begin anew from a colouring with colours under k. With ``keep_best``, the record to beat stands."""
        colors = np.ascontiguousarray(colors, np.uint32)
        if colors.shape != self._table.best.shape or colors.max() >= self._k:  # the kernel checks no index
            raise ValueError(f"a start needs a colour under {self._k} for each vertex")
        _start(self._conflicts, self._table, colors, keep_best)
        if self._widen_if_crowded():
            _start(self._conflicts, self._table, colors, keep_best)

    def advance(self, moves: int) -> int:
        made = _advance(self._conflicts, self._table, self._rules, self._rng, moves)
        if self._widen_if_crowded():
            made += self.advance(moves - made)
        return made

    def _widen_if_crowded(self) -> bool:
        crowded = bool(self._conflicts.state["crowded"][0])
        if crowded:
            self._conflicts = widened(self._conflicts)
        return crowded

    @property
    def move_cost(self) -> float:
        blocks = max(counter(self._conflicts, "blocks"), 1)
        return 100 + self._spread_cost + blocks * (50 + self._k) * self._conflicts.counts.itemsize

    @property
    def finished(self) -> bool:
        """Whether the colouring is proper, or the rules have stopped the search."""
        return bool(self._table.state["stopped"][0])

    @property
    def colors(self) -> Colors:
        return self._conflicts.color.copy()

    @property
    def conflicts(self) -> int:
        return counter(self._conflicts, "conflicts")


@kernel(allocates=False)
def _start(table: ConflictTable, memory: _Memory, colors: Colors, keep_best: bool) -> None:
    state = memory.state[0]
    current = table.state[0]
    fill(table, colors)
    if current.crowded:
        return
    for time in range(state.time, state.horizon + 1):
        memory.ending[time & (len(memory.ending) - 1)] = -1
    state.improved = state.time
    state.logged = len(colors)
    state.stopped = current.conflicts == 0
    if not keep_best or current.conflicts < state.best:
        copy(memory.best, colors)
        state.best = current.conflicts
        state.logged = 0


@kernel(allocates=False)
def _advance(table: ConflictTable, memory: _Memory, rules: Rules, rng: Rng, moves: int) -> int:
    state = memory.state[0]
    current = table.state[0]
    began = state.time
    has_tenure = rules.per_vertex > 0 or rules.per_edge > 0 or rules.spread > 1
    while state.time - began < moves and not state.stopped and not current.crowded:
        _lift_bans(table, memory, state.time)
        # A tabu move aspires if it beats the best so far. Without a tenure, -NO_MOVE turns that test off.
        change, aspiring = best_change(table, state.best - current.conflicts if has_tenure else -NO_MOVE)
        if rules.descent and change >= rules.sideways:  # as a number, sideways is 1, which lets a change of 0 pass
            state.stopped = True
            break
        v = old = tenure = -1
        if change != NO_MOVE:  # otherwise the iteration passes, and bans run out
            v, new = draw_move(table, change, aspiring, rng)
            _lift_bans(table, memory, state.time + 1)  # early, while the processor still waits for the draw
            if aspiring and is_barred(table, v, new):
                _cancel_ban(memory, v, new)
            old = i64(table.color[v])
            move(table, v, new)
            tenure = int(rules.per_vertex * current.conflicting + rules.per_edge * current.conflicts)
            tenure += below(rng, rules.spread)
            note(state, memory.log, v)
            if keep_best(memory, current.conflicts, rules.latest_best):
                state.improved = state.time + 1
        _ban(memory, v, old, tenure)
        state.time += 1
        state.stopped = current.conflicts == 0 or state.time - state.improved >= rules.patience
    return state.time - began


@inline
def _ban(memory: _Memory, v: int, color: int, tenure: int) -> None:
    """Keep v out of a colour for the next ``tenure`` iterations. With v = -1, note that this one made no move."""
    state = memory.state[0]
    if v < 0:
        memory.bans[state.time & (len(memory.bans) - 1), VERTEX] = -1
    else:
        end = state.time + min(tenure + 1, len(memory.ending) - 2)
        add_ban(memory, state.time, end, v, color)
        state.horizon = max(state.horizon, end)


@inline
def _lift_bans(table: ConflictTable, memory: _Memory, time: int) -> None:
    ban = pop_expired(memory, time)
    while ban >= 0:
        if memory.bans[ban, VERTEX] >= 0:
            unbar(table, i64(memory.bans[ban, VERTEX]), i64(memory.bans[ban, COLOR]))
        ban = memory.bans[ban, NEXT]


@inline
def _cancel_ban(memory: _Memory, v: int, color: int) -> None:
    """Forget the ban that an aspiring move overrides, lest its end unbar v's own colour."""
    wrap = len(memory.bans) - 1
    ban = (memory.state[0].time - 1) & wrap
    while memory.bans[ban, VERTEX] != v or memory.bans[ban, COLOR] != color:
        ban = (ban - 1) & wrap
    memory.bans[ban, VERTEX] = -1
