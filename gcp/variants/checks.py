"""The checkers of the other colourings. They read the definitions, and never a derived graph."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, combinations
from numbers import Integral
from typing import Any

from gcp.graph import Graph
from gcp.graph.convert import as_graph
from gcp.verify import Verdict, verify

Coloring = Mapping[Any, Any]


def verify_edge_coloring(graph: Any, coloring: Coloring) -> Verdict:
    """Check that the edges at each vertex differ.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each edge, which may be keyed (u, v) or (v, u).

    Returns:
        A `Verdict`, which is true if the colouring is valid, and whose ``reason`` names the first fault.

    Raises:
        InputError: The graph cannot be used.

    Example:
        >>> verify_edge_coloring([(1, 2), (2, 3)], {(1, 2): 0, (3, 2): 0}).reason
        '(1, 2) and (3, 2) share a colour'
    """
    graph = as_graph(graph)
    edges = _edge_keys(graph, coloring)
    return _judge(coloring, edges.values(), _stars(graph, edges).values())


def verify_total_coloring(graph: Any, coloring: Coloring) -> Verdict:
    """Check that neighbours differ, and that each vertex and its edges all differ.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each vertex and each edge. An edge may be keyed (u, v) or (v, u).

    Returns:
        A `Verdict`, which is true if the colouring is valid, and whose ``reason`` names the first fault.

    Raises:
        InputError: The graph cannot be used.

    Example:
        >>> verify_total_coloring([(1, 2)], {1: 0, 2: 1, (1, 2): 2}).valid
        True
    """
    graph = as_graph(graph)
    edges = _edge_keys(graph, coloring)
    stars = [[v, *star] for v, star in _stars(graph, edges).items()]
    return _judge(coloring, [*graph.labels, *edges.values()], [*stars, *edges])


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
    graph = as_graph(graph)
    ends: dict[Hashable, list] = {v: [] for v in graph.labels}
    edges = _edge_keys(graph, {})
    for u, v in edges:
        ends[u].append((u, v))
        ends[v].append((v, u))
    across = (((u, v), (v, w)) for own in ends.values() for u, v in own for _, w in ends[v] if w != u)
    keys = [end for own in ends.values() for end in own]
    return _judge(coloring, keys, chain(ends.values(), across, (((u, v), (v, u)) for u, v in edges)))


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
    if not shape or shape.num_colors > p:
        return Verdict(False, reason=shape.reason or f"colour {shape.num_colors - 1} is not under {p}")
    close = [(u, v) for u, v in _edge_keys(graph, {}) if not q <= abs(int(coloring[u]) - int(coloring[v])) <= p - q]
    reason = f"vertices {close[0][0]!r} and {close[0][1]!r} are less than {q} apart" if close else ""
    return Verdict(not close, p, len(close), reason)


def verify_circular_edge_coloring(graph: Any, coloring: Coloring, p: int, q: int) -> Verdict:
    """Check that colours are under p, and that those of the edges at each vertex are q apart round the circle.

    Args:
        graph: Anything that `gcp.solve` takes.
        coloring: A colour, from 0, for each edge, which may be keyed (u, v) or (v, u).
        p: How many colours stand round the circle.
        q: The least gap between two edges at a vertex, either way round.

    Example:
        >>> verify_circular_edge_coloring([(1, 2), (2, 3)], {(1, 2): 0, (3, 2): 4}, p=5, q=2).reason
        '(1, 2) and (3, 2) are less than 2 apart'
    """
    graph = as_graph(graph)
    edges = _edge_keys(graph, coloring)
    shape = _judge(coloring, edges.values(), [])
    if not shape or shape.num_colors > p:
        return Verdict(False, reason=shape.reason or f"colour {shape.num_colors - 1} is not under {p}")
    pairs = (pair for star in _stars(graph, edges).values() for pair in combinations(star, 2))
    close = [(a, b) for a, b in pairs if not q <= abs(int(coloring[a]) - int(coloring[b])) <= p - q]
    reason = f"{close[0][0]!r} and {close[0][1]!r} are less than {q} apart" if close else ""
    return Verdict(not close, p, len(close), reason)


def _edge_keys(graph: Graph, coloring: Coloring) -> dict[tuple, tuple]:
    """Each edge (u, v), and the key under which the colouring holds it."""
    edges = [(graph.labels[u], graph.labels[v]) for u, v in graph.edges().tolist()]
    return {edge: edge[::-1] if edge not in coloring and edge[::-1] in coloring else edge for edge in edges}


def _stars(graph: Graph, edges: dict[tuple, tuple]) -> dict[Hashable, list]:
    stars: dict[Hashable, list] = {v: [] for v in graph.labels}
    for (u, v), key in edges.items():
        stars[u].append(key)
        stars[v].append(key)
    return stars


def _judge(coloring: Coloring, keys: Iterable[Hashable], groups: Iterable[Sequence[Hashable]]) -> Verdict:
    """Exactly these keys must have colours, and those within a group must differ."""
    wanted = dict.fromkeys(keys)
    for key in wanted:
        color = coloring.get(key)
        if not isinstance(color, Integral) or isinstance(color, bool) or int(color) < 0:
            return Verdict(False, reason=f"{key!r} has no colour" if color is None else f"{key!r} has {color!r}")
    if len(coloring) > len(wanted):
        return Verdict(False, reason=f"{next(key for key in coloring if key not in wanted)!r} is one key too many")
    faulty = (group for group in groups if len({coloring[key] for key in group}) < len(group))
    clashes = [(a, b) for group in faulty for a, b in combinations(group, 2) if coloring[a] == coloring[b]]
    reason = f"{clashes[0][0]!r} and {clashes[0][1]!r} share a colour" if clashes else ""
    return Verdict(not clashes, int(max(coloring.values(), default=-1)) + 1, len(clashes), reason)
