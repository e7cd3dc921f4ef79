"""Evening out a plain colouring, by short tabu searches on its clashes and its classes' sizes, and crossover.

One long search undoes the good classes that it started from. Short ones keep them, and crossover brings them back.
Only a plain search grows such classes, so `balanced_head`, which needs none, competes just where classes are tiny.
"""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import kernel
from gcp.kernels.base.rng import uniform
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.greedy.lists import filled
from gcp.kernels.search.equitable_tabu import CONFLICT, EquitableTabu, Tariff
from gcp.kernels.search.head import Head, partition_crossover
from gcp.kernels.search.iterated import Episodes, Episodic
from gcp.kernels.search.penalty import UNIT, Goal, PenaltySearch
from gcp.kernels.search.starts import random_coloring
from gcp.kernels.search.tabu import Rules

MAX_IN_LANES = 8192  # vertices: beyond them, looking at every one for each move costs more than vectors save
_TARIFFS = [Tariff(price, *tenure) for price in (2, 3, 4, 5) for tenure in ((0.3, 3), (0.6, 10))]  # none suits all


class Balancer(Episodic):
    """Looks for a colouring within the mask whose classes' sizes differ by at most one."""

    def __init__(self, graph: Graph, mask: np.ndarray, rng: np.ndarray) -> None:
        (n, k), self._graph, self._mask = mask.shape, graph, mask
        self._has_hubs = graph.degrees.max() > 3 * graph.degrees.mean()
        self._search: EquitableTabu | PenaltySearch
        if graph.distances is None and n <= MAX_IN_LANES:
            self._search, self._restart_cost = EquitableTabu(graph, mask, rng), n * (n + k) // 12
        else:
            self._search = PenaltySearch(graph, mask, rng, Goal(n // k, -(-n // k)))
            self._restart_cost = 3 * len(graph.indices) + 4 * n * k
        self._alike = bool(mask.all()) and graph.distances is None  # crossover renames the colours
        super().__init__(graph, k, rng, Rules(), depth=max(1000, 2 * n), inner=self._search)

    def start_from(self, graph: Graph, colors: np.ndarray | None, k: int, rng: np.ndarray) -> None:
        """Keep the colours that are allowed."""
        self.start(filled(graph, self._mask, colors, rng))

    @property
    def move_cost(self) -> float:
        return self._search.move_cost + (80_000 + self._restart_cost) / self.depth

    def _episodes(self, plain: np.ndarray) -> Episodes:
        current = other = yield plain
        while True:
            tariff, kind = (int(random_coloring(1, choices, self._rng)[0]) for choices in (len(_TARIFFS), 8))
            self._charge(_TARIFFS[tariff])
            mate = plain if kind % 2 else other.colors
            if kind < 6 and self._has_hubs:
                result = yield self._kicked(current.colors)
            elif kind < 3:
                result = yield current.colors
            elif self._alike:
                result = yield partition_crossover(current.colors, mate, self._k, self._rng)
            else:
                result = yield np.where(random_coloring(self._n, 8, self._rng) == 0, mate, current.colors)
            current, other = (result, current) if result.conflicts <= current.conflicts + 1 else (current, result)

    def _kicked(self, colors: np.ndarray) -> np.ndarray:
        graph, colors = self._graph, colors.copy()
        _move_hub(graph.indptr, graph.indices, self._mask, colors, self._rng)
        return filled(graph, self._mask, colors, self._rng)

    def _charge(self, tariff: Tariff) -> None:
        if isinstance(self._search, EquitableTabu):
            self._search.tariff = tariff
        else:
            price = tariff.price * UNIT // CONFLICT
            self._search.goal = self._search.goal._replace(price=price, spread=tariff.spread)


def balanced_head(graph: Graph, mask: np.ndarray, rng: np.ndarray) -> Head:
    """HEAD with a price on the classes' sizes. Its crossover renames colours, so the mask must allow them all."""
    inner = EquitableTabu(graph, mask, rng)
    inner.tariff = Tariff(price=2)
    return Head(graph, mask.shape[1], rng, depth=max(1000, 2 * len(mask)), growth=1.2, inner=inner)


@kernel
def _move_hub(indptr: np.ndarray, indices: np.ndarray, mask: np.ndarray, colors: np.ndarray, rng: np.ndarray) -> None:
    """Take a vertex of high degree out of a class that is small or has a clash, and uncolour those in its way.

    Tabu search never does: such a vertex clashes with most of any other class.
    """
    n, k = mask.shape
    sizes, faulty, load = np.zeros(k, np.int64), np.zeros(k, np.bool_), np.zeros(k)
    for v in range(n):
        sizes[colors[v]] += 1
        for u in indices[indptr[v] : indptr[v + 1]]:
            faulty[colors[v]] |= colors[u] == colors[v]
    hub, total = 0, 0.0
    for v in range(n):
        weight = (faulty[colors[v]] or sizes[colors[v]] < n // k) * float(indptr[v + 1] - indptr[v]) ** 2
        total += weight
        hub = v if uniform(rng) * total < weight else hub
    for u in indices[indptr[hub] : indptr[hub + 1]]:
        load[colors[u]] += float(indptr[u + 1] - indptr[u]) ** 2
    old, lightest = colors[hub], np.inf
    for c in range(k):
        weight = (load[c] + 1) * (0.1 + uniform(rng))
        if weight < lightest and mask[hub, c] and c != old:
            colors[hub], lightest = c, weight
    for u in indices[indptr[hub] : indptr[hub + 1]]:
        colors[u] = UNCOLORED if colors[u] == colors[hub] else colors[u]
