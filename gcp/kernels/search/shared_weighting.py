"""Edge weighting for distances with demands, in which the copies of a vertex share their weights and their costs.

``costs[v, c]`` is what a further copy of v would cost at colour c. A move changes one row for each neighbouring
vertex, where `EdgeWeighting` changes one for each neighbouring copy. Costs may wrap round: they only guide the search.
"""

import numpy as np

from gcp.arrays import Colors, Rng, Vertices
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.graph.expansion import contract
from gcp.kernels.base.frames import Counter
from gcp.kernels.base.journal import keep_best, note
from gcp.kernels.base.lanes import LANES, aligned, greater, load, lowest_bit, splat, subtract, without_lowest
from gcp.kernels.base.minima import draw_equal, first_lanes, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arc_range
from gcp.kernels.base.windows import NARROW, WINDOW, add_around
from gcp.kernels.search import FOREVER, JournaledSearch
from gcp.kernels.search.edge_weighting import Weights, best_change, row_of, twins
from gcp.runtime.jit import i64, inline, kernel

_CLASH = np.dtype([(name, np.uint32) for name in ("tail", "head", "arc")])  # two copies, and their vertices' arc
_PLACES_TO_AN_EDGE = 10


class SharedWeighting(JournaledSearch):
    """The moves of `EdgeWeighting` on a graph of copies, whose ``owners`` are in ascending order.

    With ``by_place``, a conflict makes its two colours dearer for its two vertices, and its edge only now and then.
    That suits a few vertices with large demands, whose few edges say little about where the trouble is.

    The arcs join vertices, not copies. A vertex that has several copies has a loop.
    """

    conflicts = Counter()

    def __init__(
        self, graph: Graph, k: int, rng: Rng, owners: Vertices, weights: Weights, by_place: bool = False
    ) -> None:
        super().__init__(graph, k, rng)
        # Each copy has an owner. Each vertex has its first copy, and its arc to itself or -1.
        self.owner, self.first, self.indptr, self.indices, self.distances, self.loop = contract(graph, owners)
        n = len(self.loop)
        self.margin = margin = graph.max_distance - 1  # spare columns before a row's first colour
        self.pitch = pitch = k + 2 * margin + WINDOW  # the length of a row
        require_memory(8 * n * pitch, f"a table of {n:,} vertices by {k:,} colours")
        kind = np.uint16 if margin < NARROW and pitch < 1 << 16 else np.uint32
        self.by_place = by_place
        self.twin = twins(self.indptr, self.indices)
        self.color = np.zeros(len(owners) + LANES, kind)  # [copy]
        self.gain = np.zeros_like(self.twin)  # [arc]: the weight above the base
        self.costs = aligned((n * pitch + LANES,), kind)  # see `row_of`
        self.tolls = np.zeros(n * pitch, kind)  # the places' own weights, laid out like the costs
        self.clashes = np.zeros(graph.num_edges, _CLASH)
        self._weights = weights
        degrees = np.diff(self.indptr)
        demands = np.diff(self.first)
        windows = 1 + margin // 16
        self._spread_cost = 5 * windows * float((demands * degrees**2).sum() / max((demands * degrees).sum(), 1))
        self._clash_cost = 10 + 5 * windows * float(demands[self.owner].mean()) / (
            _PLACES_TO_AN_EDGE if by_place else 1
        )

    @property
    def move_cost(self) -> float:
        return 150 + self.k / 3 + self._spread_cost + self._clash_cost * self.conflicts

    def start(self, colors: Colors) -> None:
        super().start(colors)
        self.gain[:] = self.tolls[:] = 0
        _fill(self, self._weights)

    def advance(self, moves: int) -> int:
        return _advance(self, self._weights, self._rng, moves)


@kernel(allocates=False)
def _fill(search: SharedWeighting, weights: Weights) -> None:
    _total_costs(search, weights)
    for copy in range(len(search.owner)):
        _enlist(search, copy, copy)
    keep_best(search, search.conflicts)


@kernel(allocates=False)
def _advance(search: SharedWeighting, weights: Weights, rng: Rng, moves: int) -> int:
    for made in range(moves):
        if search.conflicts == 0:
            return made
        if search.k > 1:
            _move(search, _choose(search, weights, rng), weights, rng)
            keep_best(search, search.conflicts)
        _add_weight(search, rng)
        search.time += 1
        if search.time == weights.period:
            _decay(search, weights)
    return moves


@inline
def _choose(search: SharedWeighting, weights: Weights, rng: Rng) -> int:
    """Of the ends of a few conflicts, the copy that has the best move."""
    conflicts = search.conflicts
    best = FOREVER
    chosen = 0
    for i in range(min(weights.sample, conflicts)):
        clash = search.clashes[i if conflicts <= weights.sample else below(rng, conflicts)]
        for copy in (i64(clash.tail), i64(clash.head)):
            v = search.owner[copy]
            own = search.color[copy]
            loop = search.loop[v]
            if loop >= 0:  # a copy is not in its own way
                _charge(search, loop, own, -1, weights)
            change, _ = best_change(search, v, own, rng)
            if loop >= 0:
                _charge(search, loop, own, 1, weights)
            best, chosen = (change, copy) if change < best else (best, chosen)
    return chosen


@inline
def _move(search: SharedWeighting, copy: int, weights: Weights, rng: Rng) -> None:
    row = row_of(search, search.owner[copy])
    old = search.color[copy]
    _spread(search, copy, -1, weights)
    search.color[copy] = draw_equal(search.costs, row, search.k, old, lowest(search.costs, row, search.k, old), rng)
    _spread(search, copy, 1, weights)
    listed = 0
    for i in range(search.conflicts):
        clash = search.clashes[i]
        kept = search.clashes[listed]
        kept.tail = clash.tail
        kept.head = clash.head
        kept.arc = clash.arc
        listed += (clash.tail != copy) & (clash.head != copy)
    search.conflicts = listed
    _enlist(search, copy, len(search.owner))
    note(search, search.log, copy)


@inline
def _enlist(search: SharedWeighting, copy: int, limit: int) -> None:
    """List this copy's conflicts with those numbered under the limit."""
    v = search.owner[copy]
    color = search.color[copy]
    for arc in arc_range(search.indptr, v):
        u = search.indices[arc]
        distance = search.distances[arc]
        width = splat(search.color, 2 * distance - 1)
        edge = color - distance + 1
        at = search.first[u]
        end = min(search.first[u + 1], limit)
        while at < end:
            near = greater(width, subtract(load(search.color, at), edge)) & first_lanes(end - at)
            while near:
                other = at + lowest_bit(near)
                near = without_lowest(near)
                if other != copy:
                    clash = search.clashes[search.conflicts]
                    clash.tail = copy
                    clash.head = other
                    clash.arc = arc
                    search.conflicts += 1
            at += LANES


@inline
def _add_weight(search: SharedWeighting, rng: Rng) -> None:
    for i in range(search.conflicts):
        clash = search.clashes[i]
        if search.by_place:
            for copy in (clash.tail, clash.head):
                place = row_of(search, search.owner[copy]) + search.color[copy]
                search.tolls[place] += 1
                search.costs[place] += 1
            if below(rng, _PLACES_TO_AN_EDGE):
                continue
        arc = i64(clash.arc)
        twin = search.twin[arc]
        _add_unit(search, arc)
        if twin != arc:
            _add_unit(search, twin)


@inline
def _add_unit(search: SharedWeighting, arc: int) -> None:
    v = search.indices[search.twin[arc]]
    row = row_of(search, search.indices[arc])
    search.gain[arc] += 1
    for copy in range(search.first[v], search.first[v + 1]):
        add_around(search.costs, row + search.color[copy], search.distances[arc], 1, 0)


@inline
def _decay(search: SharedWeighting, weights: Weights) -> None:
    for arc in range(len(search.gain)):
        search.gain[arc] = int(search.gain[arc] * weights.kept)
    for place in range(len(search.tolls) if search.by_place else 0):
        search.tolls[place] = int(search.tolls[place] * weights.kept)
    _total_costs(search, weights)
    search.time = 0


@inline
def _total_costs(search: SharedWeighting, weights: Weights) -> None:
    for place in range(len(search.tolls)):
        search.costs[place] = search.tolls[place]
    for copy in range(len(search.owner)):
        _spread(search, copy, 1, weights)


@inline
def _spread(search: SharedWeighting, copy: int, sign: int, weights: Weights) -> None:
    """Add to its neighbours' rows what this copy costs them, or take it away."""
    v = search.owner[copy]
    color = search.color[copy]
    for arc in arc_range(search.indptr, v):
        _charge(search, arc, color, sign, weights)


@inline
def _charge(search: SharedWeighting, arc: int, color: int, sign: int, weights: Weights) -> None:
    center = row_of(search, search.indices[arc]) + color
    weight = weights.base + search.gain[arc]
    add_around(search.costs, center, search.distances[arc], sign * weight, sign * weights.slope)
