from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import gcp
from gcp.graph import PROBLEMS, Graph

PATH = Graph.from_edges("abc", [(0, 1), (1, 2)])


@pytest.mark.parametrize(
    "coloring, reason",
    [
        ({"a": 0, "b": 1}, "'c' has no colour"),
        ({"a": 0, "b": 1, "c": 0, "d": 1}, "no vertex 'd'"),
        ({"a": 0, "b": 1, "c": -1}, "not a whole number"),
        ({"a": 0, "b": 0.5, "c": 0}, "not a whole number"),
        ({"a": 0, "b": True, "c": 0}, "not a whole number"),
        ({"a": 0, "b": [1], "c": 0}, "not a whole number"),
        ({"a": 1, "b": 1, "c": 0}, "'a' and 'b' share"),
    ],
)
def test_faults_are_named(coloring, reason):
    verdict = gcp.verify(PATH, coloring)
    assert not verdict
    assert reason in verdict.reason


def test_demands_and_a_vertex_s_own_separation():
    graph = Graph.from_edges("ab", [(0, 0), (0, 1)], distances=[3, 2], demands=[2, 1])
    assert gcp.verify(graph, {"a": [0, 4], "b": [2]}).num_colors == 5
    assert "needs a list of 2" in gcp.verify(graph, {"a": [0], "b": [2]}).reason
    assert "'a' has colours less than 3 apart" in gcp.verify(graph, {"a": [0, 2], "b": [4]}).reason
    assert gcp.verify(graph, {"a": [0, 2], "b": [1]}, "mcp")
    assert "repeats a colour" in gcp.verify(graph, {"a": [0, 0], "b": [1]}, "mcp").reason


@given(st.data(), st.sampled_from(PROBLEMS))
def test_conflicts_agree_with_plain_loops(data, problem):
    vertex, small = st.integers(0, 3), st.integers(1, 3)
    gaps = data.draw(st.dictionaries(st.tuples(vertex, vertex).map(sorted).map(tuple), small))
    demands = data.draw(st.lists(small, min_size=4, max_size=4))
    graph = Graph.from_edges(4, list(gaps), list(gaps.values()), demands)
    sets = [data.draw(st.lists(st.integers(0, 9), min_size=w, max_size=w)) for w in demands]
    if problem in ("gcp", "bcp"):
        sets = [colors[:1] for colors in sets]
    if problem in ("gcp", "mcp"):
        gaps = dict.fromkeys(gaps, 1)
    expected = sum(abs(a - b) < d for (u, v), d in gaps.items() if u != v for a, b in product(sets[u], sets[v]))
    expected += sum(abs(a - b) < gaps.get((v, v), 1) for v in range(4) for a, b in combinations(sets[v], 2))
    verdict = gcp.verify(graph, {v: colors if "m" in problem else colors[0] for v, colors in enumerate(sets)}, problem)
    assert (verdict.conflicts, verdict.valid) == (expected, expected == 0)


@pytest.mark.parametrize("v", [1, 8192, 8193, 19_999])
def test_a_clash_is_found_anywhere_in_a_long_path(v):
    coloring = {u: u % 2 for u in range(20_000)} | {v - 1: 2, v: 2}
    verdict = gcp.verify([(u, u + 1) for u in range(19_999)], coloring)
    assert (verdict.conflicts, verdict.reason) == (1, f"vertices {v - 1} and {v} share a colour")
