"""The probability matrix of RLS and PLSCOL (Zhou, Duval and Hao 2018, sections 3 and 4.2)."""

import numpy as np

from gcp.arrays import Colors, Floats, Ints, Rng
from gcp.graph import Graph
from gcp.kernels.base.rng import below, draw_highest, uniform
from gcp.kernels.search.iterated import Episodes, Episodic
from gcp.kernels.search.tabu import Rules
from gcp.runtime.jit import kernel


@kernel
def select_groups(p: Floats, noise: float, rng: Rng) -> Colors:
    """Each vertex takes its likeliest group, ties at random, or with probability ``noise`` any group."""
    n, k = p.shape
    groups = np.empty(n, np.uint32)
    bits = p.view(np.int64)  # probabilities are ordered as their bits are, and a maximum of integers is quicker
    for v in range(n):
        groups[v] = below(rng, k) if uniform(rng) < noise else draw_highest(bits[v], rng, False)
    return groups


def overlaps(start: Colors, improved: Colors, k: int) -> Ints:
    """How many vertices went from group i of one solution to group j of the other."""
    return np.bincount(start.astype(np.int64) * k + improved, minlength=k * k).reshape(k, k)


def match_groups(start: Colors, improved: Colors, k: int) -> Colors:
    """Rename the improved solution's groups so that as many vertices as possible keep their group."""
    from scipy.optimize import linear_sum_assignment  # here, as it takes half a second to load

    _, names = linear_sum_assignment(overlaps(start, improved, k).T, maximize=True)
    return names.astype(np.uint32)[improved]


@kernel(allocates=False)
def update(p: Floats, start: Colors, improved: Colors, alpha: float, beta: float, gamma: float) -> None:
    """Reward the group of a vertex that stayed (equation 1); else penalise it and compensate the new (2)."""
    for v in range(len(p)):
        row = p[v]
        stayed = start[v] == improved[v]
        kept = 1 - alpha if stayed else (1 - gamma) * (1 - beta)
        shared = 0.0 if stayed else (1 - gamma) * beta / max(len(row) - 1, 1)
        penalized = kept * row[start[v]]
        rewarded = shared + kept * row[improved[v]] + (alpha if stayed else gamma)
        for j in range(len(row)):
            row[j] = shared + kept * row[j]
        row[start[v]] = penalized
        row[improved[v]] = rewarded


@kernel(allocates=False)
def smooth(p: Floats, threshold: float, rho: float) -> None:
    """Multiply any probability over the threshold by rho, and rescale its row to a sum of 1."""
    for row in p:
        for m in range(len(row)):
            if row[m] > threshold:
                total = 1 - (1 - rho) * row[m]
                row[m] *= rho
                if abs(row.sum() - total) > 1e-9:  # extreme settings would amplify rounding errors
                    total = row.sum()
                for j in range(len(row)):
                    row[j] /= total
                break


class Learner(Episodic):
    """PLSCOL as a `Search`, with the paper's settings, a high beta, and a given colouring as its first start."""

    def __init__(self, graph: Graph, k: int, rng: Rng) -> None:
        super().__init__(graph, k, rng, Rules(per_vertex=0.0, per_edge=1.2, patience=100_000, latest_best=True))

    def _episodes(self, colors: Colors) -> Episodes:
        p = np.full((self._n, self._k), 1 / self._k)
        while True:
            improved = yield colors
            update(p, colors, match_groups(colors, improved.colors, self._k), alpha=0.1, beta=0.4, gamma=0.3)
            smooth(p, threshold=0.995, rho=0.5)
            colors = select_groups(p, noise=0.2, rng=self._rng)
