"""Searches that run one tabu search after another, each from a start that earlier results suggest."""

from abc import abstractmethod
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import kernel
from gcp.kernels.base.rng import below, uniform
from gcp.kernels.search import FOREVER, Search
from gcp.kernels.search.tabu import Rules, TabuSearch


class Member(NamedTuple):
    conflicts: int
    colors: np.ndarray


Episodes = Generator[np.ndarray, Member, None]  # yields each start, and is sent the best that tabu search made of it


def fittest(*members: Member) -> Member:
    return min(members, key=lambda member: member.conflicts)


class Episodic(Search):
    """An episode ends after ``depth`` moves, or when its rules stop it. ``inner`` may replace plain tabu search."""

    def __init__(
        self, graph: Graph, k: int, rng: np.ndarray, rules: Rules, depth: int = FOREVER, inner: Search | None = None
    ) -> None:
        self._n, self._k, self._rng, self._patience, self.depth = graph.num_vertices, k, rng, rules.patience, depth
        self._tabu = inner or TabuSearch(graph, k, rng, rules)

    @abstractmethod
    def _episodes(self, colors: np.ndarray) -> Episodes: ...

    def start(self, colors: np.ndarray) -> None:
        self._best, self._starts = Member(FOREVER, colors), self._episodes(colors)
        self._tabu.start(next(self._starts))
        self._left = self.depth

    def advance(self, moves: int) -> int:
        made = 0
        while made < moves and self._tabu.best_conflicts:
            if self._left == 0 or self._tabu.finished:
                result = Member(self._tabu.best_conflicts, self._tabu.best_colors)
                self._best = fittest(self._best, result)
                self._tabu.start(self._starts.send(result))
                self._left = self.depth
            step = self._tabu.advance(min(moves - made, self._left))
            made, self._left = made + step, self._left - step
        return made

    @property
    def move_cost(self) -> float:
        return self._tabu.move_cost + (100_000 + 200 * self._n) / min(self.depth, self._patience)

    @property
    def best_colors(self) -> np.ndarray:
        return self._best.colors if self._best.conflicts <= self._tabu.best_conflicts else self._tabu.best_colors

    @property
    def best_conflicts(self) -> int:
        return min(self._best.conflicts, self._tabu.best_conflicts)


class IteratedTabu(Episodic):
    """Give a share of the vertices random colours and search again. Go on from a result at most ``slack`` worse."""

    def __init__(self, graph: Graph, k: int, rng: np.ndarray, rules: Rules, noise: float, slack: int) -> None:
        super().__init__(graph, k, rng, rules._replace(latest_best=True))
        self._noise, self._slack = noise, slack

    def _episodes(self, colors: np.ndarray) -> Episodes:
        current = yield colors
        while True:
            result = yield _shaken(current.colors, self._k, self._noise, self._rng)
            if result.conflicts <= current.conflicts + self._slack:
                current = result


@kernel
def _shaken(colors: np.ndarray, k: int, noise: float, rng: np.ndarray) -> np.ndarray:
    shaken = np.empty(len(colors), np.uint32)
    for v in range(len(colors)):
        shaken[v] = below(rng, k) if uniform(rng) < noise else np.int64(colors[v])
    return shaken
