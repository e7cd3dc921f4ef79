"""One run of a method: its graph, random state and budget, and the best that it has found."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.colorings import num_colors
from gcp.kernels.proofs import Proof

_SLICE = 50_000_000  # simple operations between two looks at the clock
_CLOCKS = threading.RLock()


class Improvement(NamedTuple):
    """A valid colouring with fewer colours than any before it: one step of a result's ``trace``.

    Attributes:
        iterations: How many the method had made by then.
        seconds: The time since the call began, without compiling.
        num_colors: The colours that it uses.

    Example:
        >>> import gcp
        >>> gcp.solve([("a", "b")]).trace[-1].num_colors
        2
    """

    iterations: int
    seconds: float
    num_colors: int


@dataclass
class Budget:
    """The limits of a call, and its clock, which its workers share.

    Attributes:
        time_limit: The seconds that the call may take.
        max_iterations: The iterations that each run may make.
        finish_line: The fewest iterations in which a worker has reached the goal. The others stop beyond it.
        interrupted: Whether Ctrl-C, or an error in a worker, has ended the call.
        began: When the clock started, by `time.perf_counter`. Each pause moves it on.
        paused_at: When the clock was stopped for the compiler, or None while it runs.

    Example:
        >>> Budget(time_limit=60).seconds() < 60
        True
    """

    time_limit: float = math.inf
    max_iterations: float = math.inf
    finish_line: float = math.inf
    interrupted: bool = False
    began: float = field(default_factory=time.perf_counter)
    paused_at: float | None = None
    _pauses: int = field(default=0, repr=False)

    def seconds(self) -> float:
        """The time on the clock."""
        with _CLOCKS:
            return (self.paused_at or time.perf_counter()) - self.began

    def is_overdue(self, grace: float = 0.0) -> bool:
        """Whether the clock has reached the time limit, and so many seconds of ``grace`` after it."""
        return self.seconds() >= self.time_limit + grace

    def pause(self) -> None:
        """Stop the clock, until every pause has had its `resume`."""
        with _CLOCKS:
            self._pauses += 1
            self.paused_at = self.paused_at or time.perf_counter()

    def resume(self) -> None:
        """End one `pause`."""
        with _CLOCKS:
            self._pauses -= 1
            if self._pauses == 0 and self.paused_at:
                self.began, self.paused_at = self.began + time.perf_counter() - self.paused_at, None


class Run:
    """What a method is given. It spends `slices` of the budget, and `offer`s the colourings that it finds.

    Args:
        graph: The graph to colour. Its demands are already expanded into cliques.
        k: The most colours that the caller accepts, or None to minimise them.
        lower_bound: No colouring has fewer colours. A method raises it when it proves more.
        rng: The random state, which is the method's only source of chance.
        budget: The limits, which all the workers of a call share.
        workers: The threads that this run may start.
        owners: With demands, the vertex of which each of the graph's vertices is a copy.

    Attributes:
        iterations: The iterations made so far, which the method counts.
        colors: The best valid colouring so far, or None.
        num_colors: Its colours, or infinity.
        nearest: Failing k colours, the attempt with the fewest conflicts.
        nearest_conflicts: Its conflicts.
        trace: Each `Improvement` so far.
        proof: The best argument that the method has given to `prove`.
        details: Figures of the method's own, for the result. They must be fit for JSON.

    Example:
        >>> from gcp.kernels.base.rng import seeded
        >>> run = Run(Graph.from_edges(2, [(0, 1)]), k=None, lower_bound=2, rng=seeded(0), budget=Budget())
        >>> run.offer(np.array([0, 1]))
        >>> run.stop_reason
        'optimal'
    """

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
        self.workers, self.owners = workers, owners
        self.iterations = 0
        self.colors: np.ndarray | None = None
        self.num_colors: float = math.inf
        self.nearest: np.ndarray | None = None
        self.nearest_conflicts: float = math.inf
        self.trace: list[Improvement] = []
        self.details: dict[str, Any] = {}
        self.proof = Proof()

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
        return self.limit_reached

    @property
    def limit_reached(self) -> str | None:
        """Which limit of the budget has been reached, if any."""
        if self.budget.interrupted:
            return "interrupted"
        if self.iterations >= self.budget.max_iterations:
            return "max_iterations"
        if self.iterations > self.budget.finish_line:
            return "overtaken"
        return "time_limit" if self.budget.is_overdue() else None

    @property
    def done(self) -> bool:
        """Whether the run must end now."""
        return self.stop_reason is not None

    def slices(self, cost: float, capped: bool = True) -> Iterator[int]:
        """Yield how many iterations to make next, until the run is done.

        The method adds what it made to ``iterations``. Its result must not depend on the slicing.

        Args:
            cost: Roughly the simple operations of one iteration.
            capped: Whether a slice is at most the iterations that are left. Say no for steps that are not iterations.
        """
        while not self.done:
            yield self.allowance(cost, capped)

    def allowance(self, cost: float, capped: bool = True) -> int:
        """The size of the next of the `slices`, which explains ``cost`` and ``capped``."""
        left = self.budget.max_iterations - self.iterations if capped else math.inf
        return int(min(_SLICE // (cost + 1) + 1, left))

    def offer(self, colors: np.ndarray) -> None:
        """Keep ``colors``, a valid colouring with an entry for each vertex, if it is the best so far."""
        colors = self._normalized(colors)
        count = num_colors(colors)
        if count < self.num_colors:
            self.colors, self.num_colors = colors.astype(np.uint32), count
            self.trace.append(Improvement(self.iterations, self.budget.seconds(), count))
            if self.reached:
                self.budget.finish_line = min(self.budget.finish_line, self.iterations)

    def prove(self, *proofs: Proof) -> None:
        """Raise the lower bound to the best of the ``proofs``, which becomes the result's witness."""
        for proof in proofs:
            if proof.bound > self.lower_bound:
                self.lower_bound, self.proof = proof.bound, proof

    def _normalized(self, colors: np.ndarray) -> np.ndarray:
        if self.graph.distances is None:
            return (np.cumsum(np.bincount(colors) > 0) - 1)[colors]  # close the gaps
        return colors - colors.min() if len(colors) else colors

    def attempt(self, colors: np.ndarray, conflicts: int) -> None:
        """Report the ``colors`` with which a search at a fixed k ended, and their ``conflicts``, which may be 0."""
        if conflicts == 0:
            self.offer(colors)
        elif self.k is not None and conflicts < self.nearest_conflicts and colors.max() < self.k:
            self.nearest, self.nearest_conflicts = colors.astype(np.uint32), conflicts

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
