"""Colourings with k colours, proper or not, from which a search can start."""

import numpy as np

from gcp.arrays import Colors, Rng, Vertices
from gcp.graph import Graph
from gcp.kernels.base.rng import below, shuffle
from gcp.kernels.greedy import first_fit
from gcp.kernels.greedy.dsatur import dsatur_coloring
from gcp.kernels.greedy.lists import filled
from gcp.kernels.greedy.orders import largest_first_order
from gcp.runtime.jit import kernel


@kernel
def random_coloring(n: int, k: int, rng: Rng) -> Colors:
    colors = np.empty(n, np.uint32)
    for v in range(n):
        colors[v] = below(rng, k)
    return colors


def greedy_coloring(graph: Graph) -> Colors:
    """DSATUR's colouring or, with distances, largest-first's."""
    if graph.distances is None:
        return dsatur_coloring(graph)
    return first_fit(graph, largest_first_order(graph.degrees))


def squeezed(graph: Graph, colors: Colors, k: int, rng: Rng) -> Colors:
    """Keep the k largest classes, and give each other vertex a colour where it has the fewest conflicts.

    With distances, scale the colours down instead, and round them at a random point.
    """
    if graph.distances is not None:
        span = max(int(colors.max()), k - 1, 1)
        point = int(random_coloring(1, 1 << 30, rng)[0])
        return ((colors.astype(np.int64) * (k - 1) + point % span) // span).astype(np.uint32)
    return completed(graph, by_class_size(colors), k, rng)


def by_class_size(colors: Colors) -> Colors:
    """The same classes, numbered from the largest."""
    return np.argsort(np.argsort(-np.bincount(colors), kind="stable")).astype(np.uint32)[colors]


def completed(graph: Graph, colors: Colors, k: int, rng: Rng) -> Colors:
    """Give each vertex whose colour is k or more a colour under k where it has the fewest conflicts."""
    return filled(graph, np.broadcast_to(True, (len(colors), k)), colors, rng)


@kernel
def random_order(n: int, rng: Rng) -> Vertices:
    order = np.arange(n, dtype=np.uint32)
    shuffle(rng, order)
    return order
