"""Colourings with k colours, proper or not, from which a search can start."""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.jit import kernel
from gcp.kernels.rng import below, shuffle


@kernel
def random_coloring(n: int, k: int, rng: np.ndarray) -> np.ndarray:
    colors = np.empty(n, np.uint32)
    for v in range(n):
        colors[v] = below(rng, k)
    return colors


def squeezed(graph: Graph, colors: np.ndarray, k: int, rng: np.ndarray) -> np.ndarray:
    """Keep the k largest classes, and give each other vertex a colour where it has the fewest conflicts."""
    by_size = np.argsort(-np.bincount(colors), kind="stable")
    colors = np.argsort(by_size).astype(np.uint32)[colors]
    _rehouse(graph.indptr, graph.indices, colors, np.zeros(k, np.int64), rng)
    return colors


@kernel(allocates=False)
def _rehouse(indptr: np.ndarray, indices: np.ndarray, colors: np.ndarray, counts: np.ndarray, rng: np.ndarray) -> None:
    k = len(counts)
    for v in range(len(colors)):
        if colors[v] >= k:
            for arc in range(indptr[v], indptr[v + 1]):
                if colors[indices[arc]] < k:
                    counts[colors[indices[arc]]] += 1
            fewest, ties = len(colors), 0
            for c in range(k):
                if counts[c] < fewest:
                    fewest, ties = counts[c], 0
                if counts[c] == fewest:
                    ties += 1
                    if below(rng, ties) == 0:
                        colors[v] = c
                counts[c] = 0


@kernel
def random_order(n: int, rng: np.ndarray) -> np.ndarray:
    order = np.empty(n, np.uint32)
    for v in range(n):
        order[v] = v
    shuffle(rng, order)
    return order
