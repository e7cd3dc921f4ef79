"""The loops of the methods: each mechanism is watched at work, so a test fails if it is left out or misapplied."""

import importlib
import math
from collections import Counter
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import gcp
from gcp.convert import as_graph
from gcp.graph import Graph
from gcp.kernels.base.rng import seeded
from gcp.kernels.search import head, iterated
from gcp.kernels.search.board import lay_out, new_board
from gcp.kernels.search.kempe import kempe_search
from gcp.kernels.search.partialcol import PartialCol
from gcp.kernels.search.starts import random_coloring, random_order
from gcp.kernels.search.tabu import Rules
from gcp.methods.abgc.agents import new_swarm, restrict, send_agents
from gcp.methods.antcol.construction import ant_sequential
from gcp.methods.ga import operators
from gcp.methods.hopfield import sweep

from helpers.ants import GRAPH, TRAILS, assert_distribution
from helpers.graphs import count_conflicts, gnp, neighbors

PLAIN, RADIO = gnp(60, 0.5), gcp.instance("radio-40-1").as_problem("bcp")


@pytest.fixture
def watch(monkeypatch):
    """Lists each call of a module's function, as copies of its arguments and then its result."""

    def watch(module, name, instead=None, calls=None):
        module, calls = importlib.import_module(f"gcp.methods.{module}"), [] if calls is None else calls
        function = instead or getattr(module, name)

        def copy(value):
            if hasattr(value, "conflicting"):  # a board
                return value.colors.copy()
            return value.copy() if isinstance(value, np.ndarray | list) else value

        def watched(*arguments, **keywords):
            before = [*map(copy, arguments)]
            result = function(*arguments, **keywords)
            calls.append((*before, copy(result)))
            return result

        monkeypatch.setattr(module, name, watched)
        return calls

    return watch


def fruitless(run, *_):
    run.iterations += 1
    return False


def squares(colors):
    return sum(size**2 for size in Counter(colors.tolist()).values())


@pytest.mark.parametrize("graph, wait", [(PLAIN, 20), (RADIO, 5)])
def test_abgc_s_goal_rises_until_it_is_one_under_the_greedy_start(watch, graph, wait):
    cycles = watch("abgc", "_cycle", fruitless)
    greedy = gcp.solve(graph, "abgc", alpha=0.6, cycles=200).num_colors
    first = math.ceil(0.6 * greedy)
    assert first < greedy - 2
    assert [call[3] for call in cycles] == [min(first + i // wait, greedy - 1) for i in range(200)]
    cycles.clear()
    gcp.solve(graph, "abgc", alpha=0.6, cycles=200, raise_cycles=0)
    assert {call[3] for call in cycles} == {first}


@pytest.mark.parametrize("jolt, after", [(True, [7, 14, 21, 28]), (False, [])])
def test_abgc_jolts_at_each_multiple_of_its_fruitless_cycles(watch, jolt, after):
    cycles = watch("abgc", "_cycle", fruitless)
    gcp.solve(PLAIN, "abgc", raise_cycles=0, jolt_cycles=7, break_cycles=30, jolt=jolt)
    assert [i for i, (a, b) in enumerate(pairwise(cycles), 1) if (a[1] != b[1]).any()] == after


def compressed_span(graph, colors):
    placed, gaps = {}, dict(zip(zip(*(ends.tolist() for ends in graph.arcs())), graph.distances.tolist()))
    for v in sorted(range(len(colors)), key=lambda v: -int(colors[v])):
        placed[v] = next(c for c in range(999) if all(abs(c - at) >= gaps.get((u, v), 0) for u, at in placed.items()))
    return max(placed.values()) + 1


@pytest.mark.parametrize("optimized", [True, False])
def test_abgc_compresses_each_valid_colouring_and_then_asks_for_one_colour_fewer(watch, optimized):
    starts, gains = watch("abgc", "restrict"), 0
    for seed in range(8):
        starts.clear()
        gcp.solve(RADIO, "abgc", seed=seed, alpha=1, cycles=100, local_optimization=optimized)
        for found, kept, goal, *_ in starts[1:]:
            own, shorter = found.max() + 1, compressed_span(RADIO, found)
            assert goal + 1 == kept.max() + 1 == (min(own, shorter) if optimized else own)
            gains += shorter < own
    assert gains


def test_abgc_starts_from_the_best_of_21_greedy_colourings(watch):
    greedy = watch("abgc", "iterative_greedy")
    result, spans = gcp.solve(RADIO, "abgc", cycles=1), [call[-1].max() + 1 for call in greedy]
    assert len(spans) == 21 and result.trace[0].num_colors == min(spans) < spans[0]


@pytest.mark.parametrize(
    "graph, options, expected",
    [
        (gnp(100, 0.3), {"moves_rule": "vertices"}, (20, 25, 8, True)),
        (gnp(450, 0.05), {}, (90, 112, 37, True)),
        (gnp(450, 0.05), {"moves_rule": "vertices"}, (90, 25, 8, True)),
        (gnp(600, 0.05), {"shun_previous": False}, (100, 26, 8, False)),
        (RADIO, {}, (8, 10, 3, False)),
        (RADIO, {"program": True}, (40, 13, 3, False)),
        (gcp.instance("radio-120-1").as_problem("bcp"), {"program": True}, (100, 21, 5, False)),
    ],
)
def test_abgc_s_agents_moves_tabu_list_and_shunning_follow_appendix_c(watch, graph, options, expected):
    cycles = watch("abgc", "_cycle", fruitless)
    gcp.solve(graph, "abgc", cycles=1, **options)
    assert cycles[0][2]._tuple[:4] == expected


def test_abgc_s_program_starts_from_first_fit_never_jolts_and_has_its_own_agents(watch):
    starts, jolts, sent = watch("abgc", "first_fit"), watch("abgc", "shake"), watch("abgc", "send_program_agents")
    gcp.solve(RADIO, "abgc", program=True, cycles=1)
    assert sent
    starts.clear(), watch("abgc", "_cycle", fruitless)
    result = gcp.solve(RADIO, "abgc", program=True, cycles=4000, raise_cycles=0)
    spans = [call[-1].max() + 1 for call in starts if len(call) == 3]  # those with an order
    assert (len(spans), min(spans), result.iterations, jolts) == (20, result.num_colors, 1500, [])


@pytest.mark.parametrize("steps", [2, 3, 4])
def test_an_agent_crosses_a_bipartite_graph_once_with_each_step(steps):
    board, swarm = new_board(as_graph(nx.complete_bipartite_graph(9, 9)), 1), new_swarm(18, 1, 8, 1, 0, 0, steps)
    restrict(board, np.zeros(18, np.uint32), 1, seeded(0))
    send_agents(board, swarm._replace(shun_previous=False, random_start=False), 1, np.empty(2, np.int32), seeded(0))
    assert (np.diff(swarm.trail[:9] // 9) != 0).tolist() == [steps % 2 == 1] * 8


def test_abgc_s_restarts_colour_as_many_vertices_as_its_agents_would(watch):
    passes, cycles = watch("abgc", "compressed"), watch("abgc", "_cycle")
    result = gcp.solve(RADIO, "abgc", restarts=True, cycles=10, agents=8, moves=29)
    assert (len(passes) * 2 * 40, cycles, result.iterations) == (10 * 8 * 30, [], 10)
    assert result.num_colors == min(result.trace[0].num_colors, *(call[-1].max() + 1 for call in passes))


@pytest.mark.parametrize("kempe", [True, False])
def test_mmgc_s_best_ant_lays_the_trail_after_kempe_search(watch, kempe):
    ants, updates = watch("mmgc", "send_ants"), watch("mmgc", "update_trails")
    result, improved = gcp.solve(PLAIN, "mmgc", ants=6, kempe=kempe, max_iterations=8), 0
    for (*_, built), (_, _, [(laid, amount)], _, _) in zip(ants, updates, strict=True):
        best = min(built, key=lambda colors: (colors.max(), -squares(colors)))
        assert laid.tolist() == (kempe_search(PLAIN.bits, best) if kempe else best).tolist()
        assert amount == squares(laid)
        improved += squares(laid) > squares(best)
    assert bool(improved) == kempe
    assert result.num_colors == min(call[2][0][0].max() + 1 for call in updates)


def test_mmgc_s_changes_can_be_undone(watch):
    updates = watch("mmgc", "update_trails")
    gcp.solve(PLAIN, "mmgc", ants=6, squares=False, limits=False, deposit="all", max_iterations=1)
    [(_, _, deposits, limits, _)] = updates
    assert [amount for _, amount in deposits] == [1 / (colors.max() + 1) for colors, _ in deposits]
    assert len(deposits) == 6 and limits[1] == math.inf


def test_mmgc_draws_a_class_s_first_vertex_by_its_cubed_degree(watch):
    ants = watch("mmgc", "send_ants")
    gcp.solve(PLAIN, "mmgc", max_iterations=1)
    assert (ants[0][2].first, ants[0][2].first_appeal[2], ants[0][2].appeal[2], ants[0][2].alpha) == (2, 8, 16, 2)


def test_antcol_keeps_its_best_ant(watch):
    ants = watch("antcol", "send_ants")
    result, counts = gcp.solve(PLAIN, "antcol", max_iterations=1), [c.max() + 1 for c in ants[0][-1]]
    assert result.num_colors == min(counts) < max(counts)


@pytest.mark.parametrize("construction", ["largest-first", "smallest-last"])
def test_a_sequential_ant_draws_by_trail_and_priority(watch, construction):
    ants, adjacent = watch("antcol", "send_ants"), neighbors(GRAPH)
    gcp.solve(GRAPH, "antcol", construction=construction, beta=1.5, ants=1, max_iterations=1)
    ant, eta = ants[0][2], ants[0][2].priority.tolist()
    if construction == "largest-first":
        assert eta == list(map(len, adjacent))
    else:  # the vertex of least priority has the least degree among those that remain
        assert sorted(eta) == list(range(1, 8))
        for v in range(7):
            degrees = {u: sum(eta[w] >= eta[v] for w in adjacent[u]) for u in range(7) if eta[u] >= eta[v]}
            assert degrees[v] == min(degrees.values())

    def choices(coloring):
        lowest = {v: min(set(range(7)) - {coloring.get(u) for u in adjacent[v]}) for v in range(7) if v not in coloring}
        trails = {v: [TRAILS[v, u] for u in coloring if coloring[u] == c] or [1] for v, c in lowest.items()}
        return {(v, c): np.mean(trails[v]) ** 2 * eta[v] ** 1.5 for v, c in lowest.items()}

    assert ants[0][1] is ant_sequential
    assert_distribution(ant_sequential, ant, choices, rare=5)


@pytest.mark.parametrize("matching", [True, False])
def test_plscol_selects_improves_matches_learns_and_smooths(watch, matching):
    starts, updates, smoothings = (watch("plscol", name) for name in ("select_groups", "update", "smooth"))
    options = {"alpha": 0.4, "beta": 0.2, "threshold": 0.6, "matching": matching}
    gcp.solve(PLAIN, "plscol", k=9, patience=300, max_iterations=6000, **options)
    assert len(updates) == len(smoothings) == len(starts) - 1 > 4 and (starts[0][0] == 1 / 9).all()
    best_named = []
    for (p, noise, _, start), (before, old, new, *rates, _), (after, *_) in zip(starts, updates, smoothings):
        assert (noise, rates) == (0.2, [0.4, 0.2, 0.3]) and (p == before).all() and (start == old).all()
        assert count_conflicts(PLAIN, new) < count_conflicts(PLAIN, old) and (after != before).any()
        overlap = nx.Graph([((0, a), (1, b), {"weight": n}) for (a, b), n in Counter(zip(old, new)).items()])
        best_named.append(
            (old == new).sum() == sum(overlap.edges[e]["weight"] for e in nx.max_weight_matching(overlap))
        )
    assert all(best_named) == matching
    assert max(call[0].max() for call in smoothings) > 0.6 and any(
        (a[0] != b[0]).any() for a, b in zip(smoothings, starts[1:])
    )


def test_plscol0_starts_at_random_and_learns_nothing(watch):
    starts, updates = watch("plscol", "select_groups"), watch("plscol", "update")
    gcp.solve(PLAIN, "plscol", k=9, patience=100, max_iterations=2000, learning=False)
    assert len(starts) > 1 and {call[1] for call in starts} == {1.0} and not updates


@pytest.mark.parametrize("tenure, expected", [("edges", (0, 1.2, 10, 100_000)), ("vertices", (1.2, 0, 10, 100_000))])
def test_plscol_s_tabu_search_has_the_paper_s_tenure_and_patience(watch, tenure, expected):
    searches = watch("plscol", "TabuSearch")
    gcp.solve(PLAIN, "plscol", k=9, max_iterations=10, tenure=tenure)
    assert searches[0][3][:4] == expected


def test_a_descent_ends_at_a_local_optimum_and_sideways_moves_lead_lower(watch):
    updates, adjacent, means = watch("plscol", "update"), neighbors(PLAIN), []
    for sideways in (0, 200):
        updates.clear()
        gcp.solve(PLAIN, "rls", k=9, noise=1, sideways=sideways, max_iterations=20 * (40 + sideways))
        means.append(np.mean([count_conflicts(PLAIN, call[2]) for call in updates]))
        for colors in [call[2] for call in updates if not sideways]:
            costs = [np.bincount(colors[around], minlength=9) for around in adjacent]
            assert all(cost[color] == cost.min() for cost, color in zip(costs, colors))
    assert means[1] < 0.8 * means[0]


@pytest.mark.parametrize(
    "scheme, b", [("reward-penalty", 0.2), ("reward-epsilon-penalty", 0.002), ("reward-inaction", 0)]
)
def test_lavca_s_schemes_set_the_penalty(watch, scheme, b):
    loops = watch("lavca", "lavca_loop")
    gcp.solve(PLAIN, "lavca", scheme=scheme, a=0.2, reward_ties=False, update="all", max_iterations=1)
    assert loops[0][1] == pytest.approx((0.2, b, 0.95, False, True, False))


def test_the_fittest_survives_and_children_are_crossed_and_mutated():
    population, weights = np.repeat(np.arange(400, dtype=np.uint32) % 2, 50).reshape(400, 50), np.ones(400)
    population[7], weights[7] = 1, 1.001
    crossed = operators.breed(population, weights, 2, 1.0, 0.0, seeded(0))
    mixed = crossed[crossed.min(axis=1) < crossed.max(axis=1)]
    assert (crossed[0] == 1).all() and len(mixed) == pytest.approx(200, abs=30)
    assert mixed.mean() == pytest.approx(0.5, abs=0.03)
    changes = operators.breed(0 * population, weights, 1000, 0.0, 0.5, seeded(0)).astype(bool).sum(axis=1)
    assert changes[0] == 0 and changes.max() == 1 and changes.mean() == pytest.approx(0.5, abs=0.08)


def test_fitness_counts_conflicts_or_colours():
    population = random_coloring(70 * 60, 5, seeded(0)).reshape(70, 60)
    counted = operators.count_conflicts(PLAIN.edges().astype(np.uint32), population)
    assert counted.tolist() == [count_conflicts(PLAIN, colors) for colors in population]
    orders = np.array([random_order(60, seeded(seed)) for seed in range(30)])
    colorings, fitness = operators.decode(PLAIN.indptr, PLAIN.indices, orders)
    standings = [(colorings[i].max(), -squares(colorings[i])) for i in np.argsort(-fitness)]
    assert standings == sorted(standings)


@pytest.mark.parametrize("temperature, climbs", [(1e-6, False), (50.0, True)])
@pytest.mark.parametrize("method", ["sa_kempe", "sa_fixed_k"])
def test_annealing_goes_uphill_only_when_it_is_warm(monkeypatch, watch, method, temperature, climbs):
    monkeypatch.setattr("gcp.run._SLICE", 0)  # one trial to a call
    trials = watch(method, "_trials")
    gcp.solve(PLAIN, method.replace("_", "-"), k=9, temperature=temperature, max_iterations=300)
    costs = [-squares(call[1]) if method == "sa_kempe" else count_conflicts(PLAIN, call[0]) for call in trials]
    assert (max(np.diff(costs)) > 0, min(np.diff(costs)) < 0) == (climbs, True)


def test_a_unit_of_energy_9_takes_a_colour_that_fewest_neighbours_have():
    board, rng, adjacent = new_board(PLAIN, 6), seeded(0), neighbors(PLAIN)
    lay_out(board, random_coloring(60, 6, rng))
    for v in [*range(60)] * 2:
        before, costs = count_conflicts(PLAIN, board.colors), np.bincount(board.colors[adjacent[v]], minlength=6)
        fall = sweep(board, np.array([v], np.uint32), np.empty(7, np.int32), rng)
        assert costs[board.colors[v]] == costs.min() and fall == before - count_conflicts(PLAIN, board.colors)
    result = gcp.solve(PLAIN, "hopfield", energy="conflicts", max_iterations=300)
    assert result.num_colors < result.trace[0].num_colors - 1


def test_head_crosses_both_ways_and_brings_back_the_elite_of_the_cycle_before(monkeypatch):
    parents, rng = [], seeded(0)
    monkeypatch.setattr(head, "partition_crossover", lambda a, b, *_: parents.append((a, b)))
    conflicts = [50, 40, 30, 35, 9, 20, 25, 26, 27, 28, 29, 31]
    members = [iterated.Member(count, random_coloring(60, 9, rng)) for count in conflicts]
    episodes = head.Head(PLAIN, 9, rng, depth=1, cycle=2)._episodes(members[0].colors)
    next(episodes)
    for member in members:
        episodes.send(member)
    named = [[next((m.conflicts for m in members if m.colors is colors), None) for colors in pair] for pair in parents]
    assert named[:10:2] == [[50, 40], [30, 35], [None, 20], [25, 26], [9, 28]]
    assert named[1:10:2] == [pair[::-1] for pair in named[:10:2]]


def test_iterated_tabu_goes_on_from_a_result_within_its_slack():
    episodes = iterated.IteratedTabu(gnp(900, 0.01), 9, seeded(0), Rules(), noise=0.2, slack=2)._episodes(None)
    next(episodes)
    for color, (conflicts, expected) in enumerate([(10, 0), (13, 0), (12, 2), (5, 3), (8, 3)]):
        start = episodes.send(iterated.Member(conflicts, np.full(900, color, np.uint32)))
        assert (start == expected).mean() == pytest.approx(0.8 + 0.2 / 9, abs=0.04)


def test_partialcol_s_reactive_tenure_grows_while_it_is_trapped():
    clique = Graph.from_edges(5, list(nx.complete_graph(5).edges))
    search = PartialCol(clique, 4, seeded(0), reactive=True)
    search.start(np.arange(5, dtype=np.uint32))
    search.advance(50_000)
    assert search.tenure >= 5 * 50_000 // 5000


def test_direct_evolution_can_do_without_first_fit(watch):
    greedy = watch("ga", "first_fit")
    result = gcp.solve(PLAIN, "ga", representation="direct", greedy_start=False, max_iterations=2000)
    assert not greedy and not result.details and result.trace[0].iterations > 0
    assert result.num_colors < 0.6 * result.trace[0].num_colors
