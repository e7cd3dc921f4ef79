"""Two searches that keep to each vertex's list, because every other colour starts at a cost that no move would pay."""

import numpy as np

from gcp.arrays import Colors, Ints, Mask, Rng
from gcp.graph import Graph
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.greedy.lists import filled
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights
from gcp.kernels.search.eviction import Eviction


class ListedEviction(Eviction):
    def __init__(self, graph: Graph, mask: Mask, rng: Rng) -> None:
        super().__init__(graph, mask.shape[1], rng)
        self._mask = mask

    def start_from(self, graph: Graph, colors: Colors | None, k: int, rng: Rng) -> None:
        self.start(np.full(graph.num_vertices, UNCOLORED, np.uint32) if colors is None else colors)

    def _surcharge(self, load: Ints) -> None:
        load[~self._mask.T] = 1 << 31

    @property
    def best_colors(self) -> Colors:
        return np.where(self.best < self.k, self.best, UNCOLORED)


class ListedEdgeWeighting(EdgeWeighting):
    def __init__(self, graph: Graph, mask: Mask, rng: Rng, weights: Weights) -> None:
        super().__init__(graph, mask.shape[1], rng, weights)
        self._mask = mask

    def start_from(self, graph: Graph, colors: Colors | None, k: int, rng: Rng) -> None:
        self.start(filled(graph, self._mask, colors, rng))

    def _surcharge(self, costs: Ints) -> None:
        costs[~self._mask] = np.iinfo(costs.dtype).max // 2
