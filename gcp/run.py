"""One run of a method: its graph, random state and budget, and the best that it has found."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Any, Literal, NamedTuple

import numpy as np

from gcp.arrays import Colors, Rng, Vertices
from gcp.constraints import Constraints
from gcp.graph import Graph
from gcp.graph.colorings import num_colors
from gcp.runtime.budget import Budget as Budget

_SLICE = 50_000_000  # simple operations between two looks at the clock
StopReason = Literal[
    "optimal", "found", "impossible", "time_limit", "max_iterations", "interrupted", "overtaken", "finished"
]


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


class Proof(NamedTuple):
    """Some vertices need ``bound`` colours. The fields are those of a `gcp.Witness`, with numbers for names.

    The vertices are those of the caller's graph, whose demands are not expanded.
    """

    bound: int = 0
    argument: str = "clique"
    vertices: Vertices = np.zeros(0, np.int64)
    evidence: Sequence[Any] = ()


class Contradiction(NamedTuple):
    """Vertices whose lists cannot all be met, and why, in a sentence with ``{}`` for their names and ``{k}``."""

    vertices: Vertices
    sentence: str


@dataclass(eq=False, repr=False)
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
        constraints: The lists, balance or relaxation that were asked for, if any. Colours then keep their numbers.

    Attributes:
        iterations: The iterations made so far, which the method counts.
        colors: The best valid colouring so far, or None.
        num_colors: Its colours, or infinity.
        nearest: Failing k colours, the attempt with the fewest conflicts or, under constraints, the least cost.
        nearest_conflicts: Its conflicts.
        cost: Its cost under constraints, which is infinite if it breaks one that may not be relaxed.
        verdict: ``impossible`` once no colouring can meet the constraints, or ``optimal`` once the cost is least.
        is_lightening: Whether it has its k colours, and goes on to make the heaviest class lighter.
        contradiction: Why it is impossible, if the lists are to blame.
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

    graph: Graph
    k: int | None
    lower_bound: int
    rng: Rng
    budget: Budget
    workers: int = 1
    owners: Vertices | None = None
    constraints: Constraints | None = None

    def __post_init__(self) -> None:
        self.iterations = 0
        self.colors: Colors | None = None
        self.num_colors: float = math.inf
        self.nearest: Colors | None = None
        self.nearest_conflicts: float = math.inf
        self.cost = math.inf
        self.verdict: StopReason | None = None
        self.is_lightening = False
        self.contradiction: Contradiction | None = None
        self.trace: list[Improvement] = []
        self.details: dict[str, Any] = {}
        self.proof = Proof()

    @cached_property
    def random(self) -> Random:
        """Random numbers for a method in plain Python. They follow from ``rng``."""
        return Random(int(self.rng[0]))

    @property
    def reached(self) -> bool:
        """Whether the best colouring meets k, or the lower bound."""
        return self.num_colors <= (self.lower_bound if self.k is None else self.k)

    @property
    def feasible(self) -> bool:
        """Whether there is a valid colouring, within k if there is a k."""
        return self.colors is not None and (self.k is None or self.reached)

    @property
    def answer(self) -> Colors:
        """What the caller gets: the best colouring or, if that is not feasible, the nearest attempt."""
        colors = self.colors if self.feasible or self.nearest is None else self.nearest
        assert colors is not None
        return colors

    @property
    def relax(self) -> str | None:
        """What may be given up if k colours are too few: ``vertices``, ``edges`` or nothing."""
        return self.constraints.relax if self.constraints else None

    @property
    def stop_reason(self) -> StopReason | None:
        """Why the run must end now, if it must."""
        if self.reached and not self.is_lightening:
            return "optimal" if self.k is None else "found"
        if self.k is not None and self.k < self.lower_bound and not self.relax:
            return "impossible"
        return self.verdict or self.limit_reached

    @property
    def limit_reached(self) -> StopReason | None:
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

    def offer(self, colors: Colors) -> None:
        """Keep ``colors``, a valid colouring with an entry for each vertex, if it is the best so far."""
        colors = self._normalized(np.asarray(colors))
        count = num_colors(colors)
        if count < self.num_colors:
            self.colors = colors.astype(np.uint32)
            self.num_colors = count
            self.trace.append(Improvement(self.iterations, self.budget.seconds(), count))

    def prove(self, *proofs: Proof) -> None:
        """Raise the lower bound to the best of the ``proofs``, which becomes the result's witness."""
        for proof in proofs:
            if proof.bound > self.lower_bound:
                self.lower_bound = proof.bound
                self.proof = proof

    def _normalized(self, colors: Colors) -> Colors:
        if self.constraints:
            return colors
        if self.graph.distances is None:
            return (np.cumsum(np.bincount(colors) > 0) - 1)[colors]  # close the gaps
        return colors - colors.min() if len(colors) else colors

    def attempt(self, colors: Colors, conflicts: int) -> None:
        """Report the ``colors`` with which a search at a fixed k ended, and their ``conflicts``, which may be 0."""
        if conflicts == 0:
            self.offer(colors)
        elif self.k is not None and conflicts < self.nearest_conflicts and np.max(colors) < self.k:
            self.nearest = np.array(colors, np.uint32)
            self.nearest_conflicts = conflicts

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
        self.nearest = None  # a descent answers with its last valid colouring
        self.nearest_conflicts = math.inf
