"""The default and exact methods, and the bounds and reductions under them."""

import os
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import gcp
from gcp.graph import PROBLEMS, Graph
from gcp.graph.colorings import count_conflicts
from gcp.graph.expansion import expand, owners
from gcp.kernels.proofs.fractional import FractionalBound
from gcp.kernels.proofs.max_clique import CliqueSearch, least_span
from gcp.kernels.proofs.reduction import components, contracted, induced, set_aside
from gcp.kernels.proofs.sat import Decider
from gcp.portfolio.arms import Arm, GreedyArm
from gcp.portfolio.core import Core
from gcp.portfolio.race import play_round, shares
from gcp.run import Budget, Run

from helpers.graphs import gnp, weighted
from helpers.machine import needs_mirror


def colorable(graph, k):
    """Plain exhaustive search on a graph without demands."""
    gaps = np.zeros((graph.num_vertices,) * 2, int)
    gaps[graph.arcs()] = 1 if graph.distances is None else graph.distances
    gaps = gaps.tolist()

    def extend(domains):
        if not domains:
            return True
        v = min(domains, key=lambda u: len(domains[u]))
        return any(
            extend({u: [x for x in rest if abs(x - c) >= gaps[v][u]] for u, rest in domains.items() if u != v})
            for c in domains[v]
        )

    return extend({v: range(k) for v in range(graph.num_vertices)})


def fewest(graph):
    return next(k for k in range(1, 99) if colorable(expand(graph), k))


tiny = st.sampled_from(PROBLEMS).flatmap(
    lambda problem: st.builds(
        weighted,
        st.integers(2, {"gcp": 9, "bcp": 6, "mcp": 5, "bmcp": 4}[problem]),
        st.floats(0.3, 0.85),
        st.just(problem),
        st.integers(0, 9999),
    )
)


@given(tiny, st.sampled_from(["auto", "exact"]))
def test_proofs_agree_with_exhaustive_search(graph, method):
    result, optimum = gcp.solve(graph, method), fewest(graph)
    assert (result.num_colors, result.lower_bound, result.optimal) == (optimum, optimum, True)
    assert gcp.solve(graph, method, optimum - 1).stop_reason == "impossible"


@given(tiny)
def test_symmetry_breaking_loses_no_colouring(graph):
    """Without the reductions, which leave little of a tiny graph."""
    copies, optimum = expand(graph), fewest(graph)
    origins = np.arange(graph.num_vertices) if graph.demands is None else owners(graph)
    edge = np.flatnonzero(np.isin(origins, graph.edges()[:1]))
    for k, clique in [(optimum - 1, edge), (optimum, edge), (optimum, edge[:0]), (optimum + 2, edge)]:
        if k:
            decider = Decider(copies, k, clique, origins)
            while decider.colorable is None:
                decider.step()
            assert decider.colorable == (k >= optimum)
            assert k < optimum or (decider.colors.max() < k and count_conflicts(copies, decider.colors) == 0)


@given(tiny, st.integers(-1, 1))
def test_reductions_keep_the_answer(graph, offset):
    copies, k = expand(graph), max(fewest(graph) + offset, 1)
    kept = ~np.isin(np.arange(copies.num_vertices), set_aside(copies, k))
    assert colorable(induced(copies, kept), k) == colorable(copies, k)


def test_reductions_remove_low_degree_and_dominated_vertices():
    graph = gnp(300, 0.02)
    source = nx.Graph(graph.edges().tolist())
    assert set(range(300)) - set(set_aside(graph, 4).tolist()) <= set(nx.k_core(source, 4))
    blown_up = gcp.convert.as_graph(nx.lexicographic_product(nx.cycle_graph(5), nx.empty_graph(4)))
    assert len(set_aside(blown_up, 2)) == 15  # each has degree 8, but three of every four are dominated


def test_components_agree_with_networkx():
    graph, kept = gnp(200, 0.01), np.arange(200) % 7 > 0
    expected = np.full(200, -1)
    for part in nx.connected_components(nx.gnp_random_graph(200, 0.01, 0).subgraph(np.flatnonzero(kept))):
        expected[list(part)] = min(part)
    assert components(graph.indptr, graph.indices, kept).tolist() == expected.tolist()


@pytest.mark.parametrize("n, p, heaviest", [(30, 0.5, 1), (40, 0.7, 9), (150, 0.5, 5), (300, 0.05, 3)])
def test_the_heaviest_clique_agrees_with_networkx(n, p, heaviest):
    source, weights = nx.gnp_random_graph(n, p, 0), np.random.default_rng(0).integers(1, heaviest + 1, n)
    nx.set_node_attributes(source, dict(enumerate(weights.tolist())), "weight")
    search = CliqueSearch(gnp(n, p), weights)
    while not search.finished:
        search.advance(5000)
    assert search.record == weights[search.clique].sum() == nx.max_weight_clique(source)[1]
    assert all(source.has_edge(u, v) for u, v in combinations(search.clique.tolist(), 2))


@pytest.mark.parametrize("seed", range(5))
def test_a_cliques_span_is_a_spanning_tree_plus_one(seed):
    clique = weighted(6, 1, "bcp", seed)
    source = nx.Graph()
    source.add_weighted_edges_from(zip(*clique.arcs(), clique.distances))
    assert least_span(clique) == nx.minimum_spanning_tree(source).size("weight") + 1 <= fewest(clique)


def fractional_chromatic_number(graph, demands):
    source = nx.empty_graph(graph.num_vertices)
    source.add_edges_from(graph.edges().tolist())
    sets = np.array([np.isin(source, members) for members in nx.find_cliques(nx.complement(source))], float)
    return linprog(np.ones(len(sets)), -sets.T, -demands).fun


@pytest.mark.parametrize("seed", range(12))
def test_the_fractional_bound_agrees_with_a_full_linear_program(seed):
    graph, demands = gnp(24, 0.5, seed), np.random.default_rng(seed).integers(1, 8, 24)
    expected = int(np.ceil(fractional_chromatic_number(graph, demands) - 1e-9))
    for k in (expected - 1, expected):
        attempt = FractionalBound(graph, demands, k)
        while not attempt.finished:
            attempt.step(10**6)
        assert attempt.bound == expected if k < expected else attempt.bound <= expected


@needs_mirror
def test_geom120_needs_one_colour_more_than_its_heaviest_clique():
    graph = gcp.instance("GEOM120").as_problem("mcp")
    result, copies = gcp.solve(graph, time_limit=60), expand(graph)
    assert (result.num_colors, result.optimal) == (64, True)
    kept = ~np.isin(np.arange(copies.num_vertices), set_aside(copies, 63))
    assert fractional_chromatic_number(*contracted(induced(copies, kept), owners(graph)[kept])) > 63.01


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("workers", [1, 3])
def test_a_run_that_the_clock_ends_replays_by_its_iterations(problem, workers):
    graph = weighted(130, 0.4, problem, 1)
    timed = gcp.solve(graph, time_limit=0.15, workers=workers)
    again = gcp.solve(graph, max_iterations=timed.iterations, workers=workers)
    assert timed.stop_reason == "time_limit"
    assert (again.coloring, again.lower_bound, again.details) == (timed.coloring, timed.lower_bound, timed.details)
    assert [step[::2] for step in again.trace] == [step[::2] for step in timed.trace]


@pytest.mark.parametrize("problem, k", [("gcp", 10), ("bcp", 24), ("mcp", 17), ("bmcp", 36)])
def test_failing_k_reports_an_attempt_on_the_whole_graph(problem, k):
    result = gcp.solve(weighted(130, 0.4, problem, 1), k=k, max_iterations=20_000)
    assert (result.stop_reason, result.feasible) == ("max_iterations", False)
    assert result.conflicts > 0 and result.num_colors <= k


def test_each_component_is_settled():
    parts = [nx.Graph(gcp.instance(name).edges().tolist()) for name in ["queen7_7", "queen6_6", *["queen5_5"] * 20]]
    result = gcp.solve(nx.disjoint_union_all(parts), workers=2, time_limit=60)
    assert (result.num_colors, result.optimal) == (7, True)


def test_a_large_sparse_graph_needs_no_matrix():
    edges = np.random.default_rng(0).integers(0, 100_000, (400_000, 2))
    graph = Graph.from_edges(100_000, edges[edges[:, 0] != edges[:, 1]])
    result = gcp.solve(graph, k=4, max_iterations=200_000)
    assert "bits" not in vars(graph) and result.num_colors <= 4


@pytest.mark.parametrize("problem", ["gcp", "bcp"])
def test_iterated_greedy_improves_on_first_fit(problem):
    graph = weighted(200, 0.3, problem, 0)
    run = Run(graph, None, 0, gcp.kernels.base.rng.seeded(0), Budget())
    run.offer(gcp.kernels.greedy.first_fit(graph))
    core = Core(run, run.num_colors - 2)
    arm = GreedyArm(1.0, run.rng, core)
    arm.credit = 1e9
    arm.work()
    assert arm.colors.max() < core.k and count_conflicts(core.graph, arm.colors) == 0


def test_shares_fill_the_workers_and_follow_progress():
    class Fake:
        def __init__(self, level, gained_at, skill=1.0):
            self.prior, self.level, self.gained_at, self.spent, self.skill = 1.0, level, gained_at, 1e10, skill

    parts = shares([Fake(2, 1e10), Fake(2, 5e9), Fake(2, 0), Fake(30, 0, skill=2), Fake(30, 0)], 2)
    assert sum(parts) == pytest.approx(2) and 1 >= parts[0] > parts[1] > parts[2] > parts[3] > parts[4] > 0


@pytest.mark.parametrize("may_give_up, steps, iterations", [(True, 3, 0), (False, 10, 10)])
def test_a_round_that_overruns_the_time_limit_is_given_up_and_not_counted(may_give_up, steps, iterations, monkeypatch):
    class Slow(Arm):
        def _step(self):
            return 1000

    run = Run(gnp(5, 0.5), None, 0, gcp.kernels.base.rng.seeded(0), Budget(time_limit=2))
    arm = Slow("slow", 1.0, run.rng)
    monkeypatch.setattr(Budget, "seconds", lambda _: arm.spent / 1000)  # each step takes a second
    assert play_round(run, [arm], 10_000, may_give_up) != may_give_up
    assert (arm.spent / 1000, run.iterations) == (steps, iterations)


def test_the_default_walks_to_seven_colours_on_a_large_random_graph_of_degree_20():
    edges = np.random.default_rng(0).integers(0, 30_000, (300_000, 2))
    graph = Graph.from_edges(30_000, edges[edges[:, 0] != edges[:, 1]])
    result = gcp.solve(graph, k=7, max_iterations=5_000_000)
    assert result.feasible and result.details["wins"] == {"focused walk": 1}


@pytest.mark.slow
def test_the_default_breeds_where_the_walk_stalls_with_many_colours():
    edges = np.random.default_rng(1).integers(0, 5000, (300_000, 2))
    graph = Graph.from_edges(5000, edges[edges[:, 0] != edges[:, 1]])
    result = gcp.solve(graph, k=23, max_iterations=12_000_000)
    assert result.feasible and result.details["wins"] == {"shallow head": 1}


def test_all_workers_are_the_cores_that_the_process_may_use(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1, 5}, raising=False)
    every, three, one = (gcp.solve(gnp(130, 0.5), workers=n, max_iterations=50_000) for n in ("all", 3, 1))
    assert every.coloring == three.coloring != one.coloring
    with pytest.raises(gcp.InputError, match="workers"):
        gcp.solve(gnp(5, 0.5), workers="many")


@pytest.mark.parametrize(
    "name, order", [("queen7_7", "first-fit"), ("gnp-60-0.5-29", "largest-first"), ("gnp-60-0.5-46", "smallest-last")]
)
def test_the_start_is_no_worse_than_a_greedy_order_that_beats_dsatur(name, order):
    graph = gcp.instance(name)
    others = [
        gcp.solve(graph, other).num_colors
        for other in {"dsatur", "first-fit", "largest-first", "smallest-last"} - {order}
    ]
    assert gcp.solve(graph, max_iterations=0).num_colors == gcp.solve(graph, order).num_colors < min(others)
