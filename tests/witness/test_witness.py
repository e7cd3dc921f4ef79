"""Why fewer colours cannot do: the witnesses that results carry, their checker, and the command."""

import ast
import json
from dataclasses import replace
from itertools import combinations, count, product

import networkx as nx
import numpy as np
import pytest

import gcp
from gcp import Witness, verify_witness
from gcp.cli import main
from gcp.graph import PROBLEMS

from helpers.graphs import weighted
from helpers.machine import ROOT
from helpers.oracle import case, cases, fits

SEARCHES = ["search", "exact cover", "branch and price"]


def needed(graph, vertices):
    """The colours that these vertices need, by the model of test_proofs."""
    place, full = {v: i for i, v in enumerate(vertices)}, graph.as_problem("bmcp")
    arcs = zip(*(ends.tolist() for ends in graph.arcs()), full.distances.tolist())
    gaps = {(place[u], place[v]): gap for u, v, gap in arcs if u < v and {u, v} <= place.keys()}
    gaps |= {(place[v], place[v]): 1 if graph.separations is None else int(graph.separations[v]) for v in vertices}
    demands = [1 if graph.demands is None else int(graph.demands[v]) for v in vertices]
    return next(k for k in count(1) if fits(gaps, demands, k))


@pytest.mark.slow
@cases
@pytest.mark.parametrize("method", ["auto", "exact", "abgc"])
def test_a_witness_names_vertices_that_need_the_bound(problem, seed, method):
    graph, _ = case(problem, seed)
    result = gcp.solve(graph, method, seed=seed, max_iterations=2 if method == "abgc" else 5_000_000)
    assert result.witness.bound == result.lower_bound <= needed(graph, result.witness.vertices)
    assert verify_witness(graph, result.witness).holds is True


@pytest.mark.parametrize("problem, seed", list(product(PROBLEMS, range(20))))
def test_the_checker_confirms_no_bound_that_is_too_high(problem, seed):
    rng = np.random.default_rng(seed)
    graph = weighted(7, rng.choice([0.5, 0.8, 1.0]), problem, seed)
    vertices = rng.permutation(7)[: rng.integers(1, 6)].tolist()
    bound, weights = needed(graph, vertices), rng.integers(1, 4, len(vertices)).tolist()
    for argument in ["clique", "fractional", *SEARCHES]:
        assert verify_witness(graph, Witness(vertices, "", argument, bound + 1, weights)).holds is False
    for argument in SEARCHES:
        assert verify_witness(graph, Witness(vertices, "", argument, bound)).holds is True


@pytest.mark.parametrize("seed", range(10))
def test_the_checker_s_fractional_bound_divides_by_the_heaviest_independent_set(seed):
    source, weights = nx.gnp_random_graph(16, 0.5, seed), np.random.default_rng(seed).integers(0, 9, 16).tolist()
    heaviest = max(sum(weights[v] for v in members) for members in nx.find_cliques(nx.complement(source)))
    witness = Witness(list(source), "", "fractional", -(-sum(weights) // heaviest), weights)
    assert verify_witness(source, witness)
    assert not verify_witness(source, replace(witness, bound=witness.bound + 1))


@pytest.mark.parametrize(
    "name, colors, argument", [("myciel6", 7, "mycielski"), ("queen8_8", 9, "exact cover"), ("queen5_5", 5, "clique")]
)
def test_each_argument_is_used_where_it_suits(name, colors, argument):
    result = gcp.solve(gcp.instance(name), max_iterations=10**7)
    assert (result.num_colors, result.optimal, result.witness.argument) == (colors, True, argument)
    assert verify_witness(gcp.instance(name), result.witness)


@pytest.mark.slow
def test_a_mycielski_witness_fails_without_any_one_edge():
    source = nx.mycielski_graph(6)
    witness = gcp.solve(source, max_iterations=10**7).witness
    assert (witness.argument, witness.bound) == ("mycielski", 6)
    for edge in source.edges:
        assert "are not adjacent" in verify_witness(nx.restricted_view(source, [], [edge]), witness).reason


def test_a_dense_graph_s_bound_is_checked_by_covering_it_with_independent_sets():
    """The complement of ten five-cycles needs three colours for each, and a SAT solver is slow to count them."""
    source = nx.complement(nx.disjoint_union_all([nx.cycle_graph(5)] * 10))
    assert verify_witness(source, Witness(list(source), "", "branch and price", 30), time_limit=30)
    assert verify_witness(source, Witness(list(source), "", "branch and price", 31)).holds is False


def test_wide_distances_are_checked_in_a_small_formula(tmp_path):
    source = nx.complete_graph(3)
    nx.set_edge_attributes(source, 50, "distance")
    assert verify_witness(source, Witness([0, 1, 2], "", "search", 101), distance="distance", certificate=tmp_path)
    assert len((tmp_path / "formula.cnf").read_text().splitlines()) < 1000  # a clause for each pair would make 22,000
    assert verify_witness(source, Witness([0, 1, 2], "", "search", 102), distance="distance").holds is False


def test_a_search_s_witness_is_a_small_part_of_the_graph():
    source = nx.disjoint_union(nx.wheel_graph(6), nx.complete_multipartite_graph(4, 4, 4))
    source = nx.disjoint_union(source, nx.triangular_lattice_graph(6, 12, periodic=True, with_positions=False))
    source.add_edges_from([(1, 6), (2, 20)])
    witness = gcp.solve(source).witness
    assert (witness.argument, witness.bound, witness.vertices) == ("search", 4, [0, 1, 2, 3, 4, 5])


@pytest.mark.parametrize(
    "witness, holds, reason",
    [
        (Witness([0, 9], "", "clique", 2), False, "the graph has no vertex 9"),
        (Witness([0, 0], "", "clique", 2), False, "it names a vertex twice"),
        (Witness([], "", "clique", 1), False, "it shows only 0 colours"),
        (Witness([], "", "exact cover", 2), False, "1 colours do for its vertices"),
        (Witness([0, 1], "", "fractional", 2, [1, -1]), False, "it lacks a whole weight for each vertex"),
        (Witness([0, 1], "", "fractional", 2, [0, 0]), False, "it lacks a whole weight for each vertex"),
        (Witness([0, 1], "", "mycielski", 2, [[0], [1]]), False, "does not give a twin"),
        (Witness([0, 1], "", "mycielski", 2, [[0], [1, 0, 7]]), False, "is not a hub"),
        (Witness([0, 1], "", "mycielski", 2, [[0], [0, 0, 0]]), False, "are not adjacent"),
        (Witness([0, 1], "", "magic", 2), None, "not know the argument 'magic'"),
        (Witness([0, 1], ""), None, "rests on the constraints"),
    ],
)
def test_the_checker_names_what_is_wrong(witness, holds, reason):
    recheck = verify_witness(nx.cycle_graph(5), witness)
    assert recheck.holds is holds and reason in recheck.reason and not recheck


def test_the_checker_gives_up_in_time_and_refuses_what_is_no_witness():
    graph = gcp.instance("myciel6")
    recheck = verify_witness(graph, Witness(list(graph.labels), "", "search", 7), time_limit=0.05)
    assert (recheck.holds, recheck.reason) == (None, "the search did not end in time")
    with pytest.raises(gcp.InputError, match="NoneType"):
        verify_witness(graph, None)


@pytest.mark.parametrize("name", ["check", "formula", "part", "searches"])
def test_the_checker_imports_no_search(name):
    tree = ast.parse((ROOT / "gcp" / "witness" / f"{name}.py").read_text())
    modules = [node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    assert modules and not [m for m in modules if m.startswith(("gcp.kernels", "gcp.methods", "gcp.portfolio"))]


def test_a_bound_that_constraints_raise_is_not_laid_on_the_graph():
    result = gcp.solve(nx.path_graph(3), fixed={0: 4})
    assert (result.lower_bound, result.witness.argument) == (5, "constraints")
    assert gcp.solve(nx.complete_graph(3), fixed={0: 1}).witness.argument == "clique"


@pytest.fixture
def solved(tmp_path, monkeypatch, capsys):
    """Four exams that all clash and one more, solved by the command. Gives its output and its file's fields."""
    monkeypatch.chdir(tmp_path)
    pairs = [*combinations(["Art", "Latin", "Maths", "Music"], 2), ("Art", "Greek")]
    (tmp_path / "exams.csv").write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in pairs))
    assert main(["solve", "exams.csv", "-o", "out.json"]) == 0
    return capsys.readouterr().out, json.loads((tmp_path / "out.json").read_text())


def test_the_command_names_the_witness_and_stores_it(solved):
    printed, fields = solved
    assert "Why no fewer: vertices 'Art', 'Latin', 'Maths' and 'Music' all clash" in printed
    assert fields["witness"]["vertices"] == ["Art", "Latin", "Maths", "Music"]


@pytest.mark.parametrize(
    "change, status, says",
    [
        ({}, 0, "lower bound 4 confirmed (clique, 4 vertices), so the colouring is optimal"),
        ({"vertices": ["Art", "Latin", "Maths", "Greek"]}, 1, "vertices 'Latin' and 'Greek' are not adjacent"),
        ({"bound": 5}, 1, "lower bound 5 is not shown by its witness: it shows only 4 colours"),
        ({"argument": "newer"}, 0, "lower bound 4 could not be checked"),
        ({"bound": "4"}, 2, "'bound' must be of type int"),
    ],
)
def test_the_command_checks_a_stored_witness(solved, tmp_path, capsys, change, status, says):
    _, fields = solved
    (tmp_path / "out.json").write_text(json.dumps(fields | {"witness": fields["witness"] | change}))
    assert main(["verify", "exams.csv", "out.json"]) == status
    assert says in "".join(capsys.readouterr())
