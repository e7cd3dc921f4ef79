"""Vertices that can be set aside in a search for a k-colouring, because first-fit can colour them last."""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import i64, inline, kernel

_EFFORT = 10_000_000  # edges visited in the search for dominated vertices


def set_aside(graph: Graph, k: int) -> np.ndarray:
    """The vertices in the order of their removal. The rest can have k colours only if the whole graph can.

    A vertex goes if its remaining neighbours cannot forbid k colours. It also goes if it is dominated:
    another vertex, whose colour it could take, has all of those neighbours at no less a distance.
    """
    distances = np.ones(len(graph.indices), np.int32) if graph.distances is None else graph.distances.copy()
    return _set_aside(graph.indptr, graph.indices, distances, k, _EFFORT)


@kernel
def _set_aside(indptr: np.ndarray, indices: np.ndarray, distances: np.ndarray, k: int, effort: int) -> np.ndarray:
    n = len(indptr) - 1
    removed, gone, beside = np.empty(n, np.uint32), np.zeros(n, np.bool_), np.zeros(n, np.bool_)
    forbidden, size, done = np.zeros(n, np.int64), 0, 0
    for v in range(n):
        for arc in range(indptr[v], indptr[v + 1]):
            forbidden[v] += 2 * distances[arc] - 1
        if forbidden[v] < k:
            removed[size], gone[v], size = v, True, size + 1
    v = fruitless = 0
    while done < size or (fruitless < n and effort > 0):
        if done < size:
            for arc in range(indptr[removed[done]], indptr[i64(removed[done]) + 1]):
                u = indices[arc]
                forbidden[u] -= 2 * distances[arc] - 1
                if forbidden[u] < k and not gone[u]:
                    removed[size], gone[u], size = u, True, size + 1
            done, fruitless = done + 1, 0
            continue
        v, fruitless, effort = (v + 1) % n, fruitless + 1, effort - 1
        if not gone[v]:
            dominated, visited = _is_dominated(indptr, indices, distances, gone, beside, forbidden, v)
            effort -= visited
            if dominated:
                removed[size], gone[v], size = v, True, size + 1
    return removed[:size]


@inline
def _is_dominated(
    indptr: np.ndarray,
    indices: np.ndarray,
    distances: np.ndarray,
    gone: np.ndarray,
    beside: np.ndarray,
    forbidden: np.ndarray,
    v: int,
) -> tuple[bool, int]:
    """A vertex that dominates v is next to each of its neighbours, so look round the one with fewest."""
    pivot, visited, dominated = -1, indptr[v + 1] - indptr[v], False
    for u in indices[indptr[v] : indptr[v + 1]]:
        beside[u] = True
        if not gone[u] and (pivot < 0 or forbidden[u] < forbidden[pivot]):
            pivot = i64(u)
    for other in indices[indptr[max(pivot, 0)] : indptr[pivot + 1]]:
        if dominated or other == v or gone[other] or beside[other] or forbidden[other] < forbidden[v]:
            continue
        at, end, dominated = indptr[other], indptr[i64(other) + 1], True
        for arc in range(indptr[v], indptr[v + 1]):
            while at < end and indices[at] < indices[arc]:
                at += 1
            if not gone[indices[arc]] and (at == end or indices[at] != indices[arc] or distances[at] < distances[arc]):
                dominated = False
                break
        visited += 1 + at - indptr[other]
    for u in indices[indptr[v] : indptr[v + 1]]:
        beside[u] = False
    return dominated, visited + indptr[pivot + 1] - indptr[max(pivot, 0)]


@kernel
def components(indptr: np.ndarray, indices: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """For each kept vertex, the first vertex of its component among the kept; -1 for the others."""
    first, stack = np.full(len(kept), -1), np.empty(len(kept), np.int64)
    for root in range(len(kept)):
        if kept[root] and first[root] < 0:
            first[root], stack[0], size = root, root, 1
            while size:
                size -= 1
                for u in indices[indptr[stack[size]] : indptr[stack[size] + 1]]:
                    if kept[u] and first[u] < 0:
                        first[u], stack[size], size = root, u, size + 1
    return first


def induced(graph: Graph, kept: np.ndarray) -> Graph:
    """The graph on the vertices of a mask, in their order, with its distances."""
    if kept.all():
        return graph
    arcs = np.repeat(kept, graph.degrees) & kept[graph.indices]
    before = np.concatenate([[0], np.cumsum(arcs)])[graph.indptr]
    return Graph(
        range(np.count_nonzero(kept)),
        indptr=np.append(before[:-1][kept], before[-1]),
        indices=(np.cumsum(kept) - 1).astype(np.uint32)[graph.indices[arcs]],
        distances=None if graph.distances is None else graph.distances[arcs],
    )


def contracted(graph: Graph, owners: np.ndarray | None) -> tuple[Graph, np.ndarray]:
    """The graph with one copy of each owner, and the number of copies that each had."""
    first = np.ones(graph.num_vertices, bool) if owners is None else np.diff(owners, prepend=-1) > 0
    return induced(graph, first), np.diff(np.flatnonzero(first), append=len(first))
