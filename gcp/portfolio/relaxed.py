"""The least cost when k colours are too few: vertices to leave out, or edges that clash."""

import math
from functools import cached_property

import numpy as np

from gcp.constraints.run import ConstrainedRun
from gcp.kernels.base.rng import split
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.proofs.least_cost import LeastCost
from gcp.kernels.proofs.lists import narrowed
from gcp.kernels.proofs.reduction import induced
from gcp.kernels.search import Search
from gcp.kernels.search.partial import PartialSearch
from gcp.kernels.search.penalty import UNIT, Goal, PenaltySearch
from gcp.kernels.search.starts import random_coloring
from gcp.portfolio.arms import MILLISECOND, Arm, LocalArm, setup_cost
from gcp.portfolio.attempt import Attempt, ProofArm, found_by
from gcp.portfolio.lineup import plain_searches
from gcp.portfolio.rounds import rounds

_SMALL = 150  # vertices, beyond which branch and bound is not worth a turn
_PATIENCE = 30 * MILLISECOND  # the work without a gain after which a search first starts again


class _Whole:
    """The whole graph, as the part that an arm searches from the best so far."""

    def __init__(self, run: ConstrainedRun) -> None:
        self.run, self.graph, self.k = run, run.graph, run.palette
        self.mask = run.constraints.mask(self.k)
        self.spare = ~run.constraints.fixed if run.constraints.relax == "vertices" else None

    @property
    def colors(self) -> np.ndarray:
        return self.run.nearest.clip(max=self.k)  # type: ignore[union-attr]


class _PenaltyArm(Arm):
    """Tabu search on the weights. When it stalls, it starts again from a shaken copy of the best so far."""

    def __init__(self, whole: _Whole) -> None:
        super().__init__("penalty tabu", 3.0, split(whole.run.rng))
        self._whole, self._patience = whole, _PATIENCE + setup_cost(whole.graph, whole.k)
        self.search: PenaltySearch | None = None
        self.start: np.ndarray | None = whole.run.nearest

    def _step(self) -> float:
        whole, constraints = self._whole, self._whole.run.constraints
        if self.start is not None:
            placed = whole.graph.num_vertices if whole.spare is None else int((self.start != UNCOLORED).sum()) + 1
            price = UNIT << (int(random_coloring(1, 6, self.rng)[0]) if self.search else 12)  # at first, balance wins
            sizes = Goal(placed // whole.k, -(-placed // whole.k), price, strict=whole.spare is None)
            goal = sizes if constraints.equitable else None
            self.search = PenaltySearch(whole.graph, whole.mask, self.rng, goal, constraints.weights, whole.spare)
            self.search.start(self.start)
            self.start, self.gained_at = None, self.spent
            return setup_cost(whole.graph, whole.k)
        assert self.search is not None
        before, cost = self.search.penalty, self.search.move_cost
        made = self.search.advance(int(min(self.credit, MILLISECOND) / cost) + 1)
        self.gained_at = self.spent if self.search.penalty < before else self.gained_at
        return cost * made or self.credit

    def refresh(self) -> None:
        """Between rounds, while no worker runs."""
        if self.spent - self.gained_at > self._patience:
            self._patience *= 1.05
            lots, best = random_coloring(self._whole.graph.num_vertices + 1, 100, self.rng), self._whole.colors
            fresh = random_coloring(len(best), self._whole.k, self.rng)
            self.start = np.where(lots[1:] * 100 < lots[0] ** 2, fresh, np.where(best < self._whole.k, best, UNCOLORED))


class _BranchingArm(Arm):
    def __init__(self, whole: _Whole) -> None:
        super().__init__("branch and bound", 1.0, whole.run.rng)
        self._whole = whole

    @cached_property
    def search(self) -> LeastCost:
        whole, constraints = self._whole, self._whole.run.constraints
        return LeastCost(whole.graph, whole.mask, constraints.weights, whole.spare, constraints.equitable)  # type: ignore[arg-type]

    def _step(self) -> float:
        self.search.beat(self._whole.run.cost)
        cost = self.search.advance(MILLISECOND // 4)
        self.exhausted = self.search.finished
        return cost


def relax(run: ConstrainedRun, searching: bool) -> None:
    """Lower the cost until it is nothing or is proved least. With ``searching`` false, only the proofs run."""
    whole = _Whole(run)
    if culprits := _contradiction(whole):
        run.verdict, run.culprits = "impossible", culprits
        return
    if run.done:
        return
    run.iterations += 1
    attempt = Attempt(run, whole.k) if whole.k >= run.lower_bound else None
    hopeful = attempt is not None and not attempt.refuted
    arms: list[Arm] = [_BranchingArm(whole)] * (not searching or run.graph.num_vertices <= _SMALL)
    if attempt and hopeful and attempt.is_small:
        arms.append(ProofArm(attempt))
    if searching:
        arms += [_PenaltyArm(whole) for _ in range(run.workers)]
        if not (run.constraints.has_lists or run.constraints.equitable) and run.graph.distances is None and whole.k > 1:
            arms += _unweighted_searches(whole)
        elif attempt and hopeful:
            arms += attempt.searches()
    seen: dict[Arm, object] = {}
    for active in rounds(run, arms, setup_cost(run.graph, whole.k)):
        for arm in active:
            progress, colors = _progress(arm, partial=whole.spare is not None)
            if colors is not None and seen.get(arm) != progress:
                seen[arm] = progress
                run.consider(colors)
            if isinstance(arm, _PenaltyArm):
                arm.refresh()
        hopeless = attempt is None or attempt.refuted
        if hopeless and not run.constraints.equitable:
            run.lower_bound = max(run.lower_bound, whole.k + 1)
        cheapest = run.constraints.weights.min(initial=math.inf)  # type: ignore[union-attr]
        if any(isinstance(arm, _BranchingArm) and arm.exhausted for arm in active) or (
            hopeless and run.cost == cheapest
        ):
            run.verdict = "optimal" if run.cost < math.inf else "impossible"


def _unweighted_searches(whole: _Whole) -> list[Arm]:
    """The fast searches count clashes or uncoloured vertices, which is the cost if all weights are equal."""
    run, names = whole.run, ("partialcol", "eviction") if whole.spare is not None else ("tabu", "head")
    arms = [arm for arm in plain_searches(whole) if whole.k >= run.lower_bound or arm.name.endswith(names)]
    for arm in arms:
        arm.prior *= 2 if np.ptp(run.constraints.weights) == 0 else 0.3  # type: ignore[arg-type]
    return arms


def _progress(arm: Arm, partial: bool) -> tuple[object, np.ndarray | None]:
    """Something that changes when an arm has a new best, and that best."""
    search: Search | LeastCost | None = getattr(arm, "search", None)
    if isinstance(search, LeastCost):
        return search.found, search.colors if search.found else None
    if isinstance(search, PenaltySearch):
        return (search, search.penalty), search.best_colors
    if isinstance(arm, LocalArm) and isinstance(search, PartialSearch) and partial:
        return search.gap, search.best_partial
    return search and search.gap, found_by(arm)


def _contradiction(whole: _Whole) -> tuple[np.ndarray, str] | None:
    """What no price can mend: a vertex that must have a colour and has none, or fixed vertices that clash."""
    needy = np.ones(len(whole.mask), bool) if whole.spare is None else ~whole.spare
    if len(empty := np.flatnonzero(needy & ~whole.mask.any(axis=1))):
        return empty[:1], f"no allowed colour under {whole.run.k} is left for {{}}"
    if whole.spare is not None and needy.any():
        part = induced(whole.graph, needy)
        if len(clashing := narrowed(part, whole.mask[needy])[1]):
            return np.sort(np.flatnonzero(needy)[clashing]), "the only colours that {} can have clash"
    return None
