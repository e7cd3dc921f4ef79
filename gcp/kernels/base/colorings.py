"""Measures of a colouring, held as an array with a colour for each vertex."""

import numpy as np

from gcp.graph import Graph


def num_colors(colors: np.ndarray) -> int:
    """The highest colour plus one, so an unused colour below it counts too."""
    return int(colors.max()) + 1 if len(colors) else 0


def count_conflicts(graph: Graph, colors: np.ndarray) -> int:
    """The edges whose ends are closer in colour than they may be."""
    gaps = np.abs(np.repeat(colors.astype(np.int64), graph.degrees) - colors[graph.indices])
    return int(np.count_nonzero(gaps < (1 if graph.distances is None else graph.distances))) // 2
