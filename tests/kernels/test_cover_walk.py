"""The walk on a puzzle's exact cover."""

import random
from itertools import combinations

import numpy as np
import pytest

import gcp
from gcp.graph import Graph
from gcp.kernels.base.rng import seeded
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.proofs.lists import narrowed, placed, tight_cliques
from gcp.kernels.search.cover_walk import CoverWalk


def puzzle(order, holes, box=0, extra=0):
    """A Latin square's graph, with boxes and further edges that the square fits, and the clues left by its holes."""
    rng, cells = random.Random(0), range(order**2)
    digit = [(v // order * (box or 1) + (v // order // box if box else 0) + v) % order for v in cells]
    keys = [lambda v: v // order, lambda v: v % order] + [lambda v: (v // order // box, v % order // box)] * bool(box)
    edges = [(u, v) for u, v in combinations(cells, 2) if any(key(u) == key(v) for key in keys)]
    edges += [(u, v) for u, v in (rng.sample(cells, 2) for _ in range(extra)) if digit[u] != digit[v]]
    return Graph.from_edges(order**2, edges), {v: digit[v] for v in rng.sample(cells, order**2 - holes)}


def mask_of(graph, clues, order):
    mask = np.ones((order**2, order), bool)
    mask[list(clues)] = np.eye(order, dtype=bool)[list(clues.values())]
    return narrowed(graph, mask)[0]


@pytest.mark.parametrize("order, holes, box, extra", [(20, 170, 0, 0), (16, 150, 4, 0), (12, 100, 0, 300)])
def test_the_walk_never_has_a_clash_and_completes_the_square(order, holes, box, extra):
    graph, clues = puzzle(order, holes, box, extra)
    mask, (tails, heads) = mask_of(graph, clues, order), graph.arcs()
    walk = CoverWalk(graph, mask, seeded(0), tight_cliques(graph, mask))
    walk.start_from(graph, None, order, seeded(0))
    for _ in range(200):
        walk.advance(10)
        for colors in (walk.color, walk.best_colors):
            assert not ((colors[tails] == colors[heads]) & (colors[tails] != UNCOLORED)).any()
        assert walk.gap == (walk.best_colors == UNCOLORED).sum()
    walk.advance(5_000_000)
    assert gcp.verify(graph, dict(enumerate(walk.best_colors.tolist())), fixed=clues)


def test_a_colour_with_one_place_in_a_clique_goes_there():
    graph = Graph.from_edges(4, [(0, 1), (0, 2), (1, 2), (2, 3)])
    mask = np.array([[1, 1, 0], [1, 1, 0], [1, 1, 1], [0, 1, 1]], bool)
    assert placed(graph, mask, [np.arange(3)]).astype(int).tolist() == [[1, 1, 0], [1, 1, 0], [0, 0, 1], [0, 1, 0]]


@pytest.mark.slow
def test_the_default_method_completes_a_large_square_by_the_walk():
    graph, clues = puzzle(34, 480)
    result = gcp.solve(graph, k=34, fixed=clues, max_iterations=5_000_000)
    assert result.feasible and result.details["wins"] == {"cover walk": 1}
