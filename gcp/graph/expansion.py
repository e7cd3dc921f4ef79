"""Multi-colouring as single colouring: a vertex of demand w becomes a clique of w copies."""

import numpy as np

from gcp.errors import InputError
from gcp.graph import Graph

MAX_EXPANDED = 20_000_000  # vertices plus edges


def expand(graph: Graph) -> Graph:
    """The graph of copies (Nguyen 2006, section 3.1.1), in vertex order. Without demands, the graph itself."""
    if graph.demands is None:
        return graph
    demands = graph.demands.astype(np.int64)
    tails, heads = graph.arcs()
    once, every = tails < heads, np.arange(graph.num_vertices)
    u, v = np.concatenate([tails[once], every]), np.concatenate([heads[once], every])
    pairs = demands[u] * demands[v]
    size = pairs[u != v].sum(dtype=float) + (demands * (demands + 1) // 2).sum(dtype=float)
    if size > MAX_EXPANDED:
        raise InputError(f"the demands expand to {size:,.0f} vertices and edges, and the limit is {MAX_EXPANDED:,}")
    first = np.cumsum(demands) - demands
    edge = np.repeat(np.arange(len(u)), pairs)
    i, j = np.divmod(np.arange(len(edge)) - (np.cumsum(pairs) - pairs)[edge], demands[v][edge])
    copies = np.column_stack([first[u][edge] + i, first[v][edge] + j])
    kept = copies[:, 0] < copies[:, 1]
    gaps = None
    if graph.distances is not None and graph.separations is not None:
        gaps = np.concatenate([graph.distances[once], graph.separations])[edge[kept]]
    return Graph.from_edges(int(demands.sum()), copies[kept], gaps)


def owners(graph: Graph) -> np.ndarray | None:
    """For each copy, the vertex that it stands for."""
    return None if graph.demands is None else np.repeat(np.arange(graph.num_vertices), graph.demands)


def collapse(graph: Graph, colors: np.ndarray) -> list:
    """Each original vertex's colour or, with demands, the ascending list of its copies' colours."""
    flat = colors.tolist()
    if graph.demands is None:
        return flat
    ends = np.cumsum(graph.demands).tolist()
    return [sorted(flat[start:end]) for start, end in zip([0, *ends], ends)]
