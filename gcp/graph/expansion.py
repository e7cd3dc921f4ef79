"""Multi-colouring as single colouring: a vertex of demand w becomes a clique of w copies."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Vertices
from gcp.errors import InputError
from gcp.graph import Graph

MAX_EXPANDED = 20_000_000  # vertices plus edges


def expand(graph: Graph) -> Graph:
    """The graph of copies (Nguyen 2006, section 3.1.1), in vertex order. Without demands, the graph itself."""
    if graph.demands is None:
        return graph
    demands = graph.demands.astype(np.int64)
    tails, heads = graph.arcs()
    degrees = np.bincount(tails, demands[heads], len(demands)) + demands - 1  # of each of a vertex's copies
    size = float((degrees / 2 + 1) @ demands)
    if size > MAX_EXPANDED:
        raise InputError(f"the demands expand to {size:,.0f} vertices and edges, and the limit is {MAX_EXPANDED:,}")
    from scipy.sparse import csr_array, diags_array  # here, as a graph without demands never needs it

    weighted = graph.as_problem("bmcp")
    separations = diags_array(weighted.separations, dtype=np.int32)
    arcs = (weighted.distances, graph.indices.astype(np.int32), graph.indptr.astype(np.int32))
    gaps = csr_array(arcs, separations.shape) + separations
    owner = owners(graph)
    copies = gaps[:, owner].sorted_indices()[owner]
    copies.setdiag(0)
    copies.eliminate_zeros()
    n = copies.shape[0]
    plain = Graph(range(n), copies.indptr.astype(np.int64), copies.indices.astype(np.int32, copy=False).view(np.uint32))
    return plain if graph.distances is None else replace(plain, distances=copies.data, separations=np.ones(n, np.int32))


class Contraction(NamedTuple):
    """The vertices behind a graph of copies, numbered from 0, and their arcs. One with several copies has a loop."""

    owner: Vertices  # [copy]: its vertex
    first: Offsets  # [vertex]: its first copy; and at the end, the number of copies
    indptr: Offsets
    indices: Vertices
    distances: Ints  # [arc]
    loop: Ints  # [vertex]: its arc to itself, or -1


def contract(copies: Graph, owners: Vertices) -> Contraction:
    """Undo `expand`, for a graph with distances or a part of one. The ``owners`` must be in ascending order."""
    assert copies.distances is not None
    is_first = np.diff(owners, prepend=-1) > 0
    owner = np.cumsum(is_first) - 1
    first = np.append(np.flatnonzero(is_first), len(owners))
    from_first = np.repeat(is_first, copies.degrees)
    tails = np.repeat(first[:-1], copies.degrees[is_first])
    heads = copies.indices[from_first]
    kept = is_first[heads] | (heads == tails + 1)  # the arc from a first copy to the second becomes the loop
    tails = owner[tails[kept]]
    heads = owner[heads[kept]].astype(np.uint32)
    loop = np.full(len(first) - 1, -1)
    loop[tails[tails == heads]] = np.flatnonzero(tails == heads)
    indptr = np.searchsorted(tails, np.arange(len(first)))
    return Contraction(owner, first, indptr, heads, copies.distances[from_first][kept], loop)


def owners(graph: Graph) -> Vertices | None:
    """For each copy, the vertex that it stands for."""
    return None if graph.demands is None else np.repeat(np.arange(graph.num_vertices), graph.demands)


def collapse(graph: Graph, colors: Colors) -> list:
    """Each original vertex's colour or, with demands, the ascending list of its copies' colours."""
    if graph.demands is None:
        return colors.tolist()
    flat = iter(colors.tolist())
    return [sorted(islice(flat, demand)) for demand in graph.demands.tolist()]
