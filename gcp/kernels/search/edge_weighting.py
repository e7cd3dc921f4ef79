"""Local search in which an edge weighs more the longer it stays in conflict.

``costs[v, c]`` is what v's edges would cost if it had colour c. An edge in conflict costs its weight and,
with distances, a little more for each unit by which the colours are too close. So a neighbour adds a
window of costs to v's row, which is one vector operation. Costs may wrap round: they only guide the search.
"""

from typing import Any, NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Rng, Vertices
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.indexed import delist, enlist
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.lanes import LANES, aligned
from gcp.kernels.base.minima import draw_equal, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arc_range
from gcp.kernels.base.windows import NARROW, WINDOW, add_around
from gcp.kernels.greedy.lists import gaps_of
from gcp.kernels.search import FOREVER, JournaledSearch, busy_degree, latency
from gcp.runtime.jit import inline, kernel


class Weights(NamedTuple):
    """An edge starts at ``base``, and gains 1 for each move after which it is in conflict."""

    base: int = 10
    slope: int = 3  # the cost of each unit of shortfall after the first
    period: int = 1000  # moves between decays
    kept: float = 0.92  # the share of its gain that an edge keeps at a decay
    sample: int = 3  # conflicting edges whose ends compete for a move


def usual_period(graph: Graph) -> int:
    return max(graph.num_edges // 3, 1000)


class EdgeWeighting(JournaledSearch):
    """Make the best move of an end of a conflicting edge, even a bad one, then add weight to every conflict.

    An edge is known by its arc from the lower vertex. ``time`` counts the moves since the last decay.
    """

    conflicts = Counter()
    num_heavy = Counter()

    def __init__(self, graph: Graph, k: int, rng: Rng, weights: Weights | None = None) -> None:
        super().__init__(graph, k, rng)
        n = graph.num_vertices
        self.margin = margin = graph.max_distance - 1  # spare columns before a row's first colour
        self.pitch = k + (2 * margin + WINDOW) * (margin > 0)  # the length of a row
        require_memory(4 * n * self.pitch, f"a table of {n:,} vertices by {k:,} colours")
        self.distances = gaps_of(graph)  # [arc], or empty
        self.twin = twins(graph.indptr, graph.indices)
        self.gain = np.zeros(len(self.twin), np.uint32)  # [arc]: the weight above the base
        self.costs = aligned((n * self.pitch + LANES,), np.uint16 if margin < NARROW else np.uint32)  # see `row_of`
        self.clashes = np.zeros(graph.num_edges, np.uint32)  # the edges in conflict
        self.place = np.zeros(len(self.twin), np.uint32)  # [edge]: where in that list
        self.heavy = np.zeros(graph.num_edges, np.uint32)  # the edges with a gain
        self.warms_up = margin > 0
        self._weights = weights or Weights()
        self._spread_cost = 3 * busy_degree(graph) * latency(2 * self.costs.nbytes)

    @property
    def move_cost(self) -> float:
        return 180 + self.k / 3 + (1 + self.margin // 16) * (self._spread_cost + 15 * self.conflicts)

    @property
    def level(self) -> int:
        return self.conflicts

    def start(self, colors: Colors, gains: Ints | int = 0) -> None:
        """``gains`` is a weight above the base for each arc, which must be the same both ways."""
        super().start(colors)
        self.gain[:] = gains
        self.costs[:] = 0
        rows = self.costs[:-LANES].reshape(-1, self.pitch)
        self._surcharge(rows[:, self.margin : self.margin + self.k])
        _fill(self, self._weights)

    def _surcharge(self, costs: Ints) -> None:
        """A subclass may give some moves, by [vertex, colour], a cost of their own."""

    def advance(self, moves: int) -> int:
        return _advance(self, self._weights, self._rng, moves)

    @property
    def strain(self) -> Ints:
        """For each vertex, the weight that its edges have above the base."""
        return np.diff(np.concatenate([[0], np.cumsum(self.gain, dtype=np.int64)])[self.indptr])


@kernel
def twins(indptr: Offsets, indices: Vertices) -> Ints:
    """For each arc, the arc the other way. Each vertex's neighbours must be in ascending order."""
    twin = np.empty(len(indices), np.uint32)
    following = indptr.copy()
    for arc in range(len(indices)):
        twin[arc] = following[indices[arc]]
        following[indices[arc]] += 1
    return twin


@kernel(allocates=False)
def _fill(search: EdgeWeighting, weights: Weights) -> None:
    for v in range(len(search.color)):
        for arc in arc_range(search.indptr, v):
            u = search.indices[arc]
            distance = _distance(search, arc)
            _charge(search, v, search.color[u], distance, weights.base + search.gain[arc], weights.slope)
            if v < u and search.gain[arc]:
                search.heavy[search.num_heavy] = arc
                search.num_heavy += 1
            if v < u and abs(search.color[u] - search.color[v]) < distance:
                search.conflicts = enlist(search.clashes, search.place, search.conflicts, arc)
    keep_best(search, search.conflicts)


@kernel(allocates=False)
def _advance(search: EdgeWeighting, weights: Weights, rng: Rng, moves: int) -> int:
    for made in range(moves):
        if search.conflicts == 0:
            return made
        if search.k > 1:
            v, new = _choose(search, weights.sample, rng)
            move(search, v, new, weights)
            keep_best(search, search.conflicts)
        add_weight(search, weights)
    return moves


@inline
def add_weight(search: EdgeWeighting, weights: Weights) -> None:
    """Every edge in conflict gains a unit, and now and then all gains decay."""
    for edge in search.clashes[: search.conflicts]:
        if search.gain[edge] == 0:
            search.heavy[search.num_heavy] = edge
            search.num_heavy += 1
        _reweigh(search, edge, 1)
    search.time += 1
    if search.time == weights.period:
        _decay(search, weights.kept)


@inline
def _choose(search: EdgeWeighting, sample: int, rng: Rng) -> tuple[int, int]:
    conflicts = search.conflicts
    best = FOREVER
    v = 0
    cost = 0
    for i in range(min(sample, conflicts)):
        edge = search.clashes[i if conflicts <= sample else below(rng, conflicts)]
        for arc in (edge, search.twin[edge]):
            u = search.indices[arc]
            change, low = best_change(search, u, search.color[u], rng)
            best, v, cost = (change, u, low) if change < best else (best, v, cost)
    return v, draw_equal(search.costs, row_of(search, v), search.k, search.color[v], cost, rng)


@inline
def best_change(search: Any, v: int, own: int, rng: Rng) -> tuple[int, int]:
    """What v's best move from its own colour changes, in 256ths with a random part that breaks ties; and its cost."""
    row = row_of(search, v)
    low = lowest(search.costs, row, search.k, own)
    return (low - search.costs[row + own]) * 256 + below(rng, 256), low


@inline
def row_of(search: Any, v: int) -> int:
    """Where in ``costs`` v has its cost for the colour 0."""
    return v * search.pitch + search.margin


@inline
def move(search: EdgeWeighting, v: int, new: int, weights: Weights) -> None:
    old = search.color[v]
    search.color[v] = new
    for arc in arc_range(search.indptr, v):
        u = search.indices[arc]
        weight = weights.base + search.gain[arc]
        color = search.color[u]
        distance = _distance(search, arc)
        _charge(search, u, old, distance, -weight, -weights.slope)
        _charge(search, u, new, distance, weight, weights.slope)
        clashed = abs(color - old) < distance
        clashes = abs(color - new) < distance
        if clashed != clashes:
            edge = arc if v < u else search.twin[arc]
            if clashes:
                search.conflicts = enlist(search.clashes, search.place, search.conflicts, edge)
            else:
                search.conflicts = delist(search.clashes, search.place, search.conflicts, edge)
    note(search, search.log, v)


@inline
def _decay(search: EdgeWeighting, kept: float) -> None:
    listed = 0
    for edge in search.heavy[: search.num_heavy]:
        _reweigh(search, edge, int(search.gain[edge] * kept) - search.gain[edge])
        search.heavy[listed] = edge
        listed += search.gain[edge] > 0
    search.num_heavy = listed
    search.time = 0


@inline
def _reweigh(search: EdgeWeighting, edge: int, by: int) -> None:
    distance = _distance(search, edge)
    u = search.indices[edge]
    v = search.indices[search.twin[edge]]
    search.gain[search.twin[edge]] = search.gain[edge] = search.gain[edge] + by
    _charge(search, u, search.color[v], distance, by, 0)
    _charge(search, v, search.color[u], distance, by, 0)


@inline
def _distance(search: EdgeWeighting, arc: int) -> int:
    return search.distances[arc] if search.margin else 1


@inline
def _charge(search: EdgeWeighting, v: int, color: int, distance: int, weight: int, slope: int) -> None:
    """Add to v's row what a neighbour of this colour costs."""
    center = row_of(search, v) + color
    if search.margin == 0:
        search.costs[center] += weight
    else:
        add_around(search.costs, center, distance, weight, slope)
