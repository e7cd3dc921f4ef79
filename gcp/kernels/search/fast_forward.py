"""Making RLS's uneventful generations in one kernel. They are the same as those of the loop in `gcp.methods.plscol`.

A generation of RLS is only about n / 5 moves, so that loop spends much of its time on setting up. Here each
generation begins from the counts that the last one left, and each vertex remembers its likeliest colour.
A generation that has anything to report, or that the budget would cut short, is taken back and left to the loop.
"""

from typing import NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.bitsets import bits_if_dense
from gcp.kernels.base.frames import framed
from gcp.kernels.base.jit import i64, inline, kernel
from gcp.kernels.base.lanes import aligned
from gcp.kernels.base.rng import below, uniform
from gcp.kernels.search import FOREVER
from gcp.kernels.search.descent import GAVE_UP, descend
from gcp.kernels.search.descent.table import MAX_CLASS, MAX_VERTICES, Descent, new_descent
from gcp.kernels.search.learning import likeliest, smooth_row, update_row
from gcp.run import Run


class Rates(NamedTuple):
    """The settings of the learning, as `gcp.methods.rls.rls` explains them."""

    noise: float
    alpha: float
    beta: float
    gamma: float
    rho: float
    threshold: float


class _Beliefs(NamedTuple):
    k: int
    p: np.ndarray  # [vertex, colour], with rows padded to whole vectors
    bits: np.ndarray  # the same, as integers
    leader: np.ndarray  # [vertex]: a likeliest colour
    rest: np.ndarray  # [vertex]: no other colour is likelier than this
    is_tied: np.ndarray  # [vertex]: whether another is as likely as the leader
    start: np.ndarray  # [vertex]: its colour when the generation began


class FastForward:
    """Skips ahead in a run of RLS, and keeps its probability matrix ``p`` up to date."""

    def __init__(self, graph: Graph, p: np.ndarray, rates: Rates) -> None:
        n, k = p.shape
        self._p, self._rates, self._fewest = p, Rates(*map(float, rates)), FOREVER
        self._descent, padded = new_descent(graph, k), aligned((n, -(-k // 4) * 4), np.float64)
        leader, start = np.zeros((2, n), np.uint32)
        self._beliefs = framed(
            _Beliefs(k, padded, padded.view(np.int64), leader, np.zeros(n), np.zeros(n, bool), start)
        )

    @staticmethod
    def suits(graph: Graph, k: int) -> bool:
        """Whether the graph is small and dense enough, and its classes will probably be small."""
        return graph.num_vertices <= min(MAX_VERTICES, k * MAX_CLASS // 2) and len(bits_if_dense(graph)) > 0

    def skip(self, run: Run, conflicts: int) -> int:
        """Make the generations that follow one which ended with so many conflicts, and return their number."""
        self._fewest, k = min(self._fewest, conflicts), self._beliefs.k
        self._beliefs.p[:, :k] = self._p
        moves = run.allowance(cost=100 + k)
        generations, made = _skip(self._descent, self._beliefs, self._rates, run.rng, self._fewest, moves)
        self._p[:] = self._beliefs.p[:, :k]
        run.iterations += made
        return generations


@kernel(allocates=False)
def _skip(
    descent: Descent, beliefs: _Beliefs, rates: Rates, rng: np.ndarray, fewest: int, moves: int
) -> tuple[int, int]:
    """The generations made, and their moves, which are fewer than ``moves``. None ends under ``fewest`` conflicts."""
    generations = made = 0
    for v in range(len(beliefs.p)):
        _find_leader(beliefs, v)
    while True:
        saved = rng[0]
        _select(beliefs, rates.noise, rng)
        steps = descend(descent, beliefs.start, rng)
        if steps == GAVE_UP or descent.state[0].conflicts < fewest or made + max(steps, 1) >= moves:
            rng[0] = saved
            return generations, made
        generations, made = generations + 1, made + max(steps, 1)
        for v in range(len(beliefs.p)):
            _learn(beliefs, v, i64(descent.color[v]), rates)


@inline
def _select(beliefs: _Beliefs, noise: float, rng: np.ndarray) -> None:
    for v in range(len(beliefs.p)):
        if uniform(rng) < noise:
            beliefs.start[v] = below(rng, beliefs.k)
        elif beliefs.is_tied[v]:
            beliefs.start[v] = likeliest(beliefs.bits[v][: beliefs.k], rng)
        else:
            beliefs.start[v] = beliefs.leader[v]


@inline
def _learn(beliefs: _Beliefs, v: int, new: int, rates: Rates) -> None:
    """Update and smooth v's row. Rounding never reverses an order, so ``rest`` stays a bound."""
    row, leader = beliefs.p[v], i64(beliefs.leader[v])
    shared, kept = update_row(row, beliefs.k, i64(beliefs.start[v]), new, rates.alpha, rates.beta, rates.gamma)
    highest, loser = max(row[leader], row[new]), min(row[leader], row[new]) * (new != leader)
    rest = beliefs.rest[v] = max(shared + kept * beliefs.rest[v], loser)
    beliefs.leader[v], beliefs.is_tied[v] = new if row[new] > row[leader] else leader, False
    if not rest < highest <= rates.threshold:
        smooth_row(row[: beliefs.k], rates.threshold, rates.rho)
        _find_leader(beliefs, v)


@inline
def _find_leader(beliefs: _Beliefs, v: int) -> None:
    leader, highest, rest = 0, -1.0, -1.0
    for c in range(beliefs.k):
        p = beliefs.p[v, c]
        leader, highest, rest = c if p > highest else leader, max(highest, p), max(rest, min(highest, p))
    beliefs.leader[v], beliefs.rest[v], beliefs.is_tied[v] = leader, rest, rest == highest
