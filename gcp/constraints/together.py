"""Vertices that must share a colour. A method sees them as one."""

from typing import Any

import numpy as np

from gcp.arrays import Floats, Vertices
from gcp.errors import InputError
from gcp.graph import Graph


def merged_numbers(graph: Graph, together: Any) -> Vertices:
    """For each vertex, the number of the merged vertex that it is part of."""
    from scipy.sparse import coo_array, csgraph

    try:
        groups = [[graph.numbers[label] for label in ([] if isinstance(group, str) else group)] for group in together]
    except (KeyError, TypeError) as error:
        raise InputError(f"together lists groups of the graph's vertices, and fails at {error}") from None
    if not all(groups):
        raise InputError("together is a list of groups of vertices, such as [('a', 'b')]")
    pairs = np.array([(group[0], v) for group in groups for v in group], np.int64).reshape(-1, 2)
    ties = coo_array((np.ones(len(pairs)), pairs.T), (graph.num_vertices,) * 2)
    return csgraph.connected_components(ties, directed=False)[1].astype(np.int64)


def merged_graph(graph: Graph, merged: Vertices) -> Graph:
    """The graph of the merged vertices, without the edges inside one."""
    ends = merged[np.column_stack(graph.arcs())]
    apart = ends[:, 0] != ends[:, 1]
    distances = None if graph.distances is None else graph.distances[apart]
    return Graph.from_edges(int(merged.max(initial=-1)) + 1, ends[apart], distances)


def merged_weights(graph: Graph, merged: Vertices, weights: Floats) -> Floats:
    """For each arc of that graph, the total weight of those that it stands for."""
    tails, heads = (merged[ends] for ends in graph.arcs())
    apart = tails != heads
    return np.bincount(np.unique((tails << 32 | heads)[apart], return_inverse=True)[1], weights[apart])
