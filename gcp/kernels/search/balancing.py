"""Evening out a plain colouring, by short tabu searches on its clashes and its classes' sizes, and crossover.

One long search undoes the good classes that it started from. Short ones keep them, and crossover brings them back.
Only a plain search grows such classes, so `balanced_head`, which needs none, competes just where classes are tiny.
"""

from typing import Any

import numpy as np

from gcp.arrays import Colors, Mask, Offsets, Rng, Vertices
from gcp.graph import Graph
from gcp.kernels.base.rng import uniform
from gcp.kernels.base.rows import arcs
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.greedy.lists import filled
from gcp.kernels.search.equitable_tabu import CONFLICT, BalancePenalty, EquitableTabu
from gcp.kernels.search.head import Head, partition_crossover
from gcp.kernels.search.iterated import Episodes, Episodic
from gcp.kernels.search.penalty import UNIT, ClassSizes, PenaltySearch
from gcp.kernels.search.starts import random_coloring
from gcp.kernels.search.tabu import Rules
from gcp.runtime.jit import kernel

MAX_IN_LANES = 8192  # vertices: beyond them, looking at every one for each move costs more than vectors save
_PENALTIES = [
    BalancePenalty(price, *tenure) for price in (2, 3, 4, 5) for tenure in ((0.3, 3), (0.6, 10))
]  # none suits all


class Balancer(Episodic):
    """Looks for a colouring within the mask whose classes' sizes differ by at most one."""

    def __init__(self, graph: Graph, mask: Mask, rng: Rng) -> None:
        n, k = mask.shape
        self._graph = graph
        self._mask = mask
        self._has_hubs = graph.degrees.max() > 3 * graph.degrees.mean()
        self._tabu: Any
        self._in_lanes = graph.distances is None and n <= MAX_IN_LANES
        if self._in_lanes:
            self._tabu = EquitableTabu(graph, mask, rng)
            self._restart_cost = n * (n + k) // 12
        else:
            self._tabu = PenaltySearch(graph, mask, rng, ClassSizes(n // k, -(-n // k)))
            self._restart_cost = 3 * len(graph.indices) + 4 * n * k
        self._alike = bool(mask.all()) and graph.distances is None  # crossover renames the colours
        super().__init__(graph, k, rng, Rules(), depth=max(1000, 2 * n), inner=self._tabu)

    def start_from(self, graph: Graph, colors: Colors | None, k: int, rng: Rng) -> None:
        """Keep the colours that are allowed."""
        self.start(filled(graph, self._mask, colors, rng))

    @property
    def move_cost(self) -> float:
        return self._tabu.move_cost + (80_000 + self._restart_cost) / self.depth

    def _episodes(self, plain: Colors) -> Episodes:
        current = other = yield plain
        while True:
            penalty, kind = (int(random_coloring(1, choices, self._rng)[0]) for choices in (len(_PENALTIES), 8))
            self._charge(_PENALTIES[penalty])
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

    def _kicked(self, colors: Colors) -> Colors:
        graph = self._graph
        colors = colors.copy()
        _move_hub(graph.indptr, graph.indices, self._mask, colors, self._rng)
        return filled(graph, self._mask, colors, self._rng)

    def _charge(self, balance: BalancePenalty) -> None:
        if self._in_lanes:
            self._tabu.balance = balance
        else:
            self._tabu.goal = self._tabu.goal._replace(price=balance.price * UNIT // CONFLICT, spread=balance.spread)


def balanced_head(graph: Graph, mask: Mask, rng: Rng) -> Head:
    """HEAD with a price on the classes' sizes. Its crossover renames colours, so the mask must allow them all."""
    inner = EquitableTabu(graph, mask, rng)
    inner.balance = BalancePenalty(price=2)
    return Head(graph, mask.shape[1], rng, depth=max(1000, 2 * len(mask)), growth=1.2, inner=inner)


@kernel
def _move_hub(indptr: Offsets, indices: Vertices, mask: Mask, colors: Colors, rng: Rng) -> None:
    """Take a vertex of high degree out of a class that is small or has a clash, and uncolour those in its way.

    Tabu search never does: such a vertex clashes with most of any other class.
    """
    n, k = mask.shape
    sizes = np.zeros(k, np.int64)
    faulty = np.zeros(k, np.bool_)
    load = np.zeros(k)
    for v in range(n):
        sizes[colors[v]] += 1
        for u in indices[arcs(indptr, v)]:
            faulty[colors[v]] |= colors[u] == colors[v]
    hub = 0
    total = 0.0
    for v in range(n):
        weight = (faulty[colors[v]] or sizes[colors[v]] < n // k) * float(indptr[v + 1] - indptr[v]) ** 2
        total += weight
        hub = v if uniform(rng) * total < weight else hub
    for u in indices[arcs(indptr, hub)]:
        load[colors[u]] += float(indptr[u + 1] - indptr[u]) ** 2
    old = colors[hub]
    lightest = np.inf
    for c in range(k):
        weight = (load[c] + 1) * (0.1 + uniform(rng))
        if weight < lightest and mask[hub, c] and c != old:
            colors[hub] = c
            lightest = weight
    for u in indices[arcs(indptr, hub)]:
        colors[u] = UNCOLORED if colors[u] == colors[hub] else colors[u]
