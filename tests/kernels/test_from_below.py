"""The searches that raise the lower bound on graphs too large for an exact one."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from gcp.graph import Graph
from gcp.kernels.base.rng import seeded
from gcp.kernels.proofs.ascent import DualAscent
from gcp.kernels.proofs.clique_walk import CliqueWalk

from helpers.graphs import gnp


@pytest.mark.parametrize("n, p", [(10, 0.5), (64, 0.8), (130, 0.5), (300, 0.3)])
def test_the_walk_finds_a_clique_as_large_as_that_of_networkx(n, p):
    source = nx.gnp_random_graph(n, p, 0)
    walk = CliqueWalk(gnp(n, p), seeded(0))
    walk.advance(20_000_000)
    assert all(source.has_edge(u, v) for u, v in combinations(walk.clique.tolist(), 2))
    assert walk.record == len(set(walk.clique.tolist())) == nx.max_weight_clique(source, None)[1]


def test_the_walk_finds_a_clique_that_is_planted_among_vertices_of_low_degree():
    graph = gnp(400, 0.5)
    hidden = np.argsort(graph.degrees)[:20]
    walk = CliqueWalk(Graph.from_edges(400, [*graph.edges().tolist(), *combinations(hidden.tolist(), 2)]), seeded(0))
    walk.advance(100_000_000)
    assert set(walk.clique.tolist()) == set(hidden.tolist())


@pytest.mark.parametrize("seed", range(6))
def test_the_ascent_proves_its_bound_and_ends_near_the_linear_program(seed):
    source = nx.gnp_random_graph(60, 0.8, seed)
    sets = np.array([np.isin(source, members) for members in nx.find_cliques(nx.complement(source))], np.int64)
    fractional = linprog(np.ones(len(sets)), -sets.T, -np.ones(60)).fun
    ascent = DualAscent(gnp(60, 0.8, seed), 2)
    while not ascent.finished:
        ascent.step(100_000)
    assert ascent.weights.min() >= 0 and ascent.weights.sum() > (ascent.bound - 1) * (sets @ ascent.weights).max()
    assert 0.97 * fractional <= ascent.bound < fractional + 1
    assert ascent.bound > -(-60 // sets.sum(axis=1).max())  # what equal weights prove
