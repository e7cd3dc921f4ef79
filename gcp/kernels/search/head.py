"""HEAD: a population of two, with partition crossover and tabu search (Moalic and Gondran 2018)."""

from typing import Self

import numpy as np

from gcp.arrays import Colors, Rng
from gcp.graph import Graph
from gcp.kernels.base.rng import below, draw_highest
from gcp.kernels.search import FOREVER, Search
from gcp.kernels.search.iterated import Episodes, Episodic, Member, fittest
from gcp.kernels.search.starts import random_coloring
from gcp.kernels.search.tabu import Rules
from gcp.runtime.jit import i64, kernel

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
        rng: Rng,
        depth: int,
        cycle: int = 10,
        growth: float = 1.0,
        inner: Search | None = None,
    ) -> None:
        super().__init__(graph, k, rng, Rules(latest_best=True), depth, inner)
        self._cycle = cycle
        self._growth = growth
        self.generations = 0

    def inherit(self, earlier: Self) -> None:
        self.depth = earlier.depth

    def _episodes(self, colors: Colors) -> Episodes:
        while True:
            first = yield colors
            second = yield self._random_individual().colors
            yield from self._breed(first, second)
            colors = self._random_individual().colors
            self.depth = min(int(self.depth * self._growth), FOREVER)

    def _breed(self, first: Member, second: Member) -> Episodes:
        """The generations of one population, until it has converged or gone stale."""
        elite = fittest(first, second)
        earlier_elite = self._random_individual()
        generation = 0
        improved = 0
        fewest = elite.conflicts
        while not self._alike(first, second) and generation < 2 * improved + _PATIENCE:
            mother = first.colors
            father = second.colors
            first = yield partition_crossover(mother, father, self._k, self._rng)
            second = yield partition_crossover(father, mother, self._k, self._rng)
            elite = fittest(first, second, elite)
            generation += 1
            self.generations += 1
            if elite.conflicts < fewest:
                improved = generation
                fewest = elite.conflicts
            if generation % self._cycle == 0 or self._alike(first, second):
                if self._alike(earlier_elite, second):
                    first, second = second, first
                first = earlier_elite
                earlier_elite = elite
                elite = self._random_individual()

    def _random_individual(self) -> Member:
        return Member(FOREVER, random_coloring(self._n, self._k, self._rng))

    def _alike(self, first: Member, second: Member) -> bool:
        return agreement(first.colors, second.colors, self._k) >= _ALIKE * self._n


@kernel
def partition_crossover(first: Colors, second: Colors, k: int, rng: Rng) -> Colors:
    """GPX (Galinier and Hao 1999): the parents take turns to give their largest remaining class."""
    n = len(first)
    sizes = np.zeros((2, k), np.int64)
    heads = np.full((2, k), -1)
    after = np.empty((2, n), np.int64)
    child = np.empty(n, np.uint32)
    for v in range(n):
        child[v] = k
        for parent in range(2):
            c = second[v] if parent else first[v]
            sizes[parent, c] += 1
            after[parent, v] = heads[parent, c]
            heads[parent, c] = v
    for color in range(k):
        parent = color & 1
        v = heads[parent, draw_highest(sizes[parent], rng, True)]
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
def agreement(first: Colors, second: Colors, k: int) -> int:
    """The vertices that go with the majority of their class, found by Boyer and Moore's vote. Exact when high."""
    partner = np.zeros(k, np.int64)
    votes = np.zeros(k, np.int64)
    agreed = 0
    for v in range(len(first)):
        if votes[first[v]] == 0:
            partner[first[v]] = second[v]
        votes[first[v]] += 1 if partner[first[v]] == i64(second[v]) else -1
    for v in range(len(first)):
        agreed += partner[first[v]] == i64(second[v])
    return agreed
