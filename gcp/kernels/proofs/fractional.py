"""The fractional chromatic number as a lower bound, by column generation (Mehrotra and Trick 1996).

A simplex method proposes a weight for each vertex. The bound is the total weight over that of a heaviest
independent set, in integers, so it holds whatever the rounding. The simplex is written out, and calls
no linear algebra library, so that it pivots alike on every processor.
"""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import kernel
from gcp.kernels.proofs.max_clique import CliqueSearch

_SCALE = 1 << 24
_TINY = 1e-7


class FractionalBound:
    """Tries to show that a small graph with these demands needs more than k colours.

    >>> cycle = Graph.from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])
    >>> attempt = FractionalBound(cycle, np.full(5, 2), 4)
    >>> while not attempt.finished: _ = attempt.step(1000)
    >>> attempt.bound
    5
    """

    def __init__(self, graph: Graph, demands: np.ndarray, k: int) -> None:
        n = graph.num_vertices
        self._apart = ~np.eye(n, dtype=bool)
        self._apart[graph.arcs()] = False
        self._demands, self._k, self.bound, self.finished = demands.astype(np.int64), k, 0, False
        # The basis's inverse beside its values, which are nudged apart against cycling, over the duals and their worth.
        self._tableau = np.zeros((n + 1, n + 1))
        self._tableau[:n, :n], self._tableau[n, :n] = np.eye(n), 1
        self._tableau[:n, n] = demands - 1e-3 / n * (1 + np.arange(n) * 0.618 % 1)
        self._tableau[n, n] = np.cumsum(self._tableau[:n, n])[-1]
        self._price()

    def step(self, work: int) -> float:
        """Go on looking for a column, and pivot if there is one. Returns the work done, roughly in nanoseconds."""
        done = self._pricing.advance(work)
        heaviest, n = self._pricing.record, len(self._demands)
        if self._pricing.finished:
            self.bound = max(self.bound, -(-int((self._weights * self._demands).sum()) // heaviest))
            self.finished = self.bound > self._k or heaviest == _SCALE
        if heaviest > _SCALE and not self.finished:
            entered = _enter(self._tableau, self._valued[self._pricing.clique])
            self.finished = not entered or self._tableau[n, n] <= self._k
            self._price()
            done += 150_000 + 20 * n * n
        return done + 5000

    def _price(self) -> None:
        weights = (self._tableau[-1, :-1].clip(0, 1) * (_SCALE - 16)).astype(np.int64)
        self._weights, self._valued = weights, np.flatnonzero(weights)
        apart = self._apart[np.ix_(self._valued, self._valued)]
        indptr = np.concatenate([[0], np.cumsum(apart.sum(axis=1))])
        complement = Graph(range(len(apart)), indptr, np.nonzero(apart)[1].astype(np.uint32))
        self._pricing = CliqueSearch(complement, weights[self._valued], _SCALE)


@kernel
def _enter(tableau: np.ndarray, members: np.ndarray) -> bool:
    """Pivot on an independent set's column, then on the surplus of each vertex whose dual falls below 0."""
    n = len(tableau) - 1
    column = np.empty(n + 1)
    for i in range(n + 1):
        column[i] = -1.0 if i == n else 0.0
        for v in members:
            column[i] += tableau[i, v]
    for _ in range(10 * n):
        row = -1
        for i in range(n):
            if column[i] > _TINY and (row < 0 or tableau[i, n] * column[row] < tableau[row, n] * column[i]):
                row = i
        if row < 0:
            return False
        for j in range(n + 1):
            tableau[row, j] /= column[row]
        for i in range(n + 1):
            for j in range(n + 1 if i != row and column[i] != 0 else 0):
                tableau[i, j] -= column[i] * tableau[row, j]
        worst = 0
        for v in range(n):
            worst = v if tableau[n, v] < tableau[n, worst] else worst
        if tableau[n, worst] > -_TINY:
            return True
        for i in range(n + 1):
            column[i] = -tableau[i, worst]
    return False
