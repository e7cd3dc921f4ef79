"""Graphs from other libraries. None of them is imported: a caller who holds one has done that."""

import os
import sys
from typing import Any

import numpy as np

from gcp.errors import InputError
from gcp.graph import Graph


def as_graph(source: Any, distance: str | None = None, demand: str | None = None) -> Graph:
    """A Graph from a Graph, a NetworkX graph, a SciPy sparse matrix or an iterable of (u, v) pairs.

    ``distance`` and ``demand`` name NetworkX attributes, which count as 1 where they are missing.
    """
    networkx, sparse = sys.modules.get("networkx"), sys.modules.get("scipy.sparse")
    if networkx and isinstance(source, networkx.Graph):
        return _from_networkx(source, distance, demand)
    if distance is not None or demand is not None:
        raise InputError("distance and demand name attributes of a NetworkX graph, and this is not one")
    if isinstance(source, Graph):
        return source
    if sparse and sparse.issparse(source):
        if source.ndim != 2 or source.shape[0] != source.shape[1]:
            raise InputError(f"an adjacency matrix is square, and this has shape {source.shape}")
        return Graph.from_edges(source.shape[0], np.column_stack(source.nonzero()))
    if isinstance(source, str | bytes | os.PathLike):
        raise InputError(f"{source!r} is not a graph; load it with gcp.read or gcp.instance")
    if isinstance(source, np.ndarray):
        raise InputError("an array may be a matrix or edges; pass scipy.sparse.csr_array(a) or a.tolist()")
    return _from_pairs(source)


def _from_networkx(source: Any, distance: str | None, demand: str | None) -> Graph:
    number = {label: v for v, label in enumerate(source)}
    edges = [(number[u], number[v]) for u, v in source.edges()]
    distances = None if distance is None else _attribute(source.edges(data=True), distance, "edge")
    demands = None if demand is None else _attribute(source.nodes(data=True), demand, "node")
    return Graph.from_edges(list(number), edges, distances, demands, str(source.name))


def _attribute(items: Any, name: str, kind: str) -> list:
    if len(items) and not any(name in item[-1] for item in items):
        raise InputError(f"no {kind} has the attribute {name!r}")
    return [item[-1].get(name, 1) for item in items]


def _from_pairs(source: Any) -> Graph:
    number: dict[Any, int] = {}
    try:
        pairs = list(source)
        if isinstance(source, dict) or any(isinstance(pair, str | bytes) for pair in pairs):
            raise TypeError
        edges = [(number.setdefault(u, len(number)), number.setdefault(v, len(number))) for u, v in pairs]
    except (TypeError, ValueError):
        raise InputError(
            f"this {type(source).__name__} is not a graph; pass a gcp or NetworkX graph, "
            "a SciPy sparse matrix, or (u, v) pairs"
        ) from None
    return Graph.from_edges(list(number), edges)
