"""The arms that can raise the lower bound. The exhaustive ones may find a colouring instead."""

from functools import cached_property

import numpy as np

from gcp.arrays import Rng
from gcp.kernels.base.bitsets import bits_if_dense
from gcp.kernels.base.rng import split
from gcp.kernels.proofs.ascent import DualAscent
from gcp.kernels.proofs.branch_and_price import BranchAndPrice
from gcp.kernels.proofs.clique_walk import CliqueWalk
from gcp.kernels.proofs.encoding import num_clauses
from gcp.kernels.proofs.exact_cover import ExactCover
from gcp.kernels.proofs.max_clique import CliqueSearch, least_span
from gcp.kernels.proofs.mycielski import MycielskiBound
from gcp.kernels.proofs.reduction import contracted, induced
from gcp.kernels.proofs.sat import Decider
from gcp.kernels.search.starts import greedy_coloring
from gcp.portfolio.arms import FRESH, MILLISECOND, STEP, Arm, CoreArm, setup_cost
from gcp.portfolio.core import Core
from gcp.run import Proof, Run

MAX_CLAUSES = 1_500_000
_WIDE_GAP = 5
_WALKING = 0.85  # the share of the search for a clique that is local
_PEELINGS = 8
_BRANCHING = 40_000 * MILLISECOND  # a tree that looks like taking longer than this loses its share


class SatArm(CoreArm):
    """A SAT solver, on a core of its own. It refutes the lower bound, which then rises, or colours the graph with it.

    With a target, or with distances, where the bound is far below, it works at the k of the searches instead.
    """

    lasts = True

    def __init__(self, prior: float, rng: Rng, core: Core) -> None:
        super().__init__(prior, rng, core)
        self._share = prior
        self._own: Core | None = None
        self._decider: Decider | None = None
        self._too_large = -1  # the last k whose formula was

    @property
    def _k(self) -> int:
        run = self._run
        return max(self.bound, run.lower_bound if run.k is None and run.graph.distances is None else self._core.k)

    @property
    def exhausted(self) -> bool:  # type: ignore[override]
        return self._k > self._core.k or self._k == self._too_large

    def _step(self) -> float:
        k = self._k
        if self._own is None or self._own.k != k:
            self._own = Core(self._run, k)
            self._decider = None
            self.gained_at = self.spent
        own = self._own
        graph = own.graph
        size = num_clauses(graph, k)
        # A proof is hard on a large formula, and far below the best colouring. With distances, that gap is unknown.
        gap = min(self._core.k - k, _WIDE_GAP) if graph.distances is None else 3
        self.prior = self._share / max(gap - 1, 1) / (1 + size / 300_000)
        if decider := self._decider:
            cost = decider.step()
            if decider.colorable:
                own.settle(decider.colors)
                self._decider = None
            elif decider.colorable is not None:
                self.proof = own.refutation(self.spent - self.gained_at)
            return cost
        if size == 0:
            self.colors = own.whole_coloring()[self._core.part]
        elif size <= MAX_CLAUSES:
            self._decider = Decider(graph, k, own.clique(), own.owners)
        elif k == 2 and greedy_coloring(graph).max() > 1 and graph.distances is None:
            self.proof = own.refutation()  # DSATUR never fails on a bipartite graph
        else:
            self._too_large = k
        return 5 * setup_cost(graph, k)


class CoverArm(CoreArm):
    """Exact cover by colour classes, where k is the lower bound."""

    staggered = False  # it soon knows if it cannot help

    @cached_property
    def _cover(self) -> ExactCover:
        return ExactCover(self._core.graph, self._core.k)

    def _step(self) -> float:
        cover = self._cover
        cost = cover.step()
        self.gained_at = self.spent
        if cover.colorable:
            self.colors = cover.colors
        elif cover.colorable is not None:
            self.proof = self._core.proof(self._core.k + 1, "exact cover")
        self.exhausted = cover.finished
        return cost


class FractionalArm(CoreArm):
    """The fractional bound and, if that falls short, branch and price."""

    @cached_property
    def _tree(self) -> BranchAndPrice:
        return BranchAndPrice(*contracted(self._core.graph, self._core.owners), self._core.k)

    def _step(self) -> float:
        tree = self._tree
        cost = tree.step(MILLISECOND // 4)
        self.exhausted = tree.finished
        if tree.bound > tree.root.bound:
            self.proof = self._core.proof(tree.bound, "branch and price")
        elif tree.bound > self.bound:
            weights = tree.root.weights
            weighed = np.flatnonzero(weights)
            self.proof = Proof(
                tree.bound, "fractional", np.unique(self._core.owners)[weighed], weights[weighed].tolist()
            )
        if tree.settled * _BRANCHING > self.spent:
            self.gained_at = self.spent
        return cost


class MycielskiArm(CoreArm):
    """A search for a Mycielski graph among the vertices of the core."""

    @cached_property
    def _peeler(self) -> MycielskiBound:
        return MycielskiBound(self._core.graph, self.rng)

    def _step(self) -> float:
        peeler = self._peeler
        cost = peeler.step()
        self.exhausted = peeler.tries == _PEELINGS
        if peeler.bound > self.bound:
            self.proof = self._core.proof(peeler.bound, "mycielski", *peeler.witness())
        return cost


class AscentArm(CoreArm):
    """The bound from independent sets, on the whole graph."""

    lasts = True

    @cached_property
    def _ascent(self) -> DualAscent:
        return DualAscent(self._run.graph, self._run.lower_bound)

    def _step(self) -> float:
        ascent = self._ascent
        cost = ascent.step(STEP)
        self.exhausted = ascent.finished
        if ascent.bound > max(self.bound, self._run.lower_bound):
            weighed = np.flatnonzero(ascent.weights)
            self.proof = Proof(ascent.bound, "fractional", weighed, ascent.weights[weighed].tolist())
            self.gained_at = self.spent
        return cost


class CliqueArm(Arm):
    """A heaviest clique of the whole graph, by branch and bound. On a dense one, a tabu search does most."""

    lasts = True

    def __init__(self, run: Run, prior: float = 1.0) -> None:
        super().__init__("clique", prior, split(run.rng))
        self._run = run
        self._walked = 0.0

    @cached_property
    def _tree(self) -> CliqueSearch:
        return CliqueSearch(*contracted(self._run.graph, self._run.owners))

    @cached_property
    def _walk(self) -> CliqueWalk | None:
        graph = self._run.graph
        is_plain = graph.distances is None and self._run.owners is None
        return CliqueWalk(graph, self.rng) if is_plain and len(bits_if_dense(graph)) else None

    def _step(self) -> float:
        graph = self._run.graph
        if graph.distances is None:  # with distances, a clique lighter than the bound so far may still raise it
            self._tree.beat(self._run.lower_bound)
        search = self._walk if self._walked < _WALKING * (self.spent - FRESH) and self._walk else self._tree
        before = search.record
        cost = search.advance(STEP // 2)
        self._walked += cost * (search is not self._tree)
        if search.record > before:
            span = search.record
            if graph.distances is not None:
                owners = np.arange(graph.num_vertices) if self._run.owners is None else self._run.owners
                span = least_span(induced(graph, np.isin(owners, search.clique)))
            if span > max(self.bound, self._run.lower_bound):
                self.proof = Proof(span, "clique", np.sort(search.clique))
                self.gained_at = self.spent
        self.exhausted = self._tree.finished
        return cost
