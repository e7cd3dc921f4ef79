"""Edge, total, incidence and circular colouring."""

from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gcp

sources = st.builds(nx.gnp_random_graph, st.integers(0, 25), st.floats(0, 1), st.integers(0, 99))
tiny = st.builds(nx.gnp_random_graph, st.integers(0, 5), st.floats(0, 1), st.integers(0, 99))


@given(sources)
def test_misra_gries_meets_vizing_s_bound(source):
    result = gcp.edge_coloring(source)
    assert all(result.coloring[e] != result.coloring[f] for e, f in nx.line_graph(source).edges)
    assert result.num_colors <= max((d for _, d in source.degree), default=0) + 1


@pytest.mark.slow
def test_a_hub_costs_misra_gries_no_table():
    assert gcp.edge_coloring(nx.star_graph(50_000)).optimal


@pytest.mark.slow
def test_hubs_that_share_their_neighbours_get_the_fewest_colours():
    assert gcp.edge_coloring(nx.complete_bipartite_graph(50_000, 2)).optimal


@pytest.mark.parametrize(
    "color, source, expected",
    [
        (gcp.edge_coloring, nx.petersen_graph(), 4),
        (gcp.edge_coloring, nx.complete_graph(6), 5),
        (gcp.total_coloring, nx.complete_graph(4), 5),
        (gcp.total_coloring, nx.complete_graph(5), 5),
        (gcp.total_coloring, nx.complete_graph(6), 7),
        (gcp.total_coloring, nx.complete_graph(7), 7),
        (gcp.total_coloring, nx.empty_graph(3), 1),
        (gcp.incidence_coloring, nx.complete_graph(5), 5),
        (gcp.incidence_coloring, nx.cycle_graph(6), 3),
        (gcp.incidence_coloring, nx.cycle_graph(5), 4),
        (gcp.incidence_coloring, nx.star_graph(4), 5),
        (gcp.incidence_coloring, nx.empty_graph(3), 0),
    ],
)
def test_known_numbers(color, source, expected):
    result = color(source, "auto")
    assert (result.num_colors, result.optimal) == (expected, True)


@given(tiny, st.randoms(use_true_random=False))
def test_the_checkers_count_what_the_definitions_forbid(source, random):
    edges = list(source.edges)
    ends = [*edges, *((v, u) for u, v in edges)]

    def total(a, b):
        a, b = ({x} if isinstance(x, int) else set(x) for x in (a, b))
        return a & b or (len(a) == len(b) == 1 and source.has_edge(*a, *b))

    for check, color, keys, adjacent in [
        (gcp.verify_edge_coloring, gcp.edge_coloring, edges, total),
        (gcp.verify_total_coloring, gcp.total_coloring, [*source, *edges], total),
        (gcp.verify_incidence_coloring, gcp.incidence_coloring, ends, lambda a, b: a[0] in b or b[0] in a),
    ]:
        for coloring in ({key: random.randrange(5) for key in keys}, color(source, "dsatur").coloring):
            clashes = sum(bool(adjacent(a, b)) and coloring[a] == coloring[b] for a, b in combinations(keys, 2))
            assert (check(source, coloring).conflicts, check(source, coloring).valid) == (clashes, clashes == 0)
        assert clashes == 0


def test_the_checkers_want_every_key_and_no_more():
    path = nx.path_graph(3)
    assert gcp.verify_edge_coloring(path, {(1, 0): 0, (1, 2): 1})
    assert "has no colour" in gcp.verify_edge_coloring(path, {(0, 1): 0}).reason
    assert "too many" in gcp.verify_edge_coloring(path, {(0, 1): 0, (1, 2): 1, (0, 2): 2}).reason
    assert "less than 2 apart" in gcp.verify_circular_coloring(path, {0: 0, 1: 4, 2: 2}, 5, 2).reason
    assert "not under 5" in gcp.verify_circular_coloring(path, {0: 0, 1: 2, 2: 5}, 5, 2).reason


@pytest.mark.parametrize(
    "source, ratio",
    [
        (nx.cycle_graph(5), Fraction(5, 2)),
        (nx.cycle_graph(9), Fraction(9, 4)),
        (nx.cycle_graph(6), 2),
        (nx.petersen_graph(), 3),
        (nx.complete_graph(4), 4),
        (nx.circulant_graph(11, [3, 4, 5]), Fraction(11, 3)),
        (nx.empty_graph(3), 1),
        (nx.empty_graph(0), 0),
    ],
)
def test_circular_numbers(source, ratio):
    result = gcp.circular_coloring(source)
    assert (result.ratio, result.optimal) == (ratio, True)


@given(tiny, st.integers(1, 7), st.integers(1, 3))
def test_a_given_circle_agrees_with_brute_force(source, p, q):
    colorings = product(range(p), repeat=len(source))
    exists = any(all(q <= abs(c[u] - c[v]) <= p - q for u, v in source.edges) for c in colorings)
    result = gcp.circular_coloring(source, p, q)
    assert (result.feasible, result.stop_reason) == (exists, "found" if exists else "impossible")


@pytest.mark.parametrize(
    "graph, ratio", [(nx.cycle_graph(7), (7, 3)), (nx.petersen_graph(), (11, 3)), (nx.complete_graph(4), (3, 1))]
)
def test_the_circular_chromatic_index_has_its_published_value(graph, ratio):
    result = gcp.circular_edge_coloring(graph, max_iterations=10**7)
    assert (result.ratio.as_integer_ratio(), result.optimal) == (ratio, True)
    for a, b in nx.line_graph(graph).edges:
        assert result.q <= (result.coloring[a] - result.coloring[b]) % result.p <= result.p - result.q
    assert not gcp.verify_circular_edge_coloring(graph, result.coloring, result.p, result.q + 1)
