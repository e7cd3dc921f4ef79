"""The searches for an equitable colouring, each part against a plain recount or on a graph that needs it."""

import networkx as nx
import numpy as np
import pytest

import gcp
from gcp.kernels.base.rng import seeded
from gcp.kernels.search.balancing import Balancer, balanced_head
from gcp.kernels.search.equitable_tabu import CONFLICT, BalancePenalty, EquitableTabu
from gcp.kernels.search.starts import greedy_coloring, random_coloring
from gcp.portfolio.descent import Descent
from gcp.run import Budget, Run

from helpers.machine import needs_mirror


def faults(graph, colors, k):
    """The clashing edges, and the vertices too many or too few."""
    n, sizes = len(colors), np.bincount(colors, minlength=k)
    clashes = sum(colors[u] == colors[v] for u, v in graph.edges().tolist())
    return clashes, sum(max(size - -(-n // k), n // k - size, 0) for size in sizes.tolist())


def changes(graph, colors, mask, price):
    """What each move that the search may consider would add to the penalty."""
    (n, k), sizes, found = mask.shape, np.bincount(colors, minlength=mask.shape[1]), {}

    def excess(size):
        return max(size - -(-n // k), n // k - size, 0)

    for v, old in enumerate(colors.tolist()):
        near = np.bincount(colors[graph.indices[graph.indptr[v] : graph.indptr[v + 1]]], minlength=k)
        for new in np.flatnonzero(mask[v]).tolist():
            if new != old and (near[old] or sizes[old] > -(-n // k) or sizes[new] < n // k):
                uneven = excess(sizes[old] - 1) + excess(sizes[new] + 1) - excess(sizes[old]) - excess(sizes[new])
                found[v, new] = CONFLICT * (near[new] - near[old]) + price * uneven
    return found


@pytest.mark.slow
@pytest.mark.parametrize("name, k, price", [("gnp-70-0.5-1", 10, 2), ("gnp-135-0.2-1", 6, 5), ("gnp-40-0.9-1", 17, 8)])
def test_each_move_is_a_best_one_that_is_not_tabu(name, k, price):
    graph = gcp.instance(name)
    colors = random_coloring(graph.num_vertices, k, seeded(1))
    mask = (np.random.default_rng(0).random((len(colors), k)) < 0.8) | (colors[:, None] == np.arange(k))
    search = EquitableTabu(graph, mask, seeded(0))
    search.balance = BalancePenalty(price, per_fault=0, spread=1)  # so that a move is tabu for one turn
    search.start(colors)
    tabu, fewest = None, sum(faults(graph, colors, k))
    for _ in range(80):
        options = {move: change for move, change in changes(graph, colors, mask, price).items() if move != tabu}
        search.advance(1)
        [v] = np.flatnonzero(search.color != colors)
        tabu, colors = (v, colors[v]), search.color.copy()
        assert options[v, colors[v]] == min(options.values())
        fewest = min(fewest, sum(faults(graph, colors, k)))
        assert search.best_conflicts == sum(faults(graph, search.best_colors, k)) == fewest


def test_costs_that_outgrow_a_byte_are_widened_at_the_start_or_on_the_way():
    for name, k, at_once in (("gnp-300-0.9-1", 3, True), ("gnp-200-0.5-1", 6, False)):
        graph, outcomes = gcp.instance(name), []
        for slices in (1, 300):
            search = EquitableTabu(graph, np.ones((graph.num_vertices, k), bool), seeded(0))
            search.start(np.arange(graph.num_vertices, dtype=np.uint32) % k)
            assert (search.costs.itemsize == 4) == at_once
            assert sum(search.advance(3000 // slices) for _ in range(slices)) == 3000
            assert search.costs.itemsize == 4
            assert search.best_conflicts == sum(faults(graph, search.best_colors, k))
            outcomes.append(search.best_colors.tolist())
        assert outcomes[0] == outcomes[1]


@needs_mirror
def test_moving_a_hub_frees_a_search_that_is_stuck():
    graph, left = gcp.instance("inithx.i.2"), []
    for kicks in (True, False):
        search = Balancer(graph, np.ones((graph.num_vertices, 36), bool), seeded(0))
        search._has_hubs &= kicks
        search.start_from(graph, greedy_coloring(graph), 36, seeded(0))
        search.advance(300_000)
        left.append(sum(faults(graph, search.best_colors, 36)))
    assert left[0] == 0 < left[1]


def test_head_with_a_price_on_sizes_colours_a_dense_graph_equitably():
    graph = gcp.instance("gnp-125-0.9-1")
    k = gcp.solve(graph, max_iterations=200_000).num_colors + 1
    search = balanced_head(graph, np.ones((125, k), bool), seeded(0))
    search.start_from(graph, None, k, seeded(0))
    search.advance(500_000)
    assert faults(graph, search.best_colors, k) == (0, 0)


@pytest.mark.slow
def test_a_plain_search_that_pauses_finds_what_it_would_have_without():
    graph, outcomes = gcp.instance("gnp-200-0.5-1"), []
    for pauses in (1, 40):
        plain = Run(graph, None, 2, seeded(0), Budget())
        plain.offer(greedy_coloring(graph))
        descent = Descent(plain)
        for pause in range(1, pauses + 1):
            descent.advance(until=400_000 * pause // pauses)
        outcomes.append(([step.iterations for step in plain.trace], plain.colors.tolist()))
    assert outcomes[0] == outcomes[1] and len(outcomes[0][0]) > 3


def test_a_graph_too_large_for_the_lanes_is_balanced_too():
    result = gcp.solve(nx.random_regular_graph(4, 9000, seed=0), k=5, equitable=True, max_iterations=3_000_000)
    assert result.feasible and [len(members) for members in result.classes] == [1800] * 5
