"""One run of a method: its graph, random state and budget, and the best that it has found."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.colorings import num_colors

_SLICE = 50_000_000  # simple operations between two looks at the clock


class Improvement(NamedTuple):
    """A valid colouring with fewer colours than any before it."""

    iterations: int
    seconds: float
    num_colors: int


@dataclass
class Budget:
    """The limits of a call, which its workers share."""

    time_limit: float = math.inf
    max_iterations: float = math.inf
    finish_line: float = math.inf  # the fewest iterations in which a worker reached the goal
    interrupted: bool = False
    began: float = field(default_factory=time.perf_counter)
    paused_at: float | None = None

    def seconds(self) -> float:
        return (self.paused_at or time.perf_counter()) - self.began


class Run:
    """What a method is given. It spends `slices` of the budget, and `offer`s the colourings that it finds."""

    def __init__(
        self,
        graph: Graph,
        k: int | None,
        lower_bound: int,
        rng: np.ndarray,
        budget: Budget,
        workers: int = 1,
        owners: np.ndarray | None = None,
    ) -> None:
        self.graph, self.k, self.lower_bound, self.rng, self.budget = graph, k, lower_bound, rng, budget
        self.workers = workers  # the threads that this run may start
        self.owners = owners  # with demands: the vertex of which each is a copy
        self.iterations = 0
        self.colors: np.ndarray | None = None
        self.num_colors: float = math.inf
        self.nearest: np.ndarray | None = None  # failing k colours, the attempt with the fewest conflicts
        self.nearest_conflicts: float = math.inf
        self.trace: list[Improvement] = []
        self.details: dict[str, Any] = {}

    @property
    def reached(self) -> bool:
        """Whether the best colouring meets k, or the lower bound."""
        return self.num_colors <= (self.lower_bound if self.k is None else self.k)

    @property
    def stop_reason(self) -> str | None:
        """Why the run must end now, if it must."""
        if self.reached:
            return "optimal" if self.k is None else "found"
        if self.k is not None and self.k < self.lower_bound:
            return "impossible"
        if self.budget.interrupted:
            return "interrupted"
        if self.iterations >= self.budget.max_iterations:
            return "max_iterations"
        if self.iterations > self.budget.finish_line:
            return "overtaken"
        return "time_limit" if self.budget.seconds() >= self.budget.time_limit else None

    @property
    def done(self) -> bool:
        return self.stop_reason is not None

    def slices(self, cost: float, capped: bool = True) -> Iterator[int]:
        """Yield how many iterations to make next, given the operations that one may take, until the run is done.

        The method adds what it made to ``iterations``. Its result must not depend on the slicing.
        Steps that are not iterations are not ``capped`` by the iterations left.
        """
        while not self.done:
            yield self.allowance(cost, capped)

    def allowance(self, cost: float, capped: bool = True) -> int:
        """The size of the next of those slices."""
        left = self.budget.max_iterations - self.iterations if capped else math.inf
        return int(min(_SLICE // (cost + 1) + 1, left))

    def offer(self, colors: np.ndarray) -> None:
        """Keep a valid colouring if it is the best so far."""
        if self.graph.distances is None:
            colors = (np.cumsum(np.bincount(colors) > 0) - 1)[colors]  # close the gaps
        elif len(colors):
            colors = colors - colors.min()
        count = num_colors(colors)
        if count < self.num_colors:
            self.colors, self.num_colors = colors.astype(np.uint32), count
            self.trace.append(Improvement(self.iterations, self.budget.seconds(), count))
            if self.reached:
                self.budget.finish_line = min(self.budget.finish_line, self.iterations)

    def attempt(self, colors: np.ndarray, conflicts: int) -> None:
        """Report the outcome of a search with a fixed number of colours, proper or not."""
        if conflicts == 0:
            self.offer(colors)
        elif self.k is not None and conflicts < self.nearest_conflicts and colors.max() < self.k:
            self.nearest, self.nearest_conflicts = colors.copy(), conflicts

    def descend(self, search: Callable[[int], object], stepwise: bool = False) -> None:
        """Call ``search(k)`` for one colour fewer than the best so far, until it fails or the run is done.

        Given a target, go straight to it unless ``stepwise``.
        """
        if self.k is not None and not stepwise:
            if not self.reached:  # more colours than this never help, and would only cost memory
                search(min(self.k, int(self.graph.degrees.max()) * self.graph.max_distance + 1))
            return
        before = math.inf
        while not self.done and self.num_colors < before:
            before = self.num_colors
            search(int(before) - 1)
        self.nearest, self.nearest_conflicts = None, math.inf  # a descent answers with its last valid colouring
