"""The checkers of the other colourings. They read the definitions, and never a derived graph."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain, combinations
from typing import Any

import numpy as np

from gcp.convert import as_graph, as_pattern
from gcp.graph import Graph, pair_names
from gcp.graph.colorings import num_colors
from gcp.graph.labels import Coloring
from gcp.variants.edges import Edges, edges_of
from gcp.verify import Verdict, colors_in_order, require_coloring, verify


def verify_edge_coloring(graph: Any, coloring: Coloring, *, parallel: bool | None = None) -> Verdict:
    """Check that the edges at each vertex differ.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each edge, keyed (u, v) or (v, u), or in a multigraph (u, v, key).
        parallel: Whether edges that repeat are kept. By default, only a multigraph's are, and others get a warning.

    Returns:
        A `Verdict`, which is true if the colouring is valid, and whose ``reason`` names the first fault.

    Raises:
        InputError: The graph cannot be used.

    Example:
        >>> verify_edge_coloring([(1, 2), (2, 3)], {(1, 2): 0, (3, 2): 0}).reason
        '(1, 2) and (3, 2) share a colour'
    """
    keys, stars = _keys_and_stars(edges_of(graph, parallel), coloring)
    return judge(coloring, keys, stars.values())


def verify_total_coloring(graph: Any, coloring: Coloring, *, parallel: bool | None = None) -> Verdict:
    """Check that neighbours differ, and that each vertex and its edges all differ.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each vertex and each edge. Edges are keyed as for `verify_edge_coloring`.
        parallel: Whether edges that repeat are kept. By default, only a multigraph's are, and others get a warning.

    Returns:
        A `Verdict`, which is true if the colouring is valid, and whose ``reason`` names the first fault.

    Raises:
        InputError: The graph cannot be used.

    Example:
        >>> verify_total_coloring([(1, 2)], {1: 0, 2: 1, (1, 2): 2}).valid
        True
    """
    edges = edges_of(graph, parallel)
    keys, stars = _keys_and_stars(edges, coloring, edges.graph.labels)
    groups = [[v, *star] for v, star in stars.items()] + [name[:2] for name in edges.names]
    return judge(coloring, [*stars, *keys], groups)


def verify_incidence_coloring(graph: Any, coloring: Coloring) -> Verdict:
    """Check that the ends (v, w) at each vertex v differ from one another, and from every far end (u, v).

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each end of each edge, keyed (v, w) for v's end of vw.

    Returns:
        A `Verdict`, which is true if the colouring is valid, and whose ``reason`` names the first fault.

    Raises:
        InputError: The graph cannot be used.

    Example:
        >>> verify_incidence_coloring([(1, 2)], {(1, 2): 0}).reason
        '(2, 1) has no colour'
    """
    ends = {v: [(v, w) for w in others] for v, others in _neighbors(as_graph(graph))}
    keys = list(chain.from_iterable(ends.values()))
    across = ((far, end) for far in keys for end in ends[far[1]])
    return judge(coloring, keys, chain(ends.values(), across))


def verify_circular_coloring(graph: Any, coloring: Coloring, p: int, q: int) -> Verdict:
    """Check that colours are under p, and that q <= |c(u) - c(v)| <= p - q on every edge.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each vertex.
        p: How many colours stand round the circle.
        q: The least gap between neighbours, either way round.

    Returns:
        A `Verdict`, which is true if the colouring is valid, and whose ``reason`` names the first fault.

    Raises:
        InputError: The graph cannot be used.

    Example:
        >>> verify_circular_coloring([(1, 2)], {1: 0, 2: 4}, p=5, q=2).reason
        'vertices 1 and 2 are less than 2 apart'
    """
    graph = as_graph(graph)
    shape = verify(Graph.from_edges(graph.labels, []), coloring)
    return _judge_circle(shape, coloring, pair_names(graph, graph.edges()), p, q, "vertices ")


def verify_circular_edge_coloring(
    graph: Any, coloring: Coloring, p: int, q: int, *, parallel: bool | None = None
) -> Verdict:
    """Check that colours are under p, and that those of the edges at each vertex are q apart round the circle.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each edge, keyed (u, v) or (v, u), or in a multigraph (u, v, key).
        p: How many colours stand round the circle.
        q: The least gap between two edges at a vertex, either way round.
        parallel: Whether edges that repeat are kept. By default, only a multigraph's are, and others get a warning.

    Example:
        >>> verify_circular_edge_coloring([(1, 2), (2, 3)], {(1, 2): 0, (3, 2): 4}, p=5, q=2).reason
        '(1, 2) and (3, 2) are less than 2 apart'
    """
    keys, stars = _keys_and_stars(edges_of(graph, parallel), coloring)
    pairs = (pair for star in stars.values() for pair in combinations(star, 2))
    return _judge_circle(judge(coloring, keys, []), coloring, pairs, p, q)


def _judge_circle(
    shape: Verdict, coloring: Coloring, pairs: Iterable[tuple], p: int, q: int, kind: str = ""
) -> Verdict:
    """If the colouring is well formed, as ``shape`` says, each pair must be q apart round a circle of p."""
    if not shape or shape.num_colors > p:
        return Verdict(False, reason=shape.reason or f"colour {shape.num_colors - 1} is not under {p}")
    close = [(a, b) for a, b in pairs if not q <= abs(int(coloring[a]) - int(coloring[b])) <= p - q]
    return _verdict(close, p, f"are less than {q} apart", kind)


def verify_distance2_coloring(graph: Any, coloring: Coloring) -> Verdict:
    """Check that each vertex and its neighbours all differ.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each vertex.

    Example:
        >>> verify_distance2_coloring([(1, 2), (2, 3)], {1: 0, 2: 1, 3: 0}).reason
        '1 and 3 share a colour'
    """
    graph = as_graph(graph)
    return judge(coloring, graph.labels, ([v, *others] for v, others in _neighbors(graph)))


def verify_star_coloring(graph: Any, coloring: Coloring) -> Verdict:
    """Check that neighbours differ, and that no path of four vertices has only two colours.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each vertex.

    Returns:
        A `Verdict`, whose ``conflicts`` are the edges within one colour or, if there are none, the paths within two.

    Example:
        >>> verify_star_coloring([(1, 2), (2, 3), (3, 4)], {1: 0, 2: 1, 3: 0, 4: 1}).reason
        'the path 1, 2, 3, 4 has only two colours'
    """
    graph = as_pattern(graph)
    if not (proper := verify(graph, coloring, "gcp")):
        return proper
    colors = np.array([coloring[v] for v in graph.labels], np.int64)
    tails, heads = graph.arcs()
    _, kinds, counts = np.unique(tails.astype(np.int64) << 32 | colors[heads], return_inverse=True, return_counts=True)
    onward = counts[kinds] - 1  # for the arc uv, the other neighbours of u that have v's colour
    paths = onward * onward[np.argsort(heads, stable=True)]  # that order puts each arc in the place of its reverse
    if not paths.any():
        return proper
    u = tails[paths.argmax()]
    v = heads[paths.argmax()]
    t, w = (next(x for x in graph.neighbors(a) if x != b and colors[x] == colors[b]) for a, b in ((u, v), (v, u)))
    path = ", ".join(repr(graph.labels[x]) for x in (t, u, v, w))
    return Verdict(False, proper.num_colors, int(paths.sum()) // 2, f"the path {path} has only two colours")


def _neighbors(graph: Graph) -> Iterator[tuple[Hashable, list]]:
    for v, label in enumerate(graph.labels):
        yield label, [graph.labels[u] for u in graph.neighbors(v)]


def _keys_and_stars(edges: Edges, coloring: Coloring, vertices: Sequence[Hashable] = ()) -> tuple[list, dict]:
    """The key under which the colouring holds each edge, and those at each vertex. It may hold ``vertices`` too."""
    require_coloring(coloring)
    listed = edges.listed(vertices)
    held = {listed.get(key): key for key in coloring}
    keys = [held.get(name, name) for name in edges.names]
    stars: dict[Hashable, list] = {v: [] for v in edges.graph.labels}
    for key in keys:
        for v in key[:2]:
            stars[v].append(key)
    return keys, stars


def judge(coloring: Coloring, keys: Iterable[Hashable], groups: Iterable[Sequence[Hashable]]) -> Verdict:
    """Exactly these keys must have colours, and those within a group must differ."""
    require_coloring(coloring)
    colors = colors_in_order(coloring, list(dict.fromkeys(keys)), kind="")
    if isinstance(colors, str):
        return Verdict(False, reason=colors)
    faulty = (group for group in groups if len({coloring[key] for key in group}) < len(group))
    clashes = [(a, b) for group in faulty for a, b in combinations(group, 2) if coloring[a] == coloring[b]]
    return _verdict(clashes, num_colors(colors), "share a colour")


def _verdict(pairs: list[tuple], count: int, fault: str, kind: str = "") -> Verdict:
    """The verdict on the pairs that have this fault. Each counts once, though two groups may hold it."""
    if not pairs:
        return Verdict(True, count)
    a, b = pairs[0]
    return Verdict(False, count, len(set(map(frozenset, pairs))), f"{kind}{a!r} and {b!r} {fault}")
