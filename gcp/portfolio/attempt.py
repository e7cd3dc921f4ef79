"""The question of whether k colours can meet the constraints, and the searches and proofs that work on it."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np

from gcp.constraints.run import ConstrainedRun
from gcp.graph import Graph
from gcp.kernels.base.rng import split
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.proofs.greedy_clique import HASTY, greedy_clique
from gcp.kernels.proofs.lists import (
    ListDecider,
    PuzzleDecider,
    contradicting,
    narrowed,
    num_list_clauses,
    placed,
    tight_cliques,
)
from gcp.kernels.proofs.reduction import induced
from gcp.kernels.search import Search
from gcp.kernels.search.balancing import MAX_IN_LANES, Balancer, balanced_head
from gcp.kernels.search.cover_walk import CoverWalk
from gcp.kernels.search.edge_weighting import Weights, usual_period
from gcp.kernels.search.listed import ListedEdgeWeighting, ListedEviction
from gcp.portfolio.arms import Arm, LocalArm, setup_cost
from gcp.portfolio.lineup import MAX_CLAUSES, plain_searches
from gcp.portfolio.rounds import rounds

_MAX_PALETTE_EDGES = 5_000_000
_TINY_CLASS = 6  # vertices


class Attempt:
    """One k. If it is ``refuted`` at once, ``culprits`` has the vertices and the reason."""

    def __init__(self, run: ConstrainedRun, k: int | None) -> None:
        """With no k, it asks only whether the listed vertices can be coloured. The free ones always can be, after."""
        self.run, self.equitable = run, run.constraints.equitable and k is not None
        self.k, self.graph = (max(run.constraints.highest + 1, 1), _among_listed(run)) if k is None else (k, run.graph)
        self.colors = run.colors if run.colors is not None else run.nearest  # where the searches start
        self._given = run.constraints.mask(self.k)
        self.mask, emptied = narrowed(self.graph, self._given)
        self.culprits: tuple[np.ndarray, str] | None = None
        self._cliques = [] if len(emptied) or not run.constraints.has_lists else tight_cliques(self.graph, self.mask)
        if len(emptied) == 1:
            self.culprits = emptied, "no allowed colour" + f" under {k}" * (k is not None) + " is left for {}"
        elif len(emptied):
            self.culprits = np.sort(emptied), "the only colours that {} can have clash"
        elif short := [clique for clique in self._cliques if self.mask[clique].any(axis=0).sum() < len(clique)]:
            self.culprits = np.sort(min(short, key=len)), "{} must all differ, and too few colours are left for them"
        self.refuted = self.culprits is not None

    def settle(self, searching: bool, *more: Arm) -> None:
        """Work until it is settled, where fewer colours could not do either. A plain contradiction needs no budget."""
        run = self.run
        if not self.refuted and not run.done:
            run.iterations += 1
            self.race([*self.arms(searching), *more])
        if self.refuted:
            run.lower_bound = max(run.lower_bound, self.k + 1)
            if run.colors is None:
                run.verdict, run.culprits = "impossible", self.explain()

    def race(self, arms: Sequence[Arm], work: float = math.inf) -> None:
        """Play rounds until the attempt is settled, the work is spent, or the run is done."""
        run = self.run
        for active in rounds(run, arms, setup_cost(self.graph, self.k), work):
            if winner := next((arm for arm in active if arm.colors is not None), None):
                run.details["wins"][winner.name] = run.details["wins"].get(winner.name, 0) + 1
                return run.consider(found_by(winner))
            run.prove(*(arm.proof for arm in active))
            if self.refuted or (run.lower_bound > self.k and self.graph is run.graph):
                return
        if run.colors is None and (tried := [arm for arm in arms if arm.gap < math.inf]):
            run.consider(found_by(min(tried, key=lambda arm: arm.gap)))

    def arms(self, searching: bool) -> list[Arm]:
        """Fresh searches and the proof or, if not ``searching``, the proof alone."""
        if not searching:
            return [ProofArm(self, PuzzleDecider if self._is_puzzle else ListDecider)]
        return [*self.searches(), *[ProofArm(self, prior=4.0 if self._is_puzzle else 0.7)] * self.is_small]

    @cached_property
    def _is_puzzle(self) -> bool:
        """Whether the average undecided vertex is in a tight clique, as in a Sudoku."""
        return sum(map(len, self._cliques)) >= max((self.mask.sum(axis=1) > 1).sum(), 1)

    def explain(self) -> tuple[np.ndarray, str] | None:
        """Why it is refuted, if the lists are to blame."""
        if self.culprits or self.equitable or num_list_clauses(self.graph, self._given, False) > MAX_CLAUSES:
            return self.culprits
        return contradicting(self.graph, self._given), "{} cannot all have colours that they are allowed"

    @cached_property
    def is_small(self) -> bool:
        return num_list_clauses(self.graph, self.mask, self.equitable) <= MAX_CLAUSES

    def decider(self, kind: type[ListDecider], rng: np.ndarray) -> ListDecider:
        mask, constraints = self.mask.copy(), self.run.constraints
        if not constraints.has_lists and self.graph.distances is None:  # any colour is as good as another
            clique = greedy_clique(self.graph, 20 * HASTY)[: self.k]
            mask[clique] = np.eye(self.k, dtype=bool)[: len(clique)]
        return kind(self.graph, mask, self._cliques, self.equitable, rng)

    def searches(self) -> Iterator[Arm]:
        """Fresh local searches, from ``colors``."""
        run, graph = self.run, self.graph

        def arm(name: str, prior: float, search: Callable[..., Search], **options: object) -> Arm:
            build = partial(search, **options)
            return LocalArm(name, prior, split(run.rng), self, lambda graph, _, rng: build(graph, self.mask, rng))

        if self.equitable:
            yield from (arm("balancing", 3.0, Balancer) for _ in range(run.workers))
            tiny = graph.num_vertices <= min(_TINY_CLASS * self.k, MAX_IN_LANES)
            if tiny and graph.distances is None and not (run.constraints.has_lists or run.constraints.relax):
                yield from (arm("balanced head", 6.0, balanced_head) for _ in range(-(-run.workers // 2)))
            return
        if self._is_puzzle and graph.distances is None:
            self.mask = placed(graph, self.mask, self._cliques)
            yield from (arm("cover walk", 50.0, CoverWalk, cliques=self._cliques) for _ in range(run.workers))
        period = usual_period(graph)
        for _ in range(-(-run.workers // 2)):
            if graph.distances is None:
                yield arm("eviction", 1.0, ListedEviction)
                yield arm("edge-weighting", 1.0, ListedEdgeWeighting, weights=Weights(period=3 * period, sample=8))
                undecided = self.mask[self.mask.sum(axis=1) > 1]
                if len(undecided) and (~undecided).sum() + self.k**2 <= _MAX_PALETTE_EDGES:
                    yield from (
                        own for own in plain_searches(Palette(self)) if "tabu" in own.name or "head" in own.name
                    )
            else:
                yield arm("edge-weighting", 1.0, ListedEdgeWeighting, weights=Weights(period=period))
                yield arm(
                    "patient edge-weighting", 1.0, ListedEdgeWeighting, weights=Weights(4, period=3 * period // 2)
                )


def _among_listed(run: ConstrainedRun) -> Graph:
    graph, listed = run.graph, run.constraints.listed
    tails, heads = graph.arcs()
    kept = listed[tails] & listed[heads]
    indptr = np.concatenate([[0], np.cumsum(kept)])[graph.indptr]
    return Graph(graph.labels, indptr, heads[kept], None if graph.distances is None else graph.distances[kept])


class Palette:
    """Lists as plain colouring: a clique has a vertex for each colour, joined to those that may not have it."""

    def __init__(self, attempt: Attempt) -> None:
        self.run, self._mask, self._open = attempt.run, attempt.mask, attempt.mask.sum(axis=1) > 1
        self._names = np.flatnonzero(attempt.mask[self._open].any(axis=0))
        self.k, n = len(self._names), int(self._open.sum())
        barred = np.argwhere(~attempt.mask[self._open][:, self._names]) + [0, n]
        edges = [induced(attempt.graph, self._open).edges(), barred, n + np.transpose(np.triu_indices(self.k, 1))]
        self.graph = Graph.from_edges(n + self.k, np.concatenate(edges))
        start = np.full(n, UNCOLORED) if attempt.colors is None else attempt.colors[self._open]
        places = np.where(np.isin(start, self._names), np.searchsorted(self._names, start), self.k)
        self.colors = np.concatenate([places, np.arange(self.k)]).astype(np.uint32)

    def restored(self, colors: np.ndarray) -> np.ndarray:
        """The original vertices' colours: each has that of the clique's vertex whose class it is in."""
        names, whole = np.full(self.k + 1, UNCOLORED, np.uint32), self._mask.argmax(axis=1).astype(np.uint32)
        names[colors[len(colors) - self.k :]] = self._names
        whole[self._open] = names[colors[: len(colors) - self.k]]
        return whole


class ProofArm(Arm):
    """A SAT solver on the attempt, which finds a colouring or refutes it."""

    def __init__(self, attempt: Attempt, kind: type[ListDecider] = ListDecider, prior: float = 0.7) -> None:
        super().__init__("exact", prior, split(attempt.run.rng))
        self._attempt, self._kind = attempt, kind

    @cached_property
    def _decider(self) -> ListDecider:
        return self._attempt.decider(self._kind, self.rng)

    def _step(self) -> float:
        cost = self._decider.step()
        if self._decider.colorable:
            self.colors = self._decider.colors
        elif self._decider.colorable is not None:
            self._attempt.refuted = self.exhausted = True
        return cost


def found_by(arm: Arm) -> Any:
    """The best that an arm has, as colours of the run's own vertices, or None."""
    if not isinstance(arm, LocalArm) or arm.search is None:
        return arm.colors
    colors = arm.search.best_colors
    return arm.part.restored(colors) if isinstance(arm.part, Palette) else colors
