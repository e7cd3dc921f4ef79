"""DSATUR beside rustworkx's and NetworkX's, and on large sparse graphs. Run it on an idle machine.

Each library is given its own graph type, built beforehand. gcp's time includes its clique bound and its check.
"""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import networkx as nx
import numpy as np
import rustworkx
from harness import fastest, header, row, timed, to_networkx

import gcp
from gcp.study.records import processor


def against_peers(name: str) -> list[str]:
    graph = gcp.instance(name)
    converted = to_networkx(graph)
    native, saturation = rustworkx.networkx_converter(converted), rustworkx.ColoringStrategy.Saturation
    ours = fastest(lambda: gcp.solve(graph, "dsatur"), 20)
    rust = fastest(lambda: rustworkx.graph_greedy_color(native, strategy=saturation), 20)  # type: ignore[arg-type]
    python = fastest(lambda: nx.greedy_color(converted, "DSATUR"), 1)
    times = (f"{1000 * seconds:,.1f}" for seconds in (ours, rust, python))
    return [name, *times, f"{rust / ours:.1f}", f"{python / ours:,.0f}"]


def at_scale(n: int) -> list[str]:
    """In a process of its own, so that the peak memory is this graph's."""
    gcp.solve([(0, 1)], "dsatur")  # load the code
    tails, steps = np.random.default_rng(0).integers([[0], [1]], n, (2, 10 * n))
    building, graph = timed(lambda: gcp.Graph.from_edges(n, np.column_stack([tails, (tails + steps) % n])))
    seconds = fastest(lambda: gcp.solve(graph, "dsatur"), 3)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return [f"{n:,}", f"{graph.num_edges:,}", f"{building:.2f}", f"{seconds:.2f}", f"{peak / 1e9:.2f}"]


if __name__ == "__main__":
    print(f"{processor()}\n")
    header("Vertices", "Edges", "Building, s", "Colouring, s", "Peak memory, GB")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for cells in pool.map(at_scale, (100_000, 300_000, 1_000_000)):
            row(cells)
    print()
    header("Graph", "gcp, ms", "rustworkx", "NetworkX", "rustworkx / gcp", "NetworkX / gcp")
    for name in ("DSJC500.5", "DSJC1000.5"):
        row(against_peers(name))
