"""HEAD: a population of two, with partition crossover and tabu search (Moalic and Gondran 2018)."""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import i64, kernel
from gcp.kernels.base.rng import below
from gcp.kernels.search import FOREVER, Search
from gcp.kernels.search.iterated import Episodes, Episodic, Member, fittest
from gcp.kernels.search.starts import random_coloring
from gcp.kernels.search.tabu import Rules

_ALIKE = 0.99  # the share of vertices on which two colourings agree when they count as one
_PATIENCE = 500  # generations; on a sparse graph, free vertices keep a stuck population from ever agreeing


class Head(Episodic):
    """Each child gets ``depth`` tabu moves. A population that has converged starts again, ``growth`` times deeper.

    The colouring that it starts from is one parent of the first population. ``inner`` may replace plain tabu search.
    """

    def __init__(
        self,
        graph: Graph,
        k: int,
        rng: np.ndarray,
        depth: int,
        cycle: int = 10,
        growth: float = 1.0,
        inner: Search | None = None,
    ) -> None:
        super().__init__(graph, k, rng, Rules(latest_best=True), depth, inner)
        self._cycle, self._growth, self.generations = cycle, growth, 0

    def _episodes(self, colors: np.ndarray) -> Episodes:
        while True:
            first = yield colors
            second = yield self._stranger().colors
            yield from self._breed(first, second)
            colors, self.depth = self._stranger().colors, min(int(self.depth * self._growth), FOREVER)

    def _breed(self, first: Member, second: Member) -> Episodes:
        """The generations of one population, until it has converged or gone stale."""
        elite, earlier_elite = fittest(first, second), self._stranger()
        generation, improved, fewest = 0, 0, elite.conflicts
        while not self._alike(first, second) and generation < 2 * improved + _PATIENCE:
            mother, father = first.colors, second.colors
            first = yield partition_crossover(mother, father, self._k, self._rng)
            second = yield partition_crossover(father, mother, self._k, self._rng)
            elite = fittest(first, second, elite)
            generation, self.generations = generation + 1, self.generations + 1
            if elite.conflicts < fewest:
                improved, fewest = generation, elite.conflicts
            if generation % self._cycle == 0 or self._alike(first, second):
                if self._alike(earlier_elite, second):
                    first, second = second, first
                first, earlier_elite, elite = earlier_elite, elite, self._stranger()

    def _stranger(self) -> Member:
        return Member(FOREVER, random_coloring(self._n, self._k, self._rng))

    def _alike(self, first: Member, second: Member) -> bool:
        return agreement(first.colors, second.colors, self._k) >= _ALIKE * self._n


@kernel
def partition_crossover(first: np.ndarray, second: np.ndarray, k: int, rng: np.ndarray) -> np.ndarray:
    """GPX (Galinier and Hao 1999): the parents take turns to give their largest remaining class."""
    n = len(first)
    sizes, heads, after = np.zeros((2, k), np.int64), np.full((2, k), -1), np.empty((2, n), np.int64)
    child = np.empty(n, np.uint32)
    for v in range(n):
        child[v] = k
        for parent in range(2):
            c = second[v] if parent else first[v]
            sizes[parent, c] += 1
            after[parent, v], heads[parent, c] = heads[parent, c], v
    for color in range(k):
        parent, largest, ties = color & 1, 0, 0
        for c in range(k):
            largest = max(largest, sizes[parent, c])
        for c in range(k):
            ties += sizes[parent, c] == largest
        skip, chosen = below(rng, ties), -1
        while skip >= 0:
            chosen += 1
            skip -= sizes[parent, chosen] == largest
        v = heads[parent, chosen]
        while v >= 0:
            if child[v] == k:
                child[v] = color
                sizes[0, first[v]] -= 1
                sizes[1, second[v]] -= 1
            v = after[parent, v]
    for v in range(n):
        if child[v] == k:
            child[v] = below(rng, k)
    return child


@kernel
def agreement(first: np.ndarray, second: np.ndarray, k: int) -> int:
    """The vertices that go with the majority of their class, found by Boyer and Moore's vote. Exact when high."""
    partner, votes, agreed = np.zeros(k, np.int64), np.zeros(k, np.int64), 0
    for v in range(len(first)):
        if votes[first[v]] == 0:
            partner[first[v]] = second[v]
        votes[first[v]] += 1 if partner[first[v]] == i64(second[v]) else -1
    for v in range(len(first)):
        agreed += partner[first[v]] == i64(second[v])
    return agreed
