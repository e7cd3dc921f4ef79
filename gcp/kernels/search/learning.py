"""The probability matrix of RLS and PLSCOL (Zhou, Duval and Hao 2018, sections 3 and 4.2)."""

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.jit import inline, kernel
from gcp.kernels.base.rng import below, uniform
from gcp.kernels.search.iterated import Episodes, Episodic
from gcp.kernels.search.tabu import Rules


@kernel
def select_groups(p: np.ndarray, noise: float, rng: np.ndarray) -> np.ndarray:
    """Each vertex takes its likeliest group, ties at random, or with probability ``noise`` any group."""
    n, k = p.shape
    groups, bits = np.empty(n, np.uint32), p.view(np.int64)
    for v in range(n):
        groups[v] = below(rng, k) if uniform(rng) < noise else likeliest(bits[v], rng)
    return groups


@inline
def likeliest(row: np.ndarray, rng: np.ndarray) -> int:
    """The place of the highest of some probabilities, given as their bits, with ties at random."""
    highest, ties, total = _highest(row), 0, 0
    for j in range(len(row)):
        ties += row[j] == highest
        total += j * (row[j] == highest)
    if ties > 1:
        skip, total = below(rng, ties), -1
        while skip >= 0:
            total += 1
            skip -= row[total] == highest
    return total


@inline
def _highest(row: np.ndarray) -> int:
    """Probabilities are ordered as their bits are, and a maximum of integers compiles to vector instructions."""
    highest = 0
    for j in range(len(row)):
        highest = max(highest, row[j])
    return highest


def overlaps(start: np.ndarray, improved: np.ndarray, k: int) -> np.ndarray:
    """How many vertices went from group i of one solution to group j of the other."""
    return np.bincount(start.astype(np.int64) * k + improved, minlength=k * k).reshape(k, k)


def match_groups(start: np.ndarray, improved: np.ndarray, k: int) -> np.ndarray:
    """Rename the improved solution's groups so that as many vertices as possible keep their group."""
    from scipy.optimize import linear_sum_assignment  # here, as it takes half a second to load

    _, names = linear_sum_assignment(overlaps(start, improved, k).T, maximize=True)
    return names.astype(np.uint32)[improved]


@kernel(allocates=False)
def update(p: np.ndarray, start: np.ndarray, improved: np.ndarray, alpha: float, beta: float, gamma: float) -> None:
    """Reward the group of a vertex that stayed (equation 1); else penalise it and compensate the new (2)."""
    for v in range(len(p)):
        update_row(p[v], p.shape[1], start[v], improved[v], alpha, beta, gamma)


@inline
def update_row(row: np.ndarray, k: int, old: int, new: int, alpha: float, beta: float, gamma: float) -> tuple:
    """`update` for one vertex, whose row may be padded. Every other p becomes shared + kept x p; it returns the two."""
    moved, stayed = 1.0 * (old != new), 1.0 * (old == new)  # as factors, for the processor cannot guess a branch
    kept = stayed * (1 - alpha) + moved * ((1 - gamma) * (1 - beta))
    shared = moved * ((1 - gamma) * beta / max(k - 1, 1))
    penalized, rewarded = kept * row[old], shared + kept * row[new] + (stayed * alpha + moved * gamma)
    for j in range(len(row)):
        row[j] = shared + kept * row[j]
    row[old] = penalized
    row[new] = rewarded
    return shared, kept


@kernel(allocates=False)
def smooth(p: np.ndarray, threshold: float, rho: float) -> None:
    """Multiply any probability over the threshold by rho, and rescale its row to a sum of 1."""
    for v in range(len(p)):
        smooth_row(p[v], threshold, rho)


@inline
def smooth_row(row: np.ndarray, threshold: float, rho: float) -> None:
    """`smooth` for one vertex."""
    over = 0
    for m in range(len(row)):
        over += row[m] > threshold
    for m in range(len(row) if over else 0):
        if row[m] > threshold:
            total, actual = 1 - (1 - rho) * row[m], 0.0
            row[m] *= rho
            for j in range(len(row)):
                actual += row[j]
            if abs(actual - total) > 1e-9:  # extreme settings would amplify rounding errors
                total = actual
            for j in range(len(row)):
                row[j] /= total
            break


class Learner(Episodic):
    """PLSCOL as a `Search`, with the paper's settings, a high beta, and a given colouring as its first start."""

    def __init__(self, graph: Graph, k: int, rng: np.ndarray) -> None:
        super().__init__(graph, k, rng, Rules(per_vertex=0.0, per_edge=1.2, patience=100_000, latest_best=True))

    def _episodes(self, colors: np.ndarray) -> Episodes:
        p = np.full((self._n, self._k), 1 / self._k)
        while True:
            improved = yield colors
            update(p, colors, match_groups(colors, improved.colors, self._k), alpha=0.1, beta=0.4, gamma=0.3)
            smooth(p, threshold=0.995, rho=0.5)
            colors = select_groups(p, noise=0.2, rng=self._rng)
