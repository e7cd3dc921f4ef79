"""HEAD, PartialCol, eviction, edge weighting, TabuEdges and the focused walk, each move against a plain recount."""

from collections import Counter

import numpy as np
import pytest

import gcp
from gcp.graph.colorings import count_conflicts
from gcp.kernels.base.rng import seeded
from gcp.kernels.search.edge_weighting import EdgeWeighting, Weights
from gcp.kernels.search.eviction import Eviction
from gcp.kernels.search.focused import FocusedWalk
from gcp.kernels.search.head import Head, agreement, partition_crossover
from gcp.kernels.search.partialcol import PartialCol
from gcp.kernels.search.starts import random_coloring
from gcp.kernels.search.tabu_edges import TabuEdges

from helpers.graphs import gnp, neighbors, weighted
from helpers.machine import needs_mirror

shapes = pytest.mark.parametrize("n, p, k", [(40, 0.4, 4), (150, 0.99, 64), (190, 0.99, 70)])


def steps(search, graph, k, moves):
    """For each move: the colours before, the vertex that was coloured, and its colour."""
    search.start(np.full(graph.num_vertices, k, np.uint32))
    for _ in range(moves):
        before = search.color.copy()
        if search.advance(1) == 0:
            return
        after = search.color
        [v] = np.flatnonzero((before == k) & (after < k))
        evicted = {u for u in graph.indices[graph.indptr[v] : graph.indptr[v + 1]].tolist() if before[u] == after[v]}
        assert set(np.flatnonzero(before != after).tolist()) == evicted | {v}
        yield before, v, after[v], evicted


@pytest.mark.slow
@shapes
@pytest.mark.parametrize("matrix", [True, False])
def test_eviction_takes_the_lightest_colour(n, p, k, matrix):
    graph, weights = gnp(n, p), np.ones(n)
    adjacent = neighbors(graph)
    for before, v, c, evicted in steps(Eviction(graph, k, seeded(0), matrix), graph, k, 600):
        costs = np.bincount(before[adjacent[v]], weights[adjacent[v]], k + 1)[:k]
        assert costs[c] == costs.min()
        weights[list(evicted)] += 1
    assert weights.max() > 2


@pytest.mark.slow
@shapes
@pytest.mark.parametrize("matrix", [True, False])
def test_partialcol_makes_a_best_move_that_is_not_tabu(n, p, k, matrix):
    graph, left, fewest = gnp(n, p), np.full((n, k), -1e9), n
    adjacent, search, tenure = neighbors(graph), PartialCol(graph, k, seeded(0), False, matrix), np.zeros((n, k))
    for time, (before, v, c, evicted) in enumerate(steps(search, graph, k, 400)):
        uncolored = np.flatnonzero(before == k)
        loads = np.array([np.bincount(before[adjacent[u]], minlength=k + 1)[:k] for u in uncolored])
        surely_free = time - left[uncolored] > tenure[uncolored] + 9
        assert len(evicted) <= loads[surely_free].min(initial=n)
        after = len(uncolored) - 1 + len(evicted)
        assert time - left[v, c] > tenure[v, c] or after < fewest or not surely_free.any()
        left[list(evicted), c], tenure[list(evicted), c], fewest = time, 6 * after // 10, min(fewest, after)
    assert search.gap == fewest == np.count_nonzero(search.best_partial == k) > 0


@pytest.mark.parametrize("problem, scale, k", [("gcp", 1, 4), ("bcp", 1, 8), ("bcp", 9, 64), ("bcp", 60, 400)])
def test_edge_weighting_keeps_its_costs_and_moves_to_the_cheapest_colour(problem, scale, k):
    graph = weighted(30, 0.5, problem, 0)
    if problem == "bcp":
        graph = gcp.Graph(graph.labels, graph.indptr, graph.indices, graph.distances * scale)
    search, (tails, heads) = EdgeWeighting(graph, k, seeded(0), Weights(period=50, kept=0.5)), graph.arcs()
    search.start(random_coloring(30, k, seeded(1)))
    gaps, gains, fewest = graph.as_problem("bcp").distances, np.zeros(len(heads), int), search.best_conflicts
    for time in range(1, 300):
        before = search.color.astype(int)
        assert search.advance(1) == 1
        after = search.color.astype(int)
        [v] = np.flatnonzero(before != after)
        short = gaps[tails == v, None] - 1 - abs(np.arange(k) - before[heads[tails == v], None])
        costs = ((short >= 0) * (10 + gains[tails == v, None] + 3 * short)).sum(axis=0)
        assert costs[before[v]] > 0 and costs[after[v]] == np.delete(costs, before[v]).min()
        gains += abs(after[tails] - after[heads]) < gaps
        gains //= 2 if time % 50 == 0 else 1
        fewest = min(fewest, count_conflicts(graph, after))
    assert search.best_conflicts == fewest == count_conflicts(graph, search.best_colors)


def test_tabu_edges_makes_a_harmless_move_or_else_adds_weight():
    graph, k, tenure = gnp(30, 0.5), 5, 4
    search, (tails, heads) = TabuEdges(graph, k, seeded(0), tenure), graph.arcs()
    search.start(random_coloring(30, k, seeded(1)))
    weights, moved_at, changes = np.ones(len(heads), int), np.full(30, -99), Counter()
    for time in range(1500):
        before, costs = search.color.astype(int), np.zeros((30, k))
        np.add.at(costs, (tails, before[heads]), weights)
        own = costs[range(30), before]
        costs[range(30), before] = np.inf
        change, age = np.where(own > 0, costs.min(axis=1) - own, np.inf), time - moved_at
        assert search.advance(1) == 1
        moved = np.flatnonzero(before != search.color)
        if len(moved):
            [v] = moved
            assert costs[v, search.color[v]] - own[v] == change[v] <= -int(age[v] < tenure)
            moved_at[v] = time
            changes[np.sign(change[v])] += 1
        else:
            assert change.min() >= 0 and change[age >= tenure + 9].min(initial=1) > 0
            weights += before[tails] == before[heads]
    assert min(changes[-1], changes[0], weights.max()) > 5


def test_the_focused_walk_moves_only_vertices_in_conflict_and_keeps_the_best():
    graph, k = gnp(60, 0.3), 4
    search, (tails, heads) = FocusedWalk(graph, k, seeded(0)), graph.arcs()
    search.start(random_coloring(60, k, seeded(1)))
    counts = [search.best_conflicts]
    for _ in range(3000):
        before = search.color.astype(int)
        search.advance(1)
        moved = np.flatnonzero(before != search.color)
        assert len(moved) <= 1 and set(moved) <= set(tails[before[tails] == before[heads]])
        counts.append(count_conflicts(graph, search.color.astype(np.uint32)))
    assert search.best_conflicts == min(counts) == count_conflicts(graph, search.best_colors) < counts[0] / 2
    assert np.diff(counts).max() > 0


def test_the_focused_walk_s_odds_fall_by_the_noise_with_each_conflict():
    clique, start, drawn = gnp(7, 1), np.array([0, 0, 0, 0, 1, 2, 3], np.uint32), Counter()
    search = FocusedWalk(clique, 5, seeded(0), hot=0.5, cold=0.5)
    for _ in range(8000):  # a vertex in conflict sees its own colour thrice, three others once, and colour 4 never
        search.start(start)
        search.advance(1)
        drawn[int(search.color[:4].max())] += 1
    odds = np.array([1 / 8, 1 / 2, 1 / 2, 1 / 2, 1])
    assert [drawn[c] / 8000 for c in range(5)] == pytest.approx(odds / odds.sum(), abs=0.015)


@pytest.mark.parametrize("seed", range(5))
def test_crossover_takes_the_largest_remaining_class_of_each_parent_in_turn(seed):
    parents = [random_coloring(60, 6, seeded(seed, i)) for i in range(2)]
    child, rest = partition_crossover(*parents, 6, seeded(0)), set(range(60))
    for color in range(6):
        parent = parents[color % 2]
        sizes = Counter(parent[list(rest)].tolist())
        largest = [{v for v in rest if parent[v] == c} for c in sizes if sizes[c] == max(sizes.values())]
        [given] = [members for members in largest if all(child[v] == color for v in members)]
        rest -= given


def test_agreement_ignores_the_names_of_colours():
    colors = random_coloring(200, 8, seeded(0))
    renamed = (colors + 3) % 8
    renamed[:5] = (renamed[:5] + 1) % 8
    assert agreement(colors, renamed, 8) == 195


def test_a_converged_population_starts_again_deeper():
    head = Head(gnp(25, 0.6), 4, seeded(0), depth=100, growth=2)
    head.start(random_coloring(25, 4, seeded(1)))
    assert head.advance(400_000) == 400_000
    assert head.depth > 100 and head.best_conflicts == count_conflicts(gnp(25, 0.6), head.best_colors)


@pytest.mark.slow
@needs_mirror
@pytest.mark.parametrize(
    "method, name, problem, k",
    [
        ("head", "DSJC250.5", "gcp", 28),
        ("partialcol", "flat300_26_0", "gcp", 26),
        ("eviction", "DSJR500.5", "gcp", 122),
        ("edge-weighting", "GEOM60b", "bcp", 41),
        ("edge-weighting", "GEOM50b", "bmcp", 85),
        ("exact", "GEOM40", "bcp", 28),
    ],
)
def test_each_reaches_a_published_value(method, name, problem, k):
    assert gcp.solve(gcp.instance(name), method, k, problem, max_iterations=2 * 10**7).feasible
