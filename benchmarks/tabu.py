"""Tabu moves per second, beside HEAD's C++ TabuCol and GCol's. Run it on an idle machine.

All three use the tenure 0.6 x conflicting vertices + rand(10). Each one's time for a run of one move
is taken off its time, so that reading and set-up do not count. On x86-64, gcp is also compiled for narrower vectors.
"""

import argparse
import os
import random
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import geometric_mean, mean, median
from unittest import mock

import gcol
from harness import conflicts_in, fastest, header, row, run_head, timed, to_networkx
from llvmlite.binding import get_host_cpu_features

import gcp
from gcp.study.records import processor

CASES = {
    "DSJC250.5": 27,
    "DSJC500.5": 47,
    "DSJC500.9": 125,
    "DSJC1000.1": 19,
    "DSJC1000.5": 83,
    "le450_25c": 25,
    "latin_square_10": 98,
}


NARROWER = {  # a feature of any processor with wider vectors, and the processor that Numba is told of
    "AVX2": ("avx512bw", "x86-64-v3", "+avx,+avx2,+bmi,+bmi2,+fma,+lzcnt,+popcnt,+sse4.2,+movbe"),
    "128 bits": ("avx2", "x86-64-v2", "+popcnt,+sse4.2"),
}


def workers() -> dict[str, ProcessPoolExecutor]:
    """A process for each vector width, with the search compiled."""
    settings: dict[str, dict[str, str]] = {"native": {}}
    for width, (wider, name, features) in NARROWER.items():
        if get_host_cpu_features().get(wider):
            settings[width] = {"NUMBA_CPU_NAME": name, "NUMBA_CPU_FEATURES": features}
    pools = {width: ProcessPoolExecutor(1, get_context("spawn")) for width in settings}
    for width, pool in pools.items():
        with mock.patch.dict(os.environ, settings[width]):
            pool.submit(run_gcp, gcp.instance("queen6_6"), 6, 100_000, 0).result()
    return pools


def run_gcp(graph: gcp.Graph, k: int, moves: int, seed: int) -> tuple[float, int]:
    def call(count: int) -> gcp.Result:
        return gcp.solve(graph, "tabucol", k, seed=seed, max_iterations=count, start="random")

    setup, (seconds, result) = fastest(lambda: call(1), 2), timed(lambda: call(moves))
    return result.iterations / (seconds - setup), result.conflicts


def run_theirs(binary: Path, graph: gcp.Graph, k: int, moves: int, seed: int) -> tuple[float, int]:
    (setup, _), (seconds, output) = (run_head(binary, graph, k, "-t", "-i", count, "-d", seed) for count in (1, moves))
    conflicts = conflicts_in(output)
    if conflicts == 0:
        raise SystemExit(f"HEAD coloured {graph.name} and stopped early, so its rate is unknown")
    return moves / (seconds - setup), conflicts


def run_gcol(graph: gcp.Graph, k: int, moves: int) -> float:
    converted = to_networkx(graph)

    def call(count: int) -> float:
        random.seed(0)
        return timed(lambda: gcol.min_cost_k_coloring(converted, k, weights_at="edges", it_limit=count))[0]

    return moves / (call(moves) - call(1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("head", type=Path, help="the path of HEAD's binary")
    parser.add_argument("--moves", type=int, default=1_000_000)
    parser.add_argument("--gcol-moves", type=int, default=200, help="0 leaves GCol out")
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    pools = workers()
    print(f"{processor()}; {args.moves:,} moves; median rate and mean conflicts of {args.seeds} seeds\n")
    header("Graph", "k", "gcp, moves/s", "HEAD", "GCol", "gcp / HEAD", *list(pools)[1:], "gcp, conflicts", "HEAD")
    ratios = []
    for name, k in CASES.items():
        graph, runs = gcp.instance(name), []
        for seed in range(1, args.seeds + 1):
            case = graph, k, args.moves, seed
            runs.append([run_theirs(args.head, *case), *(p.submit(run_gcp, *case).result() for p in pools.values())])
        theirs, *ours = (median(rate for rate, _ in own) for own in zip(*runs))
        their_conflicts, our_conflicts, *_ = (mean(conflicts for _, conflicts in own) for own in zip(*runs))
        ratios.append([rate / theirs for rate in ours])
        python = f"{run_gcol(graph, k, args.gcol_moves):,.0f}" if args.gcol_moves else ""
        figures = map("{:.1f}".format, [*ratios[-1], our_conflicts, their_conflicts])
        row([name, k, f"{ours[0]:,.0f}", f"{theirs:,.0f}", python, *figures])
    row(["Geometric mean", *[""] * 4, *(f"{geometric_mean(own):.1f}" for own in zip(*ratios)), "", ""])
    for pool in pools.values():
        pool.shutdown()


if __name__ == "__main__":
    main()
