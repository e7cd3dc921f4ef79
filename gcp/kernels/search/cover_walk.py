"""A focused walk for puzzles such as Sudoku, whose cliques must each use every colour of their lists.

That is an exact cover. An *option* gives one vertex one colour. It covers these *items*: the vertex, that colour in
each of its cliques, and that colour on each of its other edges. No item may be covered twice, and all but the edges'
must be covered. A search by vertices cannot ask where a clique's missing colour should go, and this one can.
"""

from typing import Any

import numpy as np

from gcp.arrays import Colors, Ints, Mask, Rng, Vertices
from gcp.graph import Graph
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.indexed import delist, enlist
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arcs
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.search import JournaledSearch
from gcp.runtime.jit import inline, kernel

_NOISES = (0.002, 0.001, 0.004)  # the odds of each eviction after the first; they take turns
_TURN = 21  # a turn has 2 to this power moves
_EVEN = 1 << 20  # the odds of an option that evicts one other
_PASS = 1 << 17  # and of making no move
_TENURE = 3


class CoverWalk(JournaledSearch):
    """A random open item draws one of its options, which evicts those in its way. Its gap is the uncoloured vertices.

    It begins only by `start_from`, and its best colouring may leave vertices uncoloured.
    ``mask`` has each vertex's colours, and the ``cliques`` have as many colours as vertices.
    """

    num_open = Counter()
    uncolored = Counter()
    stamp = Counter()

    def __init__(self, graph: Graph, mask: Mask, rng: Rng, cliques: list[Vertices]) -> None:
        super().__init__(graph, mask.shape[1], rng)
        self.needed, cover = _exact_cover(graph, mask, cliques)  # the items that must be covered come first
        self.num_options, num_items = cover.shape
        by_item = cover.tocsc()
        choices = np.diff(by_item.indptr)
        self.vertex, self.option_color = np.array(np.nonzero(mask), np.uint32)  # [option]
        self.first_item = cover.indptr  # [option]: where in `items` its own begin
        self.items = cover.indices
        self.first_option = by_item.indptr  # [item]: where in `options` those that cover it begin
        self.options = by_item.indices
        self.owner = np.zeros(num_items, np.uint32)  # [item]: the option that covers it, or the number of options
        self.open, self.place = np.zeros((2, num_items), np.uint32)  # the needed items that have none, as a list
        self.until = np.zeros(self.num_options, np.int64)  # [option]: when it may be taken again
        self.seen = np.zeros(self.num_options + 1, np.int64)  # [option]: the stamp of the last count that met it
        self.totals = np.zeros(choices.max(), np.int64)  # scratch
        odds = [
            [_EVEN << 6, *(_EVEN * noise**more for more in range(np.diff(cover.indptr).max()))] for noise in _NOISES
        ]
        self.odds = np.array(odds, np.int64).clip(1)  # [noise, evictions]
        self._cost = 40 + 4 * choices[: self.needed].mean() * cover.nnz / self.num_options

    def start_from(self, graph: Graph, colors: Colors | None, k: int, rng: Rng) -> None:
        """Begin with nothing coloured. The first steps fill in as much as any start would."""
        self.start(np.full(graph.num_vertices, UNCOLORED, np.uint32))
        self.owner[:] = self.num_options
        self.until[:] = self.seen[:] = 0
        self.open[:] = self.place[:] = np.arange(len(self.open))
        self.best[:] = UNCOLORED
        self.num_open = self.needed
        self.uncolored = self.best_cost = graph.num_vertices

    def advance(self, moves: int) -> int:
        return _advance(self, self._rng, moves)

    @property
    def move_cost(self) -> float:
        return self._cost


def _exact_cover(graph: Graph, mask: Mask, cliques: list[Vertices]) -> tuple[int, Any]:
    """How many items must be covered, and the sparse matrix of options by items."""
    from scipy import sparse  # here, so that other problems do not load it

    n, k = mask.shape
    vertex, option_color = np.nonzero(mask)
    edges = graph.edges()

    def ones(rows: Ints, columns: Ints, shape: tuple[int, int]) -> sparse.csr_array:
        return sparse.csr_array((np.ones(len(rows), np.int32), (rows, columns)), shape)

    def items(groups: sparse.csr_array, least: int) -> sparse.csr_array:
        """One for each group of vertices and each colour that at least so many of them may have."""
        own = groups[vertex].tocoo()
        _, item, options = np.unique(
            own.col.astype(np.int64) * k + option_color[own.row], return_inverse=True, return_counts=True
        )
        return ones(own.row, item, (len(option_color), len(options)))[:, options >= least]

    sizes = [len(clique) for clique in cliques]
    in_clique = ones(np.concatenate(cliques), np.repeat(np.arange(len(sizes)), sizes), (n, len(sizes)))
    edges = edges[(mask.sum(axis=1) > 1)[edges].all(axis=1)]  # a vertex's only colour is in no neighbour's list
    edges = edges[(in_clique[edges[:, 0]] * in_clique[edges[:, 1]]).sum(axis=1) == 0]
    in_edge = ones(edges.ravel(), np.arange(edges.size) // 2, (n, len(edges)))
    parts = [ones(np.arange(len(option_color)), vertex, (len(option_color), n)), items(in_clique, 1), items(in_edge, 2)]
    return parts[0].shape[1] + parts[1].shape[1], sparse.hstack(parts, format="csr").sorted_indices()


@kernel(allocates=False)
def _advance(walk: CoverWalk, rng: Rng, moves: int) -> int:
    for made in range(moves):
        if walk.uncolored == 0:
            return made
        item = walk.open[below(rng, walk.num_open)]
        odds = walk.odds[(walk.time >> _TURN) % len(_NOISES)]
        options = walk.options[arcs(walk.first_option, item)]
        total = 0
        for i in range(len(options)):
            total += odds[_evictions(walk, options[i])] * (walk.until[options[i]] <= walk.time)
            walk.totals[i] = total
        point = (below(rng, 1 << 24) * (total + _PASS)) >> 24
        chosen = 0
        if point < total:
            while walk.totals[chosen] <= point:
                chosen += 1
            _take(walk, options[chosen])
            keep_best(walk, walk.uncolored)
        walk.time += 1
    return moves


@inline
def _evictions(walk: CoverWalk, option: int) -> int:
    """How many other options cover its items."""
    stamp = walk.stamp = walk.seen[walk.num_options] = walk.stamp + 1
    count = 0
    for item in walk.items[arcs(walk.first_item, option)]:
        count += walk.seen[walk.owner[item]] != stamp
        walk.seen[walk.owner[item]] = stamp
    return count


@inline
def _take(walk: CoverWalk, option: int) -> None:
    for item in walk.items[arcs(walk.first_item, option)]:
        if walk.owner[item] < walk.num_options:
            _evict(walk, walk.owner[item])
        walk.owner[item] = option
        if item < walk.needed:
            walk.num_open = delist(walk.open, walk.place, walk.num_open, item)
    walk.color[walk.vertex[option]] = walk.option_color[option]
    walk.uncolored -= 1
    note(walk, walk.log, walk.vertex[option])


@inline
def _evict(walk: CoverWalk, option: int) -> None:
    for item in walk.items[arcs(walk.first_item, option)]:
        walk.owner[item] = walk.num_options
        if item < walk.needed:
            walk.num_open = enlist(walk.open, walk.place, walk.num_open, item)
    walk.color[walk.vertex[option]] = UNCOLORED
    walk.until[option] = walk.time + _TENURE
    walk.uncolored += 1
    note(walk, walk.log, walk.vertex[option])
