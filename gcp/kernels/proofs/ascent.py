"""The bound from independent sets, on graphs too large for the simplex of `fractional`.

No colour carries more weight than the heaviest independent set. Each pass raises every vertex's weight, and then goes
through all the independent sets and trims those that are over a cap. Weights only fall in a pass, so none is over the
cap at its end. While nothing is trimmed, the bound is n over the size that no independent set passes. After that, the
passes are a projected ascent towards the fractional chromatic number.
"""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.proofs.fractional import graph_of, non_adjacent
from gcp.kernels.proofs.max_clique import CliqueSearch

_CAP = 1 << 24
_FIRST_RISE = 0.25  # as a share of the mean weight
_LAST_RISE = 0.0002


class DualAscent:
    """``bound`` is the best that a pass has proved, and ``weights`` prove it. The first pass aims just above ``known``.

    >>> ascent = DualAscent(Graph.from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]), 2)
    >>> while not ascent.finished: _ = ascent.step(1000)
    >>> ascent.bound
    3
    """

    def __init__(self, graph: Graph, known: int) -> None:
        self._complement = graph_of(non_adjacent(graph))
        self._rise = _FIRST_RISE
        self.bound = 0
        self.weights = np.full(graph.num_vertices, known * _CAP // graph.num_vertices)
        self._begin_pass(self.weights)

    @property
    def finished(self) -> bool:
        return self._rise < _LAST_RISE

    def _begin_pass(self, weights: np.ndarray) -> None:
        self._total = int(weights.sum())
        raised = weights + int(self._rise * self._total) // len(weights)
        self._pass = CliqueSearch(self._complement, raised, _CAP, trims=True)

    def step(self, work: int) -> int:
        """Returns the work done, roughly in nanoseconds."""
        done = self._pass.advance(work)
        if not self._pass.finished:
            return done
        weights = self._pass.weights
        total = int(weights.sum())
        if total > self.bound * _CAP:
            self.bound = -(-total // _CAP)
            self.weights = weights
        if total < self._total * (1 + self._rise / 10):  # nine tenths of the rise were trimmed off
            self._rise *= 0.75
        self._begin_pass(weights)
        return done + 300_000
