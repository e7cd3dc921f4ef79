"""Circular colouring: colours 0 to p - 1 lie round a circle, and neighbours' must be at least q apart."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Annotated, Any

import numpy as np

from gcp.arrays import Colors
from gcp.convert import as_graph
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.colorings import num_colors
from gcp.kernels.base.rng import seeded
from gcp.kernels.proofs.backtrack import COLORED, IMPOSSIBLE, NODES, SMALL, UNDECIDED, backtrack
from gcp.kernels.proofs.greedy_clique import THOROUGH, lower_bound
from gcp.parameters import Between, checked
from gcp.run import Run
from gcp.runtime.supervise import compiler_off_the_clock, execute
from gcp.solve import new_budget, solve
from gcp.variants.checks import verify_circular_coloring, verify_circular_edge_coloring
from gcp.variants.circular_tabu import advance, new_circle
from gcp.variants.edges import edges_of
from gcp.variants.elements import line_graph
from gcp.variants.results import refuse_lists, require_verdict

_MOVES = 20_000  # for one ratio, before exhaustive search or the next ratio
_Size = Annotated[int, Between(1, 1_000_000)] | None


@dataclass(frozen=True)
class CircularResult:
    """A checked (p, q)-colouring: the one asked for if ``feasible``, and otherwise the best that is known.

    Attributes:
        coloring: Each vertex's colour, from 0 to p - 1.
        p: The colours round the circle.
        q: The least gap between neighbours' colours, either way round.
        feasible: Whether p and q are those that were asked for, if any were.
        optimal: Whether it is proved that no smaller ratio is possible.
        stop_reason: As in a `Result`.

    Example:
        >>> circular_coloring([(0, 1), (1, 2), (2, 0)]).ratio
        Fraction(3, 1)
    """

    coloring: dict[Hashable, int] = field(repr=False)
    p: int
    q: int
    feasible: bool
    optimal: bool
    stop_reason: str

    @property
    def ratio(self) -> Fraction:
        """p / q, in lowest terms."""
        return Fraction(self.p, self.q)


def circular_coloring(
    graph: Any,
    p: int | None = None,
    q: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    max_iterations: int | None = None,
) -> CircularResult:
    """Find a (p, q)-colouring or, given neither, one with the least ratio p / q: the circular chromatic number.

    That number is a fraction with p at most the number of vertices, and lies within 1 below the
    chromatic number. Those with p up to 100 are bisected by tabu search and, on a small graph, exhaustive search.

    Args:
        graph: Anything that `solve` takes. Its distances and demands are ignored.
        p: The colours round the circle.
        q: The least gap between neighbours' colours, either way round.
        seed: Decides every random choice.
        time_limit: The seconds that the call may take. With neither limit, it is 10.
        max_iterations: The tabu moves that it may make.

    Example:
        >>> circular_coloring([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])
        CircularResult(p=5, q=2, feasible=True, optimal=True, stop_reason='optimal')
    """
    p = checked("p", p, _Size)
    q = checked("q", q, _Size)
    if (p is None) != (q is None):
        raise InputError("give both p and q, or neither")
    graph = as_graph(graph).as_problem("gcp")
    budget = new_budget(time_limit, max_iterations)
    refuse_lists(graph, "circular colouring")
    with compiler_off_the_clock(budget):
        moves = int(min(10 * _MOVES, budget.max_iterations))
        plain = solve(graph, seed=seed, time_limit=budget.time_limit / 2, max_iterations=moves)
        budget.interrupted = plain.stop_reason == "interrupted"
        search = _Search(graph, np.array(list(plain.coloring.values()), np.int64), plain.lower_bound)
        run = Run(graph, None, 0, seeded(seed), budget)
        execute(lambda run: search.minimize(run) if p is None else search.attempt(run, p, q or 1), [run], budget)
    feasible = p is None or (search.p, search.q) == (p, q)
    optimal = feasible and search.is_optimal()
    if p is None or q is None:
        verdict = "optimal" if optimal else None
    else:
        verdict = "found" if feasible else "impossible" if search.excludes(Fraction(p, q)) else None
    coloring = dict(zip(graph.labels, search.colors.tolist()))
    require_verdict("circular", verify_circular_coloring(graph, coloring, search.p, search.q))
    return CircularResult(coloring, search.p, search.q, feasible, optimal, verdict or run.stop_reason or "finished")


def circular_edge_coloring(
    graph: Any, p: int | None = None, q: int | None = None, *, parallel: bool | None = None, **options: Any
) -> CircularResult:
    """Colour the edges round a circle, so that those at a vertex are q apart.

    Args:
        graph: Anything that `solve` takes. Weights are ignored.
        p: The colours round the circle. With neither p nor q, the least ratio is sought: the circular chromatic index.
        q: The least gap between the colours of two edges at a vertex, either way round.
        parallel: Whether edges that repeat are kept. By default, only a multigraph's are, and others get a warning.
        **options: The ``seed``, ``time_limit`` and ``max_iterations`` of `circular_coloring`.

    Example:
        >>> circular_edge_coloring([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]).ratio
        Fraction(5, 2)
    """
    edges = edges_of(graph, parallel)
    result = circular_coloring(line_graph(edges), p, q, **options)
    require_verdict("circular edge", verify_circular_edge_coloring(edges, result.coloring, result.p, result.q))
    return replace(result, coloring=edges.keyed(result.coloring))


class _Search:
    """The best colouring so far, and the ratios that are known to be impossible."""

    def __init__(self, graph: Graph, colors: Colors, chromatic_at_least: int) -> None:
        self.graph = graph
        self.colors = colors
        self.p = num_colors(colors)
        self.q = 1
        self.clique = lower_bound(graph, THOROUGH) if graph.num_edges else 0  # no ratio under this is possible
        self.refuted = Fraction(chromatic_at_least - 1 if graph.num_edges else 0)  # nor any up to this

    def excludes(self, ratio: Fraction) -> bool:
        return ratio < self.clique or ratio <= self.refuted

    def open_ratios(self) -> list[Fraction]:
        best = Fraction(self.p, self.q)
        sizes = range(2, min(self.graph.num_vertices, SMALL) + 1)
        ratios = {Fraction(p, q) for p in sizes for q in range(1, p // 2 + 1)}
        return sorted(ratio for ratio in ratios if ratio < best and not self.excludes(ratio))

    def is_optimal(self) -> bool:
        if Fraction(self.p, self.q) <= max(self.clique, 1):
            return True
        return self.graph.num_edges > 0 and self.graph.num_vertices <= SMALL and not self.open_ratios()

    def minimize(self, run: Run) -> None:
        failed = Fraction(0)
        while not run.done and (ratios := [ratio for ratio in self.open_ratios() if ratio > failed]):
            middle = ratios[len(ratios) // 4 : len(ratios) - len(ratios) // 4]
            ratio = min(middle, key=lambda ratio: ratio.denominator)  # a small circle is quick to search
            if not self.attempt(run, ratio.numerator, ratio.denominator, _MOVES):
                failed = ratio

    def attempt(self, run: Run, p: int, q: int, moves: float = math.inf) -> bool:
        """Look for a (p, q)-colouring, and keep it if there is one."""
        if self.excludes(Fraction(p, q)):
            return False
        colors = self.colors * p // max(self.p, 1)  # already valid if the circle is no tighter
        verdict = COLORED
        if self.graph.num_edges and p * self.q < self.p * q:
            verdict, colors = self._search(run, p, q, colors, moves)
        if verdict == COLORED:
            self.colors = colors.astype(np.int64)
            self.p = p
            self.q = q
        elif verdict == IMPOSSIBLE:
            self.refuted = Fraction(p, q)
        return verdict == COLORED

    def _search(self, run: Run, p: int, q: int, colors: Colors, moves: float) -> tuple[int, Colors]:
        graph = self.graph
        circle = new_circle(graph, p, q, colors)
        made = 0
        for allowed in run.slices(cost=graph.num_vertices * p):
            count, solved = advance(circle, made, min(allowed, _MOVES - made % _MOVES), run.rng)
            run.iterations += count
            made += count
            if solved:
                return COLORED, colors
            if made == _MOVES and graph.num_vertices <= SMALL:
                verdict, found = backtrack(graph.indptr, graph.indices, p, NODES // q, q)
                if verdict != UNDECIDED:
                    return verdict, found
            if made >= moves:
                break
        return UNDECIDED, colors
