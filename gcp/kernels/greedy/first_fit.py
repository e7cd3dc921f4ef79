"""Sequential colouring: each vertex in turn takes the lowest colour that its neighbours allow."""

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Vertices
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.colorings import UNCOLORED as UNCOLORED
from gcp.kernels.base.rows import arc_range, arcs
from gcp.runtime.jit import i64, kernel


def first_fit(graph: Graph, order: Vertices | None = None) -> Colors:
    """Colour in this order, or in vertex order. O(n + m), and O(n + m log m) with distances."""
    order = np.arange(graph.num_vertices, dtype=np.uint32) if order is None else order.astype(np.uint32)
    if order.shape != (graph.num_vertices,) or order.max(initial=0) >= max(len(order), 1):
        raise InputError(f"an order lists each of the vertices 0 to {graph.num_vertices - 1} once")
    colors = np.full(graph.num_vertices, UNCOLORED, np.uint32)
    if graph.distances is not None:
        return recolored(graph, colors, order)
    color_in_order(graph.indptr, graph.indices, order, colors, np.empty(graph.num_vertices + 1, np.int64))
    return colors


def recolored(graph: Graph, colors: Colors, order: Vertices) -> Colors:
    """Colour the vertices of this order anew, by first-fit among the others, which keep their colours."""
    colors = colors.copy()
    scratch = np.empty(graph.num_vertices + 1, np.int64)
    colors[order] = UNCOLORED
    _first_fit_apart(graph.indptr, graph.indices, graph.as_problem("bcp").distances, order, colors, scratch)
    return colors


@kernel(allocates=False)
def color_in_order(indptr: Offsets, indices: Vertices, order: Vertices, colors: Colors, taken: Ints) -> int:
    """Fill ``colors``, and return how many are used. ``taken`` is scratch space for n + 1 numbers."""
    n = len(order)
    used = 0
    for v in range(n):
        colors[v] = n  # n stands for no colour
        taken[v] = -1
    for v in order:
        for u in indices[arcs(indptr, v)]:
            taken[colors[u]] = v
        color = 0
        while taken[color] == v:
            color += 1
        colors[v] = color
        used = max(used, color + 1)
    return used


@kernel
def _first_fit_apart(
    indptr: Offsets,
    indices: Vertices,
    distances: Ints,
    order: Vertices,
    colors: Colors,
    spans: Ints,
) -> None:
    for v in order:
        count = color = 0
        for arc in arc_range(indptr, v):
            other = i64(colors[indices[arc]])
            if other != UNCOLORED:  # the first colour that it forbids << 32 | the first beyond
                spans[count] = max(other - distances[arc] + 1, 0) << 32 | (other + distances[arc])
                count += 1
        spans[:count].sort()
        for span in spans[:count]:
            if span >> 32 <= color:
                color = max(color, span & 0xFFFFFFFF)
        colors[v] = color
