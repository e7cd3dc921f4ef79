"""Proper colourings of part of a graph: a vertex takes a colour by evicting its neighbours from it.

``load[c, v]`` is the total weight of v's neighbours in colour c, which is what that move would evict.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Bits, Colors, Ints, Offsets, Rng, State, Vertices, counter, counters
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.graph.colorings import count_conflicts
from gcp.kernels.base.bitsets import bits_if_dense, toggle
from gcp.kernels.base.frames import framed
from gcp.kernels.base.journal import keep_best, new_journal, note
from gcp.kernels.base.lanes import LANES, add, aligned, load, lowest_bit, select, splat, store, without_lowest
from gcp.kernels.base.rows import arcs
from gcp.kernels.search import FOREVER, Search, busy_degree, latency
from gcp.kernels.search.starts import by_class_size, completed
from gcp.runtime.jit import i64, inline, kernel

_STATE = counters("time", "uncolored", "best", "logged")


class Partial(NamedTuple):
    state: State  # one record: moves made, uncoloured vertices, their fewest so far, and the log's length
    indptr: Offsets
    indices: Vertices
    bits: Bits  # [vertex, word]: the adjacency matrix, or no rows for a sparse graph
    classes: Bits  # [colour, word]: the vertices of that colour
    color: Colors  # [vertex]: its colour, or k
    weight: Ints  # [vertex]
    load: Ints  # [colour, vertex]
    uncolored: Vertices  # the uncoloured vertices
    best: Colors  # the colouring that had fewest of them
    log: Vertices  # the vertices that have changed since it was saved


class PartialSearch(Search):
    """A search that lowers the number of uncoloured vertices. In its start, a colour of k or more is none."""

    _first_weights: Ints | int = 1

    def __init__(self, graph: Graph, k: int, rng: Rng, dtype: type, matrix: bool | None) -> None:
        n = graph.num_vertices
        words = -(-graph.num_vertices // LANES)
        require_memory(8 * k * words * LANES, f"a table of {n:,} vertices by {k:,} colours")
        self._graph = graph
        self._k = k
        self._rng = rng
        partial = Partial(
            state=np.zeros(1, _STATE),
            indptr=graph.indptr,
            indices=graph.indices,
            bits=bits_if_dense(graph, matrix),
            classes=np.zeros((k, words), np.int64),
            color=np.zeros(n, np.uint32),
            weight=np.ones(n, dtype),
            load=aligned((k, words * LANES + LANES // np.dtype(dtype).itemsize), dtype),  # an odd number of lines
            uncolored=np.zeros(n, np.uint32),
            **new_journal(n),
        )
        self._partial = framed(partial)
        self._spread_cost = 4 * words if len(partial.bits) else 2 * busy_degree(graph) * latency(partial.load.nbytes)

    def start(self, colors: Colors) -> None:
        partial = self._partial
        partial.load[:] = 0
        partial.classes[:] = 0
        partial.weight[:] = self._first_weights
        partial.color[:] = self._k
        partial.state[0] = 0, 0, FOREVER, len(colors)
        self._surcharge(partial.load[:, : len(colors)])
        _fill(partial, colors)

    def _surcharge(self, load: Ints) -> None:
        """A subclass may give some moves, by [colour, vertex], a load before any vertex has a colour."""

    def start_from(self, graph: Graph, colors: Colors | None, k: int, rng: Rng) -> None:
        """Keep the k largest classes, and leave the other vertices uncoloured."""
        self.start(np.full(graph.num_vertices, k, np.uint32) if colors is None else by_class_size(colors))

    @property
    def gap(self) -> int:
        """The fewest uncoloured vertices so far."""
        return counter(self._partial, "best")

    @property
    def level(self) -> int:
        return counter(self._partial, "uncolored")

    @property
    def best_partial(self) -> Colors:
        """The colouring that had them, where their colour is k."""
        return self._partial.best.copy()

    @property
    def best_colors(self) -> Colors:
        return completed(self._graph, self._partial.best, self._k, self._rng.copy())

    @property
    def best_conflicts(self) -> int:
        return count_conflicts(self._graph, self.best_colors)


@kernel(allocates=False)
def _fill(partial: Partial, colors: Colors) -> None:
    state = partial.state[0]
    for v in range(len(colors)):
        if colors[v] < len(partial.load) and partial.load[colors[v], v] == 0:
            _spread(partial, v, i64(colors[v]), 1)
        else:
            partial.uncolored[state.uncolored] = v
            state.uncolored += 1
    keep_best(partial, state.uncolored)


@inline
def assign(partial: Partial, place: int, c: int, toll: int) -> int:
    """Give colour c to the vertex at a place of ``uncolored``, which the last one takes.

    The evicted gain ``toll`` in weight, and join the list's end, from the place that is returned.
    """
    state = partial.state[0]
    v = i64(partial.uncolored[place])
    first = state.uncolored = state.uncolored - 1
    partial.uncolored[place] = partial.uncolored[first]
    end = np.uint32(first)
    if len(partial.bits):
        for w in range(partial.bits.shape[1]):
            mask = partial.bits[v, w] & partial.classes[c, w]
            while mask:
                partial.uncolored[end] = w * LANES + lowest_bit(mask)
                end = np.uint32(end + 1)
                mask = without_lowest(mask)
    else:
        for u in partial.indices[arcs(partial.indptr, v)]:
            partial.uncolored[end] = u
            end = np.uint32(end + (partial.color[u] == c))
    for i in range(first, i64(end)):
        _spread(partial, i64(partial.uncolored[i]), c, -1)
        partial.weight[partial.uncolored[i]] += toll
    _spread(partial, v, c, 1)
    state.uncolored = end
    state.time += 1
    keep_best(partial, state.uncolored)
    return first


@inline
def _spread(partial: Partial, v: int, c: int, sign: int) -> None:
    """Put v into colour c, or with sign -1 take it out."""
    state = partial.state[0]
    table = partial.load
    weight = sign * i64(partial.weight[v])
    partial.color[v] = c if sign > 0 else len(table)
    toggle(partial.classes[c], v)
    note(state, partial.log, v)
    if len(partial.bits):
        step = splat(table, weight)
        for w in range(partial.bits.shape[1]):
            row = load(table, (c, w * LANES))
            store(table, (c, w * LANES), select(partial.bits[v, w], add(row, step), row))
    else:
        for u in partial.indices[arcs(partial.indptr, v)]:
            table[np.uint64(c), u] += weight
