"""Seeded random graphs of ten families, on which the default method is tuned and tested apart from the benchmarks."""

from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np
from scipy.spatial import Delaunay, KDTree

from gcp import Graph

Random = np.random.Generator


def _graph(n: int, pairs: np.ndarray) -> Graph:
    return Graph.from_edges(n, pairs[pairs[:, 0] != pairs[:, 1]])


def sparse(n: int, degree: int, rng: Random) -> Graph:
    return _graph(n, rng.integers(n, size=(n * degree // 2, 2)))


def planted(n: int, degree: int, k: int, rng: Random) -> Graph:
    """A sparse graph with k hidden classes."""
    pairs, hidden = rng.integers(n, size=(n * degree * k // (2 * k - 2), 2)), rng.integers(k, size=n)
    return _graph(n, pairs[hidden[pairs[:, 0]] != hidden[pairs[:, 1]]])


def power_law(n: int, degree: int, rng: Random) -> Graph:
    """Chung and Lu's model, with an exponent of 2.5."""
    odds = np.arange(10, n + 10) ** (-2 / 3)
    return _graph(n, rng.permutation(n)[rng.choice(n, (n * degree // 2, 2), p=odds / odds.sum())])


def geometric(n: int, degree: int, rng: Random) -> Graph:
    return _graph(n, KDTree(rng.random((n, 2))).query_pairs((degree / np.pi / n) ** 0.5, output_type="ndarray"))


def planar(n: int, rng: Random) -> Graph:
    """The Delaunay triangulation of random points."""
    return _graph(n, Delaunay(rng.random((n, 2))).simplices[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))


def stencil(side: int, axes: int, rng: Random) -> Graph:
    """The columns of a Laplacian on a grid that share a row, in a random order."""
    cells, pairs = rng.permutation(side**axes).reshape((side,) * axes), []
    for step in product(range(-2, 3), repeat=axes):
        if step > (0,) * axes and sum(map(abs, step)) <= 2:
            ends = (cells[tuple(slice(max(way * s, 0), side + min(way * s, 0)) for s in step)] for way in (1, -1))
            pairs.append(np.column_stack([end.ravel() for end in ends]))
    return _graph(cells.size, np.concatenate(pairs))


def groups(n: int, count: int, largest: int, rng: Random) -> Graph:
    """Cliques of random sizes, as when each student sits a few exams."""
    cliques = (rng.choice(n, size, replace=False) for size in rng.integers(2, largest + 1, count))
    return _graph(n, np.concatenate([own[np.transpose(np.triu_indices(len(own), 1))] for own in cliques]))


def small_world(n: int, degree: int, rng: Random) -> Graph:
    """Watts and Strogatz's ring, with a fifth of its edges sent elsewhere."""
    tails = np.repeat(np.arange(n), degree // 2)
    heads = (tails + np.tile(np.arange(1, degree // 2 + 1), n)) % n
    heads = np.where(rng.random(len(heads)) < 0.2, rng.integers(n, size=len(heads)), heads)
    return _graph(n, np.column_stack([tails, heads]))


FAMILIES: dict[str, Callable[[Random], Graph]] = {
    "random, degree 20": partial(sparse, 100_000, 20),
    "random, degree 100": partial(sparse, 10_000, 100),
    "random, degree 8": partial(sparse, 1_000_000, 8),
    "planted": partial(planted, 50_000, 30, 6),
    "power law": partial(power_law, 300_000, 20),
    "geometric": partial(geometric, 100_000, 40),
    "planar": partial(planar, 200_000),
    "stencil": partial(stencil, 40, 3),
    "groups": partial(groups, 10_000, 15_000, 12),
    "small world": partial(small_world, 100_000, 20),
}
