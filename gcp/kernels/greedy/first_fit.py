"""Sequential colouring: each vertex in turn takes the lowest colour that its neighbours allow."""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import i64, inline, kernel

UNCOLORED = 0xFFFFFFFF


def first_fit(graph: Graph, order: np.ndarray | None = None) -> np.ndarray:
    """Colour in this order, or in vertex order. O(n + m), and O(n + m log m) with distances."""
    order = np.arange(graph.num_vertices, dtype=np.uint32) if order is None else order.astype(np.uint32)
    colors, scratch = np.empty(graph.num_vertices, np.uint32), np.empty(graph.num_vertices + 1, np.int64)
    if graph.distances is None:
        _first_fit(graph.indptr, graph.indices, order, colors, scratch)
    else:
        colors[:] = UNCOLORED
        _first_fit_apart(graph.indptr, graph.indices, graph.distances, order, colors, scratch)
    return colors


def recolored(graph: Graph, colors: np.ndarray, order: np.ndarray) -> np.ndarray:
    """Colour the vertices of this order anew, by first-fit among the others, which keep their colours."""
    colors, scratch = colors.copy(), np.empty(graph.num_vertices + 1, np.int64)
    colors[order] = UNCOLORED
    _first_fit_apart(graph.indptr, graph.indices, graph.as_problem("bcp").distances, order, colors, scratch)
    return colors


@inline
def color_in_order(
    indptr: np.ndarray, indices: np.ndarray, order: np.ndarray, colors: np.ndarray, taken: np.ndarray
) -> int:
    """Fill ``colors``, and return how many are used. ``taken`` is scratch space for n + 1 numbers."""
    n, used = len(order), 0
    for v in range(n):
        colors[v], taken[v] = n, -1  # n stands for no colour
    for v in order:
        for u in indices[indptr[v] : indptr[v + 1]]:
            taken[colors[u]] = v
        color = 0
        while taken[color] == v:
            color += 1
        colors[v], used = color, max(used, color + 1)
    return used


@kernel(allocates=False)
def _first_fit(
    indptr: np.ndarray, indices: np.ndarray, order: np.ndarray, colors: np.ndarray, taken: np.ndarray
) -> None:
    color_in_order(indptr, indices, order, colors, taken)


@kernel
def _first_fit_apart(
    indptr: np.ndarray,
    indices: np.ndarray,
    distances: np.ndarray,
    order: np.ndarray,
    colors: np.ndarray,
    spans: np.ndarray,
) -> None:
    for v in order:
        count = color = 0
        for arc in range(indptr[v], indptr[v + 1]):
            other = i64(colors[indices[arc]])
            if other != UNCOLORED:  # the first colour that it forbids << 32 | the first beyond
                spans[count] = max(other - distances[arc] + 1, 0) << 32 | (other + distances[arc])
                count += 1
        spans[:count].sort()
        for span in spans[:count]:
            if span >> 32 <= color:
                color = max(color, span & 0xFFFFFFFF)
        colors[v] = color
