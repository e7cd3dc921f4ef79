"""Tabu search for a large clique, by adding and swapping vertices."""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Bits, Ints, Rng, State, Vertices, counter, counters
from gcp.graph import Graph
from gcp.kernels.base.bitsets import has
from gcp.kernels.base.frames import framed
from gcp.kernels.base.lanes import LANES, add, aligned, load, select, splat, store
from gcp.kernels.base.minima import draw_equal, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import copy
from gcp.runtime.jit import i64, inline, kernel

_STATE = counters("size", "record", "peak", "idle", "tenure", "banned", "freed")
_BARRED = 1 << 15  # the mark of a vertex that is in the clique or is tabu
_MISS = 2  # what a missed member counts. With 1, the compiler would add the lanes one by one.
_PATIENCE = 200  # moves without a new peak, after which a random vertex is forced in
_LONGEST_TENURE = 80


class _Walk(NamedTuple):
    state: State  # one record: the clique's size, its record, its peak and the moves since, and the tabu list's ends
    bits: Bits  # [vertex, word]: the adjacency matrix
    missing: Ints  # [vertex]: `_MISS` for each member that is not its neighbour
    members: Vertices
    tabu: Vertices  # a ring of the vertices that have left, of which the last ``tenure`` may not return
    best: Vertices


class CliqueWalk:
    """The vertex that misses fewest members joins the clique, and those members leave it.

    >>> from gcp.kernels.base.rng import seeded
    >>> walk = CliqueWalk(Graph.from_edges(4, [(0, 1), (1, 2), (0, 2), (2, 3)]), seeded(0))
    >>> _ = walk.advance(1_000_000)
    >>> sorted(walk.clique.tolist())
    [0, 1, 2]
    """

    def __init__(self, graph: Graph, rng: Rng) -> None:
        n = graph.num_vertices
        members, tabu, best = np.zeros((3, n), np.uint32)
        missing = aligned((n + LANES,), np.uint16)
        self._walk = framed(_Walk(np.zeros(1, _STATE), graph.bits, missing, members, tabu, best))
        self._rng = rng
        self._move_cost = 150 + n // 5

    def advance(self, work: int) -> int:
        """Do about this much work, roughly in nanoseconds, and return how much was done."""
        _advance(self._walk, self._rng, work // self._move_cost + 1)
        return work

    @property
    def record(self) -> int:
        return counter(self._walk, "record")

    @property
    def clique(self) -> Vertices:
        return self._walk.best[: self.record].copy()


@kernel(allocates=False)
def _advance(walk: _Walk, rng: Rng, moves: int) -> None:
    state = walk.state[0]
    n = len(walk.members)
    for _ in range(moves):
        state.idle += 1
        if state.idle < _PATIENCE:
            v = draw_equal(walk.missing, 0, n, -1, lowest(walk.missing, 0, n, -1), rng)
        else:
            v = below(rng, n)
            state.peak = 0
            state.tenure = below(rng, min(_LONGEST_TENURE, n // 4 + 1))
        if walk.missing[v] < _BARRED:
            _join(walk, v)
        if state.size > state.peak:
            state.peak = state.size
            state.idle = 0
        if state.size > state.record:
            state.record = state.size
            copy(walk.best, walk.members[: state.size])
        while state.banned - state.freed > state.tenure:
            walk.missing[walk.tabu[state.freed % n]] -= _BARRED
            state.freed += 1


@inline
def _join(walk: _Walk, v: int) -> None:
    state = walk.state[0]
    kept = 0
    for u in walk.members[: state.size]:
        if has(walk.bits[v], u):
            walk.members[kept] = u
            kept += 1
        else:
            _spread(walk, i64(u), -_MISS)
            walk.tabu[state.banned % len(walk.tabu)] = u
            state.banned += 1
    walk.members[kept] = v
    state.size = kept + 1
    _spread(walk, v, _MISS)
    walk.missing[v] += _BARRED


@inline
def _spread(walk: _Walk, v: int, change: int) -> None:
    for w in range(walk.bits.shape[1]):
        row = load(walk.missing, w * LANES)
        store(walk.missing, w * LANES, select(walk.bits[v, w], row, add(row, splat(walk.missing, change))))
