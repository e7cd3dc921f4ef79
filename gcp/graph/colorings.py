"""Measures of a colouring, held as an array with a colour for each vertex."""

import numpy as np

from gcp.arrays import Colors, Mask
from gcp.graph import Graph

UNCOLORED = 0xFFFFFFFF


def num_colors(colors: Colors) -> int:
    """The highest colour plus one, so an unused colour below it counts too."""
    return int(colors.max()) + 1 if len(colors) else 0


def in_conflict(graph: Graph, colors: Colors) -> Mask:
    """For each arc, whether its ends are closer in colour than they may be."""
    if graph.distances is None:
        return np.repeat(colors, graph.degrees) == colors[graph.indices]
    return np.abs(np.repeat(colors.astype(np.int64), graph.degrees) - colors[graph.indices]) < graph.distances


def count_conflicts(graph: Graph, colors: Colors) -> int:
    """The edges that are in conflict."""
    return int(np.count_nonzero(in_conflict(graph, colors))) // 2
