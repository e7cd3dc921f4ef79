"""A focused walk (Seitz, Alava and Orponen 2005) with a heat bath, for graphs too large for a table of costs."""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Rng, State, Vertices, counter, counters
from gcp.graph import Graph
from gcp.kernels.base.frames import framed
from gcp.kernels.base.indexed import delist, enlist
from gcp.kernels.base.journal import keep_best, new_journal, note
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arcs
from gcp.kernels.search import FOREVER, JournaledSearch, busy_degree, latency
from gcp.runtime.jit import i64, inline, kernel

_STATE = counters("conflicts", "conflicting", "best", "logged")
HOT = 0.16
COLD = 0.02
_STEPS = 16  # noises in one cooling
_WORST = 7  # a colour with so many more conflicts than the best is never drawn


class _Walk(NamedTuple):
    state: State
    indptr: Offsets
    indices: Vertices
    color: Colors  # [vertex], in 16 bits, so that more of them stay in the cache
    own: Ints  # [vertex]: its conflicts
    conflicting: Vertices  # the vertices that have some
    place: Ints  # [vertex]: where in that list
    counts: Ints  # [colour], scratch
    odds: Ints  # [conflicts more than the fewest]
    affected: Vertices  # scratch: the neighbours in the old or the new colour
    best: Colors
    log: Vertices


class FocusedWalk(JournaledSearch):
    """A random vertex in conflict draws a colour, whose odds fall by a factor, the *noise*, with each conflict.

    The noise falls in steps from ``hot`` to ``cold``. Then it starts again, and falls half as fast.
    """

    def __init__(self, graph: Graph, k: int, rng: Rng, hot: float = HOT, cold: float = COLD) -> None:
        n = graph.num_vertices
        walk = _Walk(
            np.zeros(1, _STATE),
            graph.indptr,
            graph.indices,
            color=np.zeros(n, np.uint16 if k <= 1 << 16 else np.uint32),
            own=np.zeros(n, np.int32),
            conflicting=np.zeros(n, np.uint32),
            place=np.zeros(n, np.uint32),
            counts=np.zeros(k, np.int64),
            odds=np.zeros(_WORST + 1, np.int64),
            affected=np.zeros(int(graph.degrees.max()) + 1, np.uint32),
            **new_journal(n),
        )
        self._table = framed(walk)
        self._rng = rng
        self._hot = hot
        self._cold = cold
        self._cost = 50 + 3 * k + 1.5 * busy_degree(graph) * latency(32 * n)

    @property
    def move_cost(self) -> float:
        return self._cost

    @property
    def level(self) -> int:
        return counter(self._table, "conflicts")

    def start(self, colors: Colors) -> None:
        self._table.color[:] = colors
        self._table.own[:] = 0
        self._table.state[0] = 0, 0, FOREVER, len(colors)
        _fill(self._table)
        self._step = -1
        self._left = 0
        self._length = 100 + 4 * counter(self._table, "conflicting")

    def advance(self, moves: int) -> int:
        made = 0
        while made < moves and not self.finished:
            if self._left == 0:
                self._cool()
            step = _advance(self._table, self._rng, min(moves - made, self._left))
            made += step
            self._left -= step
        return made

    def _cool(self) -> None:
        self._step += 1
        cooling, step = divmod(self._step, _STEPS)
        noise = self._hot + (self._cold - self._hot) * step / (_STEPS - 1)
        self._table.odds[:_WORST] = (2**31 // len(self._table.counts)) * np.cumprod([1.0, *[noise] * (_WORST - 1)])
        self._left = min(self._length << cooling, FOREVER)


@kernel(allocates=False)
def _fill(walk: _Walk) -> None:
    state = walk.state[0]
    for v in range(len(walk.color)):
        own = 0
        for u in walk.indices[arcs(walk.indptr, v)]:
            own += walk.color[u] == walk.color[v]
        _add_conflicts(walk, v, own)
        state.conflicts += own
    state.conflicts //= 2
    keep_best(walk, state.conflicts)


@kernel(allocates=False)
def _advance(walk: _Walk, rng: Rng, moves: int) -> int:
    state = walk.state[0]
    for made in range(moves):
        if state.conflicts == 0:
            return made
        v = i64(walk.conflicting[below(rng, state.conflicting)])
        new = _draw_color(walk, v, rng)
        if new != walk.color[v]:
            _recolor(walk, v, new)
            note(state, walk.log, v)
            keep_best(walk, state.conflicts)
    return moves


@inline
def _draw_color(walk: _Walk, v: int, rng: Rng) -> int:
    counts = walk.counts
    fewest = FOREVER
    total = 0
    color = 0
    for u in walk.indices[arcs(walk.indptr, v)]:
        counts[walk.color[u]] += 1
    for count in counts:
        fewest = min(fewest, count)
    for c in range(len(counts)):
        total = counts[c] = total + walk.odds[min(counts[c] - fewest, _WORST)]
    point = below(rng, total)
    for c in range(len(counts)):
        color += counts[c] <= point
        counts[c] = 0
    return color


@inline
def _recolor(walk: _Walk, v: int, new: int) -> None:
    old = walk.color[v]
    size = 0
    change = 0
    walk.color[v] = new
    for u in walk.indices[arcs(walk.indptr, v)]:
        walk.affected[size] = u
        size += (walk.color[u] == old) | (walk.color[u] == new)
    for u in walk.affected[:size]:
        step = 2 * i64(walk.color[u] == new) - 1
        _add_conflicts(walk, i64(u), step)
        change += step
    _add_conflicts(walk, v, change)
    walk.state[0].conflicts += change


@inline
def _add_conflicts(walk: _Walk, v: int, change: int) -> None:
    state = walk.state[0]
    before = walk.own[v]
    walk.own[v] = before + change
    if before == 0 and change:
        state.conflicting = enlist(walk.conflicting, walk.place, state.conflicting, v)
    elif before and before + change == 0:
        state.conflicting = delist(walk.conflicting, walk.place, state.conflicting, v)
