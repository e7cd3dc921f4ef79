"""The searches that compete for a core. Work is counted in estimated nanoseconds, never by a clock."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Self

import numpy as np

from gcp import moved
from gcp.arrays import Colors, Rng
from gcp.graph import Graph
from gcp.kernels.greedy import first_fit
from gcp.kernels.search import Search, latency
from gcp.kernels.search.partialcol import PartialCol
from gcp.kernels.search.starts import random_order
from gcp.portfolio.core import Core, Subproblem
from gcp.run import Proof

MILLISECOND = 1_000_000
LARGE = 20_000  # vertices: beyond it, tables outgrow the cache, and starting afresh costs more than a search gains
STEP = 2 * MILLISECOND  # about the most work that a local search does in one call of `Arm._step`
FRESH = 100 * MILLISECOND  # work within which no search counts as stuck
_WARM_UP_PER_EDGE = 200_000  # work for each edge, within which edge weighting does not count as stuck


class Arm(ABC):
    """One competitor in a race: a search for a colouring, or for a proof.

    Attributes:
        name: Its row in the line-up, under which its wins are counted.
        prior: The weight of its share of the work, before its progress is known.
        skill: A factor on that weight, which it earns by winning earlier steps.
        credit: The work that it may still do in this round. It is negative after a step that took too long.
        spent: The work that it has done.
        gained_at: The work that it had done at its last gain.
        gap: Its fewest conflicts or uncoloured vertices, if it has such a measure.
        level: The same of late. A search may start near a colouring, and then drift far from any.
        colors: A colouring that meets the goal, once it has one.
        proof: The best lower bound that it has proved for the whole graph.
        progress: Something that changes whenever `best` does.
        exhausted: Whether it has nothing more to try.
        delay: The work of the race after which it joins in.
    """

    staggered = True  # whether it waits for the arms before it, the first time that it runs
    lasts = False  # whether it works on the whole graph, and so carries on from one step to the next
    exhausted = False
    progress: object = None

    def __init__(self, name: str, prior: float, rng: Rng) -> None:
        self.name = name
        self.prior = prior
        self.rng = rng
        self.credit = self.spent = self.gained_at = self.delay = 0.0
        self.skill = 1.0
        self.gap = self.level = math.inf
        self.colors: Colors | None = None
        self.proof = Proof()

    @property
    def bound(self) -> int:
        return self.proof.bound

    def best(self, partial: bool = False) -> Colors:
        """Its best colouring, once `progress` is not None. With ``partial``, vertices may be left uncoloured."""
        assert self.colors is not None
        return self.colors

    def inherit(self, earlier: Self) -> None:  # noqa: B027
        """Take over what the arm of the same row has learned in the step before."""

    def work(self, stopped: Callable[[], bool] = lambda: False) -> None:
        """Use up the credit. A step that overdraws it is paid for in later rounds."""
        while self.credit > 0 and self.colors is None and not self.exhausted and not stopped():
            cost = self._step()
            self.credit -= cost
            self.spent += cost

    @abstractmethod
    def _step(self) -> float:
        """Do a little work, and return how much."""


class LocalArm(Arm):
    """A local search from the best colouring."""

    def __init__(
        self,
        name: str,
        prior: float,
        rng: Rng,
        core: Subproblem,
        build: Callable[[Graph, int, Rng], Search],
    ) -> None:
        super().__init__(name, prior, rng)
        self.part = core
        self._graph = core.graph
        self._build = build
        self.search: Search | None = None  # once it has been set up
        self._earlier: Search | None = None

    def inherit(self, earlier: Self) -> None:
        if earlier._graph is self._graph:
            self._earlier = earlier.search or earlier._earlier

    def best(self, partial: bool = False) -> Colors:
        assert self.search is not None
        return self.part.restored(self.search.best_partial if partial else self.search.best_colors)

    def _step(self) -> float:
        graph = self._graph
        k = self.part.k
        search = self.search
        if search is None:
            search = self.search = self._build(graph, k, self.rng)
            if self._earlier:
                search.inherit(self._earlier)
            self._earlier = None
            search.start_from(graph, self.part.colors, k, self.rng)
            cost = setup_cost(graph, k)
        else:
            each = search.move_cost
            cost = each * max(search.advance(int(min(self.credit, STEP) / each) + 1), 1)
        if search.gap < self.gap or (search.warms_up and self.spent < _WARM_UP_PER_EDGE * graph.num_edges):
            self.gained_at = self.spent
        self.gap = self.progress = search.gap
        if not search.warms_up:  # a level that is not reached again is forgotten: it grows with the square of the work
            self.level = min(search.level, self.level * (1 + 2 * cost / (self.spent + FRESH)))
        if search.finished:
            self.colors = search.best_colors
        return cost


class ProbeArm(LocalArm):
    """PartialCol on a core. Earlier releases had it in their line-up."""

    def __init__(self, prior: float, rng: Rng, core: Core) -> None:
        super().__init__("probe", prior, rng, core, partial(PartialCol, reactive=False))


class CoreArm(Arm):
    """An arm that needs nothing but a core. It has the name of its class until a row gives it one."""

    def __init__(self, prior: float, rng: Rng, core: Core) -> None:
        super().__init__(type(self).__name__, prior, rng)
        self._core = core
        self._run = core.run


class GreedyArm(CoreArm):
    """Iterated greedy (Culberson and Luo 1996): first-fit by classes, in a new order. It needs no table."""

    def __init__(self, prior: float, rng: Rng, core: Core) -> None:
        super().__init__(prior, rng, core)
        self._current = core.colors

    def _step(self) -> float:
        graph = self._core.graph
        colors = self._current.astype(np.int64)
        shuffled = random_order(graph.num_vertices, self.rng).astype(np.int64)
        if graph.distances is not None:  # mirror the colours, and send a few vertices to the front
            keys = np.where(shuffled < 2, -1, colors.max() - colors)
        else:
            keys = shuffled[colors % len(colors)] if shuffled[0] % 3 == 0 else -colors
        colors = first_fit(graph, np.argsort(keys, stable=True))
        if colors.max() <= self._current.max():
            self._current = colors
        if colors.max() < self._core.k:
            self.colors = colors
        return 50_000 + 100 * len(colors) + len(graph.indices) * (4 if graph.distances is None else 30)


def setup_cost(graph: Graph, k: int) -> float:
    """The work of building a search's tables."""
    n = graph.num_vertices
    by_lists = 5 * len(graph.indices) * latency(4 * n * k)
    return MILLISECOND / 4 + 2 * n * k + (min(by_lists, n * n / 2) if graph.distances is None else by_lists)


__getattr__ = moved.old_names(__name__)
