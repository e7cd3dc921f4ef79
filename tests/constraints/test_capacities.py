"""Sizes, capacities, named colours and vertices that go together, against brute force."""

import itertools
import math
import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import gcp

STUDENTS = [["Maths", "Physics"], ["Maths", "Physics"], ["Maths", "Art"], ["Latin"], ["Art", "Latin"]]


def random_case(rng):
    n, k = rng.randint(1, 6), rng.randint(1, 3)
    graph = nx.gnp_random_graph(n, rng.random() * 0.6, seed=rng.randrange(10**6))
    options = {"size": {v: rng.randint(0, 6) for v in graph}, "k": k}
    limits = [rng.randint(2, 12) for _ in range(k)]
    options["capacity"] = rng.choice([limits[0], limits, {k - 1: limits[0]}, None])
    if rng.random() < 0.3:
        options["fixed"] = {rng.randrange(n): rng.randrange(k)}
    if rng.random() < 0.3:
        options["allowed"] = {rng.randrange(n): rng.sample(range(k), rng.randint(1, k))}
    if rng.random() < 0.3:
        options["initial"] = {v: rng.randrange(k + 1) for v in graph}
    if rng.random() < 0.3:
        options["together"] = [rng.sample(range(n), min(n, 2)) for _ in range(rng.randint(1, 2))]
    if relax := rng.choice([None, None, "edges", "vertices"]):
        keys = graph.edges if relax == "edges" else graph
        options |= {"relax": relax, "weight": {key: rng.choice([1, 2, 5, math.inf]) for key in keys}}
    elif options["capacity"] is not None and n < 6 and rng.random() < 0.5:
        options["k"] = None
    return graph, options


def lawful(graph, options):
    """The cost, the colours and the heaviest class of every assignment that keeps the rules. None is left out."""
    capacity, relax = options["capacity"], options.get("relax")
    k = options["k"] or (len(capacity) if isinstance(capacity, list) else len(graph) + 3)
    limits = dict(enumerate(capacity)) if isinstance(capacity, list) else capacity
    limits = dict.fromkeys(range(k), limits) if isinstance(limits, int) else limits or {}
    for colors in itertools.product([*range(k), *[None] * (relax == "vertices")], repeat=len(graph)):
        loads = Counter()
        for v in graph:
            loads[colors[v]] += options["size"][v] * (colors[v] is not None)
        clashes = [edge for edge in graph.edges if colors[edge[0]] == colors[edge[1]] is not None]
        if (
            all(loads[color] <= most for color, most in limits.items())
            and all(colors[v] == color for v, color in options.get("fixed", {}).items())
            and all(colors[v] in (None, *own) for v, own in options.get("allowed", {}).items())
            and all(len({colors[v] for v in group}) == 1 for group in options.get("together", ()))
            and (relax == "edges" or not clashes)
        ):
            cost = sum(options["weight"][key] for key in clashes or [v for v in graph if colors[v] is None])
            if cost < math.inf:
                yield cost, max((color + 1 for color in colors if color is not None), default=0), max(loads.values())


@pytest.mark.slow
@pytest.mark.parametrize("method", ["auto", "exact"])
def test_small_cases_agree_with_brute_force(method):
    rng = random.Random(method)
    for _ in range(400):
        graph, options = random_case(rng)
        found = list(lawful(graph, options))
        result = gcp.solve(graph, method, max_iterations=10**7, **options)
        case = list(graph.edges), options, result
        if not found:
            assert result.stop_reason == "impossible" and not result.feasible, case
        elif min(found)[0]:
            assert (result.cost, result.optimal, result.feasible) == (min(found)[0], True, False), case
        else:
            assert result.feasible and result.lower_bound <= min(found)[1], case
            if options["k"] is None:
                assert (result.num_colors, result.optimal) == (min(found)[1], True), case
            if options["capacity"] is None:
                assert result.details["heaviest"] == min(load for cost, _, load in found if not cost), case
                assert result.optimal, case
        if result.witness:
            lists = {name: options.get(name) for name in ("fixed", "allowed")}
            assert gcp.verify_witness(graph, result.witness, **lists).holds is not False, case


def test_a_graph_of_groups_counts_its_students():
    exams = gcp.Graph.from_groups(STUDENTS)
    result = gcp.solve(exams, colors=["am", "pm"], size="groups", capacity={"am": 5, "pm": 4}, fixed={"Art": "pm"})
    assert result.to_frame().values.tolist() == [
        ["Maths", 0, "am"],
        ["Physics", 1, "pm"],
        ["Art", 1, "pm"],
        ["Latin", 0, "am"],
    ]
    assert gcp.solve(exams, k=1, relax="edges", weight="groups").cost == 4
    assert gcp.solve(exams, k=1, relax="vertices", weight="groups").cost == 4


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"size": "groups", "capacity": 2}, "the size of vertex 'Maths' is 3 alone, and no colour holds more than 2"),
        ({"size": "groups", "capacity": [4, 4]}, "is 9 in all, and the colours hold only 8"),
        ({"together": [("Maths", "Art")]}, "vertices 'Maths' and 'Art' must be together, and they clash"),
    ],
)
def test_an_impossible_case_says_why(options, reason):
    result = gcp.solve(gcp.Graph.from_groups(STUDENTS), **options)
    assert result.stop_reason == "impossible" and reason in str(result.witness)


def test_the_checker_finds_each_fault():
    exams = gcp.Graph.from_groups(STUDENTS)
    coloring = {"Maths": 0, "Physics": 1, "Art": 1, "Latin": 0}
    assert gcp.verify(exams, coloring, size="groups", capacity=[5, 4], together=[("Art", "Physics")])
    faults = {
        "colour 'am' holds 5, and its capacity is 4": {"size": "groups", "capacity": 4, "colors": ["am", "pm"]},
        "colour 1 has no capacity": {"capacity": [9]},
        "are not together": {"together": [("Art", "Latin")]},
        "lacks its fixed colour 0": {"colors": ["am", "pm"], "fixed": {"Art": "am"}},
        "only 1 are named": {"colors": ["am"]},
    }
    assert [
        reason for reason, options in faults.items() if reason not in gcp.verify(exams, coloring, **options).reason
    ] == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"colors": ["a", "a"]}, "different names"),
        ({"colors": ["a", "b"], "k": 3}, "k must be"),
        ({"colors": ["a", "b"], "fixed": {0: "c"}}, "no colour is named 'c'"),
        ({"colors": ["a", "b"], "capacity": [1]}, "one for each colour"),
        ({"capacity": -1}, "capacity must be"),
        ({"size": {0: 0.5}, "capacity": 2}, "the size of 0 must be a whole number"),
        ({"size": {0: 1}}, "size needs a capacity"),
        ({"together": [(0, 9)]}, "fails at 9"),
        ({"together": [0, 1]}, "together"),
        ({"capacity": 2, "equitable": True}, "cannot be used with equitable"),
        ({"capacity": 2, "method": "dsatur"}, "methods that can: auto, exact"),
    ],
)
def test_a_bad_argument_is_refused(options, message):
    with pytest.raises(gcp.InputError, match=message):
        gcp.solve(nx.path_graph(3), **options)


@pytest.mark.slow
def test_the_search_fills_seats_that_barely_suffice():
    """A hidden timetable fills each of 12 slots exactly, and is too large for branch and bound."""
    rng = random.Random(1)
    size = {v: rng.randint(1, 60) for v in range(240)}
    edges = [(u, v) for u, v in itertools.combinations(size, 2) if (u - v) % 12 and rng.random() < 0.08]
    capacity = [sum(size[v] for v in size if v % 12 == slot) for slot in range(12)]
    assert gcp.solve(edges, size=size, capacity=capacity, max_iterations=3_000_000).optimal


@pytest.mark.parametrize("method", ["exact", "auto"])
def test_a_colour_that_is_too_small_for_most_vertices_is_not_taken_for_any_other(method):
    """Only the vertices of one planted class fit the first colour, so a proof may not give it to just any."""
    rng = np.random.default_rng(19)
    planted = {v: v % 5 for v in range(60)}
    edges = [(u, v) for u in planted for v in range(u) if planted[u] != planted[v] and rng.random() < 16 / 60]
    graph = gcp.Graph.from_edges(60, edges)
    limits = {"size": {v: 60 if color else 1 for v, color in planted.items()}, "capacity": [12] + [3600] * 4}
    assert gcp.verify(graph, planted, **limits)
    assert gcp.solve(graph, method, k=5, max_iterations=10**6, **limits).feasible
