"""Greedy colouring where a vertex may have a list of colours, or a colour already. Distances are heeded."""

import numpy as np

from gcp.arrays import Colors, Ints, Mask, Offsets, Rng, Vertices
from gcp.graph import Graph
from gcp.kernels.base.rng import draw_least
from gcp.kernels.base.rows import arc_range
from gcp.kernels.greedy.first_fit import UNCOLORED
from gcp.runtime.jit import i64, inline, kernel

Lists = tuple[Mask, Offsets, Ints]  # [vertex]: whether it has a list, and where it starts; the colours
Limits = tuple[Ints, Ints]  # each vertex's size, and each colour's capacity; both are empty if there are none
_NO_LIMITS = np.zeros(0, np.int64), np.zeros(0, np.int64)


def no_lists(n: int) -> Lists:
    return np.zeros(n, bool), np.zeros(n + 1, np.int64), np.zeros(0, np.int64)


def gaps_of(graph: Graph) -> Ints:
    """The graph's distances, or an empty array if it has none, in one type for the kernels."""
    return np.zeros(0, np.int32) if graph.distances is None else graph.distances.copy()


@inline
def gap_at(gaps: Ints, arc: int | np.uint64) -> int:
    return i64(gaps[arc]) if len(gaps) else 1


@inline
def too_near(color: int, gap: int, k: int) -> range:
    """The colours under k that a neighbour of this colour forbids."""
    return range(max(color - gap + 1, 0), min(color + gap, k))


def valid_part(
    graph: Graph, lists: Lists, colors: Colors, order: Vertices, k: int, limits: Limits = _NO_LIMITS
) -> Colors:
    """In this order, each vertex keeps its colour if that is allowed, under k, and fits beside those kept before."""
    kept = np.full(len(colors), UNCOLORED, np.uint32)
    wanted = colors.astype(np.int64)
    arrays = graph.indptr, graph.indices, gaps_of(graph), lists, limits[0], limits[1].copy()
    _place(*arrays, kept, order.astype(np.int64), wanted, np.minimum(wanted + 1, k))
    return kept


def extended(
    graph: Graph, lists: Lists, colors: Colors, order: Vertices, k: int, limits: Limits = _NO_LIMITS
) -> Colors:
    """In this order, each uncoloured vertex takes its lowest colour under k that fits, if there is one."""
    colors = colors.copy()
    low = np.zeros(len(colors), np.int64)
    sizes = limits[0]
    room = limits[1].copy()
    if len(room):
        np.subtract.at(room, colors[colors != UNCOLORED], sizes[colors != UNCOLORED])
    _place(
        graph.indptr, graph.indices, gaps_of(graph), lists, sizes, room, colors, order.astype(np.int64), low, low + k
    )
    return colors


@kernel(allocates=False)
def _place(
    indptr: Offsets,
    indices: Vertices,
    gaps: Ints,
    lists: Lists,
    sizes: Ints,
    room: Ints,
    colors: Colors,
    order: Vertices,
    low: Ints,
    high: Ints,
) -> None:
    listed, starts, members = lists
    for v in order:
        color = low[v]
        at = starts[v]
        while colors[v] == UNCOLORED:
            if listed[v]:
                while at < starts[v + 1] and members[at] < color:
                    at += 1
                color = members[at] if at < starts[v + 1] else high[v]
            if color >= min(high[v], len(room) or UNCOLORED):
                break
            if len(room) and room[color] < sizes[v]:
                color += 1
                continue
            before = color
            for arc in arc_range(indptr, v):
                other = i64(colors[indices[arc]])
                if other != UNCOLORED and abs(color - other) < gap_at(gaps, arc):
                    color = other + gap_at(gaps, arc)
            if color == before:
                colors[v] = color
                if len(room):
                    room[color] -= sizes[v]


def filled(graph: Graph, mask: Mask, colors: Colors | None, rng: Rng) -> Colors:
    """Give each vertex that lacks a colour of its mask the allowed one of fewest conflicts. Each must have one."""
    k = mask.shape[1]
    colors = np.full(len(mask), UNCOLORED, np.uint32) if colors is None else colors.copy()
    colors[(colors >= k) | ~mask[np.arange(len(colors)), colors.clip(max=k - 1)]] = UNCOLORED
    _fill(graph.indptr, graph.indices, gaps_of(graph), mask, colors, np.zeros(k, np.int64), rng)
    return colors


@kernel(allocates=False)
def _fill(
    indptr: Offsets,
    indices: Vertices,
    gaps: Ints,
    mask: Mask,
    colors: Colors,
    counts: Ints,
    rng: Rng,
) -> None:
    k = len(counts)
    for v in range(len(colors)):
        if colors[v] == UNCOLORED:
            for c in range(k):
                counts[c] = 0 if mask[v, c] else len(indices) + 1
            for arc in arc_range(indptr, v):
                for c in too_near(colors[indices[arc]], gap_at(gaps, arc), k):
                    counts[c] += 1
            colors[v] = draw_least(counts, len(indices), rng)  # -1 is stored as UNCOLORED
