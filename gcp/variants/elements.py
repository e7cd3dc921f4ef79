"""Edge, total and incidence colouring, each as the vertex colouring of a derived graph."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gcp.arrays import Vertices
from gcp.convert import as_graph
from gcp.errors import InputError
from gcp.graph import Graph, from_memberships, pair_names
from gcp.graph.cliques import count_clique_edges, ranges
from gcp.graph.expansion import MAX_EXPANDED
from gcp.kernels.base.rng import seeded
from gcp.methods import OPTIONS
from gcp.outcome import result_of
from gcp.parameters import Whole, checked
from gcp.run import Budget, Run
from gcp.runtime.supervise import compiler_off_the_clock
from gcp.solve import Result, solve
from gcp.variants.checks import verify_edge_coloring, verify_incidence_coloring, verify_total_coloring
from gcp.variants.edges import Edges, edges_of
from gcp.variants.misra_gries import misra_gries
from gcp.variants.results import bounded, completed, verified


def edge_coloring(
    graph: Any, method: str | None = None, k: int | None = None, *, parallel: bool | None = None, **options: Any
) -> Result:
    """Colour the edges so that those at a vertex differ.

    Args:
        graph: Anything that `gcp.solve` takes. Weights are ignored.
        method: ``misra-gries`` takes max degree colours, the optimum, if the graph is bipartite. Otherwise it takes
            at most one more or, with parallel edges, as many more as the most edges between two vertices.
            Unlike its paper's, it takes multigraphs, tries the lower bound first, and branches its fans.
            Any method of `gcp.solve` runs on the line graph. The default is ``misra-gries`` and then, if that falls
            short and there is a k or any other option, ``auto``.
        k: Stop at the first colouring with at most this many colours; without it, minimise.
        parallel: Whether edges that repeat are kept. By default, only a multigraph's are, and others get a warning.
        **options: The other arguments of `gcp.solve`, such as ``seed`` and ``time_limit``. ``misra-gries`` takes none.
            Constraints such as ``fixed`` are keyed by edges, and make ``auto`` the default method.

    Returns:
        A `Result` whose ``coloring`` lists each edge once, as (u, v), and finds it as (v, u) too.
        If there are parallel edges, it lists each edge as (u, v, key).

    Raises:
        InputError: The graph or an argument cannot be used, or the derived graph would be too large.

    Example:
        >>> coloring = edge_coloring([("a", "b"), ("c", "b")]).coloring
        >>> coloring, coloring["c", "b"]
        ({('a', 'b'): 0, ('b', 'c'): 1}, 1)
    """
    edges = edges_of(graph, parallel)
    options = _by_listed_names(edges, options)
    if method == "misra-gries" and options and options.keys().isdisjoint(OPTIONS):
        raise InputError(f"misra-gries has no parameter {next(iter(options))!r}; it takes none")
    if method in (None, "misra-gries") and options.keys() <= {"seed", "time_limit", "max_iterations", "workers"}:
        result = _misra_gries(edges, checked("k", k, Whole | None))
        if method is None and result.stop_reason == "finished" and (options or k is not None):
            result = solve(line_graph(edges), "auto", k, initial=result, **options)
    else:
        result = solve(line_graph(edges), "auto" if method in (None, "misra-gries") else str(method), k, **options)
    result = bounded(result, edges.lower_bound, k)
    verdict = verify_edge_coloring(edges, completed(result))
    return verified(replace(result, coloring=edges.keyed(result.coloring)), "edge", verdict)


def total_coloring(
    graph: Any, method: str = "auto", k: int | None = None, *, parallel: bool | None = None, **options: Any
) -> Result:
    """Colour the vertices and the edges so that no two that are adjacent or touch agree.

    Args:
        graph: Anything that `gcp.solve` takes. Weights are ignored.
        method: The method of `gcp.solve` that colours the total graph.
        k: Stop at the first colouring with at most this many colours; without it, minimise.
        parallel: Whether edges that repeat are kept. By default, only a multigraph's are, and others get a warning.
        **options: The other arguments of `gcp.solve`, such as ``seed`` and ``time_limit``.

    Returns:
        A `Result` whose ``coloring`` has each vertex, and each edge as (u, v), which it finds as (v, u) too.
        If there are parallel edges, it has each edge as (u, v, key).

    Raises:
        InputError: The graph or an argument cannot be used, a vertex is named like an edge, or the derived graph
            would be too large.

    Example:
        >>> result = total_coloring([("a", "b")], "dsatur")
        >>> result.num_colors, list(result.coloring)
        (3, ['a', 'b', ('a', 'b')])
    """
    edges = edges_of(graph, parallel)
    n = edges.graph.num_vertices
    ends = edges.ends.ravel()
    labels = [*edges.graph.labels, *edges.names]
    if len(set(labels)) < len(labels):
        raise InputError("a vertex is named like an edge (u, v), so one colouring cannot hold both; rename it")
    # A clique for each vertex with its edges, and one for the two ends of each edge.
    pairs = n + np.arange(len(ends)) // 2
    cliques = np.concatenate([np.arange(n), ends, pairs]), np.concatenate([np.arange(n), pairs, ends])
    result = solve(_cliques(labels, *cliques), method, k, **_by_listed_names(edges, options, edges.graph.labels))
    verdict = verify_total_coloring(edges, completed(result))
    return verified(replace(result, coloring=edges.keyed(result.coloring, edges.graph.labels)), "total", verdict)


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
    tails, heads = graph.arcs()
    arcs = np.arange(len(tails))
    labels = pair_names(graph, np.column_stack([tails, heads]))
    _require_size(3 * (graph.degrees**2).sum() // 2)
    within = _cliques(labels, tails, arcs).edges()
    across = np.column_stack([np.repeat(arcs, graph.degrees[heads]), ranges(graph.indptr[heads], graph.degrees[heads])])
    result = solve(Graph.from_edges(labels, np.vstack([within, across])), method, k, **options)
    return verified(result, "incidence", verify_incidence_coloring(graph, completed(result)))


def _by_listed_names(edges: Edges, options: dict[str, Any], vertices: Sequence[Hashable] = ()) -> dict[str, Any]:
    """The options, with each edge under the name that the derived graph has for it."""
    mappings = {name: given for name, given in options.items() if isinstance(given, Mapping)}
    listed = edges.listed(vertices) if mappings else {}
    return options | {
        name: {listed.get(key, key): own for key, own in given.items()} for name, given in mappings.items()
    }


def line_graph(edges: Edges) -> Graph:
    """The graph of the edges, in which two are adjacent if they share an end."""
    return _cliques(edges.names, edges.ends.ravel(), np.arange(edges.ends.size) // 2)


def _require_size(edges: int) -> None:
    if edges > MAX_EXPANDED:
        raise InputError(f"the derived graph would have about {edges:,} edges, and the limit is {MAX_EXPANDED:,}")


def _cliques(labels: Sequence[Hashable], cliques: Vertices, members: Vertices) -> Graph:
    """The graph in which members[i] belongs to the clique numbered cliques[i]."""
    _require_size(count_clique_edges(cliques))
    return from_memberships(labels, cliques, members)


def _misra_gries(edges: Edges, k: int | None) -> Result:
    names = Graph.from_edges(edges.names, [])  # the line graph's vertices, which is all that a result reads of it
    run = Run(names, k, edges.lower_bound, seeded(0), Budget())
    with compiler_off_the_clock(run.budget):
        run.offer(misra_gries(edges.graph.num_vertices, edges.ends))
    return result_of(run, names, "misra-gries")
