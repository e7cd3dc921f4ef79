"""Vertices that can be set aside in a search for a k-colouring, because first-fit can colour them last."""

import numpy as np

from gcp.arrays import Ints, Mask, Offsets, Vertices
from gcp.graph import Graph
from gcp.kernels.base.rows import arc_range, arcs
from gcp.runtime.jit import i64, inline, kernel

_EFFORT = 10_000_000  # edges visited in the search for dominated vertices


def set_aside(graph: Graph, k: int) -> Vertices:
    """The vertices in the order of their removal. The rest can have k colours only if the whole graph can.

    A vertex goes if its remaining neighbours cannot forbid k colours. It also goes if it is dominated:
    another vertex, whose colour it could take, has all of those neighbours at no less a distance.
    """
    distances = np.broadcast_to(np.int32(1), len(graph.indices)) if graph.distances is None else graph.distances
    return _set_aside(graph.indptr, graph.indices, distances, k, _EFFORT)


@kernel
def _set_aside(indptr: Offsets, indices: Vertices, distances: Ints, k: int, effort: int) -> Vertices:
    n = len(indptr) - 1
    removed = np.empty(n, np.uint32)
    gone = np.zeros(n, np.bool_)
    beside = np.full(n, -1)  # [vertex]: the last of its neighbours that was tested
    forbidden = np.zeros(n, np.int64)
    size = 0
    done = 0
    for v in range(n):
        for arc in arc_range(indptr, v):
            forbidden[v] += 2 * distances[arc] - 1
        if forbidden[v] < k:
            removed[size] = v
            gone[v] = True
            size += 1
    v = fruitless = 0
    while done < size or (fruitless < n and effort > 0):
        if done < size:
            for arc in arc_range(indptr, removed[done]):
                u = indices[arc]
                forbidden[u] -= 2 * distances[arc] - 1
                if forbidden[u] < k and not gone[u]:
                    removed[size] = u
                    gone[u] = True
                    size += 1
            done += 1
            fruitless = 0
            continue
        v = (v + 1) % n
        fruitless += 1
        effort -= 1
        if not gone[v]:
            dominated, visited = _is_dominated(indptr, indices, distances, gone, beside, forbidden, v)
            effort -= visited
            if dominated:
                removed[size] = v
                gone[v] = True
                size += 1
    return removed[:size]


@inline
def _is_dominated(
    indptr: Offsets,
    indices: Vertices,
    distances: Ints,
    gone: Mask,
    beside: Ints,
    forbidden: Ints,
    v: int,
) -> tuple[bool, int]:
    """Also returns the edges visited. A vertex that dominates v is next to each of its neighbours, such as a pivot."""
    pivot = -1
    neighbors = indices[arcs(indptr, v)]
    for u in neighbors:
        beside[u] = v
        if not gone[u] and (pivot < 0 or forbidden[u] < forbidden[pivot]):
            pivot = i64(u)
    if pivot < 0:
        return False, len(neighbors)
    others = indices[arcs(indptr, pivot)]
    visited = len(neighbors) + len(others)
    for other in others:
        if other == v or gone[other] or beside[other] == v or forbidden[other] < forbidden[v]:
            continue
        at = indptr[other]
        end = indptr[other + 1]
        dominated = True
        for arc in arc_range(indptr, v):
            u = indices[arc]
            while at < end and indices[at] < u:
                at += 1
            if not gone[u] and (at == end or indices[at] != u or distances[at] < distances[arc]):
                dominated = False
                break
        visited += 1 + at - indptr[other]
        if dominated:
            return True, visited
    return False, visited


@kernel
def components(indptr: Offsets, indices: Vertices, kept: Mask) -> Ints:
    """For each kept vertex, the first vertex of its component among the kept; -1 for the others."""
    first = np.full(len(kept), -1)
    for root in range(len(kept)):
        if kept[root] and first[root] < 0:
            first[root] = root
            stack = [root]
            while stack:
                for u in indices[arcs(indptr, stack.pop())]:
                    if kept[u] and first[u] < 0:
                        first[u] = root
                        stack.append(i64(u))
    return first


def induced(graph: Graph, kept: Mask) -> Graph:
    """The graph on the vertices of a mask, in their order, with its distances."""
    if kept.all():
        return graph
    indptr, indices, distances = _arcs_among(graph, kept, np.cumsum(kept) - 1)
    return Graph(range(kept.sum()), indptr[np.append(kept, True)], indices, distances)


def among(graph: Graph, kept: Mask) -> Graph:
    """The same vertices, with only the edges between those of a mask."""
    return Graph(graph.labels, *_arcs_among(graph, kept, np.arange(len(kept))))


def _arcs_among(graph: Graph, kept: Mask, numbers: Ints) -> tuple[Offsets, Vertices, Ints | None]:
    indptr = np.zeros_like(graph.indptr)
    heads = np.empty(len(graph.indices), np.uint32)  # only the part that is written takes memory
    arcs = np.zeros(len(graph.indices), bool)
    _copy_arcs(graph.indptr, graph.indices, kept, numbers, indptr, heads, arcs)
    return indptr, heads[: indptr[-1]], None if graph.distances is None else graph.distances[arcs]


@kernel(allocates=False)
def _copy_arcs(
    indptr: Offsets, indices: Vertices, kept: Mask, numbers: Ints, ends: Offsets, heads: Vertices, arcs: Mask
) -> None:
    size = 0
    for v in range(len(kept)):
        for arc in range(indptr[v], indptr[v + kept[v]]):
            heads[size] = numbers[indices[arc]]
            arcs[arc] = kept[indices[arc]]
            size += arcs[arc]
        ends[v + 1] = size


def contracted(graph: Graph, owners: Vertices | None) -> tuple[Graph, Ints]:
    """The graph with one copy of each owner, and the number of copies that each had."""
    first = np.ones(graph.num_vertices, bool) if owners is None else np.diff(owners, prepend=-1) > 0
    return induced(graph, first), np.diff(np.flatnonzero(first), append=len(first))
