"""A colouring that changes a vertex at a time: who is in conflict, and what each colour would cost a vertex."""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Bits, Colors, Ints, Offsets, Rng, Vertices
from gcp.graph import Graph
from gcp.kernels.base.bitsets import toggle
from gcp.kernels.base.indexed import add_conflicts
from gcp.kernels.base.lanes import LANES, add, aligned, load, lowest_bit, select, store, subtract, without_lowest
from gcp.kernels.base.rng import below
from gcp.runtime.jit import i64, inline, kernel

_MAX_MATRIX_VERTICES = 16_384  # so a count fits 16 bits


class Board(NamedTuple):
    num_conflicting: Ints  # one number
    indptr: Offsets
    indices: Vertices
    distances: Ints  # empty in plain colouring
    bits: Bits  # empty for a large graph
    colors: Colors
    conflicts: Ints  # [vertex]
    conflicting: Vertices  # the vertices in conflict
    place: Ints  # [vertex]: where it stands among them
    # Two caches that spare a walk over the neighbours. They are empty where that walk is quicker.
    table: Ints  # [colour, vertex]: its neighbours in that colour
    classes: Bits  # [colour]: its vertices, as bits


def new_board(graph: Graph, k: int, cached: bool | None = None) -> Board:
    """A board for up to k colours. The caches change no result."""
    n = graph.num_vertices
    nothing = Graph.from_edges(0, [], [])
    assert nothing.distances is not None
    bits = (graph if n <= _MAX_MATRIX_VERTICES else nothing).bits
    words = bits.shape[1]
    if cached is None:
        cached = graph.distances is None and 0 < words * n <= graph.num_edges
    return Board(
        num_conflicting=np.zeros(1, np.int64),
        indptr=graph.indptr,
        indices=graph.indices,
        distances=nothing.distances if graph.distances is None else graph.distances,
        bits=bits,
        colors=np.zeros(n, np.uint32),
        conflicts=np.zeros(n, np.int32),
        conflicting=np.zeros(n, np.uint32),
        place=np.zeros(n, np.uint32),
        table=aligned((k * cached, words * LANES + 32), np.uint16),  # an odd pitch spreads a column over the cache
        classes=np.zeros((k * cached, words), np.int64),
    )


def lay_out(board: Board, colors: Colors) -> None:
    board.colors[:] = colors
    board.num_conflicting[:] = board.conflicts[:] = board.table[:] = board.classes[:] = 0
    _count(board)


@kernel(allocates=False)
def _count(board: Board) -> None:
    for v in range(len(board.colors)):
        color = i64(board.colors[v])
        conflicts = 0
        for arc in range(board.indptr[v], board.indptr[v + 1]):
            u = board.indices[arc]
            distance = board.distances[arc] if len(board.distances) else 1
            conflicts += abs(i64(board.colors[u]) - color) < distance
            if len(board.table):
                board.table[color, u] += 1
        if len(board.table):
            toggle(board.classes[color], v)
        add_conflicts(board, board.conflicts, v, conflicts)


@inline
def arcs(board: Board, v: int) -> slice:
    return slice(board.indptr[v], board.indptr[v + 1])


@inline
def adjacent(board: Board, v: int, u: int) -> bool:
    if len(board.bits):
        return board.bits[v, u >> 6] >> (u & 63) & 1 == 1
    found = False
    for w in board.indices[arcs(board, v)]:
        found |= w == u
    return found


@inline
def count_costs(board: Board, v: int, counts: Ints) -> None:
    """The conflicts that v would have in each colour. ``counts`` has one spare place at its end."""
    if len(board.table):
        for c in range(len(counts) - 1):
            counts[c] = board.table[c, np.uint32(v)]
    else:
        count_forbidden(board.indices[arcs(board, v)], board.distances[arcs(board, v)], board.colors, counts)


@inline
def count_forbidden(neighbors: Vertices, distances: Ints, colors: Colors, counts: Ints) -> None:
    """For each colour, how many of these neighbours forbid it. ``counts`` has one spare place at its end."""
    k = len(counts) - 1
    for c in range(k + 1):
        counts[c] = 0
    if len(distances) == 0:
        for u in neighbors:
            counts[colors[u]] += 1
        return
    for i in range(len(neighbors)):  # mark where each neighbour's range begins and ends, then add up
        color = i64(colors[neighbors[i]])
        counts[np.uint32(min(max(color - distances[i] + 1, 0), k))] += 1
        counts[np.uint32(min(color + distances[i], k))] -= 1
    total = 0
    for c in range(k):
        total += counts[c]
        counts[c] = total


@inline
def neighbors_in(board: Board, v: int, color: int) -> int:
    """How many of v's neighbours have this colour."""
    if len(board.table):
        return i64(board.table[color, v])
    count = 0
    for u in board.indices[arcs(board, v)]:
        count += board.colors[u] == color
    return count


@inline
def random_move(board: Board, k: int, rng: Rng) -> tuple[int, int]:
    """A random vertex in conflict, and a random other colour."""
    v = i64(board.conflicting[below(rng, board.num_conflicting[0])])
    color = below(rng, k - 1)
    return v, color + (color >= board.colors[v])


@inline
def recolor(board: Board, v: int, new: int, cost: int) -> None:
    """Give v another colour, in which it has ``cost`` conflicts."""
    old = i64(board.colors[v])
    board.colors[v] = new
    affected = board.conflicts[v] + cost
    add_conflicts(board, board.conflicts, v, cost - board.conflicts[v])
    if len(board.table):
        for w in range(board.bits.shape[1]):
            row = load(board.table, (old, w * LANES))
            store(board.table, (old, w * LANES), select(board.bits[v, w], subtract(row, 1), row))
            row = load(board.table, (new, w * LANES))
            store(board.table, (new, w * LANES), select(board.bits[v, w], add(row, 1), row))
        toggle(board.classes[old], v)
        toggle(board.classes[new], v)
        for w in range(board.bits.shape[1] if affected else 0):
            mask = board.bits[v, w] & (board.classes[old, w] | board.classes[new, w])
            while mask:
                u = w * LANES + lowest_bit(mask)
                mask = without_lowest(mask)
                add_conflicts(board, board.conflicts, u, 1 if board.colors[u] == new else -1)
        return
    neighbors = board.indices[arcs(board, v)]
    distances = board.distances[arcs(board, v)]
    for i in range(len(neighbors)):
        if affected == 0:
            break
        color = i64(board.colors[neighbors[i]])
        distance = distances[i] if len(distances) else 1
        before = i64(abs(color - old) < distance)
        after = i64(abs(color - new) < distance)
        if before | after:
            affected -= before + after
            add_conflicts(board, board.conflicts, i64(neighbors[i]), after - before)
