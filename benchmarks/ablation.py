"""The default method without each row of its line-up in turn, on cases of the kind that the row is there for.

Every graph is generated or shuffled, with seeds that chose no setting. Each run has one worker and a fixed amount of
work, so the table does not depend on the machine. Of two runs with the same seed, the better is the one with the
smaller gap between its colours and its bound or, if those are equal, the one that got there with under half the work.
"""

import argparse
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from statistics import mean
from typing import NamedTuple
from unittest import mock

import numpy as np
from crossings import random_segments
from families import Random, sparse
from harness import save

import gcp
from gcp.portfolio import lineup
from gcp.portfolio.arms import GreedyArm

FIRST_SEED = 500


def shuffled(name: str, problem: str, rng: Random) -> gcp.Graph:
    graph = gcp.instance(name).as_problem(problem)
    if problem != "gcp":  # these keep their order, and have only the seed of the search new
        return graph
    return gcp.Graph.from_edges(graph.num_vertices, rng.permutation(graph.num_vertices)[graph.edges()])


def banded(n: int, degree: int, widest: int, rng: Random) -> gcp.Graph:
    edges = sparse(n, degree, rng).edges()
    return gcp.Graph.from_edges(n, edges, distances=rng.integers(1, widest + 1, len(edges)))


class Case(NamedTuple):
    """How to make a graph, the millions of iterations that a run gets, and the rows that are removed on it."""

    generate: Callable[[Random], gcp.Graph]
    work: int
    rows: list[str]


def named(name: str, problem: str = "gcp") -> Callable[[Random], gcp.Graph]:
    return partial(shuffled, name, problem)


CASES = {
    "queen13_13": Case(named("queen13_13"), 5, ["exact cover"]),
    "random, 30,000 vertices": Case(partial(sparse, 30_000, 20), 5, ["focused walk"]),
    "random, 5,000 vertices": Case(partial(sparse, 5000, 120), 15, ["shallow head"]),
    "segments": Case(partial(random_segments, 4000), 4, ["eviction", "clique"]),
    "DSJC250.9": Case(named("DSJC250.9"), 3, ["independent sets"]),
    "DSJC500.1": Case(named("DSJC500.1"), 5, ["head"]),
    "latin_square_10": Case(named("latin_square_10"), 10, ["restless tabu"]),
    "wap07a": Case(named("wap07a"), 10, ["tabu-edges"]),
    "le450_25c": Case(named("le450_25c"), 70, ["plscol"]),
    "DSJC125.9": Case(named("DSJC125.9"), 25, ["fractional"]),
    "myciel6": Case(named("myciel6"), 2, ["mycielski"]),
    "1-Insertions_5": Case(named("1-Insertions_5"), 2, ["exact"]),
    "GEOM110b, bcp": Case(named("GEOM110b", "bcp"), 5, ["hot spot"]),
    "GEOM110a, bcp": Case(named("GEOM110a", "bcp"), 10, ["edge-weighting"]),
    "GEOM110a, bmcp": Case(named("GEOM110a", "bmcp"), 8, ["shared weighting"]),
    "c21_2_d1, bmcp": Case(named("c21_2_d1", "bmcp"), 8, ["place weighting"]),
    "distances to 8, sparse": Case(partial(banded, 100, 30, 8), 5, ["edge-weighting"]),
    "distances to 8, dense": Case(partial(banded, 300, 100, 8), 2, ["edge-weighting"]),
    "distances to 1,000": Case(partial(banded, 1500, 20, 1000), 3, ["iterated greedy"]),
}


class Outcome(NamedTuple):
    gap: int
    work: int  # to the last colouring or, if that is optimal, to the proof

    def beats(self, other: "Outcome") -> bool:
        return (self.gap, 2 * self.work + 10_000) < other


def line_up_without(name: str | None) -> tuple[lineup.Row, ...]:
    """Edge weighting is the only search for "other distances", so iterated greedy takes its place there."""
    rows = tuple(row for row in lineup.LINE_UP if row.name != name)
    stand_in = lineup.Row("iterated greedy", "one", "other distances", 1, GreedyArm)
    return (stand_in, *rows) if name == "edge-weighting" else rows


def run(case: str, without: str | None, seed: int) -> Outcome:
    generate, work, _ = CASES[case]
    with mock.patch.object(lineup, "LINE_UP", line_up_without(without)):
        result = gcp.solve(generate(np.random.default_rng(seed)), seed=seed, max_iterations=work * 10**6)
    spent = result.iterations if result.optimal else result.trace[-1].iterations
    return Outcome(result.num_colors - result.lower_bound, spent)


def compare(pool: ProcessPoolExecutor, case: str, num_seeds: int) -> list[dict[str, object]]:
    seeds = range(FIRST_SEED, FIRST_SEED + num_seeds)
    rows = CASES[case].rows
    jobs = {(row, seed): pool.submit(run, case, row, seed) for row, seed in product([None, *rows], seeds)}
    table = []
    for row in rows:
        pairs = [(jobs[None, seed].result(), jobs[row, seed].result()) for seed in seeds]
        table.append(
            {
                "row": row,
                "case": case,
                "seeds": num_seeds,
                "better with": sum(whole.beats(less) for whole, less in pairs),
                "better without": sum(less.beats(whole) for whole, less in pairs),
                "gap with": round(mean(whole.gap for whole, _ in pairs), 2),
                "gap without": round(mean(less.gap for _, less in pairs), 2),
                "work with": round(mean(whole.work for whole, _ in pairs)),
                "work without": round(mean(less.work for _, less in pairs)),
            }
        )
    return table


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=10)
    args = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        save("ablation", (row for case in CASES for row in compare(pool, case, args.seeds)))
