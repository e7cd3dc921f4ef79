"""What the default method carries from one k to the next, and how it works from below."""

import gc
import weakref

import networkx as nx
import numpy as np
import pytest

import gcp
from gcp.graph import Graph
from gcp.kernels.base.rng import seeded
from gcp.kernels.search.eviction import Eviction
from gcp.kernels.search.head import Head
from gcp.kernels.search.starts import greedy_coloring
from gcp.portfolio.core import Core
from gcp.portfolio.descent import Descent
from gcp.portfolio.race import Race
from gcp.run import Budget, Run

from helpers.graphs import gnp


def started(graph, lower_bound, iterations=None):
    run = Run(graph, None, lower_bound, seeded(0), Budget(**({"max_iterations": iterations} if iterations else {})))
    run.offer(greedy_coloring(graph))
    return run


def test_easy_steps_are_taken_in_strides():
    trace = gcp.solve(gnp(600, 0.9), max_iterations=300_000).trace
    steps = -np.diff([step.num_colors for step in trace[1:]])
    assert steps.max() >= 8 and len(steps) < steps.sum() / 2


def test_a_stride_that_is_too_long_gives_way_to_single_steps():
    result = gcp.solve(gcp.instance("gnp-200-0.9-1"), max_iterations=1_000_000)
    assert result.num_colors <= gcp.solve(gcp.instance("gnp-200-0.9-1"), "tabucol", max_iterations=10**5).num_colors


def test_the_rows_that_won_earlier_steps_have_the_most_skill():
    run = started(gnp(300, 0.5), 2, 1_000_000)
    descent = Descent(run)
    descent.advance()
    skills = {arm.name: arm.skill for arm in descent.arms}
    assert max(skills, key=skills.get) in descent.wins
    assert {skill for name, skill in skills.items() if name not in descent.wins} == {1}


def test_a_core_keeps_its_graph_while_the_reductions_remove_little():
    dense = gnp(100, 0.5).edges().tolist()
    run = started(Graph.from_edges(101, [*dense, (0, 100)]), 9)
    core = Core(run, run.num_colors - 1)
    core.aim(run.num_colors - 2)
    graph = core.graph
    core.aim(run.num_colors - 3)
    assert core.graph is graph and graph.num_vertices == 100


def test_a_search_inherits_its_weights_or_its_depth():
    graph = gnp(100, 0.5)
    earlier, later = Eviction(graph, 10, seeded(0)), Eviction(graph, 9, seeded(0))
    earlier.start_from(graph, None, 10, seeded(0))
    earlier.advance(5000)
    later.inherit(earlier)
    later.start_from(graph, None, 9, seeded(0))
    assert later.weight.tolist() == earlier.weight.tolist() != [1] * 100
    head = Head(graph, 9, seeded(0), depth=10)
    head.inherit(Head(graph, 10, seeded(0), depth=70))
    assert head.depth == 70


def test_small_k_are_refuted_far_below_the_best_colouring():
    """A sparse random graph has no large clique and no small independent sets, so only a search can refute 4."""
    graph = gnp(400, 0.05)
    result = gcp.solve(graph, max_iterations=2_000_000)
    assert max(map(len, nx.find_cliques(nx.Graph(graph.edges().tolist())))) < result.lower_bound < result.num_colors - 1
    assert result.witness.argument == "search"


@pytest.mark.parametrize("cycles", [100, 30_000])
def test_many_odd_cycles_need_three_colours(cycles):
    ends = np.arange(5 * cycles).reshape(-1, 5)
    graph = Graph.from_edges(ends.size, np.column_stack([ends.ravel(), np.roll(ends, 1, axis=1).ravel()]))
    result = gcp.solve(graph, max_iterations=3_000_000)
    assert (result.num_colors, result.optimal) == (3, True)


def test_the_independent_sets_of_a_dense_graph_prove_far_more_than_its_clique():
    graph = gnp(450, 0.9)
    result = gcp.solve(graph, max_iterations=1_000_000)
    largest = max(map(len, nx.find_cliques(nx.complement(nx.Graph(graph.edges().tolist())))))
    assert result.lower_bound > 450 / largest + 1 and result.witness.argument == "fractional"


@pytest.mark.parametrize(("k", "freed"), [(900, True), (3, False)])
def test_a_race_with_large_tables_first_frees_those_of_earlier_searches(k, freed):
    graph = gnp(1200, 0.01)
    goal = Core(started(graph, 2), k)
    goal.graph = graph
    gc.disable()
    try:
        search = Head(graph, 20, seeded(0), depth=100)
        search.start(greedy_coloring(graph))
        earlier = weakref.ref(search)
        del search
        Race(goal, [], review=any)
        assert (earlier() is None) == freed
    finally:
        gc.enable()
