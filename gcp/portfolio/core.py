"""The part of a graph that still stands between the best colouring and one with k colours."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from gcp.arrays import Colors, Vertices
from gcp.graph import Graph
from gcp.kernels.greedy import first_fit, recolored
from gcp.kernels.proofs.greedy_clique import HASTY, greedy_clique
from gcp.kernels.proofs.max_clique import CliqueSearch
from gcp.kernels.proofs.reduction import components, contracted, induced, set_aside
from gcp.kernels.proofs.shrinking import shrunk
from gcp.run import Proof, Run

_SMALL_SHARE = 8  # components under an eighth of the work are searched together, and larger ones alone
_MOST = 0.9  # of the edges
_CLIQUE_WORK = 20_000_000  # nanoseconds, as are the next two
_LEAST_SHRINKING = 50_000_000
_MOST_SHRINKING = 2_000_000_000


class Subproblem:
    """What a local search is given: a graph, a k, and the colours to start from."""

    run: Run
    graph: Graph
    k: int
    colors: Any

    def restored(self, colors: Colors) -> Colors:
        """A search's colours, as those of the vertices that the goal is about."""
        return colors


class Core(Subproblem):
    """What is left after the reductions, in those components that have a colour of k or more.

    `settle` takes a k-colouring of one part, and moves on to the next.

    Attributes:
        part: The mask of the vertices to search now.
        graph: The graph on them.
        colors: Its best colouring, which has too many colours.
        owners: The caller's vertex for each of them.
    """

    def __init__(self, run: Run, k: int) -> None:
        self.run = run
        self._reduce(k)
        self.aim(k)

    def aim(self, k: int) -> None:
        """Start again from the run's best colouring, with another k.

        What can be set aside for some colours can be for more. So where the reductions leave most of the graph, they
        are made once more for the lower bound, and ``graph`` then stays the same from one k to the next.
        """
        run = self.run
        assert run.colors is not None
        if k < self._reduced_for:
            is_most = run.graph.degrees[self._kept].sum() >= _MOST * len(run.graph.indices)
            self._reduce(run.lower_bound if is_most else k)
        self.k = k
        self._colors = run.colors.copy()
        self._settled = 0
        self._choose_part()

    def _reduce(self, k: int) -> None:
        graph = self.run.graph
        self._reduced_for = k
        self._aside = set_aside(graph, k)[::-1].copy()
        self._kept = np.ones(graph.num_vertices, bool)
        self._kept[self._aside] = False
        self._component = components(graph.indptr, graph.indices, self._kept)
        self._graphs: dict[bytes, Graph] = {}  # by part

    def _choose_part(self) -> None:
        """The smallest component that is left, with more small ones up to the vertices that are settled so far."""
        wanting = np.unique(self._component[self._kept & (self._colors >= self.k)])
        sizes = np.bincount(self._component + 1)[wanting + 1]
        wanting = wanting[np.argsort(sizes, stable=True)]
        sizes.sort()
        together = (sizes * _SMALL_SHARE <= sizes.sum()) & (sizes.cumsum() <= self._settled)
        self.part = np.isin(self._component, wanting[: max(together.sum(), 1)])
        self._settled += self.part.sum()
        key = np.packbits(self.part).tobytes()
        self.graph = self._graphs[key] = self._graphs.get(key) or induced(self.run.graph, self.part)
        self.colors = self._colors[self.part]
        self.owners = np.flatnonzero(self.part) if self.run.owners is None else self.run.owners[self.part]

    def clique(self) -> Vertices:
        """A large clique of ``graph``, with all the copies of each of its vertices."""
        search = CliqueSearch(*contracted(self.graph, self.owners))
        search.advance(_CLIQUE_WORK)
        return np.flatnonzero(np.isin(self.owners, np.unique(self.owners)[search.clique]))

    def proof(self, bound: int, argument: str, chosen: Any = slice(None), evidence: Sequence[Any] = ()) -> Proof:
        """That the ``chosen`` vertices of ``graph`` need so many colours."""
        return Proof(bound, argument, np.unique(self.owners[chosen]), evidence)

    def refutation(self, work: float = 0) -> Proof:
        """Once a search has refuted k with this much work: a subgraph, which is made small with about as much again."""
        budget = self.run.budget
        if self.graph.distances is not None or self.run.owners is not None or self.graph.num_vertices <= 2 * self.k:
            return self.proof(self.k + 1, "search")

        def stopped() -> bool:
            return budget.interrupted or budget.is_overdue()

        clique = greedy_clique(self.graph, HASTY)
        work = min(work, _MOST_SHRINKING) + _LEAST_SHRINKING
        return self.proof(self.k + 1, "search", shrunk(self.graph, self.k, clique, work, stopped))

    def settle(self, colors: Colors) -> None:
        self._colors[self.part] = colors
        self._choose_part()

    def whole_coloring(self) -> Colors:
        """Once ``graph`` is empty: first-fit by rising colour, which raises none, and then of those set aside."""
        kept = np.flatnonzero(self._kept)
        rising = kept[np.argsort(self._colors[kept], stable=True)]
        return first_fit(self.run.graph, np.concatenate([rising, self._aside]))

    def whole_attempt(self, colors: Colors) -> Colors:
        """Extend a k-colouring of ``graph`` that has conflicts."""
        whole = self._colors.copy()
        whole[self.part] = colors
        return recolored(self.run.graph, whole.clip(max=self.k - 1), self._aside).clip(max=self.k - 1)
