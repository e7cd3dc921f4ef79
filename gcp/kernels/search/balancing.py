"""Evening out a plain colouring, by short tabu searches on its clashes and its classes' sizes, and crossover.

One long search undoes the good classes that it started from. Short ones keep them, and crossover brings them back.
"""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.search.head import partition_crossover
from gcp.kernels.search.iterated import Episodes, Episodic
from gcp.kernels.search.penalty import Goal, PenaltySearch
from gcp.kernels.search.starts import random_coloring
from gcp.kernels.search.tabu import Rules

_PRICES, _SPREADS = (45, 60, 90, 130), (2, 5)  # each search draws one of each, as no one pair suits all graphs


class Balancer(Episodic):
    """Looks for a colouring within the mask whose classes' sizes differ by at most one."""

    def __init__(self, graph: Graph, mask: np.ndarray, rng: np.ndarray) -> None:
        n, k = mask.shape
        self._search = PenaltySearch(graph, mask, rng, Goal(n // k, -(-n // k)))
        self._alike = bool(mask.all()) and graph.distances is None  # crossover renames the colours
        self._restart_cost = 50_000 + 3 * len(graph.indices) + 4 * n * k
        super().__init__(graph, k, rng, Rules(), depth=max(1000, n), inner=self._search)

    def start_from(self, graph: Graph, colors: np.ndarray | None, k: int, rng: np.ndarray) -> None:
        """Keep the colours that are allowed."""
        self._search.start_from(graph, colors, k, rng)
        self.start(self._search.best_colors)

    @property
    def move_cost(self) -> float:
        return self._search.move_cost + self._restart_cost / self.depth

    def _episodes(self, plain: np.ndarray) -> Episodes:
        current = other = yield plain
        while True:
            price, spread, kind = (random_coloring(3, 4, self._rng)).tolist()
            self._search.goal = self._search.goal._replace(price=_PRICES[price], spread=_SPREADS[spread % 2])
            mate = plain if kind == 2 else other.colors
            if kind < 2:
                result = yield current.colors
            elif self._alike:
                result = yield partition_crossover(current.colors, mate, self._k, self._rng)
            else:
                result = yield np.where(random_coloring(self._n, 8, self._rng) == 0, mate, current.colors)
            current, other = (result, current) if result.conflicts <= current.conflicts + 1 else (current, result)
