"""A short turn for each search of the default method, on its own, as part of that method's `behavior`.

A short run of ``auto`` never reaches the searches that wait or that are for large graphs, and hardly shows what a
search did that did not win.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gcp.graph import Graph
from gcp.graph.expansion import owners
from gcp.instances import instance
from gcp.kernels.base.rng import seeded
from gcp.kernels.search.starts import greedy_coloring, random_coloring
from gcp.portfolio.arms import LARGE, MILLISECOND, Arm
from gcp.portfolio.attempt import Attempt
from gcp.portfolio.core import Core
from gcp.portfolio.incumbent import Incumbent
from gcp.portfolio.lineup import lineup
from gcp.problem import Problem
from gcp.run import Budget, Run

_TURN = 50 * MILLISECOND  # enough for each iterated search to end an episode
# For each kind of problem, steps that together meet every condition of the line-up: a graph, k and a lower bound.
_STEPS = {
    "gcp": [
        ("queen8_8", 8, 8),
        ("gnp-130-0.5-1", 16, 14),
        ("gnp-1100-0.06-1", 10, 2),
        ("large", 3, 2),
    ],
    "mcp": [("radio-110-1", 38, 2)],
    "bcp": [("radio-110-1", 45, 2), ("gnp-130-0.5-1", 16, 2), ("wide", 400, 2)],
    "bmcp": [("radio-60-1", 60, 2)],
    "lists": [("latin-30-330-1", 30, 2)],
    "equitable": [("gnp-90-0.9-1", 32, 2)],
}


def _graph(name: str) -> Graph:
    if name == "wide":
        radio = instance("radio-25-1")
        return replace(radio, distances=np.asarray(radio.distances) * np.int32(40))
    if name == "large":
        n = LARGE * 11 // 10
        ends = random_coloring(8 * n, n, seeded(0)).reshape(-1, 2)
        return Graph.from_edges(n, ends[ends[:, 0] != ends[:, 1]])
    return instance(name)


def _arms(kind: str, name: str, k: int, bound: int) -> list[Arm]:
    constrained = kind in ("lists", "equitable")
    problem = Problem(_graph(name).as_problem("gcp" if constrained else kind), equitable=kind == "equitable")
    run = Run(problem.copies, None, bound, seeded(0), Budget(), 1, owners(problem.graph), problem.constraints)
    if constrained:
        return Attempt(Incumbent(run), k).arms(searching=True)
    run.offer(greedy_coloring(run.graph))
    return list(lineup(Core(run, k)))


def turns(kind: str) -> Iterator[tuple]:
    """The place of each search in the line-up for this kind of problem, and what it does in one turn."""
    for step in _STEPS[kind]:
        for arm in _arms(kind, *step):
            arm.credit = _TURN
            arm.work()
            place = arm.name, float(arm.prior), float(arm.delay)
            yield *place, arm.level, round(arm.spent), arm.gap, arm.bound, arm.rng[0]
