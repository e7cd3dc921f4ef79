"""Fixed colours, lists, balance, a start and relaxation, alone and together, against brute force."""

import math
import random
from collections import Counter
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

import gcp
from gcp.cli import main
from gcp.graph import Graph
from gcp.kernels.base.rng import seeded
from gcp.kernels.search.penalty import UNIT, ClassSizes, PenaltySearch
from gcp.portfolio.attempt import Attempt
from gcp.portfolio.incumbent import Incumbent
from gcp.problem import Problem
from gcp.run import Budget, Run


class Case:
    """A tiny problem with a random choice of options."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.relax = rng.choice([None, None, None, "vertices", "edges"])
        spaced, multi = rng.random() < 0.25, rng.random() < 0.2 and not self.relax
        n, density = rng.randint(1, 3 if multi else 5), rng.random()
        self.gaps = {pair: rng.randint(1, 1 + spaced) for pair in combinations(range(n), 2) if rng.random() < density}
        self.gaps |= {(v, v): rng.randint(1, 2) for v in range(n) if spaced and multi}
        self.demands = [rng.randint(1, 1 + multi) for _ in range(n)]
        self.graph = Graph.from_edges(
            n, list(self.gaps), list(self.gaps.values()) if spaced else None, self.demands if multi else None
        )
        self.k = rng.randint(1, 4) if self.relax or rng.random() < 0.4 else None
        self.equitable = rng.random() < 0.35
        listed, pinned = rng.choice([0, 0.5, 1]), rng.choice([0, 0.3])
        self.allowed = {
            v: rng.sample(range(4), rng.choice([0, *[1, 2, 2, 3] * 9])) for v in range(n) if rng.random() < listed
        }
        self.fixed = {v: rng.randrange(4) for v in range(n) if rng.random() < pinned}
        items = range(n) if self.relax == "vertices" else [(u, v) for u, v in self.gaps if u != v]
        self.weight = {item: rng.choice([0, 1, 2, 3, 0.5, 7]) for item in items if rng.random() < 0.7}
        self.initial = {v: rng.randrange(5) for v in range(n) if rng.random() < 0.9} if rng.random() < 0.3 else None

    def options(self):
        names = ["k", "fixed", "allowed", "equitable", "initial", *["relax", "weight"] * bool(self.relax)]
        return {name: getattr(self, name) for name in names}

    def choices(self, v, k):
        colors = [c for c in self.allowed.get(v, range(k)) if c < k]
        sets = [
            own for own in combinations(sorted(colors), self.demands[v]) if v not in self.fixed or self.fixed[v] in own
        ]
        apart = [own for own in sets if len(own) == 1 or own[1] - own[0] >= self.gaps.get((v, v), 1)]
        return apart + [()] * (self.relax == "vertices" and v not in self.fixed)

    def clashes(self, sets):
        edges = ((u, v, gap) for (u, v), gap in self.gaps.items() if u < v < len(sets))
        return [(u, v) for u, v, gap in edges if any(abs(a - b) < gap for a in sets[u] for b in sets[v])]

    def is_balanced(self, sets, k):
        sizes = Counter(c for own in sets for c in own)
        return not self.equitable or max(sizes[c] for c in range(k)) - min(sizes[c] for c in range(k)) <= 1

    def faults(self, sets):
        return self.clashes(sets) + [v for v, own in enumerate(sets) if not own]

    def fits(self, k, sets=()):
        if self.clashes(sets) or () in sets:
            return False
        if len(sets) == len(self.demands):
            return self.is_balanced(sets, k)
        return any(self.fits(k, (*sets, own)) for own in self.choices(len(sets), k))

    def least_cost(self):
        every = product(*(self.choices(v, self.k) for v in range(len(self.demands))))
        lawful = (
            sets
            for sets in every
            if self.is_balanced(sets, self.k) and (self.relax == "edges" or not self.clashes(sets))
        )
        return min((sum(self.weight.get(fault, 1) for fault in self.faults(sets)) for sets in lawful), default=math.inf)


def check(case, method):
    result = gcp.solve(case.graph, method, max_iterations=10**7, **case.options())
    sets = [tuple(np.atleast_1d(result.coloring.get(v, [])).tolist()) for v in range(len(case.demands))]
    k = case.k or next((k for k in range(1, 5 + 2 * sum(case.demands)) if case.fits(k)), None)
    assert result.feasible == (k is not None and case.fits(k))
    assert result.left_out + result.clashes == case.faults(sets)
    cost = case.least_cost() if case.relax else 0 if result.feasible else math.inf
    if cost == math.inf:
        assert (result.stop_reason, result.optimal, result.cost) == ("impossible", False, None)
        return
    assert all(own in case.choices(v, k) for v, own in enumerate(sets)) and case.is_balanced(sets, k)
    if case.relax:
        assert result.cost == sum(case.weight.get(fault, 1) for fault in case.faults(sets)) == cost
        assert result.feasible or result.optimal
    if case.k is None:
        assert (result.num_colors, result.lower_bound, result.optimal) == (k, k, True)
    else:
        assert not any(case.fits(fewer) for fewer in range(1, min(result.lower_bound, 6)))


@pytest.mark.slow
@pytest.mark.parametrize("method, first", [("auto", 0), ("auto", 1000), ("exact", 2000), ("exact", 3000)])
def test_every_option_agrees_with_brute_force(method, first):
    for seed in range(first, first + 1000):
        try:
            check(Case(seed), method)
        except Exception as error:
            error.add_note(f"seed {seed}: {vars(Case(seed))}")
            raise


def test_the_checker_confirms_no_equitable_bound_that_is_too_high():
    confirmed = 0
    for case in filter(lambda case: case.equitable, map(Case, range(600))):
        for bound in range(2, 6):
            witness = gcp.Witness([], "", "constraints", bound)
            if gcp.verify_witness(case.graph, witness, fixed=case.fixed, allowed=case.allowed, equitable=True):
                assert not any(case.fits(k) for k in range(1, bound)), vars(case)
                confirmed += 1
    assert confirmed > 100


@pytest.mark.parametrize("sides, bound, holds", [((1, 8), 5, True), ((1, 8), 6, None), ((3, 3), 4, None)])
def test_a_bound_that_only_balance_explains_is_checked(sides, bound, holds):
    """A star with 8 leaves needs 5 colours. K3,3 has no equitable colouring with 3, but it has one with 2."""
    witness = gcp.Witness([], "", "constraints", bound)
    assert gcp.verify_witness(nx.complete_bipartite_graph(*sides), witness, equitable=True).holds is holds


def test_a_contradiction_names_just_its_vertices_even_with_no_budget():
    graph = nx.disjoint_union(nx.path_graph(4), nx.gnp_random_graph(200, 0.1, 0))
    for options, culprits in [
        ({"fixed": {0: 1, 1: 1, 50: 0}}, [0, 1]),
        ({"fixed": {0: 1, 2: 0}, "allowed": {1: [0, 1], 3: [0, 1]}}, [0, 1, 2]),
        ({"fixed": {3: 1}, "allowed": {3: [0]}}, [3]),
        ({"fixed": {3: 20}, "k": 20}, [3]),
        ({"fixed": {0: 1, 1: 1}, "k": 3, "relax": "vertices"}, [0, 1]),
        ({"fixed": {0: 1, 1: 1}, "equitable": True}, [0, 1]),
    ]:
        result = gcp.solve(graph, max_iterations=0, **options)
        assert (result.stop_reason, result.feasible, result.witness.vertices) == ("impossible", False, culprits)
        assert all(str(v) in result.witness.reason for v in culprits)


def test_lists_that_are_too_short_for_a_clique_or_an_odd_cycle_are_named():
    graph = nx.disjoint_union_all([nx.complete_graph(30), nx.cycle_graph(7), nx.path_graph(9)])
    pigeons = gcp.solve(graph, allowed={v: range(29) for v in range(30)}, max_iterations=0)
    cycle = gcp.solve(graph, allowed={v: [0, 1] for v in range(30, 46)}, max_iterations=10**6)
    assert (pigeons.witness.vertices, cycle.witness.vertices) == (list(range(30)), list(range(30, 37)))


def test_a_contradiction_is_shrunk_wherever_its_vertices_lie():
    graph = nx.disjoint_union(nx.path_graph(100), nx.gnp_random_graph(20, 0.4, 0))
    culprits = graph.subgraph(gcp.solve(graph, allowed=dict.fromkeys(graph, (0, 1))).witness.vertices)
    assert len(culprits) % 2 == 1 and nx.is_isomorphic(culprits, nx.cycle_graph(len(culprits)))


def planted(n, k, density, seed=0):
    """A graph that vertex v's colour v % k fits, and lists of four colours that hold it."""
    rng = random.Random(seed)
    graph = Graph.from_edges(
        n, [(u, v) for u, v in combinations(range(n), 2) if (u - v) % k and rng.random() < density]
    )
    return graph, {v: {v % k, *rng.sample(range(k), 3)} for v in range(n)}


@pytest.mark.parametrize("name", ["eviction", "edge-weighting", "restless tabu", "head"])
def test_each_search_alone_finds_a_list_colouring(name):
    graph, allowed = planted(120, 8, 0.2)
    constraints = Problem(graph, 8, {}, allowed).constraints
    run = Run(graph, 8, 0, seeded(0), Budget(max_iterations=10**6), constraints=constraints)
    incumbent = Incumbent(run)
    assert run.colors is None
    attempt = Attempt(incumbent, 8)
    attempt.race([arm for arm in attempt.searches() if arm.name == name])
    assert gcp.verify(graph, dict(enumerate(run.colors)), allowed=allowed)


@pytest.mark.slow
def test_forbidden_channels_are_avoided_on_a_larger_network():
    graph = gcp.instance("radio-40-1")
    allowed = {v: [c for c in range(300) if c % 7 != v % 7] for v in graph.labels}
    result = gcp.solve(graph, allowed=allowed, fixed={1: [5]}, max_iterations=300_000)
    assert 5 in result.coloring[1] and all(c % 7 != v % 7 for v, own in result.coloring.items() for c in own)
    assert result.feasible and result.num_colors < 0.95 * result.trace[0].num_colors


@pytest.mark.slow
def test_equitable_colouring_evens_out_a_plain_one_and_skips_a_k_that_is_impossible():
    result = gcp.solve(gcp.instance("gnp-125-0.5-1"), equitable=True, max_iterations=500_000)
    assert result.num_colors <= 18 and np.ptp([len(members) for members in result.classes]) <= 1
    halves = nx.complete_bipartite_graph(7, 7)
    assert [gcp.solve(halves, k=k, equitable=True).feasible for k in range(2, 9)] == [1, 0, 1, 0, 1, 0, 1]
    assert gcp.solve(nx.star_graph(400), equitable=True).lower_bound == 201


@pytest.mark.parametrize("relax", ["vertices", "edges"])
def test_the_search_alone_finds_the_least_cost_that_branch_and_bound_proves(relax, monkeypatch):
    graph, rng = nx.gnp_random_graph(18, 0.6, 1), random.Random(0)
    for _, data in [*graph.nodes(data=True), *((None, data) for *_, data in graph.edges(data=True))]:
        data["price"] = rng.uniform(1, 9)
    exact = gcp.solve(graph, "exact", k=3, relax=relax, weight="price", max_iterations=10**8)
    monkeypatch.setattr("gcp.portfolio.relaxed._SMALL", 0)
    found = gcp.solve(graph, k=3, relax=relax, weight="price", max_iterations=200_000)
    prices = [graph.nodes[v]["price"] for v in found.left_out] + [graph.edges[edge]["price"] for edge in found.clashes]
    assert exact.optimal and not found.optimal and found.cost == pytest.approx(exact.cost) == sum(prices)


def test_the_penalties_stay_exact_move_by_move():
    graph, rng = gcp.instance("radio-30-1").as_problem("bcp"), np.random.default_rng(0)
    mask, (tails, heads) = rng.random((30, 9)) < 0.7, graph.arcs()
    search = PenaltySearch(graph, mask, seeded(0), ClassSizes(3, 4))
    search.start(np.full(30, 9, np.uint32))
    for _ in range(300):
        search.advance(1)
        colors = search.color.astype(int)
        sizes = np.bincount(colors, minlength=9)
        assert (
            mask[np.arange(30), colors].all() and search.uneven == (sizes - 4).clip(0).sum() + (3 - sizes).clip(0).sum()
        )
        assert search.cost == UNIT * (abs(colors[tails] - colors[heads]) < graph.distances).sum() // 2


@pytest.mark.parametrize("method", ["auto", "exact", "tabucol", "head", "partialcol", "eviction", "edge-weighting"])
def test_a_valid_start_is_never_made_worse(method):
    graph, _ = planted(150, 10, 0.3)
    start = {v: 100 + 3 * (v % 10) for v in range(150)}
    assert gcp.solve(graph, method, max_iterations=1).num_colors > 10
    assert gcp.solve(graph, method, initial=start, max_iterations=1).num_colors <= 10
    assert (
        gcp.solve(
            graph, method, initial=gcp.solve(graph, initial=start | {0: 103}, max_iterations=0), max_iterations=0
        ).num_colors
        <= 11
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        {"equitable": True},
        {"fixed": {0: 30, 1: 2}, "k": 31, "equitable": True},
        {"fixed": {0: 3}},
        {"k": 9, "relax": "edges"},
    ],
)
def test_a_run_that_the_clock_ends_replays_by_its_iterations(options):
    graph = nx.gnp_random_graph(160, 0.5, 0)
    timed = gcp.solve(graph, time_limit=0.15, workers=2, **options)
    again = gcp.solve(graph, max_iterations=timed.iterations, workers=2, **options)
    assert (again.coloring, again.cost, again.lower_bound) == (timed.coloring, timed.cost, timed.lower_bound)


@pytest.mark.parametrize(
    "options, message",
    [
        ({"method": "dsatur", "fixed": {0: 1}}, "dsatur cannot honour fixed; methods that can: auto, exact"),
        ({"method": "plscol", "initial": {0: 1}}, "cannot honour initial.*tabucol"),
        ({"fixed": {9: 1}}, "fixed names the vertex 9"),
        ({"fixed": {0: [1, 2]}}, "goes in allowed"),
        ({"allowed": {0: [-1]}}, "gives vertex 0 -1"),
        ({"allowed": [0, 1]}, "this is a list"),
        ({"relax": "edges"}, "relax needs a k"),
        ({"relax": "nodes", "k": 1}, "one of vertices, edges"),
        ({"weight": "w"}, "does nothing without"),
        ({"relax": "edges", "k": 1, "weight": "w"}, "no edge has the attribute 'w'"),
        ({"relax": "edges", "k": 1, "weight": {(0, 2): 1}}, r"edge \(0, 2\), which the graph lacks"),
        ({"relax": "vertices", "k": 1, "weight": {0: math.nan}}, "is nan"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(gcp.InputError, match=message):
        gcp.solve(nx.path_graph(3), **options)


def test_the_checker_knows_each_constraint():
    path, coloring = [(0, 1), (1, 2), (2, 3), (3, 4)], {0: 0, 1: 1, 2: 0, 3: 2, 4: 0}
    assert gcp.verify(path, coloring, fixed={3: 2}, allowed={1: [1, 5]})
    assert "lacks its fixed colour 1" in gcp.verify(path, coloring, fixed={3: 1}).reason
    assert "not allowed" in gcp.verify(path, coloring, allowed={1: [0, 5]}).reason
    assert "colour 0 has 3 vertices" in gcp.verify(path, coloring, equitable=True).reason
    assert "colour 1 has none" in gcp.verify(path, {0: 0, 1: 2, 2: 0, 3: 2, 4: 3}, equitable=True).reason


def test_edges_take_constraints_either_way_round():
    result = gcp.edge_coloring(nx.cycle_graph(4), fixed={(1, 0): 2}, allowed={(2, 1): [0, 2]}, equitable=True)
    assert (result.coloring[0, 1], result.coloring[1, 2], result.num_colors) == (2, 0, 3)
    short = gcp.edge_coloring(nx.MultiGraph([(0, 1)] * 3), k=2, relax="vertices", weight={(1, 0, 1): 0.5})
    assert (short.left_out, short.optimal) == ([(0, 1, 1)], True)


def test_the_command_takes_each_option(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {
        "g.csv": "exam 1,exam 2,students\nart,maths,9\nmaths,music,1\nart,music,5\nmusic,Latin,2\n",
        "fixed.csv": "vertex,color\nart,2\n",
        "allowed.csv": "vertex,color\nmaths,2\nmaths,3\n",
        "lists.col": "p edge 2 1\ne 1 2\nf 1 3\nf 2 3 5\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    lists = "--fixed fixed.csv --allowed allowed.csv"
    for words, status, expected in [
        (f"solve g.csv {lists} --equitable -o out.json", 0, "4 colours, optimal"),
        (f"verify g.csv out.json {lists}", 0, "valid"),
        ("verify g.csv out.json --fixed allowed.csv", 1, "lacks its fixed colour"),
        ("solve g.csv --initial out.json --w 1", 0, "3 colours"),
        (f"solve g.csv {lists} -k 3 --json", 1, '"vertices": ["art", "maths"]'),
        (
            "solve g.csv -k 2 --relax edges --weight students",
            1,
            "at a cost of 1, which is the least\nThese clash: maths and music",
        ),
        ("solve g.csv -k 2 --relax vertices --plot g.svg", 1, "These are left out"),
        ("solve g.csv --fixed fixed.csv -o fixed.csv", 2, "would overwrite"),
        ("solve lists.col --json", 0, '"coloring": {"1": 2, "2": 4}'),
        ("solve lists.col --method dsatur", 2, "cannot honour the graph's lists"),
    ]:
        assert main(words.split()) == status, words
        assert expected in "".join(capsys.readouterr()), words


def test_a_bound_that_the_lists_show_without_a_search_replays_by_its_iterations():
    path = [(0, 1), (1, 2), (2, 3)]
    lists = {"fixed": {0: 0, 3: 0}, "allowed": {1: [0, 1, 2], 2: [0, 1, 2]}}
    result = gcp.solve(path, **lists)
    again = gcp.solve(path, max_iterations=result.iterations, **lists)
    assert (result.num_colors, result.optimal) == (again.num_colors, again.optimal) == (3, True)
