"""Sequential colouring with colour interchange (Matula, Marble and Isaacson 1972).

Before a vertex takes a new colour, look for colours i < j such that no Kempe chain links its
neighbours of colour i to those of colour j. Swapping the chains of the former frees colour i.
"""

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Vertices
from gcp.kernels.base.rows import arcs
from gcp.kernels.greedy.first_fit import UNCOLORED, first_fit
from gcp.run import Run
from gcp.runtime.jit import inline, kernel


def sequential(run: Run, order: Vertices | None, interchange: bool) -> Colors:
    """Colour in this order. If the run ends midway, the remaining vertices go without interchange."""
    graph = run.graph
    n = graph.num_vertices
    if not interchange:
        return first_fit(graph, order)
    order = np.arange(n, dtype=np.uint32) if order is None else order
    colors = np.full(n, UNCOLORED, np.uint32)
    scratch = np.full((5, n + 1), -1)
    used = 0
    done = 0
    for steps in run.slices(cost=20 * graph.num_edges**0.5 * int(graph.degrees.max()), capped=False):
        used = _color(graph.indptr, graph.indices, order[done : done + steps], colors, used, scratch, True)
        done += steps
        if done >= n:
            break
    _color(graph.indptr, graph.indices, order[done:], colors, used, scratch, False)
    return colors


@kernel(allocates=False)
def _color(
    indptr: Offsets,
    indices: Vertices,
    order: Vertices,
    colors: Colors,
    used: int,
    scratch: Ints,
    interchange: bool,
) -> int:
    first = scratch[0]  # v's neighbours, in a linked list for each colour
    following = scratch[1]
    beside = scratch[2]  # [vertex]: the last v that it is a neighbour of
    for v in order:
        first[: used + 1] = -1
        for u in indices[arcs(indptr, v)]:
            if colors[u] != UNCOLORED:
                following[u] = first[colors[u]]
                first[colors[u]] = u
                beside[u] = v
        color = 0
        while first[color] >= 0:
            color += 1
        for pair in range(used * used if interchange and color == used else 0):
            i, j = divmod(pair, used)
            if i < j and _interchange(indptr, indices, colors, scratch, v, i, j):
                color = i
                break
        colors[v] = color
        used = max(used, color + 1)
    return used


@inline
def _interchange(indptr: Offsets, indices: Vertices, colors: Colors, scratch: Ints, v: int, i: int, j: int) -> bool:
    """Swap i and j on the chains of v's neighbours of colour i, unless they reach one of colour j."""
    first = scratch[0]
    following = scratch[1]
    beside = scratch[2]
    chain = scratch[3]
    place = scratch[4]  # [vertex]: where it stands in the chain, or -1
    if _has_edge(indptr, indices, first[i], first[j]):  # in a dense graph, the usual obstacle
        return False
    size = done = 0
    u = first[i]
    while u >= 0:
        place[u] = size
        chain[size] = u
        size += 1
        u = following[u]
    linked = False
    while done < size and not linked:
        u = chain[done]
        done += 1
        for w in indices[arcs(indptr, u)]:
            if colors[w] == i + j - colors[u] and place[w] < 0:
                linked |= beside[w] == v
                place[w] = size
                chain[size] = w
                size += 1
    for u in chain[:size]:
        place[u] = -1
        if not linked:
            colors[u] = i + j - colors[u]
    return not linked


@inline
def _has_edge(indptr: Offsets, indices: Vertices, u: int, v: int) -> bool:
    low = indptr[u]
    high = indptr[u + 1]
    while high - low > 1:
        middle = (low + high) >> 1
        low, high = (middle, high) if indices[middle] <= v else (low, middle)
    return indices[low] == v
