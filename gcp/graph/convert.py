"""Graphs from other libraries. None of them is imported: a caller who holds one has done that."""

import sys
from collections.abc import Mapping, Set
from typing import Any

import numpy as np

from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.arrays import from_array, from_frame, from_sparse
from gcp.graph.mappings import from_mapping
from gcp.graph.records import NO_ATTRIBUTES, Attributes, as_edge, from_records


def from_object(source: Any, distance: str | None = None, demand: str | None = None) -> Graph:
    """Make a `Graph` of anything that `gcp.solve` takes, apart from a path."""
    if _is(source, "networkx", "Graph"):
        return from_records(source.nodes(data=True), source.edges(data=True), distance, demand, str(source.name))
    if _is(source, "igraph", "Graph"):
        return _from_igraph(source, distance, demand)
    if _is(source, "rustworkx", "PyGraph", "PyDiGraph"):
        nodes = [(v, _payload(source[v])) for v in source.node_indices()]
        return from_records(
            nodes, [(u, v, _payload(data)) for u, v, data in source.weighted_edge_list()], distance, demand
        )
    sparse = _is(source, "scipy.sparse", "sparray", "spmatrix")
    if (sparse or isinstance(source, Graph | np.ndarray)) and (distance is not None or demand is not None):
        raise InputError(f"distance and demand name attributes, and this {type(source).__name__} has none")
    if isinstance(source, Graph):
        return source
    try:
        if isinstance(source, np.ndarray):
            return from_array(source)
        if sparse:
            return from_sparse(source)
        if _is(source, "pandas", "DataFrame"):
            return from_frame(source, distance, demand)
        if isinstance(source, Mapping) and not isinstance(source, Set):  # NetworkX's view of the edges is both
            return from_mapping(source, distance, demand)
        return from_records(None, map(as_edge, source), distance, demand)
    except TypeError as error:
        kind = type(source).__name__
        raise InputError(f"this {kind} is not a graph ({error}); pass a graph, a matrix, edges or a path") from None


def _is(source: Any, module: str, *classes: str) -> bool:
    return module in sys.modules and isinstance(source, tuple(getattr(sys.modules[module], kind) for kind in classes))


def _from_igraph(source: Any, distance: str | None, demand: str | None) -> Graph:
    """A vertex goes by its name if each has one of its own, and otherwise by its number."""
    names = source.vs["name"] if "name" in source.vs.attributes() else []
    labels = names if len(set(names) - {None}) == source.vcount() else range(source.vcount())

    def given(item: Any, wanted: str | None) -> Attributes:
        return (
            {key: value for key, value in item.attributes().items() if value is not None} if wanted else NO_ATTRIBUTES
        )

    nodes = [(label, given(vertex, demand)) for label, vertex in zip(labels, source.vs)]
    edges = [(labels[edge.source], labels[edge.target], given(edge, distance)) for edge in source.es]
    return from_records(nodes, edges, distance, demand)


def _payload(data: Any) -> Attributes:
    """A payload that is no dict is the attribute "weight", as rustworkx calls it."""
    return data if isinstance(data, Mapping) else NO_ATTRIBUTES if data is None else {"weight": data}
