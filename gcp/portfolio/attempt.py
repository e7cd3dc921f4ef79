"""The question of whether k colours can meet the constraints, and the searches and proofs that work on it."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np

from gcp.arrays import Colors, Rng, Vertices
from gcp.graph import Graph
from gcp.kernels.base.rng import split
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.proofs.greedy_clique import HASTY, greedy_clique
from gcp.kernels.proofs.lists import (
    ListDecider,
    PuzzleDecider,
    narrowed,
    num_list_clauses,
    placed,
    tight_cliques,
)
from gcp.kernels.proofs.reduction import among, induced
from gcp.kernels.proofs.shrinking import contradicting
from gcp.kernels.search import Search
from gcp.kernels.search.balancing import MAX_IN_LANES, Balancer, balanced_head
from gcp.kernels.search.cover_walk import CoverWalk
from gcp.kernels.search.edge_weighting import Weights, usual_period
from gcp.kernels.search.listed import ListedEdgeWeighting, ListedEviction
from gcp.portfolio.arms import Arm, LocalArm
from gcp.portfolio.core import Subproblem
from gcp.portfolio.incumbent import Incumbent
from gcp.portfolio.lineup import general_searches
from gcp.portfolio.provers import MAX_CLAUSES, CliqueArm
from gcp.portfolio.race import Race, count_win, nearest_arm
from gcp.run import Contradiction

_MAX_PALETTE_EDGES = 5_000_000
_TINY_CLASS = 6  # vertices
_UNMET = "{} cannot all have colours that they are allowed"


class Attempt(Subproblem):
    """The goal of colouring with k colours under the constraints, or of refuting that.

    With no k, it asks only whether the listed vertices can be coloured. The free ones always can be, after.

    Attributes:
        colors: Those from which the searches start.
        mask: For each vertex, the colours that it may still have.
        contradiction: Why it is refuted, if that is plain without a search.
    """

    def __init__(self, incumbent: Incumbent, k: int | None) -> None:
        run = self.run = incumbent.run
        constraints = self.constraints = incumbent.constraints
        self._incumbent = incumbent
        self.equitable = constraints.equitable and k is not None
        self.k = max(constraints.highest + 1, 1) if k is None else k
        self.graph = among(run.graph, constraints.listed) if k is None else run.graph
        self.colors = run.colors if run.colors is not None else run.nearest
        self._given = constraints.mask(self.k)
        self.mask, emptied = narrowed(self.graph, self._given)
        self._cliques = [] if len(emptied) or not constraints.has_lists else tight_cliques(self.graph, self.mask)
        self.contradiction = contradiction_among(emptied, limited=k is not None)
        if short := [clique for clique in self._cliques if self.mask[clique].any(axis=0).sum() < len(clique)]:
            clique = min(short, key=len)
            culprits = narrowed(self.graph, self._given, clique)[1]
            sentence = "{} must all differ, and too few colours are left for them"
            self.contradiction = Contradiction(culprits, sentence if len(culprits) == len(clique) else _UNMET)
        self.refuted = self.contradiction is not None

    def settle(self, searching: bool, *more: Arm) -> None:
        """Search until this k is coloured or refuted. Call it only when no smaller k can work if this one cannot."""
        run = self.run
        if not run.done:
            run.iterations += 1  # even a plain contradiction counts, so that the run replays by its iterations
            if not self.refuted:
                self.race([*self.arms(searching), *more])
        if self.refuted:
            run.lower_bound = max(run.lower_bound, self.k + 1)
            if run.colors is None:
                self.give_up()

    def race(self, arms: Sequence[Arm], work: float = math.inf) -> None:
        """Race until it is settled or the work is spent. If the run still has no colouring, keep the nearest."""
        settled = Race(self, arms, self.review).play(work)
        if not settled and self.run.colors is None and (arm := nearest_arm(arms)):
            self._incumbent.consider(arm.best())

    def review(self, arms: Sequence[Arm]) -> bool:
        """Take the first arm's colouring or, if none has one, their proofs."""
        if winner := next((arm for arm in arms if arm.colors is not None), None):
            count_win(self.run, winner)
            self._incumbent.consider(winner.best())
            return True
        self.run.prove(*(arm.proof for arm in arms))
        return self.refuted or (self.run.lower_bound > self.k and self.graph is self.run.graph)

    def arms(self, searching: bool) -> list[Arm]:
        """Fresh searches and the proof or, if not ``searching``, the proof alone."""
        if not searching:
            return [ProofArm(self, PuzzleDecider if self._is_puzzle else ListDecider)]
        searches = list(self.searches())
        return [*searches, ProofArm(self, prior=4.0 if self._is_puzzle else 0.7)] if self.is_small else searches

    @cached_property
    def _is_puzzle(self) -> bool:
        """Whether the average undecided vertex is in a tight clique, as in a Sudoku."""
        return sum(map(len, self._cliques)) >= max((self.mask.sum(axis=1) > 1).sum(), 1)

    def give_up(self) -> None:
        """End the run as impossible, and say why if the lists are to blame."""
        self.run.verdict = "impossible"
        self.run.contradiction = self.contradiction
        if not (self.contradiction or self.equitable or num_list_clauses(self.graph, self._given, False) > MAX_CLAUSES):
            self.run.contradiction = Contradiction(contradicting(self.graph, self._given), _UNMET)

    @cached_property
    def is_small(self) -> bool:
        return num_list_clauses(self.graph, self.mask, self.equitable) <= MAX_CLAUSES

    def decider(self, kind: type[ListDecider], rng: Rng) -> ListDecider:
        mask = self.mask.copy()
        is_free = not self.constraints.has_lists and self._given.all()  # a capacity may bar a colour too
        if is_free and self.graph.distances is None:  # any colour is as good as another
            clique = greedy_clique(self.graph, 20 * HASTY)[: self.k]
            mask[clique] = np.eye(self.k, dtype=bool)[: len(clique)]
        return kind(self.graph, mask, self._cliques, self.equitable, rng)

    def searches(self) -> Iterator[Arm]:
        """Fresh local searches, from ``colors``."""
        run = self.run
        graph = self.graph
        pairs = range(-(-run.workers // 2))  # of workers

        def arm(name: str, prior: float, search: Callable[..., Search], *options: object) -> Arm:
            return LocalArm(
                name, prior, split(run.rng), self, lambda _, __, rng: search(graph, self.mask, rng, *options)
            )

        if self.equitable:
            yield from (arm("balancing", 3.0, Balancer) for _ in range(run.workers))
            tiny = graph.num_vertices <= min(_TINY_CLASS * self.k, MAX_IN_LANES)
            if tiny and graph.distances is None and not (self.constraints.has_lists or self.constraints.relax):
                yield from (arm("balanced head", 6.0, balanced_head) for _ in pairs)
            return
        if self._is_puzzle and graph.distances is None:
            self.mask = placed(graph, self.mask, self._cliques)
            yield from (arm("cover walk", 50.0, CoverWalk, self._cliques) for _ in range(run.workers))
        period = usual_period(graph)
        for _ in pairs:
            if graph.distances is None:
                yield arm("eviction", 1.0, ListedEviction)
                yield arm("edge-weighting", 1.0, ListedEdgeWeighting, Weights(period=3 * period, sample=8))
                undecided = self.mask[self.mask.sum(axis=1) > 1]
                if len(undecided) and (~undecided).sum() + self.k**2 <= _MAX_PALETTE_EDGES:
                    yield from general_searches(Palette(self), counts="conflicts")
            else:
                yield arm("edge-weighting", 1.0, ListedEdgeWeighting, Weights(period=period))
                yield arm("patient edge-weighting", 1.0, ListedEdgeWeighting, Weights(4, period=3 * period // 2))


def descend(incumbent: Incumbent, searching: bool) -> None:
    """With lists alone, a colour more never hurts. So ask for any colouring, and then for one fewer at a time."""
    run = incumbent.run
    clique = CliqueArm(run, prior=0.2)
    while run.colors is None:
        Attempt(incumbent, run.k if incumbent.palette == run.k else None).settle(searching)
        if run.done:
            return
    while not run.done:
        Attempt(incumbent, int(run.num_colors) - 1).settle(searching, clique)


def contradiction_among(emptied: Vertices, limited: bool) -> Contradiction | None:
    """What to say of the vertices whose lists `narrowed` has emptied, perhaps as a k has ``limited`` them."""
    if len(emptied) > 1:
        return Contradiction(emptied, "the only colours that {} can have clash")
    limit = " under {k}" if limited else ""
    return Contradiction(emptied, f"no allowed colour{limit} is left for {{}}") if len(emptied) else None


class Palette(Subproblem):
    """Lists as plain colouring: a clique has a vertex for each colour, joined to those that may not have it."""

    def __init__(self, attempt: Attempt) -> None:
        self.run = attempt.run
        self._mask = attempt.mask
        self._open = attempt.mask.sum(axis=1) > 1
        lists = attempt.mask[self._open]
        self._names = np.flatnonzero(lists.any(axis=0))
        self.k = len(self._names)
        n = len(lists)
        barred = np.argwhere(~lists[:, self._names]) + [0, n]
        edges = [induced(attempt.graph, self._open).edges(), barred, n + np.transpose(np.triu_indices(self.k, 1))]
        self.graph = Graph.from_edges(n + self.k, np.concatenate(edges))
        start = attempt.colors[self._open]
        places = np.where(np.isin(start, self._names), np.searchsorted(self._names, start), self.k)
        self.colors = np.concatenate([places, np.arange(self.k)]).astype(np.uint32)

    def restored(self, colors: Colors) -> Colors:
        """The original vertices' colours: each has that of the clique's vertex whose class it is in."""
        names = np.full(self.k + 1, UNCOLORED, np.uint32)
        whole = self._mask.argmax(axis=1).astype(np.uint32)
        names[colors[-self.k :]] = self._names
        whole[self._open] = names[colors[: -self.k]]
        return whole


class ProofArm(Arm):
    """A SAT solver on the attempt, which finds a colouring or refutes it."""

    def __init__(self, attempt: Attempt, kind: type[ListDecider] = ListDecider, prior: float = 0.7) -> None:
        super().__init__("exact", prior, split(attempt.run.rng))
        self._attempt = attempt
        self._kind = kind

    @cached_property
    def _decider(self) -> ListDecider:
        return self._attempt.decider(self._kind, self.rng)

    def _step(self) -> float:
        cost = self._decider.step()
        if self._decider.colorable:
            self.colors = self._decider.colors
            self.progress = True
        elif self._decider.colorable is not None:
            self._attempt.refuted = self.exhausted = True
        return cost
