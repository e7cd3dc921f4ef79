"""A focused walk (Seitz, Alava and Orponen 2005) with a heat bath, for graphs too large for a table of costs."""

import numpy as np

from gcp.arrays import Colors, Ints, Rng
from gcp.graph import Graph
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.indexed import add_conflicts
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arcs
from gcp.kernels.search import FOREVER, JournaledSearch, busy_degree, latency
from gcp.runtime.jit import i64, inline, kernel

HOT = 0.16
COLD = 0.02
_STEPS = 16  # noises in one cooling
_WORST = 7  # a colour with so many more conflicts than the best is never drawn


class FocusedWalk(JournaledSearch):
    """A random vertex in conflict draws a colour, whose odds fall by a factor, the *noise*, with each conflict.

    The noise falls in steps from ``hot`` to ``cold``. Then it starts again, and falls half as fast.
    """

    conflicts = Counter()

    def __init__(self, graph: Graph, k: int, rng: Rng, hot: float = HOT, cold: float = COLD) -> None:
        super().__init__(graph, k, rng)
        n = graph.num_vertices
        self.color = np.zeros(n, np.uint16 if k <= 1 << 16 else np.uint32)  # so that more of them stay in the cache
        self.own = np.zeros(n, np.int32)  # [vertex]: its conflicts
        self.conflicting = np.zeros(n, np.uint32)  # the vertices that have some
        self.place = np.zeros(n, np.uint32)  # [vertex]: where in that list
        self.num_conflicting = np.zeros(1, np.int64)
        self.counts: Ints = np.zeros(k, np.int64)  # [colour], scratch
        self.odds = np.zeros(_WORST + 1, np.int64)  # [conflicts more than the fewest]
        self.affected = np.zeros(graph.degrees.max() + 1, np.uint32)  # scratch: the neighbours in the old or new colour
        self._hot = hot
        self._cold = cold
        self._cost = 50 + 3 * k + 1.5 * busy_degree(graph) * latency(32 * n)

    @property
    def move_cost(self) -> float:
        return self._cost

    @property
    def level(self) -> int:
        return self.conflicts

    def start(self, colors: Colors) -> None:
        super().start(colors)
        self.own[:] = self.num_conflicting[:] = 0
        _fill(self)
        self._step = -1
        self._left = 0
        self._length = 100 + 4 * self.num_conflicting.item()

    def advance(self, moves: int) -> int:
        made = 0
        while made < moves and not self.finished:
            if self._left == 0:
                self._cool()
            step = _advance(self, self._rng, min(moves - made, self._left))
            made += step
            self._left -= step
        return made

    def _cool(self) -> None:
        self._step += 1
        cooling, step = divmod(self._step, _STEPS)
        noise = self._hot + (self._cold - self._hot) * step / (_STEPS - 1)
        self.odds[:_WORST] = (2**31 // self.k) * np.cumprod([1.0, *[noise] * (_WORST - 1)])
        self._left = min(self._length << cooling, FOREVER)


@kernel(allocates=False)
def _fill(walk: FocusedWalk) -> None:
    for v in range(len(walk.color)):
        own = 0
        for u in walk.indices[arcs(walk.indptr, v)]:
            own += walk.color[u] == walk.color[v]
        add_conflicts(walk, walk.own, v, own)
        walk.conflicts += own
    walk.conflicts //= 2
    keep_best(walk, walk.conflicts)


@kernel(allocates=False)
def _advance(walk: FocusedWalk, rng: Rng, moves: int) -> int:
    for made in range(moves):
        if walk.conflicts == 0:
            return made
        v = walk.conflicting[below(rng, walk.num_conflicting[0])]
        new = _draw_color(walk, v, rng)
        if new != walk.color[v]:
            _recolor(walk, v, new)
            note(walk, walk.log, v)
            keep_best(walk, walk.conflicts)
    return moves


@inline
def _draw_color(walk: FocusedWalk, v: int, rng: Rng) -> int:
    counts = walk.counts
    fewest = FOREVER
    total = 0
    color = 0
    for u in walk.indices[arcs(walk.indptr, v)]:
        counts[walk.color[u]] += 1
    for count in counts:
        fewest = min(fewest, count)
    for c in range(walk.k):
        total = counts[c] = total + walk.odds[min(counts[c] - fewest, _WORST)]
    point = below(rng, total)
    for c in range(walk.k):
        color += counts[c] <= point
        counts[c] = 0
    return color


@inline
def _recolor(walk: FocusedWalk, v: int, new: int) -> None:
    old = walk.color[v]
    size = 0
    change = 0
    walk.color[v] = new
    for u in walk.indices[arcs(walk.indptr, v)]:
        walk.affected[size] = u
        size += (walk.color[u] == old) | (walk.color[u] == new)
    for u in walk.affected[:size]:
        step = 2 * i64(walk.color[u] == new) - 1
        add_conflicts(walk, walk.own, u, step)
        change += step
    add_conflicts(walk, walk.own, v, change)
    walk.conflicts += change
