"""Proper colourings of part of a graph: a vertex takes a colour by evicting its neighbours from it.

``load[c, v]`` is the total weight of v's neighbours in colour c, which is what that move would evict.
"""

import numpy as np

from gcp.arrays import Colors, Ints, Rng
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.graph.colorings import count_conflicts
from gcp.kernels.base.bitsets import bits_if_dense, toggle
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.lanes import LANES, add, aligned, load, lowest_bit, select, store, without_lowest
from gcp.kernels.base.rows import arcs
from gcp.kernels.search import JournaledSearch, busy_degree, latency
from gcp.kernels.search.starts import by_class_size, completed
from gcp.runtime.jit import i64, inline, kernel


class PartialSearch(JournaledSearch):
    """A search that lowers the number of uncoloured vertices, whose colour is k. A start may give them a higher one."""

    num_uncolored = Counter()
    _first_weights: Ints | int = 1

    def __init__(self, graph: Graph, k: int, rng: Rng, dtype: type, matrix: bool | None) -> None:
        super().__init__(graph, k, rng)
        n = graph.num_vertices
        words = -(-n // LANES)
        require_memory(8 * k * words * LANES, f"a table of {n:,} vertices by {k:,} colours")
        self.bits = bits_if_dense(graph, matrix)  # [vertex, word]: the adjacency matrix, or no rows for a sparse graph
        self.classes = np.zeros((k, words), np.int64)  # [colour, word]: the vertices of that colour
        self.weight: Ints = np.ones(n, dtype)  # [vertex]
        self.load = aligned((k, words * LANES + LANES // self.weight.itemsize), dtype)  # an odd number of lines
        self.uncolored = np.zeros(n, np.uint32)
        self._spread_cost = 4 * words if len(self.bits) else 2 * busy_degree(graph) * latency(self.load.nbytes)

    def start(self, colors: Colors) -> None:
        super().start(colors)
        self.load[:] = self.classes[:] = 0
        self.weight[:] = self._first_weights
        self.color[:] = self.k
        self._surcharge(self.load[:, : len(colors)])
        _fill(self, colors)

    def _surcharge(self, load: Ints) -> None:
        """A subclass may give some moves, by [colour, vertex], a load before any vertex has a colour."""

    def start_from(self, graph: Graph, colors: Colors | None, k: int, rng: Rng) -> None:
        """Keep the k largest classes, and leave the other vertices uncoloured."""
        self.start(np.full(graph.num_vertices, k, np.uint32) if colors is None else by_class_size(colors))

    @property
    def gap(self) -> int:
        """The fewest uncoloured vertices so far."""
        return self.best_cost

    @property
    def level(self) -> int:
        return self.num_uncolored

    @property
    def best_partial(self) -> Colors:
        """The colouring that had them, where their colour is k."""
        return self.best.copy()

    @property
    def best_colors(self) -> Colors:
        return completed(self._graph, self.best, self.k, self._rng.copy())

    @property
    def best_conflicts(self) -> int:
        return count_conflicts(self._graph, self.best_colors)


Partial = PartialSearch  # as its kernels name it


@kernel(allocates=False)
def _fill(partial: Partial, colors: Colors) -> None:
    for v in range(len(colors)):
        if colors[v] < partial.k and partial.load[colors[v], v] == 0:
            _spread(partial, v, i64(colors[v]), 1)
        else:
            partial.uncolored[partial.num_uncolored] = v
            partial.num_uncolored += 1
    keep_best(partial, partial.num_uncolored)


@inline
def assign(partial: Partial, place: int, c: int, toll: int) -> int:
    """Give colour c to the vertex at a place of ``uncolored``, which the last one takes.

    The evicted gain ``toll`` in weight, and join the list's end, from the place that is returned.
    """
    v = partial.uncolored[place]
    first = partial.num_uncolored = partial.num_uncolored - 1
    partial.uncolored[place] = partial.uncolored[first]
    end = first
    if len(partial.bits):
        for w in range(partial.bits.shape[1]):
            mask = partial.bits[v, w] & partial.classes[c, w]
            while mask:
                partial.uncolored[end] = w * LANES + lowest_bit(mask)
                end += 1
                mask = without_lowest(mask)
    else:
        for u in partial.indices[arcs(partial.indptr, v)]:
            partial.uncolored[end] = u
            end += partial.color[u] == c
    for u in partial.uncolored[first:end]:
        _spread(partial, u, c, -1)
        partial.weight[u] += toll
    _spread(partial, v, c, 1)
    partial.num_uncolored = end
    partial.time += 1
    keep_best(partial, partial.num_uncolored)
    return first


@inline
def _spread(partial: Partial, v: int, c: int, sign: int) -> None:
    """Put v into colour c, or with sign -1 take it out."""
    table = partial.load
    weight = sign * partial.weight[v]
    partial.color[v] = c if sign > 0 else partial.k
    toggle(partial.classes[c], v)
    note(partial, partial.log, v)
    if len(partial.bits):
        for w in range(partial.bits.shape[1]):
            row = load(table, (c, w * LANES))
            store(table, (c, w * LANES), select(partial.bits[v, w], add(row, weight), row))
    else:
        for u in partial.indices[arcs(partial.indptr, v)]:
            table[c, u] += weight
