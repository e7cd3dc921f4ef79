"""The fractional chromatic number as a lower bound, by column generation (Mehrotra and Trick 1996).

A simplex method proposes a weight for each vertex. The bound is the total weight over that of a heaviest
independent set, in integers, so it holds whatever the rounding. The simplex is written out, and calls
no linear algebra library, so that it pivots alike on every processor.
"""

import numpy as np

from gcp.arrays import Floats, Ints, Mask, Offsets, Vertices
from gcp.graph import Graph
from gcp.kernels.base.rows import arcs
from gcp.kernels.proofs.max_clique import CliqueSearch
from gcp.runtime.jit import kernel

_SCALE = 1 << 24
_TINY = 1e-7
_KEPT = 1500  # the sets that a branch inherits


def non_adjacent(graph: Graph) -> Mask:
    """The adjacency matrix of the complement."""
    apart = ~np.eye(graph.num_vertices, dtype=bool)
    apart[graph.arcs()] = False
    return apart


def graph_of(matrix: Mask) -> Graph:
    indptr = np.append(0, np.cumsum(matrix.sum(axis=1)))
    return Graph(range(len(matrix)), indptr, np.nonzero(matrix)[1].astype(np.uint32))


class FractionalBound:
    """Tries to show that a small graph with these demands needs more than k colours.

    >>> cycle = Graph.from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])
    >>> attempt = FractionalBound(cycle, np.full(5, 2), 4)
    >>> while not attempt.finished: _ = attempt.step(1000)
    >>> attempt.bound
    5
    """

    def __init__(self, graph: Graph, demands: Ints, k: int) -> None:
        n = graph.num_vertices
        self.apart = non_adjacent(graph)
        self._demands = demands
        self._k = k
        self.bound = 0
        self.finished = False
        self.weights = np.zeros(n, np.int64)  # those that prove the bound
        # The basis's inverse beside its values, which are nudged apart against cycling, over the duals and their worth.
        self._tableau = np.eye(n + 1)
        self._tableau[n, :n] = 1
        self._tableau[:n, n] = demands - 1e-3 / n * (1 + np.arange(n) * 0.618 % 1)
        self._tableau[n, n] = np.cumsum(self._tableau[:n, n])[-1]
        self._basis = np.arange(n)  # [row]: its set, or -1 for a surplus
        self._sets = np.eye(n, dtype=bool)  # all so far
        self._members = np.arange(n)  # the same as lists
        self._starts = np.arange(n + 1)
        self._pricing: CliqueSearch | None = None

    @property
    def columns(self) -> Mask:
        """The latest independent sets, as rows of a matrix."""
        return self._sets[len(self.apart) :][-_KEPT:]

    def solution(self) -> tuple[Mask, Floats]:
        """The sets of the fractional colouring so far, and the share of each."""
        rows = np.flatnonzero(self._basis >= 0)
        return self._sets[self._basis[rows]], self._tableau[rows, -1]

    def add(self, columns: Mask) -> None:
        """Let the simplex use these independent sets too."""
        self._sets = np.concatenate([self._sets, columns])
        self._members = np.append(self._members, np.nonzero(columns)[1])
        self._starts = np.append(self._starts, self._starts[-1] + np.cumsum(columns.sum(axis=1)))

    def step(self, work: int) -> float:
        """Pivot on the sets so far or, if none helps, look for a new one. Returns the work, roughly in nanoseconds."""
        n = len(self.apart)
        if self._pricing is None:
            each = n * n // 4 + 2 * len(self._members) + 500
            allowed = work // each + 10
            pivots = _pivot(self._tableau, self._basis, self._members, self._starts, np.empty(n + 1), allowed)
            self.finished = pivots < 0 or (pivots < allowed and self._tableau[n, n] <= self._k)
            if pivots < allowed and not self.finished:
                self._weights = (self._tableau[n, :n].clip(0, 1) * (_SCALE - 16)).astype(np.int64)
                self._valued = np.flatnonzero(self._weights)
                complement = graph_of(self.apart[np.ix_(self._valued, self._valued)])
                self._pricing = CliqueSearch(complement, self._weights[self._valued], _SCALE)
                return 150_000 + 10 * n * n + each * pivots
            return 5000 + each * max(pivots, 1)
        done = self._pricing.advance(work)
        heaviest = self._pricing.record
        if self._pricing.finished:
            if (bound := -(-int(self._weights @ self._demands) // heaviest)) > self.bound:
                self.bound = bound
                self.weights = self._weights
            self.finished = self.bound > self._k or heaviest == _SCALE
        if heaviest > _SCALE:
            self.add(self._maximal(self._valued[self._pricing.clique])[None])
            self._pricing = None
        return done + 5000

    def _maximal(self, independent: Vertices) -> Mask:
        column = np.zeros(len(self.apart), bool)
        free = self.apart[independent].all(axis=0)
        column[independent] = True
        while free.any():
            column[free.argmax()] = True
            free &= self.apart[free.argmax()]
        return column


@kernel(allocates=False)
def _pivot(tableau: Floats, basis: Ints, members: Vertices, starts: Offsets, column: Floats, pivots: int) -> int:
    """Bring in the surplus of a vertex whose dual is below 0, or else the set that weighs most above 1.

    Returns how many pivots were made, or -1 if rounding has led it astray.
    """
    n = len(basis)
    duals = tableau[n, :n]
    for made in range(pivots):
        worst = duals.argmin()
        entering = -1
        if duals[worst] > -_TINY:
            heaviest = 1 + _TINY
            for s in range(len(starts) - 1):
                weight = 0.0
                for v in members[arcs(starts, s)]:
                    weight += duals[v]
                if weight > heaviest:
                    entering = s
                    heaviest = weight
            if entering < 0:
                return made
        row = -1
        for i in range(n + 1):
            if entering < 0:
                column[i] = -tableau[i, worst]
            else:
                column[i] = -1.0 if i == n else 0.0
                for v in members[arcs(starts, entering)]:
                    column[i] += tableau[i, v]
            if i < n and column[i] > _TINY and (row < 0 or tableau[i, n] * column[row] < tableau[row, n] * column[i]):
                row = i
        if row < 0:
            return -1
        basis[row] = entering
        pivotal = tableau[row]
        for j in range(n + 1):
            pivotal[j] /= column[row]
        for i in range(n + 1):
            other = tableau[i]
            factor = column[i]
            for j in range(n + 1 if i != row and factor != 0 else 0):
                other[j] -= factor * pivotal[j]
    return pivots
