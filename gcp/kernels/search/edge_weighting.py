"""Local search in which an edge weighs more the longer it stays in conflict.

``costs[v, c]`` is what v's edges would cost if it had colour c. An edge in conflict costs its weight and,
with distances, a little more for each unit by which the colours are too close. So a neighbour adds a
window of costs to v's row, which is one vector operation. Costs may wrap round: they only guide the search.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Rng, State, Vertices, counter, counters
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.frames import framed
from gcp.kernels.base.indexed import delist, enlist
from gcp.kernels.base.journal import keep_best, new_journal, note
from gcp.kernels.base.lanes import LANES, aligned
from gcp.kernels.base.minima import draw_equal, lowest
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arc_range
from gcp.kernels.base.windows import NARROW, WINDOW, add_around
from gcp.kernels.search import FOREVER, JournaledSearch, busy_degree, latency
from gcp.runtime.jit import i64, inline, kernel

_STATE = counters("time", "conflicts", "heavy", "best", "logged")


class Weights(NamedTuple):
    """An edge starts at ``base``, and gains 1 for each move after which it is in conflict."""

    base: int = 10
    slope: int = 3  # the cost of each unit of shortfall after the first
    period: int = 1000  # moves between decays
    kept: float = 0.92  # the share of its gain that an edge keeps at a decay
    sample: int = 3  # conflicting edges whose ends compete for a move


def usual_period(graph: Graph) -> int:
    return max(graph.num_edges // 3, 1000)


class _Table(NamedTuple):
    """An edge is known by its arc from the lower vertex."""

    state: State  # one record: moves made, the lengths of two lists, the fewest conflicts, the log's length
    k: int
    margin: int  # spare columns before a row's first colour
    pitch: int  # the length of a row
    indptr: Offsets
    indices: Vertices
    distances: Ints  # [arc], or empty
    twin: Ints  # [arc]: the arc the other way
    gain: Ints  # [arc]: the weight above the base
    color: Colors  # [vertex]
    costs: Ints  # [vertex x pitch + margin + colour]
    clashes: Ints  # the edges in conflict
    place: Ints  # [edge]: where in that list
    heavy: Ints  # the edges with a gain
    best: Colors  # the colouring with the fewest conflicts
    log: Vertices  # the vertices that have moved since it was saved


class EdgeWeighting(JournaledSearch):
    """Make the best move of an end of a conflicting edge, even a bad one, then add weight to every conflict."""

    def __init__(self, graph: Graph, k: int, rng: Rng, weights: Weights | None = None) -> None:
        n = graph.num_vertices
        arcs = len(graph.indices)
        distances = np.zeros(0, np.int32) if graph.distances is None else graph.distances.copy()
        margin = graph.max_distance - 1
        pitch = k + (2 * margin + WINDOW) * (margin > 0)
        require_memory(4 * n * pitch, f"a table of {n:,} vertices by {k:,} colours")
        self._rng = rng
        self._weights = weights or Weights()
        table = _Table(
            np.zeros(1, _STATE),
            k,
            margin,
            pitch,
            graph.indptr,
            graph.indices,
            distances,
            twin=twins(graph.indptr, graph.indices),
            gain=np.zeros(arcs, np.uint32),
            color=np.zeros(n, np.uint32),
            costs=aligned((n * pitch + LANES,), np.uint16 if margin < NARROW else np.uint32),
            clashes=np.zeros(arcs // 2, np.uint32),
            place=np.zeros(arcs, np.uint32),
            heavy=np.zeros(arcs // 2, np.uint32),
            **new_journal(n),
        )
        self._table = framed(table)
        self.warms_up = margin > 0
        self._windows = 1 + margin // 16
        self._spread_cost = 3 * busy_degree(graph) * latency(2 * table.costs.nbytes)

    @property
    def move_cost(self) -> float:
        return 180 + self._table.k / 3 + self._windows * (self._spread_cost + 15 * self.level)

    @property
    def level(self) -> int:
        return counter(self._table, "conflicts")

    def start(self, colors: Colors, gains: Ints | int = 0) -> None:
        """``gains`` is a weight above the base for each arc, which must be the same both ways."""
        table = self._table
        table.color[:] = colors
        table.gain[:] = gains
        table.costs[:] = 0
        table.state[0] = 0, 0, 0, FOREVER, len(colors)
        rows = table.costs[: len(colors) * table.pitch].reshape(len(colors), table.pitch)
        self._surcharge(rows[:, table.margin : table.margin + table.k])
        _fill(table, self._weights)

    def _surcharge(self, costs: Ints) -> None:
        """A subclass may give some moves, by [vertex, colour], a cost of their own."""

    def advance(self, moves: int) -> int:
        return _advance(self._table, self._weights, self._rng, moves)

    @property
    def colors(self) -> Colors:
        """The colouring now, which may be worse than the best."""
        return self._table.color.copy()

    @property
    def strain(self) -> Ints:
        """For each vertex, the weight that its edges have above the base."""
        return np.diff(np.concatenate([[0], np.cumsum(self._table.gain, dtype=np.int64)])[self._table.indptr])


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
def _fill(table: _Table, weights: Weights) -> None:
    state = table.state[0]
    for v in range(len(table.color)):
        for arc in arc_range(table.indptr, v):
            u = i64(table.indices[arc])
            distance = _distance(table, arc)
            _charge(table, v, i64(table.color[u]), distance, weights.base + i64(table.gain[arc]), weights.slope)
            if v < u and table.gain[arc]:
                table.heavy[state.heavy] = arc
                state.heavy += 1
            if v < u and abs(i64(table.color[u]) - i64(table.color[v])) < distance:
                state.conflicts = enlist(table.clashes, table.place, state.conflicts, arc)
    keep_best(table, state.conflicts)


@kernel(allocates=False)
def _advance(table: _Table, weights: Weights, rng: Rng, moves: int) -> int:
    state = table.state[0]
    for made in range(moves):
        if state.conflicts == 0:
            return made
        if table.k > 1:
            v, new = _choose(table, weights.sample, rng)
            move(table, v, new, weights)
            keep_best(table, state.conflicts)
        add_weight(table, weights)
    return moves


@inline
def add_weight(table: _Table, weights: Weights) -> None:
    """Every edge in conflict gains a unit, and now and then all gains decay."""
    state = table.state[0]
    for edge in table.clashes[: state.conflicts]:
        if table.gain[edge] == 0:
            table.heavy[state.heavy] = edge
            state.heavy += 1
        _reweigh(table, i64(edge), 1)
    state.time += 1
    if state.time == weights.period:
        _decay(table, weights.kept)


@inline
def _choose(table: _Table, sample: int, rng: Rng) -> tuple[int, int]:
    conflicts = table.state[0].conflicts
    best = FOREVER
    v = 0
    cost = 0
    for i in range(min(sample, conflicts)):
        edge = table.clashes[np.uint64(i if conflicts <= sample else below(rng, conflicts))]
        for arc in (edge, table.twin[edge]):
            u = table.indices[arc]
            row = i64(u) * table.pitch + table.margin
            own = i64(table.color[u])
            low = lowest(table.costs, row, table.k, own)
            change = (low - i64(table.costs[np.uint64(row + own)])) * 256 + below(rng, 256)
            best, v, cost = (change, i64(u), low) if change < best else (best, v, cost)
    return v, draw_equal(table.costs, v * table.pitch + table.margin, table.k, i64(table.color[v]), cost, rng)


@inline
def move(table: _Table, v: int, new: int, weights: Weights) -> None:
    state = table.state[0]
    old = i64(table.color[v])
    table.color[v] = new
    for arc in arc_range(table.indptr, v):
        u = table.indices[np.uint64(arc)]
        weight = weights.base + i64(table.gain[np.uint64(arc)])
        color = i64(table.color[u])
        distance = _distance(table, arc)
        _charge(table, i64(u), old, distance, -weight, -weights.slope)
        _charge(table, i64(u), new, distance, weight, weights.slope)
        clashed = abs(color - old) < distance
        clashes = abs(color - new) < distance
        if clashed != clashes:
            edge = arc if v < u else i64(table.twin[arc])
            if clashes:
                state.conflicts = enlist(table.clashes, table.place, state.conflicts, edge)
            else:
                state.conflicts = delist(table.clashes, table.place, state.conflicts, edge)
    note(state, table.log, v)


@inline
def _decay(table: _Table, kept: float) -> None:
    state = table.state[0]
    listed = 0
    for edge in table.heavy[: state.heavy]:
        _reweigh(table, i64(edge), int(table.gain[edge] * kept) - i64(table.gain[edge]))
        table.heavy[listed] = edge
        listed += table.gain[edge] > 0
    state.heavy = listed
    state.time = 0


@inline
def _reweigh(table: _Table, edge: int, by: int) -> None:
    arc = np.uint64(edge)
    distance = _distance(table, edge)
    u = table.indices[arc]
    v = table.indices[table.twin[arc]]
    table.gain[table.twin[arc]] = table.gain[arc] = table.gain[arc] + by
    _charge(table, i64(u), i64(table.color[v]), distance, by, 0)
    _charge(table, i64(v), i64(table.color[u]), distance, by, 0)


@inline
def _distance(table: _Table, arc: int) -> int:
    return i64(table.distances[np.uint64(arc)]) if table.margin else 1


@inline
def _charge(table: _Table, v: int, color: int, distance: int, weight: int, slope: int) -> None:
    """Add to v's row what a neighbour of this colour costs."""
    center = v * table.pitch + table.margin + color
    if table.margin == 0:
        table.costs[np.uint64(center)] += weight
    else:
        add_around(table.costs, center, distance, weight, slope)
