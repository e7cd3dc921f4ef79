"""Tabu search for a k-colouring (Hertz and de Werra 1987, with the tenure of Galinier and Hao 1999)."""

from typing import NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base import journal
from gcp.kernels.base.frames import framed
from gcp.kernels.base.jit import i64, inline, kernel
from gcp.kernels.base.rng import below
from gcp.kernels.search import FOREVER, Search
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

_STATE = np.dtype([(name, np.int64) for name in ("time", "horizon", "best", "improved", "logged", "stopped")])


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
    """The tabu list is a timing wheel. Both of its arrays are indexed by time modulo their length."""

    state: np.ndarray
    bans: np.ndarray  # [when made]: vertex (or -1), colour, and the next ban that ends with it (or -1)
    ending: np.ndarray  # [when it ends]: the first such ban, or -1
    best: np.ndarray  # the best colouring
    log: np.ndarray  # the vertices that have moved since it was saved


class TabuSearch(Search):
    """Tabu search over colourings with k colours and some conflicts.

    >>> from gcp.kernels.base.rng import seeded
    >>> search = TabuSearch(Graph.from_edges(3, [(0, 1), (1, 2)]), 2, seeded(0))
    >>> search.start(np.zeros(3, np.uint32))
    >>> search.advance(100), search.best_conflicts
    (1, 0)
    """

    def __init__(
        self, graph: Graph, k: int, rng: np.ndarray, rules: Rules | None = None, matrix: bool | None = None
    ) -> None:
        n, rules = graph.num_vertices, rules or Rules()
        self._rng, self._rules, self._table = rng, rules, framed(new_table(graph, k, matrix))
        self._k, self._spread_cost = k, n / 8 if len(self._table.bits) else 4 * len(graph.indices) / n
        longest = int(rules.per_vertex * n + rules.per_edge * graph.num_edges) + rules.spread
        size = 1 << (longest + 2).bit_length()
        memory = _Memory(
            state=np.zeros(1, _STATE),
            bans=np.zeros((size, 3), np.int32),
            ending=np.full(size, -1, np.int32),
            best=np.zeros(n, np.uint32),
            log=np.zeros(n + 1, np.uint32),
        )
        self._memory = framed(memory)

    def start(self, colors: np.ndarray, keep_best: bool = False) -> None:
        """Begin anew from a colouring with colours under k. With ``keep_best``, the record to beat stands."""
        _start(self._table, self._memory, colors, keep_best)
        if self._widen_if_crowded():
            _start(self._table, self._memory, colors, keep_best)

    def advance(self, moves: int) -> int:
        made = _advance(self._table, self._memory, self._rules, self._rng, moves)
        if self._widen_if_crowded():
            made += self.advance(moves - made)
        return made

    def _widen_if_crowded(self) -> bool:
        crowded = bool(self._table.state["crowded"][0])
        if crowded:
            self._table = widened(self._table)
        return crowded

    @property
    def move_cost(self) -> float:
        blocks = max(int(self._table.state["blocks"][0]), 1)
        return 100 + self._spread_cost + blocks * (50 + self._k) * self._table.counts.itemsize

    @property
    def finished(self) -> bool:
        """Whether the colouring is proper, or the rules have stopped the search."""
        return bool(self._memory.state["stopped"][0])

    @property
    def colors(self) -> np.ndarray:
        return self._table.color.copy()

    @property
    def conflicts(self) -> int:
        return int(self._table.state["conflicts"][0])

    @property
    def best_colors(self) -> np.ndarray:
        return self._memory.best.copy()

    @property
    def best_conflicts(self) -> int:
        return int(self._memory.state["best"][0])


@kernel(allocates=False)
def _start(table: ConflictTable, memory: _Memory, colors: np.ndarray, keep_best: bool) -> None:
    state, now = memory.state[0], table.state[0]
    fill(table, colors)
    if now.crowded:
        return
    for time in range(state.time, state.horizon + 1):
        memory.ending[time & (len(memory.ending) - 1)] = -1
    state.improved, state.logged, state.stopped = state.time, len(colors), now.conflicts == 0
    if not keep_best or now.conflicts < state.best:
        for v in range(len(colors)):
            memory.best[v] = colors[v]
        state.best, state.logged = now.conflicts, 0


@kernel(allocates=False)
def _advance(table: ConflictTable, memory: _Memory, rules: Rules, rng: np.ndarray, moves: int) -> int:
    state, now = memory.state[0], table.state[0]
    began, bans_last = state.time, rules.per_vertex > 0 or rules.per_edge > 0 or rules.spread > 1
    while state.time - began < moves and not state.stopped and not now.crowded:
        _lift_bans(table, memory, state.time)
        change, aspiring = best_change(table, state.best - now.conflicts if bans_last else -NO_MOVE)
        if rules.descent and change >= rules.sideways:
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
            tenure = int(rules.per_vertex * now.conflicting + rules.per_edge * now.conflicts)
            tenure += below(rng, rules.spread)
            journal.note(state, memory.log, v)
            if journal.keep_best(state, memory.log, table.color, memory.best, now.conflicts, rules.latest_best):
                state.improved = state.time + 1
        _ban(memory, v, old, tenure)
        state.time += 1
        state.stopped = now.conflicts == 0 or state.time - state.improved >= rules.patience
    return state.time - began


@inline
def _ban(memory: _Memory, v: int, color: int, tenure: int) -> None:
    """Keep v out of a colour for the next ``tenure`` iterations."""
    state, wrap = memory.state[0], len(memory.ending) - 1
    ban, end = state.time & wrap, state.time + tenure + 1
    memory.bans[ban, 0] = v
    if v >= 0:
        memory.bans[ban, 1], memory.bans[ban, 2] = color, memory.ending[end & wrap]
        memory.ending[end & wrap] = ban
        state.horizon = max(state.horizon, end)


@inline
def _lift_bans(table: ConflictTable, memory: _Memory, time: int) -> None:
    slot = time & (len(memory.ending) - 1)
    ban = memory.ending[slot]
    memory.ending[slot] = -1
    while ban >= 0:
        if memory.bans[ban, 0] >= 0:
            unbar(table, i64(memory.bans[ban, 0]), i64(memory.bans[ban, 1]))
        ban = memory.bans[ban, 2]


@inline
def _cancel_ban(memory: _Memory, v: int, color: int) -> None:
    """Forget the ban that an aspiring move overrides, lest its end unbar v's own colour."""
    wrap = len(memory.ending) - 1
    ban = (memory.state[0].time - 1) & wrap
    while memory.bans[ban, 0] != v or memory.bans[ban, 1] != color:
        ban = (ban - 1) & wrap
    memory.bans[ban, 0] = -1
