"""Orders for sequential colouring, each in O(n + m)."""

import numpy as np

from gcp.arrays import Ints, Offsets, Vertices
from gcp.kernels.base.rows import arcs
from gcp.runtime.jit import i64, inline, kernel


def largest_first_order(degrees: Ints) -> Vertices:
    """By falling degree, and otherwise in vertex order."""
    most = degrees.max(initial=0)
    keys = (most - degrees).astype(np.min_scalar_type(most))  # 16 bits sort by radix
    return np.argsort(keys, stable=True).astype(np.uint32)


@kernel
def smallest_last_order(indptr: Offsets, indices: Vertices) -> tuple[Vertices, int]:
    """The order, and the degeneracy: the most neighbours that a vertex has before it."""
    n = len(indptr) - 1
    degree = indptr[1:] - indptr[:-1]
    order = np.empty(n, np.uint32)
    # A ring of vertices for each degree d, through the extra node n + d.
    after = np.arange(2 * n).astype(np.uint32)
    before = after.copy()
    for v in range(n):
        _link(after, before, v, n + degree[v])
    least = degeneracy = 0
    for place in range(n - 1, -1, -1):
        while after[n + least] >= n:
            least += 1
        v = i64(after[n + least])
        _unlink(after, before, v)
        order[place] = v
        degree[v] = -1
        degeneracy = max(degeneracy, least)
        for u in indices[arcs(indptr, v)]:
            if degree[u] > 0:
                degree[u] -= 1
                _unlink(after, before, i64(u))
                _link(after, before, i64(u), n + degree[u])
        least = max(least - 1, 0)
    return order, degeneracy


@inline
def _link(after: Ints, before: Ints, v: int, ring: int) -> None:
    after[v] = after[ring]
    before[v] = ring
    before[after[ring]] = v
    after[ring] = v


@inline
def _unlink(after: Ints, before: Ints, v: int) -> None:
    after[before[v]] = after[v]
    before[after[v]] = before[v]
