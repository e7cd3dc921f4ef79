"""Edges that repeat, in every kind of input; searching on after Misra and Gries; and a Hessian's pattern."""

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse

import gcp

pytestmark = pytest.mark.filterwarnings("error")
TWICE = [(0, 1), (1, 0)]
FILES = {
    "x.csv": "Team 1,Team 2\nA,B\nB,A\n",
    "x.dot": "graph { a -- b; b -- a }",
    "x.net": "*Vertices 2\n*Arcs\n1 2\n2 1\n",
    "x.json": '[["a", "b"], ["b", "a"]]',
    "x.txt": "5\n2\n1 2\n2 1\n",
}


def test_igraph_and_rustworkx_keep_their_parallel_edges():
    rust = rustworkx.PyGraph()
    rust.extend_from_edge_list(TWICE)
    for source in (igraph.Graph(TWICE), rust, nx.MultiGraph(TWICE)):
        result = gcp.edge_coloring(source)
        assert (result.num_colors, result.optimal) == (2, True) and gcp.verify_edge_coloring(source, result.coloring)
        assert not gcp.verify_edge_coloring(source, {(0, 1): 0})
        assert gcp.total_coloring(source).num_colors == 4
        assert gcp.edge_coloring(source, parallel=False).num_colors == 1


@pytest.mark.parametrize("source", [TWICE, nx.DiGraph(TWICE), pd.DataFrame(TWICE, columns=["u", "v"]), *FILES])
def test_other_repeats_get_a_warning_and_can_be_kept(source, tmp_path):
    if isinstance(source, str):
        (tmp_path / source).write_text(FILES[source])
        source = tmp_path / source
    with pytest.warns(gcp.InputWarning, match="^1 repeated edge.*parallel=True"):
        assert gcp.edge_coloring(source).num_colors == 1
    kept = gcp.edge_coloring(source, parallel=True)
    assert kept.num_colors == 2 and gcp.verify_edge_coloring(source, kept.coloring, parallel=True)
    assert gcp.circular_edge_coloring(source, parallel=True).ratio == 2


def test_what_lists_each_edge_at_both_ends_gets_no_warning(tmp_path):
    (tmp_path / "x.col").write_text("p edge 2 2\ne 1 2\ne 2 1\n")
    for source in (tmp_path / "x.col", {0: [1], 1: [0]}, scipy.sparse.csr_array([[0, 1], [1, 0]])):
        assert gcp.edge_coloring(source, parallel=True).num_colors == gcp.edge_coloring(source).num_colors == 1


def test_given_a_k_or_a_limit_the_default_searches_on():
    assert gcp.edge_coloring(nx.complete_graph(4), k=3).feasible
    assert gcp.edge_coloring(nx.complete_graph(6), time_limit=20).num_colors == 5
    assert gcp.edge_coloring(nx.petersen_graph(), k=3).stop_reason == "impossible"
    assert gcp.edge_coloring(nx.complete_graph(12), "misra-gries", k=11).num_colors == 12
    assert gcp.edge_coloring(nx.complete_graph(12), k=11).feasible
    assert gcp.edge_coloring(nx.complete_graph(12), time_limit=20).num_colors == 11


def test_a_hessian_s_stored_zeros_count_and_its_diagonal_is_no_matter():
    hessian = scipy.sparse.coo_array(([1.0, 0.0, 0.0, 1.0], ([0, 0, 1, 1], [0, 1, 0, 1])))
    assert gcp.star_coloring(hessian).num_colors == 2 and not gcp.verify_star_coloring(hessian, {0: 0, 1: 0})
    assert gcp.star_coloring(np.eye(4) + np.eye(4, k=1) + np.eye(4, k=-1)).num_colors == 3


def test_a_matrix_with_a_diagonal_may_be_a_jacobian():
    tridiagonal = np.eye(4) + np.eye(4, k=1) + np.eye(4, k=-1)
    for source in (
        np.array([[1, 1, 2]] * 3),
        tridiagonal,
        pd.DataFrame(tridiagonal),
        scipy.sparse.csr_array(tridiagonal),
    ):
        with pytest.warns(gcp.InputWarning, match="Graph.from_columns"):
            gcp.solve(source)
