"""The least cost when k colours are too few: vertices to leave out, or edges that clash."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from gcp.arrays import Colors
from gcp.constraints.prices import finite
from gcp.kernels.base.rng import split
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.proofs.least_cost import LeastCost
from gcp.kernels.proofs.lists import narrowed
from gcp.kernels.proofs.reduction import induced
from gcp.kernels.search.packing import PackingSearch
from gcp.kernels.search.penalty import UNIT, ClassSizes, PenaltySearch
from gcp.kernels.search.starts import random_coloring
from gcp.portfolio.arms import MILLISECOND, Arm, setup_cost
from gcp.portfolio.attempt import Attempt, ProofArm, contradiction_among
from gcp.portfolio.core import Subproblem
from gcp.portfolio.incumbent import Incumbent
from gcp.portfolio.lineup import general_searches
from gcp.portfolio.race import Race
from gcp.run import Contradiction

_SMALL = 150  # vertices, beyond which branch and bound is not worth a turn
_PATIENCE = 30 * MILLISECOND  # the work without a gain after which a search first starts again


class Relaxation(Subproblem):
    """The goal of the least cost with k colours, on the whole graph. Its searches start from the best so far.

    Attributes:
        mask: For each vertex, the colours that it may have.
        spare: The vertices that may be left out, or None if it is edges that may clash.
        weights: Those of the constraints, for the searches.
    """

    def __init__(self, incumbent: Incumbent, k: int | None = None) -> None:
        self.incumbent = incumbent
        self.run = incumbent.run
        self.graph = incumbent.graph
        self.k = k or incumbent.palette
        self.constraints = incumbent.constraints
        self.mask = self.constraints.mask(self.k)
        self.spare = ~self.constraints.fixed if self.constraints.relax == "vertices" else None
        self.weights = finite(self.constraints.weights) if self.constraints.relax else np.ones(len(self.graph.indices))
        self._cheapest = incumbent.prices.each.min(initial=incumbent.prices.barred)
        self._attempt: Attempt | None = None  # to do without any cost
        self._branching = _BranchingArm(self)
        self._seen: dict[Arm, object] = {}  # each arm's progress when its best was last taken

    @property
    def colors(self) -> Colors:  # type: ignore[override]
        return self.run.answer.clip(max=self.k)

    def settle(self, searching: bool) -> None:
        """Lower the cost until it is nothing or is proved least. With ``searching`` false, only the proofs run."""
        run = self.run
        run.contradiction = run.contradiction or self._contradiction()
        if run.contradiction:
            run.verdict = "impossible"
        if not run.done:
            run.iterations += 1
            Race(self, self._line_up(searching), self.review).play()

    def _line_up(self, searching: bool) -> list[Arm]:
        if self.k >= self.run.lower_bound:
            self._attempt = Attempt(self.incumbent, self.k)
        attempt = None if self._is_hopeless else self._attempt
        arms: list[Arm] = []
        if not searching or self.graph.num_vertices <= _SMALL:
            arms.append(self._branching)
        if attempt and attempt.is_small:
            arms.append(ProofArm(attempt))
        if not searching:
            return arms
        arms += [_PenaltyArm(self) for _ in range(self.run.workers)]
        if (
            self.graph.distances is None
            and self.k > 1
            and not (self.constraints.has_lists or self.constraints.equitable)
        ):
            arms += self._unweighted_searches()
        elif attempt:
            arms += attempt.searches()
        return arms

    def _unweighted_searches(self) -> list[Arm]:
        """The fast searches count clashes or uncoloured vertices, which is the cost if all weights are equal."""
        counts = "conflicts" if self.spare is None else "uncolored"
        arms = list(general_searches(self, None if self.k >= self.run.lower_bound else counts))
        for arm in arms:
            arm.prior *= 2 if (self.weights == self.weights[:1]).all() else 0.3
        return arms

    @property
    def _is_hopeless(self) -> bool:
        """Whether it is proved that something must be given up."""
        return self._attempt is None or self._attempt.refuted

    def review(self, arms: Sequence[Arm]) -> bool:
        """Take each arm's new best, and end the run if the cost is proved least."""
        run = self.run
        self._take_news(arms)
        if self._is_hopeless and not self.constraints.equitable:
            run.lower_bound = max(run.lower_bound, self.k + 1)
        if self._branching.exhausted or (self._is_hopeless and self.incumbent.price <= self._cheapest):
            run.verdict = "optimal" if run.cost < math.inf else "impossible"
        return run.done

    def _take_news(self, arms: Sequence[Arm]) -> None:
        for arm in arms:
            if self._seen.get(arm) != arm.progress:
                self._seen[arm] = arm.progress
                self.incumbent.consider(arm.best(partial=self.spare is not None))
            if isinstance(arm, _PenaltyArm):
                arm.restart_if_stalled()

    def _contradiction(self) -> Contradiction | None:
        """What no price can mend: a vertex that must have a colour and has none, or fixed vertices that clash."""
        needy = np.ones(len(self.mask), bool) if self.spare is None else ~self.spare
        emptied = np.flatnonzero(needy & ~self.mask.any(axis=1))[:1]
        if len(emptied) == 0 and self.spare is not None and needy.any():
            emptied = np.flatnonzero(needy)[narrowed(induced(self.graph, needy), self.mask[needy])[1]]
        return contradiction_among(emptied, limited=True)


class _PenaltyArm(Arm):
    """Tabu search on the weights. When it stalls, it starts again from a shaken copy of the best so far."""

    def __init__(self, whole: Relaxation) -> None:
        prior = 3.0 if whole.constraints.sizes is None else 30.0  # the other searches know nothing of sizes
        super().__init__("penalty tabu", prior, split(whole.run.rng))
        self._whole = whole
        self._setup_cost = setup_cost(whole.graph, whole.k)
        self._patience = _PATIENCE + self._setup_cost
        self._start: Colors | None = whole.run.answer

    def _step(self) -> float:
        if self._start is None:
            each = self._search.move_cost
            cost = each * self._search.advance(int(min(self.credit, MILLISECOND) / each) + 1) or self.credit
        else:
            self._search: PenaltySearch = self._new_search(self._start)
            self._search.start(self._start)
            self._start = None
            cost = self._setup_cost
        progress = self._search, self._search.penalty
        if progress != self.progress:
            self.progress = progress
            self.gained_at = self.spent
        return cost

    def _new_search(self, start: Colors) -> PenaltySearch:
        whole = self._whole
        constraints = whole.constraints
        price = UNIT << (int(random_coloring(1, 6, self.rng)[0]) if self.spent else 12)  # at first, balance wins
        if constraints.sizes is not None:
            return PackingSearch(
                whole.graph, whole.mask, self.rng, whole.weights, whole.spare, constraints.sizes, constraints.capacity
            )
        placed = len(start) if whole.spare is None else int((start != UNCOLORED).sum()) + 1
        sizes = ClassSizes(placed // whole.k, -(-placed // whole.k), price, strict=whole.spare is None)
        goal = sizes if constraints.equitable else None
        return PenaltySearch(whole.graph, whole.mask, self.rng, goal, whole.weights, whole.spare)

    def best(self, partial: bool = False) -> Colors:
        return self._search.best_colors

    def restart_if_stalled(self) -> None:
        """Call it between rounds, as it reads the best so far."""
        if self.spent - self.gained_at > self._patience:
            self._patience *= 1.05
            best = self._whole.run.answer
            k = self._whole.k
            lots = random_coloring(len(best) + 1, 100, self.rng)
            fresh = random_coloring(len(best), k, self.rng)
            self._start = np.where(lots[1:] * 100 < lots[0] ** 2, fresh, np.where(best < k, best, UNCOLORED))


class _BranchingArm(Arm):
    """Branch and bound on the cost, which proves it least once the arm is exhausted."""

    def __init__(self, whole: Relaxation) -> None:
        super().__init__("branch and bound", 1.0, whole.run.rng)
        self._whole = whole
        self._reviewed = 0  # how many of its assignments the incumbent has seen

    @cached_property
    def _tree(self) -> LeastCost:
        whole = self._whole
        prices = whole.incumbent.prices
        each = prices.each if whole.constraints.relax else np.full(len(whole.weights), prices.barred, object)
        return LeastCost(whole.graph, whole.mask, each, prices.barred, whole.spare, whole.constraints)

    def best(self, partial: bool = False) -> Colors:
        self._reviewed = self._tree.found
        return self._tree.colors

    def _step(self) -> float:
        if self._tree.found == self._reviewed:  # else its own record may be lower
            self._tree.beat(self._whole.incumbent.price)
        cost = self._tree.advance(MILLISECOND // 4)
        self.exhausted = self._tree.finished
        self.progress = self._tree.found or None
        return cost
