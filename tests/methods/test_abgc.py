"""ABGC, and bandwidth and multi-colouring from end to end."""

import json
from collections import Counter
from itertools import combinations, groupby

import networkx as nx
import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gcp
from gcp.cli import main
from gcp.graph import PROBLEMS, Graph
from gcp.graph.colorings import in_conflict
from gcp.graph.expansion import expand
from gcp.kernels.base.rng import seeded
from gcp.kernels.greedy import first_fit
from gcp.kernels.greedy.rlf import MXRLF, color_by_sets
from gcp.kernels.search.board import new_board
from gcp.kernels.search.starts import random_coloring
from gcp.methods.abgc import classic, intervals, program
from gcp.methods.abgc.agents import new_swarm, restrict, send_agents, shake
from gcp.run import Budget, Run

from helpers.graphs import gnp, neighbors
from helpers.machine import needs_mirror

count_forbidden = numba.njit(lambda *args: intervals.count_forbidden(*args))
choose_color = numba.njit(lambda *args: intervals.choose_color(*args))
other_color = numba.njit(lambda *args: program.other_color(*args))
RADIO = gcp.instance("radio-30-1").as_problem("bcp")


def draws(counts, median):
    rng = seeded(0)
    return Counter(choose_color(np.array(counts, np.int32), median, rng) for _ in range(2000))


def test_colour_9_at_distance_3_forbids_7_to_11():
    counts = np.empty(16, np.int32)
    count_forbidden(np.array([0], np.uint32), np.array([3], np.int32), np.array([9], np.uint32), counts)
    assert np.flatnonzero(counts[:-1]).tolist() == [7, 8, 9, 10, 11]


@pytest.mark.slow
def test_the_median_of_the_largest_interval():
    eligible = {1, 2, 3, 4, 5, 8, 9, 11, 12, 13, 14, 15}
    counts = [color not in eligible for color in range(16)]
    assert draws(counts, median=True) == pytest.approx({3: 1000, 13: 1000}, abs=80)
    assert set(draws(counts, median=False)) == eligible
    assert set(draws([0, 1, 0, 0, 0, 0], median=True)) == {3, 4}
    assert set(draws([2, 1, 3, 1], median=True)) == {1, 3}


@pytest.mark.parametrize("k", [1, 63, 64, 65, 128, 200])
def test_rows_of_any_length_offer_exactly_the_colours_of_figure_3_5(k):
    for seed in range(6):
        counts = np.random.default_rng(seed).integers(seed % 2, 3, k).tolist()
        counts[-1] = min(counts)
        fewest = {c for c in range(k) if counts[c] == min(counts)}
        free = [list(run) for count, run in groupby(range(k), counts.__getitem__) if count == 0]
        widest = [run for run in free if len(run) == max(map(len, free))]
        medians = {run[(len(run) - odd) // 2] for run in widest for odd in (0, 1)}
        assert set(draws(counts, median=False)) == fewest
        assert set(draws(counts, median=True)) == (medians or fewest)


def test_iterative_greedy_fills_the_middle_of_a_gap():
    graph = Graph.from_edges(3, [(0, 1), (0, 2), (1, 2)], [10, 2, 2])
    order = np.arange(3, dtype=np.uint32)
    assert intervals.iterative_greedy(graph.indptr, graph.indices, graph.distances, order, seeded(0)).tolist() == [
        0,
        10,
        5,
    ]


def test_local_optimisation_takes_the_smallest_colour_that_fits():
    order, colors = np.random.default_rng(0).permutation(30), {}
    for v in order:
        around = slice(RADIO.indptr[v], RADIO.indptr[v + 1])
        rivals = [(colors[u], d) for u, d in zip(RADIO.indices[around], RADIO.distances[around]) if u in colors]
        colors[v] = next(c for c in range(999) if all(abs(c - other) >= d for other, d in rivals))
    assert first_fit(RADIO, order).tolist() == [colors[v] for v in range(30)]


def test_mxrlf_limits_its_classes():
    graph = Graph.from_edges(11, [(0, v) for v in range(1, 11)])
    colors = color_by_sets(Run(graph, None, 0, seeded(0), Budget()), MXRLF, limit=7)
    assert np.bincount(colors).tolist() == [1, 7, 3]


def test_expansion_as_in_figure_3_2():
    copies = expand(Graph.from_edges(2, [(0, 0), (0, 1)], distances=[3, 2], demands=[2, 2]))
    found = {(u, v): d for u, v, d in zip(*copies.arcs(), copies.distances) if u < v}
    assert found == {(0, 1): 3, (2, 3): 1, (0, 2): 2, (0, 3): 2, (1, 2): 2, (1, 3): 2}


def test_an_expansion_that_is_too_large_is_refused():
    with pytest.raises(gcp.InputError, match="limit is 20,000,000"):
        gcp.solve(Graph.from_edges(2, [(0, 1)], demands=[10**6, 10**6]))


def costs(graph, colors, v, k):
    around = slice(graph.indptr[v], graph.indptr[v + 1])
    gaps = 1 if graph.distances is None else graph.distances[around]
    return [int((abs(colors[graph.indices[around]].astype(int) - c) < gaps).sum()) for c in range(k)]


@pytest.mark.parametrize("graph, k", [(gnp(40, 0.3), 4), (gnp(40, 0.06), 2), (RADIO, 11)])
def test_an_agent_walks_and_colours_as_section_3_2_says(graph, k):
    """With one seed, an agent of one more move repeats the shorter walk, so each move can be seen."""
    n, adjacent, board = graph.num_vertices, neighbors(graph), new_board(graph, k)
    before = start = random_coloring(n, k, seeded(1))
    for move in range(25):
        swarm = new_swarm(n, 1, move, 4, graph.distances is None, False)
        restrict(board, start, k, seeded(0))
        assert not send_agents(board, swarm, 1, np.empty(k + 1, np.int32), seeded(2))
        *trail, v = swarm.trail[: move + 1].tolist()
        conflicts, tabu = [costs(graph, before, u, k)[before[u]] for u in range(n)], set(trail[-4:])

        def worst(vertices, conflicts=conflicts, tabu=tabu):
            return {u for u in set(vertices) - tabu if conflicts[u] == max(conflicts[w] for w in set(vertices) - tabu)}

        allowed = set() if trail else worst(range(n))
        for step in (set(adjacent[trail[-1]]) - tabu or [trail[-1]]) if trail else []:
            allowed |= (any(conflicts[u] for u in adjacent[step]) and worst(adjacent[step])) or worst(range(n))
        assert v in allowed
        options = costs(graph, before, v, k)
        if swarm.shun_previous and trail and trail[-1] in adjacent[v]:
            options[before[trail[-1]]] = n
        assert options[board.colors[v]] == min(options)
        assert set(np.flatnonzero(board.colors != before)) <= {v}
        before = board.colors.copy()


@pytest.mark.parametrize(
    "counts, own, expected",
    [
        ([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0], 0, {2}),  # the open interval at the top does not count
        ([0, 0, 0, 0, 0, 1, 0, 0, 0, 1], 2, {7}),  # its own colour splits an interval
        ([0, 1, 0, 1], 1, {0, 2}),
        ([1, 0, 1, 0, 0, 0], 1, {3}),
        ([2, 1, 3, 2], 1, {0, 3}),
    ],
)
def test_the_program_s_choice_of_colour(counts, own, expected):
    row, rng = np.array(counts, np.int32), seeded(0)
    assert {other_color(row, own, rng) for _ in range(100)} == expected and row.tolist() == counts


def test_the_program_s_agent_steps_to_a_neighbour_in_conflict_and_changes_its_colour():
    k, adjacent, board = 8, neighbors(RADIO), new_board(RADIO, 8)
    before = start = random_coloring(30, k, seeded(1))
    walk = []
    for moves in range(25):
        swarm = new_swarm(30, 1, moves, 4, False, False)
        restrict(board, start, k, seeded(0))
        assert not program.send_program_agents(board, swarm, 1, np.empty(k + 1, np.int32), seeded(2))
        [v] = np.flatnonzero(board.colors != before)
        conflicts = [costs(RADIO, before, u, k)[before[u]] for u in range(30)]
        if walk:
            open_ones = set(np.flatnonzero(conflicts)) - set(walk[1:][-4:])
            assert v in (open_ones & set(adjacent[walk[-1]]) or open_ones)
        else:
            assert conflicts[v] == max(conflicts)
        walk, before = [*walk, v], board.colors.copy()


def test_the_classic_program_s_start_follows_paths_of_two_edges():
    graph = gnp(60, 0.3)
    adjacent, expected = neighbors(graph), {}
    for color in range(60):
        free, paths = [v for v in range(60) if v not in expected], Counter()
        while free:
            v = max(free, key=lambda u: (paths[u], 0 if paths[u] else len(adjacent[u])))
            expected[v] = color
            free = [u for u in free if u != v and u not in adjacent[v]]
            paths.update(w for u in adjacent[v] for w in adjacent[u])
    result = gcp.solve(graph, "abgc", program=True, k=60)
    assert result.coloring == expected


def test_the_classic_program_keeps_half_of_the_classes():
    colors = np.arange(70, dtype=np.uint32) % 7
    choices = {tuple(classic.half_of_the_classes(colors, seeded(seed))[:7]) for seed in range(20)}
    assert {tuple(sorted(choice)) for choice in choices} == {(0, 1, 2, 7, 7, 7, 7)} and len(choices) > 10


def test_the_classic_program_s_agent_makes_both_steps_tabu_and_ends_at_the_worst_neighbour():
    graph, k = gnp(40, 0.5), 4
    adjacent, board, start = neighbors(graph), new_board(graph, k), random_coloring(40, k, seeded(1))
    for moves in range(12):
        swarm = new_swarm(40, 1, moves, 5, True, False)
        conflicts = board.conflicts.copy()  # as the shorter walk left them
        restrict(board, start, k, seeded(0))
        classic.send_classic_agents(board, swarm, 1, np.empty(k + 1, np.int32), seeded(2))
        if moves > 1:
            *earlier, between, end = swarm.trail[: 2 * moves].tolist()
            assert between in set(adjacent[earlier[-1]]) - set(earlier[-5:])
            candidates = set(adjacent[between]) - set(earlier[-4:])
            assert end in candidates and conflicts[end] == max(conflicts[u] for u in candidates)
            assert end not in adjacent[earlier[-1]] or board.colors[end] != board.colors[earlier[-1]]


def test_the_classic_program_gives_up_after_three_fruitless_cycles_a_vertex():
    result = gcp.solve(gcp.instance("myciel4"), "abgc", program=True, raise_cycles=0)
    assert (result.iterations, result.stop_reason) == (3 * 23, "finished")


def test_the_program_for_distances_also_takes_demands_alone():
    graph = gcp.instance("radio-40-1")
    result = gcp.solve(graph, "abgc", problem="mcp", program=True)
    assert result.num_colors == gcp.solve(graph, "exact", problem="mcp").num_colors


def test_the_caches_change_nothing_and_conflicts_stay_exact():
    graph, ends = gnp(100, 0.3), []
    for cached in (True, False):
        board, rng = new_board(graph, 7, cached), seeded(0)
        restrict(board, np.arange(100, dtype=np.uint32), 7, rng)
        send_agents(board, new_swarm(100, 200, 25, 8, True, False), 200, np.empty(8, np.int32), rng)
        assert board.conflicts.tolist() == [costs(graph, board.colors, v, 7)[board.colors[v]] for v in range(100)]
        assert sorted(board.conflicting[: board.num_conflicting[0]]) == np.flatnonzero(board.conflicts).tolist()
        ends.append(board.colors.tolist())
    assert ends[0] == ends[1]


@pytest.mark.parametrize("name, stretch, k", [("radio-30-1", 1, 40), ("radio-60-2", 7, 500)])
@pytest.mark.parametrize("send", [send_agents, program.send_program_agents])
def test_conflicts_stay_exact_among_the_copies_of_vertices(send, name, stretch, k):
    radio = gcp.instance(name)
    copies = expand(Graph.from_edges(radio.num_vertices, *stretched(radio, stretch), radio.demands))
    n, board, rng = copies.num_vertices, new_board(copies, k), seeded(0)
    restrict(board, random_coloring(n, k, rng), k - 9, rng)
    send(board, new_swarm(n, 50, 25, 8, False, False), 50, np.empty(k - 8, np.int32), rng)
    clashing = copies.arcs()[0][in_conflict(copies, board.colors)]
    assert board.conflicts.tolist() == np.bincount(clashing, minlength=n).tolist()


def stretched(graph, factor):
    loops = [(v, v) for v in range(graph.num_vertices)]
    return [*zip(*graph.arcs()), *loops], factor * np.concatenate([graph.distances, graph.separations])


def test_a_jolt_recolours_the_neighbours_of_the_worst_from_part_of_the_colours():
    graph = Graph.from_edges(103, [(0, v) for v in range(1, 101)] + [(101, 102)])
    board = new_board(graph, 10)
    restrict(board, np.array([9] * 5 + [0] * 96 + [3, 3], np.uint32), 10, seeded(0))
    shake(board, 10, 0.1, 0.8, seeded(0))
    assert board.colors[[0, 101, 102]].tolist() == [9, 3, 3]
    assert len(set(board.colors[1:101])) == 8


def test_both_stopping_rules():
    assert gcp.solve(gcp.instance("myciel4"), "abgc").iterations == 6 * 23
    assert gcp.solve(gcp.instance("myciel4"), "abgc", break_cycles=30).iterations == 30


def optimum(gaps, demands):
    """Brute force on the problem as stated."""

    def extend(sets, k):
        v = len(sets)
        if v == len(demands):
            return True
        for own in combinations(range(k), demands[v]):
            apart = all(b - a >= gaps.get((v, v), 1) for a, b in combinations(own, 2))
            clear = all(abs(a - b) >= gaps.get((u, v), 0) for u in range(v) for a in sets[u] for b in own)
            if apart and clear and extend([*sets, own], k):
                return True
        return False

    return next(k for k in range(1, 99) if extend([], k))


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
@given(
    st.dictionaries(st.lists(st.integers(0, 3), min_size=2, max_size=2).map(sorted).map(tuple), st.integers(1, 2)),
    st.lists(st.integers(1, 2), min_size=4, max_size=4),
)
def test_tiny_instances_agree_with_brute_force(problem, gaps, demands):
    graph = Graph.from_edges(4, list(gaps), list(gaps.values()), demands)
    best = optimum(gaps if "b" in problem else dict.fromkeys(gaps, 1), demands if "m" in problem else [1] * 4)
    single = gcp.solve(graph, "abgc", problem=problem)
    assert single.lower_bound <= best <= single.num_colors
    assert gcp.solve(graph, problem=problem).num_colors == best


def test_networkx_attributes_count_only_when_named():
    cells = nx.Graph([("a", "b", {"gap": 3}), ("a", "a", {"gap": 2})])
    cells.nodes["a"]["calls"] = 2
    result = gcp.solve(cells, distance="gap", demand="calls")
    assert (result.problem, result.num_colors, len(result.coloring["a"])) == ("bmcp", 6, 2)
    assert gcp.verify(cells, result.coloring, distance="gap", demand="calls")
    with pytest.warns(gcp.InputWarning):
        assert gcp.solve(cells).num_colors == 2


def test_a_method_that_cannot_names_those_that_can():
    with pytest.raises(
        gcp.InputError, match=r"dsatur cannot solve bcp; methods that can: abgc, auto, edge-weighting, exact"
    ):
        gcp.solve(RADIO, "dsatur")


@pytest.mark.parametrize("problem, colors", [(None, 6), ("gcp", 2), ("bcp", 4), ("mcp", 3)])
def test_the_command_solves_and_verifies_each_problem(problem, colors, tmp_path):
    graph, solution = tmp_path / "cells.col", tmp_path / "plan.json"
    graph.write_text("p band 2 2\ne 1 1 2\ne 1 2 3\nn 1 2\n")
    assert main(["solve", str(graph), "-o", str(solution), *(["--problem", problem] if problem else [])]) == 0
    stored = json.loads(solution.read_text())
    assert (stored["problem"], stored["num_colors"]) == (problem or "bmcp", colors)
    assert main(["verify", str(graph), str(solution)]) == 0


@needs_mirror
@pytest.mark.parametrize("problem, least, most", [("bcp", 21, 21), ("mcp", 28, 28), ("bmcp", 149, 158)])
def test_geom20_is_within_the_range_of_tables_4_5_to_4_7(problem, least, most):
    assert least <= gcp.solve(gcp.instance("GEOM20"), "abgc", problem=problem).num_colors <= most


def test_vast_distances_are_refused_by_abgc_and_still_coloured_by_auto():
    graph = Graph.from_edges(100, list(combinations(range(100), 2)), [10**6] * 4950)
    with pytest.raises(gcp.InputError, match="use smaller distances"):
        gcp.solve(graph, "abgc")
    assert gcp.solve(graph).num_colors == 99 * 10**6 + 1
