"""A focused walk for puzzles such as Sudoku, whose cliques must each use every colour of their lists.

That is an exact cover. An *option* gives one vertex one colour. It covers these *items*: the vertex, that colour in
each of its cliques, and that colour on each of its other edges. No item may be covered twice, and all but the edges'
must be covered. A search by vertices cannot ask where a clique's missing colour should go, and this one can.
"""

from typing import Any, NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Mask, Offsets, Rng, State, Vertices, counters
from gcp.graph import Graph
from gcp.kernels.base.frames import framed
from gcp.kernels.base.indexed import delist, enlist
from gcp.kernels.base.journal import keep_best, new_journal, note
from gcp.kernels.base.rng import below
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.search import FOREVER, JournaledSearch
from gcp.runtime.jit import i64, inline, kernel

_STATE = counters("time", "open", "uncolored", "best", "logged", "stamp")
_NOISES = (0.002, 0.001, 0.004)  # the odds of each eviction after the first; they take turns
_TURN = 21  # a turn has 2 to this power moves
_EVEN = 1 << 20  # the odds of an option that evicts one other
_PASS = 1 << 17  # and of making no move
_TENURE = 3


class _Walk(NamedTuple):
    state: State
    needed: int  # the items that must be covered come first
    vertex: Vertices  # [option]
    option_color: Ints  # [option]: its colour
    first_item: Offsets  # [option]: where in `items` its own begin
    items: Ints
    first_option: Offsets  # [item]: where in `options` those that cover it begin
    options: Ints
    owner: Vertices  # [item]: the option that covers it, or the number of options
    open: Ints  # the needed items that have none
    place: Ints  # [item]: where in that list
    until: Ints  # [option]: when it may be taken again
    seen: Ints  # [option], scratch
    odds: Ints  # [noise, evictions]
    totals: Ints  # scratch
    color: Colors  # [vertex]
    best: Colors
    log: Vertices


class CoverWalk(JournaledSearch):
    """A random open item draws one of its options, which evicts those in its way. Its gap is the uncoloured vertices.

    Its best colouring may leave vertices uncoloured.
    ``mask`` has each vertex's colours, and the ``cliques`` have as many colours as vertices.
    """

    def __init__(self, graph: Graph, mask: Mask, rng: Rng, cliques: list[Vertices]) -> None:
        n = len(mask)
        vertex, option_color = np.nonzero(mask)
        needed, cover = _exact_cover(graph, mask, cliques)
        by_item = cover.tocsc()
        widest = int(np.diff(cover.indptr).max())
        odds = [[_EVEN << 6, *(_EVEN * noise**more for more in range(widest))] for noise in _NOISES]
        walk = _Walk(
            np.zeros(1, _STATE),
            needed,
            *(part.astype(np.uint32) for part in (vertex, option_color, cover.indptr, cover.indices)),
            *(part.astype(np.uint32) for part in (by_item.indptr, by_item.indices)),
            *(np.zeros(cover.shape[1], np.uint32) for _ in ("owner", "open", "place")),
            *(np.zeros(len(option_color) + 1, np.int64) for _ in ("until", "seen")),
            odds=np.array(odds, np.int64).clip(1),
            totals=np.zeros(np.diff(by_item.indptr).max(), np.int64),
            color=np.zeros(n, np.uint32),
            **new_journal(n),
        )  # type: ignore[misc]
        self._table = framed(walk)
        self._rng = rng
        self._cost = 40 + 4 * float(np.diff(by_item.indptr)[:needed].mean()) * cover.nnz / len(option_color)

    def start_from(self, graph: Graph, colors: Colors | None, k: int, rng: Rng) -> None:
        """Begin with nothing coloured. The first steps fill in as much as any start would."""
        self.start(np.full(graph.num_vertices, UNCOLORED, np.uint32))

    def start(self, colors: Colors) -> None:
        walk = self._table
        n = len(colors)
        walk.owner[:] = len(walk.option_color)
        walk.until[:] = 0
        walk.seen[:] = 0
        walk.open[:] = walk.place[:] = np.arange(len(walk.open))
        walk.color[:] = walk.best[:] = UNCOLORED
        walk.state[0] = 0, walk.needed, n, FOREVER, 0, 0
        _take_all(walk, np.flatnonzero(colors[walk.vertex] == walk.option_color))

    def advance(self, moves: int) -> int:
        return _advance(self._table, self._rng, moves)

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
def _take_all(walk: _Walk, options: Ints) -> None:
    for option in options:
        _take(walk, option)
    keep_best(walk, walk.state[0].uncolored)


@kernel(allocates=False)
def _advance(walk: _Walk, rng: Rng, moves: int) -> int:
    state = walk.state[0]
    for made in range(moves):
        if state.uncolored == 0:
            return made
        item = i64(walk.open[below(rng, state.open)])
        odds = walk.odds[(state.time >> _TURN) % len(_NOISES)]
        options = walk.options[walk.first_option[item] : walk.first_option[item + 1]]
        total = 0
        for i in range(len(options)):
            total += odds[_evictions(walk, i64(options[i]))] * (walk.until[options[i]] <= state.time)
            walk.totals[i] = total
        point = (below(rng, 1 << 24) * (total + _PASS)) >> 24
        chosen = 0
        if point < total:
            while walk.totals[chosen] <= point:
                chosen += 1
            _take(walk, i64(options[chosen]))
            keep_best(walk, state.uncolored)
        state.time += 1
    return moves


@inline
def _evictions(walk: _Walk, option: int) -> int:
    """How many other options cover its items."""
    stamp = walk.state[0].stamp = walk.seen[len(walk.option_color)] = walk.state[0].stamp + 1
    count = 0
    for item in walk.items[walk.first_item[option] : walk.first_item[option + 1]]:
        count += walk.seen[walk.owner[item]] != stamp
        walk.seen[walk.owner[item]] = stamp
    return count


@inline
def _take(walk: _Walk, option: int) -> None:
    state = walk.state[0]
    for item in walk.items[walk.first_item[option] : walk.first_item[option + 1]]:
        if walk.owner[item] < len(walk.option_color):
            _evict(walk, i64(walk.owner[item]))
        walk.owner[item] = option
        if item < walk.needed:
            state.open = delist(walk.open, walk.place, state.open, item)
    walk.color[walk.vertex[option]] = walk.option_color[option]
    state.uncolored -= 1
    note(state, walk.log, walk.vertex[option])


@inline
def _evict(walk: _Walk, option: int) -> None:
    state = walk.state[0]
    for item in walk.items[walk.first_item[option] : walk.first_item[option + 1]]:
        walk.owner[item] = len(walk.option_color)
        if item < walk.needed:
            state.open = enlist(walk.open, walk.place, state.open, item)
    walk.color[walk.vertex[option]] = UNCOLORED
    walk.until[option] = state.time + _TENURE
    state.uncolored += 1
    note(state, walk.log, walk.vertex[option])
