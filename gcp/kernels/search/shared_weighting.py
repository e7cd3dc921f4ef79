"""Edge weighting for distances with demands, in which the copies of a vertex share their weights and their costs.

``costs[v, c]`` is what a further copy of v would cost at colour c. A move changes one row for each neighbouring
vertex, where `EdgeWeighting` changes one for each neighbouring copy. Costs may wrap round: they only guide the search.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Rng, State, Vertices, counter, counters
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.graph.expansion import contract
from gcp.kernels.base.frames import framed
from gcp.kernels.base.journal import keep_best, new_journal, note
from gcp.kernels.base.lanes import LANES, aligned, greater, load, lowest_bit, splat, subtract, without_lowest
from gcp.kernels.base.minima import draw_equal, first_lanes, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arc_range
from gcp.kernels.base.windows import NARROW, WINDOW, add_around
from gcp.kernels.search import FOREVER, JournaledSearch
from gcp.kernels.search.edge_weighting import Weights, twins
from gcp.runtime.jit import i64, inline, kernel

_STATE = counters("time", "conflicts", "best", "logged")
_CLASH = np.dtype([(name, np.uint32) for name in ("tail", "head", "arc")])  # two copies, and their vertices' arc
_PLACES_TO_AN_EDGE = 10


class _Table(NamedTuple):
    """The arcs join vertices, not copies. A vertex that has several copies has a loop."""

    state: State  # one record: moves since the last decay, the conflicts now and at best, the log's length
    k: int
    margin: int  # spare columns before a row's first colour
    pitch: int  # the length of a row
    by_place: int
    indptr: Offsets
    indices: Vertices
    distances: Ints  # [arc]
    twin: Ints  # [arc]: the arc the other way
    loop: Ints  # [vertex]: its arc to itself, or -1
    first: Offsets  # [vertex]: its first copy
    owner: Vertices  # [copy]
    color: Colors  # [copy]
    gain: Ints  # [arc]: the weight above the base
    tolls: Ints  # the places' own weights, laid out like the costs
    costs: Ints  # [vertex x pitch + margin + colour]
    clashes: Ints
    best: Colors  # the colouring with the fewest conflicts
    log: Vertices  # the copies that have moved since it was saved


class SharedWeighting(JournaledSearch):
    """The moves of `EdgeWeighting` on a graph of copies, whose ``owners`` are in ascending order.

    With ``by_place``, a conflict makes its two colours dearer for its two vertices, and its edge only now and then.
    That suits a few vertices with large demands, whose few edges say little about where the trouble is.
    """

    def __init__(
        self, graph: Graph, k: int, rng: Rng, owners: Vertices, weights: Weights, by_place: bool = False
    ) -> None:
        owner, first, indptr, heads, distances, loop = contract(graph, owners)
        n = len(first) - 1
        margin = graph.max_distance - 1
        pitch = k + 2 * margin + WINDOW
        require_memory(8 * n * pitch, f"a table of {n:,} vertices by {k:,} colours")
        kind = np.uint16 if margin < NARROW and pitch < 1 << 16 else np.uint32
        table = _Table(
            np.zeros(1, _STATE),
            k,
            margin,
            pitch,
            by_place,
            indptr,
            heads,
            distances,
            twin=twins(indptr, heads),
            loop=loop,
            first=first,
            owner=owner,
            color=np.zeros(len(owners) + LANES, kind),
            gain=np.zeros(len(heads), np.uint32),
            tolls=np.zeros(n * pitch, kind),
            costs=aligned((n * pitch + LANES,), kind),
            clashes=np.zeros(graph.num_edges, _CLASH),
            **new_journal(len(owners)),
        )
        self._table = framed(table)
        self._rng = rng
        self._weights = weights
        degrees = np.diff(indptr)
        demands = np.diff(first)
        windows = 1 + margin // 16
        self._spread_cost = 5 * windows * float((demands * degrees**2).sum() / max((demands * degrees).sum(), 1))
        self._clash_cost = 10 + 5 * windows * float(demands[owner].mean()) / (_PLACES_TO_AN_EDGE if by_place else 1)

    @property
    def move_cost(self) -> float:
        conflicts = counter(self._table, "conflicts")
        return 150 + self._table.k / 3 + self._spread_cost + self._clash_cost * conflicts

    def start(self, colors: Colors) -> None:
        table = self._table
        table.color[: len(colors)] = colors
        table.gain[:] = 0
        table.tolls[:] = 0
        table.state[0] = 0, 0, FOREVER, len(colors)
        _fill(table, self._weights)

    def advance(self, moves: int) -> int:
        return _advance(self._table, self._weights, self._rng, moves)


@kernel(allocates=False)
def _fill(table: _Table, weights: Weights) -> None:
    state = table.state[0]
    _total_costs(table, weights)
    for copy in range(len(table.owner)):
        _enlist(table, copy, copy)
    keep_best(table, state.conflicts)


@kernel(allocates=False)
def _advance(table: _Table, weights: Weights, rng: Rng, moves: int) -> int:
    state = table.state[0]
    for made in range(moves):
        if state.conflicts == 0:
            return made
        if table.k > 1:
            _move(table, _choose(table, weights, rng), weights, rng)
            keep_best(table, state.conflicts)
        _add_weight(table, rng)
        state.time += 1
        if state.time == weights.period:
            _decay(table, weights)
    return moves


@inline
def _choose(table: _Table, weights: Weights, rng: Rng) -> int:
    """Of the ends of a few conflicts, the copy that has the best move."""
    conflicts = table.state[0].conflicts
    best = FOREVER
    chosen = 0
    for i in range(min(weights.sample, conflicts)):
        clash = table.clashes[i if conflicts <= weights.sample else below(rng, conflicts)]
        for copy in (i64(clash.tail), i64(clash.head)):
            v = table.owner[copy]
            own = i64(table.color[copy])
            row = _row(table, v)
            loop = table.loop[v]
            if loop >= 0:  # a copy is not in its own way
                _charge(table, loop, own, -1, weights)
            change = (lowest(table.costs, row, table.k, own) - i64(table.costs[row + own])) * 256 + below(rng, 256)
            if loop >= 0:
                _charge(table, loop, own, 1, weights)
            best, chosen = (change, copy) if change < best else (best, chosen)
    return chosen


@inline
def _move(table: _Table, copy: int, weights: Weights, rng: Rng) -> None:
    state = table.state[0]
    row = _row(table, table.owner[copy])
    old = i64(table.color[copy])
    _spread(table, copy, -1, weights)
    table.color[copy] = draw_equal(table.costs, row, table.k, old, lowest(table.costs, row, table.k, old), rng)
    _spread(table, copy, 1, weights)
    listed = 0
    for i in range(state.conflicts):
        clash = table.clashes[i]
        kept = table.clashes[listed]
        kept.tail = clash.tail
        kept.head = clash.head
        kept.arc = clash.arc
        listed += (clash.tail != copy) & (clash.head != copy)
    state.conflicts = listed
    _enlist(table, copy, len(table.owner))
    note(state, table.log, copy)


@inline
def _enlist(table: _Table, copy: int, limit: int) -> None:
    """List this copy's conflicts with those numbered under the limit."""
    state = table.state[0]
    v = table.owner[copy]
    color = i64(table.color[copy])
    for arc in arc_range(table.indptr, v):
        u = i64(table.indices[arc])
        distance = i64(table.distances[arc])
        width = splat(table.color, 2 * distance - 1)
        edge = splat(table.color, color - distance + 1)
        at = table.first[u]
        end = min(table.first[u + 1], limit)
        while at < end:
            near = greater(width, subtract(load(table.color, at), edge)) & first_lanes(end - at)
            while near:
                other = at + lowest_bit(near)
                near = without_lowest(near)
                if other != copy:
                    clash = table.clashes[state.conflicts]
                    clash.tail = copy
                    clash.head = other
                    clash.arc = arc
                    state.conflicts += 1
            at += LANES


@inline
def _add_weight(table: _Table, rng: Rng) -> None:
    for i in range(table.state[0].conflicts):
        clash = table.clashes[i]
        if table.by_place:
            for copy in (i64(clash.tail), i64(clash.head)):
                place = _row(table, table.owner[copy]) + i64(table.color[copy])
                table.tolls[place] += 1
                table.costs[place] += 1
            if below(rng, _PLACES_TO_AN_EDGE):
                continue
        arc = i64(clash.arc)
        twin = i64(table.twin[clash.arc])
        _add_unit(table, arc)
        if twin != arc:
            _add_unit(table, twin)


@inline
def _add_unit(table: _Table, arc: int) -> None:
    v = i64(table.indices[table.twin[arc]])
    row = _row(table, i64(table.indices[arc]))
    table.gain[arc] += 1
    for copy in range(table.first[v], table.first[v + 1]):
        add_around(table.costs, row + i64(table.color[copy]), i64(table.distances[arc]), 1, 0)


@inline
def _decay(table: _Table, weights: Weights) -> None:
    for arc in range(len(table.gain)):
        table.gain[arc] = int(table.gain[arc] * weights.kept)
    for place in range(len(table.tolls) if table.by_place else 0):
        table.tolls[place] = int(table.tolls[place] * weights.kept)
    _total_costs(table, weights)
    table.state[0].time = 0


@inline
def _total_costs(table: _Table, weights: Weights) -> None:
    for place in range(len(table.tolls)):
        table.costs[place] = table.tolls[place]
    for copy in range(len(table.owner)):
        _spread(table, copy, 1, weights)


@inline
def _spread(table: _Table, copy: int, sign: int, weights: Weights) -> None:
    """Add to its neighbours' rows what this copy costs them, or take it away."""
    v = table.owner[copy]
    color = i64(table.color[copy])
    for arc in arc_range(table.indptr, v):
        _charge(table, arc, color, sign, weights)


@inline
def _charge(table: _Table, arc: int, color: int, sign: int, weights: Weights) -> None:
    center = _row(table, i64(table.indices[arc])) + color
    weight = weights.base + i64(table.gain[arc])
    add_around(table.costs, center, i64(table.distances[arc]), sign * weight, sign * weights.slope)


@inline
def _row(table: _Table, v: int) -> int:
    return v * table.pitch + table.margin
