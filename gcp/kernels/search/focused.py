"""A focused walk (Seitz, Alava and Orponen 2005) with a heat bath, for graphs too large for a table of costs."""

from typing import NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base import journal
from gcp.kernels.base.frames import framed
from gcp.kernels.base.jit import i64, inline, kernel
from gcp.kernels.base.rng import below
from gcp.kernels.search import FOREVER, Search

_STATE = np.dtype([(name, np.int64) for name in ("conflicts", "troubled", "best", "logged")])
HOT, COLD = 0.16, 0.02
_STEPS = 16  # noises in one cooling
_WORST = 7  # a colour with so many more conflicts than the best is never drawn


class _Walk(NamedTuple):
    state: np.ndarray
    indptr: np.ndarray
    indices: np.ndarray
    color: np.ndarray  # [vertex], in 16 bits, so that more of them stay in the cache
    own: np.ndarray  # [vertex]: its conflicts
    troubled: np.ndarray  # the vertices that have some
    place: np.ndarray  # [vertex]: where in that list
    counts: np.ndarray  # [colour], scratch
    odds: np.ndarray  # [conflicts more than the fewest]
    affected: np.ndarray  # scratch: the neighbours in the old or the new colour
    best: np.ndarray
    log: np.ndarray


class FocusedWalk(Search):
    """A random vertex in conflict draws a colour, whose odds fall by a factor, the *noise*, with each conflict.

    The noise falls in steps from ``hot`` to ``cold``. Then it starts again, and falls half as fast.
    """

    def __init__(self, graph: Graph, k: int, rng: np.ndarray, hot: float = HOT, cold: float = COLD) -> None:
        n, degrees = graph.num_vertices, graph.degrees
        walk = _Walk(
            np.zeros(1, _STATE),
            graph.indptr,
            graph.indices,
            color=np.zeros(n, np.uint16 if k <= 1 << 16 else np.uint32),
            own=np.zeros(n, np.int32),
            troubled=np.zeros(n, np.uint32),
            place=np.zeros(n, np.uint32),
            counts=np.zeros(k, np.int64),
            odds=np.zeros(_WORST + 1, np.int64),
            affected=np.zeros(int(degrees.max()) + 1, np.uint32),
            best=np.zeros(n, np.uint32),
            log=np.zeros(n + 1, np.uint32),
        )
        self._walk, self._rng, self._hot, self._cold = framed(walk), rng, hot, cold
        busy_degree = float((degrees**2).sum() / max(len(graph.indices), 1))
        self._cost = (40 + 3 * k + 3 * busy_degree) * (1 + min(len(graph.indices) / 4e6, 2))

    @property
    def move_cost(self) -> float:
        return self._cost

    def start(self, colors: np.ndarray) -> None:
        self._walk.color[:], self._walk.own[:] = colors, 0
        self._walk.state[0] = 0, 0, FOREVER, len(colors)
        _fill(self._walk)
        self._step, self._left, self._length = -1, 0, 100 + 4 * int(self._walk.state["troubled"][0])

    def advance(self, moves: int) -> int:
        made = 0
        while made < moves and not self.finished:
            if self._left == 0:
                self._cool()
            step = _advance(self._walk, self._rng, min(moves - made, self._left))
            made, self._left = made + step, self._left - step
        return made

    def _cool(self) -> None:
        self._step += 1
        cooling, step = divmod(self._step, _STEPS)
        noise = self._hot + (self._cold - self._hot) * step / (_STEPS - 1)
        self._walk.odds[:_WORST] = (2**31 // len(self._walk.counts)) * np.cumprod([1.0, *[noise] * (_WORST - 1)])
        self._left = min(self._length << cooling, FOREVER)

    @property
    def best_colors(self) -> np.ndarray:
        return self._walk.best.copy()

    @property
    def best_conflicts(self) -> int:
        return int(self._walk.state["best"][0])


@kernel(allocates=False)
def _fill(walk: _Walk) -> None:
    state = walk.state[0]
    for v in range(len(walk.color)):
        own = 0
        for u in walk.indices[walk.indptr[v] : walk.indptr[v + 1]]:
            own += walk.color[u] == walk.color[v]
        _add_conflicts(walk, v, own)
        state.conflicts += own
    state.conflicts //= 2
    journal.keep_best(state, walk.log, walk.color, walk.best, state.conflicts, False)


@kernel(allocates=False)
def _advance(walk: _Walk, rng: np.ndarray, moves: int) -> int:
    state = walk.state[0]
    for made in range(moves):
        if state.conflicts == 0:
            return made
        v = i64(walk.troubled[below(rng, state.troubled)])
        new = _draw_color(walk, v, rng)
        if new != walk.color[v]:
            _recolor(walk, v, new)
            journal.note(state, walk.log, v)
            journal.keep_best(state, walk.log, walk.color, walk.best, state.conflicts, False)
    return moves


@inline
def _draw_color(walk: _Walk, v: int, rng: np.ndarray) -> int:
    counts, fewest, total, color = walk.counts, FOREVER, 0, 0
    for u in walk.indices[walk.indptr[v] : walk.indptr[v + 1]]:
        counts[walk.color[u]] += 1
    for count in counts:
        fewest = min(fewest, count)
    for c in range(len(counts)):
        total = counts[c] = total + walk.odds[min(counts[c] - fewest, _WORST)]
    point = below(rng, total)
    for c in range(len(counts)):
        color, counts[c] = color + (counts[c] <= point), 0
    return color


@inline
def _recolor(walk: _Walk, v: int, new: int) -> None:
    old, size, change = walk.color[v], 0, 0
    walk.color[v] = new
    for u in walk.indices[walk.indptr[v] : walk.indptr[v + 1]]:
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
    state, before = walk.state[0], walk.own[v]
    walk.own[v] = before + change
    if before == 0 and change:
        walk.troubled[state.troubled], walk.place[v] = v, state.troubled
        state.troubled += 1
    elif before and before + change == 0:
        state.troubled -= 1
        last = walk.troubled[walk.place[v]] = walk.troubled[state.troubled]
        walk.place[last] = walk.place[v]
