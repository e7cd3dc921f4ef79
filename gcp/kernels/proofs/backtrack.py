"""Exhaustive search for a k-colouring of a small graph, in saturation order (Brélaz 1979)."""

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Vertices
from gcp.kernels.base.rows import arcs
from gcp.runtime.jit import i64, inline, kernel

COLORED = 0
IMPOSSIBLE = 1
UNDECIDED = 2
SMALL = 100  # vertices: above this, exhaustive search is seldom worth a try
NODES = 2_000_000  # a fraction of a second


@kernel
def backtrack(indptr: Offsets, indices: Vertices, k: int, nodes: int, gap: int) -> tuple[int, Colors]:
    """The verdict after at most this many nodes, and the colouring if it is COLORED.

    With a ``gap``, neighbours' colours must be that far apart round a circle of k.
    """
    n = len(indptr) - 1
    colors = np.zeros(n, np.uint32)
    stack = np.zeros(n, np.int64)
    used = np.zeros(n + 1, np.int64)
    counts = np.zeros((n, k), np.int32)
    urgency = indptr[1:] - indptr[:-1]  # the degree, plus n for each colour seen; negative while coloured
    depth = 0
    color = 0
    for _ in range(nodes):
        if color == 0:
            stack[depth] = urgency.argmax()
        # Unused colours are alike, so try only one. On a circle that holds for the first vertex alone.
        v = stack[depth]
        limit = min(used[depth] + 1, k) if gap == 1 or depth == 0 else k
        while color < limit and counts[v, color]:
            color += 1
        if color < limit:
            colors[v] = color
            used[depth + 1] = max(used[depth], color + 1)
            _paint(indptr, indices, counts, urgency, v, color, gap, 1)
            depth += 1
            color = 0
            if depth == n:
                return COLORED, colors
        elif depth == 0:
            return IMPOSSIBLE, colors
        else:
            depth -= 1
            color = i64(colors[stack[depth]])
            _paint(indptr, indices, counts, urgency, stack[depth], color, gap, -1)
            color += 1
    return UNDECIDED, colors


@inline
def _paint(
    indptr: Offsets,
    indices: Vertices,
    counts: Ints,
    urgency: Ints,
    v: int,
    color: int,
    gap: int,
    sign: int,
) -> None:
    urgency[v] -= sign << 40
    neighbors = indices[arcs(indptr, v)]
    for u in neighbors:
        urgency[u] -= sign
    for near in range(color - gap + 1, color + gap):
        c = near % counts.shape[1]
        for u in neighbors:
            urgency[u] -= len(urgency) * (counts[u, c] > 0)
            counts[u, c] += sign
            urgency[u] += len(urgency) * (counts[u, c] > 0)
