"""Two searches that keep to each vertex's list, because every other colour starts at a cost that no move would pay."""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.greedy.lists import filled
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights
from gcp.kernels.search.eviction import Eviction


class ListedEviction(Eviction):
    def __init__(self, graph: Graph, mask: np.ndarray, rng: np.ndarray) -> None:
        super().__init__(graph, mask.shape[1], rng)
        self._mask = mask

    def start_from(self, graph: Graph, colors: np.ndarray | None, k: int, rng: np.ndarray) -> None:
        self.start(np.full(graph.num_vertices, UNCOLORED, np.uint32) if colors is None else colors)

    def _surcharge(self, load: np.ndarray) -> None:
        load[~self._mask.T] = 1 << 31

    @property
    def best_colors(self) -> np.ndarray:
        return np.where(self.best_partial < self._k, self.best_partial, UNCOLORED).astype(np.uint32)


class ListedEdgeWeighting(EdgeWeighting):
    def __init__(self, graph: Graph, mask: np.ndarray, rng: np.ndarray, weights: Weights) -> None:
        super().__init__(graph, mask.shape[1], rng, weights)
        self._mask = mask

    def start_from(self, graph: Graph, colors: np.ndarray | None, k: int, rng: np.ndarray) -> None:
        self.start(filled(graph, self._mask, colors, rng))

    def _surcharge(self, costs: np.ndarray) -> None:
        costs[~self._mask] = np.iinfo(costs.dtype).max // 2
