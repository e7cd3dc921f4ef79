"""The searches that are only for distances: shared weighting, annealing on orders, and the hot spot."""

from itertools import permutations

import numpy as np
import pytest

import gcp
from gcp.graph.colorings import count_conflicts
from gcp.graph.expansion import expand, owners
from gcp.kernels.base.rng import seeded
from gcp.kernels.proofs.reduction import induced
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights
from gcp.kernels.search.hot_spot import HotSpot, has_spots
from gcp.kernels.search.ordering import Ordering
from gcp.kernels.search.shared_weighting import SharedWeighting
from gcp.kernels.search.starts import random_coloring

from helpers.machine import needs_mirror


def random_gaps(n, p, widest, seed=0):
    rng = np.random.default_rng(seed)
    upper = np.triu(rng.integers(1, widest + 1, (n, n)) * (rng.random((n, n)) < p), 1)
    return upper + upper.T


def with_gaps(gaps, demands=None):
    edges = np.argwhere(np.triu(gaps))
    return gcp.Graph.from_edges(len(gaps), edges, gaps[tuple(edges.T)], demands)


def copies_of(n, widest, most):
    """A graph of copies from which a reduction has taken some, their owners, and the gaps between owners."""
    gaps = random_gaps(n, 0.6, widest) + widest * np.eye(n, dtype=int)
    graph = with_gaps(gaps, np.linspace(1, most, n).astype(int))
    kept = np.arange(graph.demands.sum()) % 5 != 1
    return induced(expand(graph), kept), owners(graph)[kept], gaps


@pytest.mark.parametrize("n, widest, most, k", [(12, 4, 4, 14), (8, 40, 3, 100), (8, 150, 3, 300), (3, 2, 100, 130)])
def test_shared_weighting_moves_a_copy_in_conflict_to_its_cheapest_colour(n, widest, most, k):
    graph, owner, gaps = copies_of(n, widest, most)
    search = SharedWeighting(graph, k, seeded(0), owner, Weights(period=20, kept=0.5))
    search.start(random_coloring(len(owner), k, seeded(1)))
    pairs, gains = gaps[np.ix_(owner, owner)] * ~np.eye(len(owner), dtype=bool), np.zeros((n, n), int)
    fewest = search.best_conflicts
    for time in range(1, 200):
        before = search.color[: len(owner)].astype(int)
        assert search.advance(1) == 1
        after = search.color[: len(owner)].astype(int)
        [copy] = np.flatnonzero(before != after)
        short = pairs[copy, :, None] - 1 - abs(np.arange(k) - before[:, None])
        costs = ((short >= 0) * (10 + gains[owner[copy], owner, None] + 3 * short)).sum(axis=0)
        assert costs[before[copy]] > 0 and costs[after[copy]] == np.delete(costs, before[copy]).min()
        one, other = np.nonzero(np.triu(abs(after - after[:, None]) < pairs))
        assert search.conflicts == len(one)
        np.add.at(gains, (owner[one], owner[other]), 1)
        gains = np.maximum(gains, gains.T) // (2 if time % 20 == 0 else 1)
        fewest = min(fewest, len(one))
    assert search.best_conflicts == fewest == count_conflicts(graph, search.best_colors)


def test_weights_by_place_make_the_colours_of_a_conflict_dearer():
    graph, owner, gaps = copies_of(12, 4, 4)
    search = SharedWeighting(graph, 14, seeded(0), owner, Weights(period=10**6), by_place=True)
    search.start(random_coloring(len(owner), 14, seeded(1)))
    table, vertex = search, np.unique(owner, return_inverse=True)[1]
    pairs = gaps[np.ix_(owner, owner)] * ~np.eye(len(owner), dtype=bool)
    tolls = np.zeros((vertex.max() + 1, table.pitch), int)
    for _ in range(300):
        search.advance(1)
        colors = table.color[: len(owner)].astype(int)
        ends = np.nonzero(abs(colors - colors[:, None]) < pairs)[0]
        np.add.at(tolls, (vertex[ends], table.margin + colors[ends]), 1)
    assert (table.tolls == tolls.ravel()).all() and (table.costs[: tolls.size] >= table.tolls).all()
    assert tolls.sum() / 20 < table.gain.sum() < tolls.sum() / 8


def lowest_colors(gaps, order):
    colors = {}
    for v in order:
        colors[v] = max([colors[u] + gaps[u, v] for u in colors if gaps[u, v]], default=0)
    return np.array([colors[v] for v in range(len(gaps))])


@pytest.mark.parametrize("n, p, widest, k", [(20, 0.9, 9, 40), (64, 0.3, 9, 25), (64, 1, 500, 100), (2, 1, 5, 1)])
def test_an_order_has_its_lowest_colours_and_never_gets_worse_when_cold(n, p, widest, k):
    gaps, search = random_gaps(n, p, widest), Ordering(k, seeded(0), temperature=0)
    search.start(gaps)
    overflows = [search.overflow]
    for _ in range(40):
        assert search.advance(25) == 25
        order = search.order[:n].tolist()
        colors = lowest_colors(gaps, order)
        assert search.colors.tolist() == colors.tolist()
        assert search.chains.tolist() == (colors + lowest_colors(gaps, order[::-1])).tolist()
        assert search.overflow == (colors - k + 1).clip(0).sum() <= overflows[-1]
        overflows.append(search.overflow)
    assert overflows[-1] < overflows[0] or n == 2


@pytest.mark.parametrize("seed", range(6))
def test_annealing_finds_the_best_order_of_brute_force(seed):
    gaps = random_gaps(7, 0.8, 9, seed)
    fewest = min(lowest_colors(gaps, order).max() for order in permutations(range(7))) + 1
    for k in (fewest, fewest - 1):
        search = Ordering(k, seeded(seed), temperature=1)
        search.start(gaps)
        search.advance(50_000)
        assert search.finished == (k == fewest)


def test_edge_weighting_starts_with_the_gains_that_it_is_given_and_lets_them_decay():
    path = gcp.Graph.from_edges(3, [(0, 1), (1, 2)], [2, 2])
    search = EdgeWeighting(path, 1, seeded(0), Weights(period=4, kept=0.5))
    search.start(np.zeros(3, np.uint32), gains=np.array([40, 40, 0, 0]))
    assert search.strain.tolist() == [40, 40, 0] and search.costs[search.margin] == 10 + 3 + 40
    search.advance(4)
    assert search.strain.tolist() == [22, 24, 2]


def test_the_hot_spot_makes_the_same_moves_however_it_is_sliced():
    graph, ends = with_gaps(random_gaps(70, 0.3, 9)), []
    for size in (150_000, 300):
        search = HotSpot(graph, 35, seeded(0), patience=2000, fitting=100, lives=3)
        search.start(random_coloring(70, 35, seeded(1)))
        assert sum(search.advance(size) for _ in range(150_000 // size)) == 150_000
        assert search.best_conflicts == count_conflicts(graph, search.best_colors) > 0
        ends.append((search.best_colors.tolist(), search._weighting.colors.tolist()))
    assert ends[0] == ends[1]


def test_a_spot_is_for_a_graph_that_is_neither_dense_nor_far_spaced():
    assert has_spots(with_gaps(random_gaps(100, 0.3, 500)))
    assert not has_spots(with_gaps(random_gaps(100, 0.6, 9))) and not has_spots(with_gaps(random_gaps(30, 0.9, 600)))


@pytest.mark.slow
@needs_mirror
def test_the_hot_spot_finds_an_optimum_that_edge_weighting_misses_with_the_same_work():
    graph = gcp.instance("GEOM110b").as_problem("bcp")
    spot, weighting = HotSpot(graph, 77, seeded(0), 100_000, 600, 10), EdgeWeighting(graph, 77, seeded(0))
    for search, moves in (spot, 10_000_000), (weighting, 2_000_000):
        search.start(random_coloring(110, 77, seeded(1)))
        search.advance(moves)
    assert gcp.verify(graph, dict(zip(graph.labels, spot.best_colors.tolist()))) and not weighting.finished


@pytest.mark.slow
@needs_mirror
@pytest.mark.parametrize("name, k", [("c21_4_d2", 265), ("c21_7_d1", 305), ("c55_1_d1", 309)])
def test_the_default_meets_the_bound_on_channel_plans_with_large_demands(name, k):
    result = gcp.solve(gcp.instance(name), problem="bmcp", max_iterations=3_000_000)
    assert (result.num_colors, result.optimal) == (k, True)
