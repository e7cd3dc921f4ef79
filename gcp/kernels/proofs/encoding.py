"""k-colouring as clauses, in the order encoding (Faber, Jabrayilov and Mutzel 2024).

``above[v, c]`` is the literal for "v's colour is at least c", so v has colour c when that holds and the
next does not. Variable 1 is true, and stands in where the answer is known.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gcp.arrays import Colors, Ints, Vertices
from gcp.graph import Graph
from gcp.kernels.greedy.orders import largest_first_order

TRUE = 1
_BATCH = 20_000  # clauses


def num_clauses(graph: Graph, k: int) -> int:
    """Roughly, and from above."""
    return (graph.num_edges + 3 * graph.num_vertices) * k


def variables(n: int, k: int) -> Ints:
    unknown = 2 + np.arange(n * (k - 1)).reshape(n, k - 1)
    return np.column_stack([np.full(n, TRUE), unknown, np.full(n, -TRUE)])


def clauses(graph: Graph, k: int, clique: Vertices, owners: Vertices) -> Iterator[list[list[int]]]:
    """Batches of clauses that hold for some k-colouring, if there is any, and for nothing else.

    Vertices of one owner are interchangeable, adjacent and consecutive. The clique is maximal, or empty.
    """
    above = variables(graph.num_vertices, k)
    tails, heads = graph.arcs()
    gaps: Any = graph.as_problem("bcp").distances
    colors = np.arange(k)
    own = owners[tails] == owners[heads]
    yield [[TRUE]]
    yield from _break_symmetry(graph, above, clique, owners)
    for rows in _batches(graph.num_vertices, k):
        yield _rows(above[rows, :-1], -above[rows, 1:])
    following = np.flatnonzero(own & (heads == tails + 1))
    for rows in _batches(len(following), k):  # an owner's colours ascend
        arcs = following[rows, None]
        yield _rows(-above[tails[arcs], colors], above[heads[arcs], np.minimum(colors + gaps[arcs], k)])
    edges = np.flatnonzero(~own & (tails < heads))
    for rows in _batches(len(edges), k):  # if u has colour c, then v's is far enough below or above
        u, v, gap = (column[edges[rows, None]] for column in (tails, heads, gaps))
        low = np.maximum(colors - gap + 1, 0)
        high = np.minimum(colors + gap, k)
        yield _rows(-above[u, colors], above[u, colors + 1], -above[v, low], above[v, high])


def decode(model: list[int], n: int, k: int) -> Colors:
    return np.isin(variables(n, k)[:, 1:k], model).sum(axis=1).astype(np.uint32)


def _break_symmetry(graph: Graph, above: Ints, clique: Vertices, owners: Vertices) -> Iterator[list[list[int]]]:
    k = above.shape[1] - 1
    by_degree = largest_first_order(graph.degrees)
    if graph.distances is not None:  # colours may be mirrored, which turns an owner's first copy into its last
        copies = np.flatnonzero(owners == owners[by_degree[0]])
        colors = np.arange(k)
        yield _rows(-above[copies[0], colors], -above[copies[-1], k - colors])
        return
    fixed = np.sort(clique)[: k + 1]
    places = np.arange(len(fixed))
    yield _rows(above[fixed, places]) + _rows(-above[fixed, np.minimum(places + 1, k)])
    # The other colours first appear in turn. reached[i, c] implies that one of the first i has colour c or more.
    others = by_degree[~np.isin(by_degree, clique)]
    spare = np.arange(len(fixed), k - 1)
    reached = above.max() + 1 + np.arange((len(others) + 1) * len(spare)).reshape(len(others) + 1, len(spare))
    yield _rows(-reached[0])
    for rows in _batches(len(others), k):
        v = others[rows, None]
        before = reached[:-1][rows]
        after = reached[1:][rows]
        yield _rows(-after, before, above[v, spare]) + _rows(-above[v, spare + 1], before)


def _batches(size: int, k: int) -> Iterator[slice]:
    step = _BATCH // k + 1
    return (slice(start, start + step) for start in range(0, size, step))


def _rows(*columns: Ints) -> list[list[int]]:
    return np.stack(columns, axis=-1).reshape(-1, len(columns)).tolist()
