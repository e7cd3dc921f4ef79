"""Tabu search for a circular colouring: neighbours' colours must be q apart round a circle of p."""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Rng, Vertices
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arcs
from gcp.runtime.jit import i64, inline, kernel


class Circle(NamedTuple):
    indptr: Offsets
    indices: Vertices
    q: int
    colors: Colors
    counts: Ints  # [vertex, colour]: the neighbours that are too close to it
    until: Ints  # [vertex, colour]: when it stops being tabu


def new_circle(graph: Graph, p: int, q: int, colors: Colors) -> Circle:
    require_memory(12 * len(colors) * p, "a table of every vertex and colour")
    shape = len(colors), p
    circle = Circle(graph.indptr, graph.indices, q, colors, np.zeros(shape, np.int32), np.zeros(shape, np.int64))
    _count(circle)
    return circle


@kernel(allocates=False)
def _count(circle: Circle) -> None:
    for v in range(len(circle.colors)):
        _spread(circle, v, 1)


@kernel(allocates=False)
def advance(circle: Circle, now: int, moves: int, rng: Rng) -> tuple[int, bool]:
    """Returns the moves made, and whether no conflict is left."""
    counts = circle.counts
    colors = circle.colors
    for time in range(now, now + moves + 1):
        chosen = -1
        chosen_color = 0
        least = 1 << 40
        ties = 0
        conflicting = 0
        for v in range(len(colors)):
            conflicting += counts[v, colors[v]] > 0
        if conflicting == 0 or time == now + moves:
            return time - now, conflicting == 0
        for v in range(len(colors)):
            own = counts[v, colors[v]]
            for color in range(counts.shape[1] if own else 0):
                change = counts[v, color] - own
                if change <= least and color != colors[v] and circle.until[v, color] <= time:
                    ties = ties + 1 if change == least else 1
                    least = change
                    if below(rng, ties) == 0:
                        chosen = v
                        chosen_color = color
        if chosen >= 0:
            circle.until[chosen, colors[chosen]] = time + 1 + circle.q * (conflicting + below(rng, 10))
            _spread(circle, chosen, -1)
            colors[chosen] = chosen_color
            _spread(circle, chosen, 1)
    return moves, False


@inline
def _spread(circle: Circle, v: int, sign: int) -> None:
    for near in range(i64(circle.colors[v]) - circle.q + 1, i64(circle.colors[v]) + circle.q):
        color = near % circle.counts.shape[1]
        for u in circle.indices[arcs(circle.indptr, v)]:
            circle.counts[u, color] += sign
