"""Edge, total and incidence colouring, each as the vertex colouring of a derived graph."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.cliques import clique_edges, count_clique_edges, ranges
from gcp.graph.convert import as_graph
from gcp.graph.expansion import MAX_EXPANDED
from gcp.parameters import Whole, checked
from gcp.run import Budget, Improvement
from gcp.runtime.supervise import compiler_off_the_clock
from gcp.solve import Result, solve
from gcp.variants.checks import verify_edge_coloring, verify_incidence_coloring, verify_total_coloring
from gcp.variants.misra_gries import misra_gries
from gcp.verify import Verdict


class EdgeColors(dict[Hashable, Any]):
    """A colouring that lists each edge once, and finds it as (u, v) or as (v, u).

    Attributes:
        vertices: The keys that are vertices, which are never turned round.

    Example:
        >>> EdgeColors({("a", "b"): 0})["b", "a"]
        0
    """

    vertices: frozenset[Hashable] = frozenset()

    def _key(self, key: Any) -> Any:
        turned = isinstance(key, tuple) and len(key) == 2 and not super().__contains__(key)
        return key[::-1] if turned and super().__contains__(key[::-1]) and key[::-1] not in self.vertices else key

    def __getitem__(self, key: Hashable) -> Any:
        return super().__getitem__(self._key(key))

    def __setitem__(self, key: Hashable, color: Any) -> None:
        super().__setitem__(self._key(key), color)

    def __contains__(self, key: object) -> bool:
        return super().__contains__(self._key(key))

    def get(self, key: Hashable, default: Any = None) -> Any:
        """Look a colour up, either way round.

        Args:
            key: An edge or a vertex.
            default: What to give if it has no colour.

        Example:
            >>> EdgeColors({(1, 2): 0}).get((2, 1))
            0
        """
        return super().get(self._key(key), default)


def edge_coloring(graph: Any, method: str = "misra-gries", k: int | None = None, **options: Any) -> Result:
    """Colour the edges so that those at a vertex differ.

    Args:
        graph: Anything that `gcp.solve` takes. Parallel edges merge, and weights are ignored.
        method: ``misra-gries`` never needs more than max degree + 1 colours, which is within one of the optimum.
            Any method of `gcp.solve` runs on the line graph.
        k: Stop at the first colouring with at most this many colours; without it, minimise.
        **options: The other arguments of `gcp.solve`, such as ``seed`` and ``time_limit``. ``misra-gries`` takes none.

    Returns:
        A `Result` whose ``coloring`` lists each edge once, as (u, v), and finds it as (v, u) too.

    Raises:
        InputError: The graph or an argument cannot be used, or the derived graph would be too large.

    Example:
        >>> coloring = edge_coloring([("a", "b"), ("c", "b")]).coloring
        >>> coloring, coloring["c", "b"]
        ({('a', 'b'): 0, ('b', 'c'): 1}, 1)
    """
    graph = as_graph(graph)
    edges = graph.edges()
    if method == "misra-gries":
        if options:
            raise InputError(f"misra-gries has no parameter {next(iter(options))!r}; it takes none")
        result = _misra_gries(graph, edges, checked("k", k, Whole | None))
    else:
        result = solve(line_graph(graph), method, k, **options)
    verdict = verify_edge_coloring(graph, result.coloring)
    return _checked(replace(result, coloring=EdgeColors(result.coloring)), "edge", verdict)


def total_coloring(graph: Any, method: str = "auto", k: int | None = None, **options: Any) -> Result:
    """Colour the vertices and the edges so that no two that are adjacent or touch agree.

    Args:
        graph: Anything that `gcp.solve` takes. Parallel edges merge, and weights are ignored.
        method: The method of `gcp.solve` that colours the total graph.
        k: Stop at the first colouring with at most this many colours; without it, minimise.
        **options: The other arguments of `gcp.solve`, such as ``seed`` and ``time_limit``.

    Returns:
        A `Result` whose ``coloring`` has each vertex, and each edge as (u, v), which it finds as (v, u) too.

    Raises:
        InputError: The graph or an argument cannot be used, a vertex is named like an edge, or the derived graph
            would be too large.

    Example:
        >>> result = total_coloring([("a", "b")], "dsatur")
        >>> result.num_colors, list(result.coloring)
        (3, ['a', 'b', ('a', 'b')])
    """
    graph = as_graph(graph)
    n, edges = graph.num_vertices, graph.edges()
    labels = [*graph.labels, *_names(graph, edges)]
    if len(set(labels)) < len(labels):
        raise InputError("a vertex is named like an edge (u, v), so one colouring cannot hold both; rename it")
    # A clique for each vertex with its edges, and one for the two ends of each edge.
    pairs = n + np.repeat(np.arange(len(edges)), 2)
    cliques = np.concatenate([np.arange(n), edges.ravel(), pairs]), np.concatenate([np.arange(n), pairs, edges.ravel()])
    result = solve(_cliques(labels, *cliques), method, k, **options)
    coloring = EdgeColors(result.coloring)
    coloring.vertices = frozenset(graph.labels)
    return _checked(replace(result, coloring=coloring), "total", verify_total_coloring(graph, result.coloring))


def incidence_coloring(graph: Any, method: str = "auto", k: int | None = None, **options: Any) -> Result:
    """Colour each end of each edge.

    The ends at v must differ from one another, and from the far end of every edge at v.

    Args:
        graph: Anything that `gcp.solve` takes. Parallel edges merge, and weights are ignored.
        method: The method of `gcp.solve` that colours the graph of the ends.
        k: Stop at the first colouring with at most this many colours; without it, minimise.
        **options: The other arguments of `gcp.solve`, such as ``seed`` and ``time_limit``.

    Returns:
        A `Result` whose ``coloring`` has the key (v, w) for v's end of the edge vw.

    Raises:
        InputError: The graph or an argument cannot be used, or the derived graph would be too large.

    Example:
        >>> result = incidence_coloring([("a", "b")], "dsatur")
        >>> result.num_colors, list(result.coloring)
        (2, [('a', 'b'), ('b', 'a')])
    """
    graph = as_graph(graph)
    tails, heads = (ends.astype(np.int64) for ends in graph.arcs())
    arcs, labels = np.arange(len(tails)), _names(graph, np.column_stack([tails, heads]))
    _require_size(3 * (graph.degrees**2).sum() // 2)
    within = _cliques(labels, tails, arcs).edges()
    across = np.column_stack([np.repeat(arcs, graph.degrees[heads]), ranges(graph.indptr[heads], graph.degrees[heads])])
    result = solve(Graph.from_edges(labels, np.vstack([within, across])), method, k, **options)
    return _checked(result, "incidence", verify_incidence_coloring(graph, result.coloring))


def line_graph(graph: Graph) -> Graph:
    """The graph of the edges, each named (u, v), in which two are adjacent if they share an end."""
    edges = graph.edges()
    return _cliques(_names(graph, edges), edges.ravel(), np.repeat(np.arange(len(edges)), 2))


def _names(graph: Graph, pairs: np.ndarray) -> list[Hashable]:
    return [(graph.labels[u], graph.labels[v]) for u, v in pairs.tolist()]


def _require_size(edges: int) -> None:
    if edges > MAX_EXPANDED:
        raise InputError(f"the derived graph would have about {edges:,} edges, and the limit is {MAX_EXPANDED:,}")


def _cliques(labels: Sequence[Hashable], cliques: np.ndarray, members: np.ndarray) -> Graph:
    """The graph in which members[i] belongs to the clique numbered cliques[i]."""
    _require_size(count_clique_edges(cliques))
    return Graph.from_edges(labels, clique_edges(cliques, members))


def _misra_gries(graph: Graph, edges: np.ndarray, k: int | None) -> Result:
    budget = Budget()
    with compiler_off_the_clock(budget):
        palette, colors = np.unique(misra_gries(graph.num_vertices, edges), return_inverse=True)
    used, least, seconds = len(palette), int(graph.degrees.max(initial=0)), budget.seconds()
    feasible = k is None or used <= k
    if k is None:
        stop_reason = "optimal" if used == least else "finished"
    else:
        stop_reason = "found" if feasible else "impossible" if k < least else "finished"
    return Result(
        coloring=dict(zip(_names(graph, edges), colors.tolist())),
        num_colors=used,
        lower_bound=least,
        optimal=feasible and used == least,
        feasible=feasible,
        conflicts=0,
        iterations=0,
        seconds=seconds,
        stop_reason=stop_reason,
        trace=[Improvement(0, seconds, used)],
        problem="edge",
        method="misra-gries",
        seed=0,
        details={},
    )


def _checked(result: Result, problem: str, verdict: Verdict) -> Result:
    if verdict.valid != (result.conflicts == 0):
        raise RuntimeError(f"this {problem} colouring fails its check, which is a bug: {verdict}")
    return replace(result, problem=problem)
