"""DSATUR (Brélaz 1979), which is also the start of the searches."""

import math

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import i64, inline, kernel
from gcp.kernels.base.lanes import lowest_bit


def dsatur_coloring(graph: Graph) -> np.ndarray:
    """Colour next the vertex that sees most colours; ties go to the highest degree, then the first vertex."""
    return _run(graph)[0]


def dsatur_order(graph: Graph) -> np.ndarray:
    """The vertices in the order in which DSATUR colours them."""
    return _run(graph)[1]


def _run(graph: Graph) -> tuple[np.ndarray, np.ndarray]:
    n, degrees = graph.num_vertices, graph.degrees
    most_colors = min(int(degrees.max(initial=0)), math.isqrt(2 * graph.num_edges)) + 1
    seen = np.zeros((most_colors // 64 + 1, n), np.int64)  # rows that no colour reaches stay unmapped
    return _dsatur(graph.indptr, graph.indices, np.argsort(-degrees, kind="stable"), seen)


@kernel
def _dsatur(
    indptr: np.ndarray, indices: np.ndarray, order: np.ndarray, seen: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The heap holds saturation << 32 | rank, where a higher rank comes earlier in the order."""
    n = len(order)
    colors, place, heap = np.empty(n, np.uint32), np.empty(n, np.int32), np.empty(n, np.int64)
    rank, taken = np.empty(n, np.uint32), np.empty(n, np.uint32)
    for i in range(n):
        rank[order[i]], heap[i], place[n - 1 - i] = n - 1 - i, n - 1 - i, i
    for size in range(n - 1, -1, -1):
        v = taken[n - 1 - size] = order[n - 1 - (heap[0] & 0xFFFFFFFF)]
        _sink(heap, place, size)
        word = 0
        while seen[word, v] == -1:
            word += 1
        bit = lowest_bit(~seen[word, v])
        colors[v], place[rank[v]] = 64 * word + bit, -1
        for arc in range(indptr[v], indptr[v + 1]):
            u = indices[arc]
            if not seen[word, u] >> bit & 1:
                seen[word, u] |= 1 << bit
                at = i64(place[rank[u]])
                if at >= 0:
                    _rise(heap, place, at, heap[at] + (1 << 32))
    return colors, taken


@inline
def _rise(heap: np.ndarray, place: np.ndarray, at: int, key: int) -> None:
    while at > 0 and heap[(at - 1) >> 1] < key:
        heap[at] = heap[(at - 1) >> 1]
        place[heap[at] & 0xFFFFFFFF] = at
        at = (at - 1) >> 1
    heap[at], place[key & 0xFFFFFFFF] = key, at


@inline
def _sink(heap: np.ndarray, place: np.ndarray, size: int) -> None:
    """Drop the top, leaving ``size`` keys: the hole sinks to a leaf, and the last key rises from there."""
    at = 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += heap[child + 1] > heap[child]
        heap[at] = heap[child]
        place[heap[at] & 0xFFFFFFFF] = at
        at = child
    if at < size:
        _rise(heap, place, at, heap[size])
