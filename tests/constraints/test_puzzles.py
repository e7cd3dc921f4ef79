"""Puzzles, whose cliques must use every colour of their lists."""

import random
from itertools import combinations

import pytest

import gcp
from gcp.graph import Graph


def puzzle(order, holes, box=0, extra=0):
    """A Latin square's graph, with boxes and further edges that the square fits, and the clues left by its holes."""
    rng, cells = random.Random(0), range(order**2)
    digit = [(v // order * (box or 1) + (v // order // box if box else 0) + v) % order for v in cells]
    keys = [lambda v: v // order, lambda v: v % order] + [lambda v: (v // order // box, v % order // box)] * bool(box)
    edges = [(u, v) for u, v in combinations(cells, 2) if any(key(u) == key(v) for key in keys)]
    edges += [(u, v) for u, v in (rng.sample(cells, 2) for _ in range(extra)) if digit[u] != digit[v]]
    return Graph.from_edges(order**2, edges), {v: digit[v] for v in rng.sample(cells, order**2 - holes)}


@pytest.mark.parametrize("order, holes, box, extra", [(20, 170, 0, 0), (16, 150, 4, 0), (12, 100, 0, 300)])
def test_the_default_method_completes_the_square(order, holes, box, extra):
    graph, clues = puzzle(order, holes, box, extra)
    result = gcp.solve(graph, k=order, fixed=clues, max_iterations=2_000_000)
    assert result.feasible and gcp.verify(graph, result.coloring, fixed=clues)


@pytest.mark.slow
def test_a_large_square_is_completed_by_the_sat_solver():
    graph, clues = puzzle(30, 380)
    result = gcp.solve(graph, k=30, fixed=clues, max_iterations=10_000_000)
    assert result.feasible and result.details["wins"] == {"exact": 1}


def test_a_bound_that_the_lists_show_without_a_search_replays_by_its_iterations():
    path = [(0, 1), (1, 2), (2, 3)]
    lists = {"fixed": {0: 0, 3: 0}, "allowed": {1: [0, 1, 2], 2: [0, 1, 2]}}
    result = gcp.solve(path, **lists)
    again = gcp.solve(path, max_iterations=result.iterations, **lists)
    assert (result.num_colors, result.optimal) == (again.num_colors, again.optimal) == (3, True)
