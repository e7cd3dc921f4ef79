"""The on-line colouring of Lovász, Saks and Trotter (1989), of which First-Fit is the case without a limit.

A *part* has d greedy sets, each a colour, and any number of residual sets, each a part of its own.
A vertex joins the first greedy set where it has no neighbour. Failing that, it goes on into the
largest residual set whose members, with it, keep enough common neighbours in those greedy sets.
A set with a common neighbour needs a colour fewer than its parent, so the recursion ends.
"""

import math
from typing import NamedTuple

import numpy as np

from gcp.arrays import Array, Colors, Ints, Offsets, State, Vertices, counters
from gcp.kernels.base.rows import arcs
from gcp.runtime.jit import inline, kernel

_PART = counters("size", "color", "child", "sibling", "common", "shared")
_STATE = counters("vertices", "colors", "parts", "pooled")


class Parts(NamedTuple):
    """Links are indices plus one, so that zeroed space is empty. Part 0 is the whole graph."""

    state: State
    colors: Colors  # [vertex]
    home: Ints  # [vertex]: the part in whose greedy set it lies
    next_color: Ints  # [colour]: the next of the same part
    near: Ints  # [vertex]: the last arrival, plus one, that is its neighbour
    taken: Ints  # [colour]: the last arrival, plus one, that has a neighbour in it
    parts: Array  # a part's common neighbours are pool[common : common + shared]
    pool: Vertices


def greedy_sets(n: int) -> int:
    """The default d: n / log log n."""
    return math.ceil(n / math.log2(math.log2(max(n, 4))))


def new_parts() -> Parts:
    state = np.array([(0, 0, 1, 0)], _STATE)
    colors, home, next_color, near, taken, pool = np.zeros((6, 1), np.int64)
    return Parts(state, colors, home, next_color, near, taken, np.zeros(1, _PART), pool)


def with_room(parts: Parts, vertices: int, edges: int) -> Parts:
    """The same parts, with room for this many more vertices and edges."""

    def grown(array: Array, size: int) -> Array:
        return array if len(array) > size else np.concatenate([array, np.zeros(max(size + 1, len(array)), array.dtype)])

    state = parts.state[0]
    by_vertex = [grown(array, state["vertices"] + vertices) for array in parts[1:-1]]
    return Parts._make([parts.state, *by_vertex, grown(parts.pool, state["pooled"] + edges)])


@kernel(allocates=False)
def arrive(parts: Parts, indptr: Offsets, indices: Vertices, d: int, n: int) -> None:
    """Colour the next vertices, given their neighbours, of which only the earlier are read. n is how many may come."""
    state = parts.state[0]
    for row in range(len(indptr) - 1):
        v = state.vertices
        neighbors = indices[arcs(indptr, row)]
        part = 0
        state.vertices += 1
        for u in neighbors:
            if u < v:
                parts.near[u] = parts.taken[parts.colors[u]] = v + 1
        while not _join_greedy_set(parts, part, v, d):
            part = _residual_set(parts, part, v, neighbors, d / n, n)


@inline
def _join_greedy_set(parts: Parts, part: int, v: int, d: int) -> bool:
    link = parts.parts[part].color
    previous = 0
    count = 0
    while link and parts.taken[link - 1] == v + 1:
        previous = link
        link = parts.next_color[link - 1]
        count += 1
    if count == d:
        return False
    if not link:
        link = parts.state[0].colors = parts.state[0].colors + 1
        if previous:
            parts.next_color[previous - 1] = link
        else:
            parts.parts[part].color = link
    parts.colors[v] = link - 1
    parts.home[v] = part
    return True


@inline
def _residual_set(parts: Parts, part: int, v: int, neighbors: Vertices, share: float, n: int) -> int:
    """A set of t vertices needs e(t) x n common neighbours, and at least one; e(1) = d / n, e(t + 1) = e(t)^2 / 2."""
    state = parts.state[0]
    chosen = 0
    link = parts.parts[part].child
    while link:
        child = parts.parts[link - 1]
        needed = share
        shared = 0
        for _ in range(min(child.size, 12)):
            needed = needed * needed / 2
        for u in parts.pool[child.common : child.common + child.shared]:
            shared += parts.near[u] == v + 1
        if shared >= max(needed * n, 1) and (not chosen or child.size >= parts.parts[chosen].size):
            chosen = link - 1
        link = child.sibling
    if not chosen:
        chosen = state.parts
        child = parts.parts[state.parts]
        child.sibling = parts.parts[part].child
        child.common = state.pooled
        parts.parts[part].child = chosen + 1
        for u in neighbors:
            if u < v and parts.home[u] == part:
                parts.pool[state.pooled] = u
                state.pooled += 1
        state.parts += 1
        child.shared = state.pooled - child.common
    child = parts.parts[chosen]
    kept = 0
    for u in parts.pool[child.common : child.common + child.shared]:
        parts.pool[child.common + kept] = u
        kept += parts.near[u] == v + 1
    child.size += 1
    child.shared = kept
    return chosen
