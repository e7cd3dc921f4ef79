"""Sequential colouring with colour interchange (Matula, Marble and Isaacson 1972).

Before a vertex takes a new colour, look for colours i < j such that no Kempe chain links its
neighbours of colour i to those of colour j. Swapping the chains of the former frees colour i.
"""

import numpy as np

from gcp.kernels.base.jit import i64, inline, kernel
from gcp.kernels.greedy.first_fit import UNCOLORED, first_fit
from gcp.run import Run


def sequential(run: Run, order: np.ndarray | None, interchange: bool) -> np.ndarray:
    """Colour in this order. If the run ends midway, the remaining vertices go without interchange."""
    graph, n = run.graph, run.graph.num_vertices
    if not interchange:
        return first_fit(graph, order)
    order = np.arange(n, dtype=np.uint32) if order is None else order
    colors, scratch, used, done = np.full(n, UNCOLORED, np.uint32), np.full((4, n + 1), -1), 0, 0
    for steps in run.slices(cost=20 * graph.num_edges**0.5 * int(graph.degrees.max()), capped=False):
        used = _color(graph.indptr, graph.indices, order[done : done + steps], colors, used, scratch, True)
        done += steps
        if done >= n:
            break
    _color(graph.indptr, graph.indices, order[done:], colors, used, scratch, False)
    return colors


@kernel(allocates=False)
def _color(
    indptr: np.ndarray,
    indices: np.ndarray,
    order: np.ndarray,
    colors: np.ndarray,
    used: int,
    scratch: np.ndarray,
    interchange: bool,
) -> int:
    first, following = scratch[0], scratch[1]  # v's neighbours, in a linked list for each colour
    for v in order:
        for c in range(used + 1):
            first[c] = -1
        for u in indices[indptr[v] : indptr[i64(v) + 1]]:
            if colors[u] != UNCOLORED:
                following[u], first[colors[u]] = first[colors[u]], u
        color = 0
        while first[color] >= 0:
            color += 1
        for pair in range(used * used if interchange and color == used else 0):
            i, j = divmod(pair, used)
            if i < j and _interchange(indptr, indices, colors, scratch, i, j):
                color = i
                break
        colors[v], used = color, max(used, color + 1)
    return used


@inline
def _interchange(
    indptr: np.ndarray, indices: np.ndarray, colors: np.ndarray, scratch: np.ndarray, i: int, j: int
) -> bool:
    """Swap i and j on the chains of the neighbours of colour i, unless they reach one of colour j."""
    first, following, chain, mark = scratch[0], scratch[1], scratch[2], scratch[3]
    if _has_edge(indptr, indices, first[i], first[j]):  # in a dense graph, the usual obstacle
        return False
    size = done = 0
    for color in (i, j):
        u = first[color]
        while u >= 0:
            mark[u] = color
            chain[size] = u
            size, u = size + (color == i), following[u]
    linked = False
    while done < size and not linked:
        u, done = chain[done], done + 1
        for w in indices[indptr[u] : indptr[u + 1]]:
            if colors[w] == i + j - colors[u] and mark[w] != i:
                linked |= mark[w] == j
                mark[w], chain[size], size = i, w, size + 1
    for u in chain[:size]:
        mark[u], colors[u] = -1, colors[u] if linked else i + j - colors[u]
    u = first[j]
    while u >= 0:
        mark[u], u = -1, following[u]
    return not linked


@inline
def _has_edge(indptr: np.ndarray, indices: np.ndarray, u: int, v: int) -> bool:
    low, high = indptr[u], indptr[u + 1]
    while high - low > 1:
        middle = (low + high) >> 1
        low, high = (middle, high) if indices[middle] <= v else (low, middle)
    return indices[low] == v
