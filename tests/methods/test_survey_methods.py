"""The constructive methods, the metaheuristics and the bounds."""

from collections import Counter
from itertools import combinations

import networkx as nx
import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gcp
from gcp.convert import as_graph
from gcp.kernels.base.rng import seeded
from gcp.kernels.greedy.orders import smallest_last_order
from gcp.kernels.search import annealing
from gcp.kernels.search.board import lay_out, new_board
from gcp.kernels.search.starts import random_coloring, random_order
from gcp.methods import sa_penalty
from gcp.methods.ga import operators
from gcp.methods.hopfield import relax
from gcp.methods.tabucol import sampling
from gcp.run import Budget, Run

from helpers.graphs import count_conflicts, gnp, neighbors

sources = st.builds(nx.gnp_random_graph, st.integers(1, 40), st.floats(0, 1), st.integers(0, 99))


@pytest.mark.parametrize("interchange", [False, True])
@given(source=sources)
def test_greedy_methods_agree_with_networkx(source, interchange):
    order = smallest_last_order(as_graph(source).indptr, as_graph(source).indices)[0].tolist()
    strategies = {
        "first-fit": lambda graph, _: iter(graph),
        "largest-first": "largest_first",
        "smallest-last": lambda *_: order,
        "random-sequential": lambda graph, _: random_order(len(graph), seeded(0)).tolist(),
    }
    for method, strategy in strategies.items():
        assert gcp.solve(source, method, interchange=interchange).coloring == nx.greedy_color(
            source, strategy, interchange
        )


@given(sources)
def test_smallest_last_and_the_bounds(source):
    graph = as_graph(source)
    order = smallest_last_order(graph.indptr, graph.indices)[0].tolist()
    for end in range(1, len(order) + 1):
        degrees = dict(source.subgraph(order[:end]).degree)
        assert degrees[order[end - 1]] == min(degrees.values())
    bounds = gcp.bounds(source)
    assert bounds.degeneracy_plus_one == max(nx.core_number(source).values()) + 1
    assert bounds.max_degree_plus_one == max(d for _, d in source.degree) + 1
    assert all(source.has_edge(u, v) for u, v in combinations(bounds.clique, 2))
    assert bounds.lower <= gcp.solve(source, "smallest-last").num_colors <= bounds.upper


@pytest.mark.parametrize("method", ["gis", "rlf"])
@given(source=sources)
def test_independent_set_methods_agree_with_plain_sets(source, method):
    coloring, color = {}, 0
    while uncolored := set(source) - set(coloring):
        free = set(uncolored)
        while free:
            inside = {v: len(free & set(source[v])) for v in sorted(free)}
            if method == "gis":
                v = min(inside, key=inside.get)
            elif free == uncolored:
                v = max(inside, key=inside.get)
            else:
                v = max(inside, key=lambda v: (len((uncolored - free) & set(source[v])), -inside[v]))
            coloring[v], free = color, free - set(source[v]) - {v}
        color += 1
    assert gcp.solve(source, method).coloring == coloring


@pytest.mark.parametrize("order", range(2, 7))
def test_mycielski_numbers(order):
    result = gcp.solve(nx.mycielski_graph(order))
    assert (result.num_colors, result.optimal, gcp.bounds(nx.mycielski_graph(order)).lower) == (order, True, 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    "method, parameters, iterations",
    [
        ("sa-penalty", {}, 10**7),
        ("sa-kempe", {}, 10**6),
        ("sa-fixed-k", {}, 10**7),
        ("tabucol", {"sample": 30, "start": "random"}, 10**6),
        ("ga", {}, 3000),
        ("ga", {"selection": "roulette"}, 3000),
        ("hopfield", {}, 10**5),
    ],
)
def test_each_metaheuristic_beats_dsatur_on_a_chessboard(method, parameters, iterations):
    graph = gcp.instance("queen6_6")
    assert gcp.solve(graph, "dsatur").num_colors == 9
    assert gcp.solve(graph, method, k=8, max_iterations=iterations, **parameters).feasible


@pytest.mark.parametrize("selection", ["roulette", "ranking"])
def test_direct_evolution_finds_a_colouring(selection):
    result = gcp.solve(
        nx.petersen_graph(), "ga", k=3, representation="direct", selection=selection, max_iterations=5000
    )
    assert result.feasible


def test_selection_weights_and_who_breeds():
    fitness = np.array([0.9, 0.1, 0.5, 0.5])
    assert operators.selection_weights(fitness, ranking=True).tolist() == [4, 1, 2.5, 2.5]
    population = np.repeat(np.arange(4, dtype=np.uint32), 2500)[:, None]
    children = operators.breed(population, np.repeat(fitness, 2500), 4, 0.0, 0.0, seeded(0))
    assert np.bincount(children[:, 0]) / 10_000 == pytest.approx(fitness / 2, abs=0.015)


def test_order_crossover():
    mother, father, child = np.arange(7), np.array([6, 3, 0, 5, 2, 1, 4]), np.empty(7, int)
    numba.njit(lambda *args: operators.order_crossover(*args))(mother, father, 5, 2, child, np.empty(7, bool))
    assert child.tolist() == [6, 0, 2, 3, 4, 5, 1]


@pytest.mark.slow
def test_cold_annealing_descends_equation_4_to_a_valid_colouring():
    graph, colors, rng = gnp(25, 0.4), np.zeros(25, np.uint32), seeded(0)
    board, partition, edges = new_board(graph, 25), annealing.new_partition(colors, 25), np.zeros(25, np.int64)
    lay_out(board, colors)
    edges[0], costs = graph.num_edges, []
    for _ in range(3000):
        sa_penalty._trials(board, partition, edges, 0, 1e-6, 1, rng)
        sizes = Counter(board.colors.tolist())
        inside = Counter(board.colors[u] for u, v in graph.edges() if board.colors[u] == board.colors[v])
        costs.append(sum(2 * size * inside[color] - size**2 for color, size in sizes.items()))
        assert set(partition.names[: partition.in_use[0]]) == set(sizes)
    assert costs == sorted(costs, reverse=True)
    assert count_conflicts(graph, board.colors) == 0


def test_metropolis_and_the_schedule():
    accepts, rng = numba.njit(lambda *args: annealing.accepts(*args)), seeded(0)
    assert np.mean([accepts(2, 4.0, rng) for _ in range(10_000)]) == pytest.approx(np.exp(-0.5), abs=0.015)
    run, steps = Run(gnp(5, 0.5), None, 0, rng, Budget(max_iterations=90)), []

    def trials(temperature, count):
        run.iterations += count
        steps.append((temperature, count))
        return count, temperature > 5

    annealing.anneal(run, trials, 16, 0.5, 10)
    assert steps == [(16 / 2**i, 10) for i in range(7)] + [(16, 20)]


def test_the_sampled_tabu_list_has_a_fixed_length():
    graph, rng, left = gnp(30, 0.5), seeded(0), {}
    board, until = new_board(graph, 4), np.zeros((30, 4), np.int64)
    lay_out(board, random_coloring(30, 4, rng))
    gaps = []
    for time in range(3000):
        before = board.colors.copy()
        conflicts = sampling._advance(board, until, 50, 7, count_conflicts(graph, before), 0, time, 1, rng)[1]
        assert conflicts == count_conflicts(graph, board.colors)
        for v in np.flatnonzero(before != board.colors):
            gaps.append(time - left.get((v, board.colors[v]), -99))
            left[v, before[v]] = time
    assert min(gaps) == 8


@given(sources, st.booleans(), st.floats(0, 1))
def test_a_stable_hopfield_state_is_a_maximal_independent_set(source, bias, excitement):
    graph = as_graph(source)
    k = int(graph.degrees.max()) + 1
    on = relax(graph.indptr, graph.indices, 1 + bias * np.linspace(0.9, 0, k), excitement, seeded(0))
    for v, around in enumerate(neighbors(graph)):
        rivals = on[:, around].sum(axis=1) + on[:, v].sum() - on[:, v]
        assert (on[:, v] == (rivals == 0)).all()
    assert (on.sum(axis=0) == 1).all()


def test_the_bias_saves_colours():
    biased, plain = (gcp.solve(gnp(60, 0.5), "hopfield", bias=b, max_iterations=5).num_colors for b in (True, False))
    assert 1.5 * biased < plain
