"""Local searches for a colouring with k colours, and `Search`, the interface that they share."""

from abc import ABC, abstractmethod
from typing import Self

import numpy as np

from gcp.arrays import Colors, Rng
from gcp.graph import Graph
from gcp.kernels.base.frames import Counter, Frame
from gcp.kernels.search.starts import random_coloring, squeezed
from gcp.run import Run

FOREVER = 1 << 62


def busy_degree(graph: Graph) -> float:
    """The mean degree of an edge's end. It is that of a vertex that moves, as those with many edges move most."""
    return float((graph.degrees**2).sum() / max(len(graph.indices), 1))


def latency(size: int) -> int:
    """Roughly how many times as long a random read takes in a table of so many bytes, as the cache misses."""
    return 1 + (size >> 21).bit_length()


class Search(ABC):
    """A search that runs in slices. How it is sliced does not change its moves."""

    warms_up = False  # whether its conflicts stay high until its weights have formed, and so show no progress

    def inherit(self, earlier: Self) -> None:  # noqa: B027
        """Before it starts, take over what a search of the same graph has learned with another k."""

    @property
    @abstractmethod
    def move_cost(self) -> float:
        """Roughly the nanoseconds that a move takes now: an estimate, so that no result depends on a clock."""

    @abstractmethod
    def start(self, colors: Colors) -> None:
        """Begin anew from a colouring."""

    @abstractmethod
    def advance(self, moves: int) -> int:
        """Make up to this many moves, and return how many were made."""

    @property
    @abstractmethod
    def best_colors(self) -> Colors:
        """The best colouring so far, with every colour under k."""

    @property
    @abstractmethod
    def best_conflicts(self) -> int:
        """The conflicting edges of `best_colors`."""

    @property
    def best_partial(self) -> Colors:
        """The same, in which a search over partial colourings gives its uncoloured vertices the colour k."""
        return self.best_colors

    @property
    def gap(self) -> int:
        """The nearest that the search has come to a proper colouring, by its own measure."""
        return self.best_conflicts

    @property
    def level(self) -> int:
        """The gap at which it now works. That of a search which wanders may be far above its best."""
        return self.gap

    @property
    def finished(self) -> bool:
        return self.gap == 0

    def start_from(self, graph: Graph, colors: Colors | None, k: int, rng: Rng) -> None:
        """Begin anew from a proper colouring that has more than k colours or, given none, at random."""
        self.start(random_coloring(graph.num_vertices, k, rng) if colors is None else squeezed(graph, colors, k, rng))

    def improve(self, run: Run, k: int) -> None:
        """Start from the run's best colouring, and spend the run's budget on finding one with k colours."""
        self.start_from(run.graph, run.colors, k, run.rng)
        self.spend(run)

    def spend(self, run: Run, moves: int = FOREVER) -> None:
        """Search on a run's budget until finished, or for this many moves, and report the best to the run."""
        while not run.done:
            made = self.advance(min(run.allowance(self.move_cost), moves))
            run.iterations += made
            moves -= made
            if self.finished or moves == 0:
                break
        run.attempt(self.best_colors, self.best_conflicts)


class JournaledSearch(Search, Frame):
    """A search that its kernels take as a `Frame`, and whose best colouring they keep by a `journal`."""

    time = Counter()
    best_cost = Counter()
    logged = Counter()  # the length of the log

    def __init__(self, graph: Graph, k: int, rng: Rng) -> None:
        n = graph.num_vertices
        self._graph = graph
        self._rng = rng
        self.k = k
        self.indptr = graph.indptr
        self.indices = graph.indices
        self.color = np.zeros(n, np.uint32)  # [vertex]
        self.best = np.zeros(n, np.uint32)  # the colouring that had the best cost
        self.log = np.zeros(n + 1, np.uint32)  # the vertices that have changed since it was saved

    def start(self, colors: Colors) -> None:
        """Take these colours, with no best yet, and with every other counter at 0."""
        for name in self._counters:
            setattr(self, name, 0)
        self.color[: len(colors)] = colors
        self.best_cost = FOREVER
        self.logged = len(colors)

    @property
    def colors(self) -> Colors:
        """The colouring now, which may be worse than the best."""
        return self.color[: len(self.best)].copy()

    @property
    def best_colors(self) -> Colors:
        return self.best.copy()

    @property
    def best_conflicts(self) -> int:
        return self.best_cost
