"""The searches that compete for a core. Work is counted in estimated nanoseconds, never by a clock."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from gcp import moved
from gcp.graph import Graph
from gcp.kernels.greedy import first_fit
from gcp.kernels.proofs import Proof
from gcp.kernels.search import Search
from gcp.kernels.search.edge_weighting import EdgeWeighting
from gcp.kernels.search.partialcol import PartialCol
from gcp.kernels.search.starts import random_order
from gcp.portfolio.core import Core
from gcp.run import Run

MILLISECOND = 1_000_000
LARGE = 20_000  # vertices: beyond it, tables outgrow the cache, and starting afresh costs more than a search gains
STEP = 2 * MILLISECOND
_WEIGHTS_FORM = 200_000  # work for each edge, within which edge weighting does not count as stuck


class Part(Protocol):
    """What a local search is given: a graph, a k, and the colours to start from."""

    @property
    def run(self) -> Run: ...

    @property
    def graph(self) -> Graph: ...

    @property
    def k(self) -> int: ...

    @property
    def colors(self) -> Any: ...


class Arm(ABC):
    """One way to settle whether a core has a k-colouring."""

    def __init__(self, name: str, prior: float, rng: np.ndarray) -> None:
        self.name, self.prior, self.rng = name, prior, rng
        self.credit = self.spent = self.gained_at = 0.0  # work that it may do, has done, and had done at its last gain
        self.gap = math.inf  # its fewest conflicts or uncoloured vertices, if it has such a measure
        self.colors: np.ndarray | None = None  # a k-colouring of the core
        self.proof = Proof()  # of a bound on the whole graph
        self.exhausted = False
        self.delay = 0.0  # the work on a core after which it joins in
        self.slowdown = 1.0  # how much longer its steps take than they estimate, as the cache misses

    @property
    def bound(self) -> int:
        return self.proof.bound

    def work(self, stopped: Callable[[], bool] = lambda: False) -> None:
        """Use up the credit. A step that overdraws it is paid for in later rounds."""
        while self.credit > 0 and self.colors is None and not self.exhausted and not stopped():
            cost = self._step() * self.slowdown
            self.credit, self.spent = self.credit - cost, self.spent + cost

    @abstractmethod
    def _step(self) -> float:
        """Do a little work, and return how much."""


class LocalArm(Arm):
    """A local search from the best colouring."""

    def __init__(
        self, name: str, prior: float, rng: np.ndarray, core: Part, build: Callable[[Graph, int, np.ndarray], Search]
    ) -> None:
        super().__init__(name, prior, rng)
        self.part, self._build = core, build
        self._patience = _WEIGHTS_FORM * core.graph.num_edges
        self.search: Search | None = None

    def _step(self) -> float:
        graph, k = self.part.graph, self.part.k
        if self.search is None:
            self.search = self._build(graph, k, self.rng)
            self.search.start_from(graph, self.part.colors, k, self.rng)
            cost = setup_cost(graph, k)
        else:
            cost = _advance(self.search, min(self.credit, STEP) / self.slowdown)
        if isinstance(self.search, EdgeWeighting):  # its conflicts stay high until the weights have formed
            self.gained_at = self.spent if self.spent < self._patience else self.gained_at
        elif self.search.gap < self.gap:
            self.gap, self.gained_at = self.search.gap, self.spent
        if self.search.finished:
            self.colors = self.search.best_colors
        return cost


class ProbeArm(Arm):
    """PartialCol with far fewer colours than k. A planted colouring is easier to find there than just below k."""

    _SHARES = (0.8, 0.9, 0.7)

    def __init__(self, prior: float, rng: np.ndarray, core: Core) -> None:
        super().__init__("probe", prior, rng)
        self._core, self._part, self._probes, self._until = core, core.part, 0, 0.0
        self._search: PartialCol | None = None
        self._fewer = 0

    def follow(self, core: Core) -> bool:
        """Carry on at a lower k, if the vertices are the same."""
        same = self.colors is None and np.array_equal(core.part, self._part)
        self._core = core if same else self._core
        return same

    def _step(self) -> float:
        graph, k = self._core.graph, self._core.k
        if self._search is None or self._search.finished or self._fewer > k or self.spent >= self._until:
            lap, turn = divmod(self._probes, len(self._SHARES))
            fewer = self._fewer = max(round(self._SHARES[turn] * k), self._core.run.lower_bound)
            self._search = PartialCol(graph, fewer, self.rng, reactive=False)
            self._search.start_from(graph, self._core.colors, fewer, self.rng)
            self._probes, self._until = self._probes + 1, self.spent + 1500 * MILLISECOND * 2**lap
            return setup_cost(graph, fewer)
        before, cost = self._search.gap, _advance(self._search, min(self.credit, STEP))
        if self._search.gap < before:  # the spare colours may be enough for the rest
            colors = first_fit(graph, np.argsort(self._search.best_partial, stable=True))
            self.colors, cost = colors if colors.max() < k else None, cost + 2 * len(graph.indices)
        return cost


class GreedyArm(Arm):
    """Iterated greedy (Culberson and Luo 1996): first-fit by classes, in a new order. It needs no table."""

    def __init__(self, prior: float, rng: np.ndarray, core: Core) -> None:
        super().__init__("iterated greedy", prior, rng)
        self._graph, self._k, self._current = core.graph, core.k, core.colors

    def _step(self) -> float:
        graph, colors = self._graph, self._current.astype(np.int64)
        shuffled = random_order(graph.num_vertices, self.rng).astype(np.int64)
        if graph.distances is not None:  # mirror the colours, and send a few vertices to the front
            keys = np.where(shuffled < 2, -1, colors.max() - colors)
        else:
            keys = shuffled[colors % len(colors)] if shuffled[0] % 3 == 0 else -colors
        colors = first_fit(graph, np.argsort(keys, stable=True))
        if colors.max() <= self._current.max():
            self._current = colors
        if colors.max() < self._k:
            self.colors = colors
        return 50_000 + 100 * len(colors) + len(graph.indices) * (4 if graph.distances is None else 30)


def setup_cost(graph: Graph, k: int) -> float:
    per_arc = 5 if graph.num_vertices <= LARGE else 30
    return MILLISECOND / 4 + per_arc * len(graph.indices) + 2 * graph.num_vertices * k


def _advance(search: Search, work: float) -> float:
    cost = search.move_cost
    return cost * max(search.advance(int(work / cost) + 1), 1)


if not TYPE_CHECKING:
    __getattr__ = partial(moved.old_name, __name__)
