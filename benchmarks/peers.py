"""The default method beside GCol, NetworkX, rustworkx, HEAD and coloringsolver, with one core and the same seconds.

The graphs are the 20 difficult ones of the PLSCOL paper. GCol runs its PartialCol from DSATUR. NetworkX and
rustworkx have only greedy methods, so they try each, and then NetworkX tries random orders with interchange.
HEAD needs a k: it is given our result, and after each success one colour fewer. A blank means no colouring.
coloringsolver has two local searches. Each is given the whole time, and the better one counts.
"""

import argparse
import contextlib
import csv
import io
import random
import re
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import chain, repeat
from pathlib import Path

import gcol
import networkx as nx
import rustworkx as rx
from harness import conflicts_in, run_head, save, to_networkx

import gcp
from gcp.formats.dimacs import format_dimacs

PUBLISHED = Path(__file__).parent.parent / "data" / "published" / "plscol_table_3.csv"
ROW_WEIGHTING = "local-search-row-weighting", "local-search-row-weighting-2"


class _TimeUpError(Exception):
    pass


def for_seconds(seconds: float, work: Callable[[], object]) -> None:
    def stop(*_: object) -> None:
        raise _TimeUpError

    signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    with contextlib.suppress(_TimeUpError):
        work()
        signal.setitimer(signal.ITIMER_REAL, 0)


def by_gcol(graph: nx.Graph, seconds: float) -> int | None:
    """It has no time limit, but says when it finds a colouring."""
    random.seed(0)
    with contextlib.redirect_stdout(io.StringIO()) as log:
        for_seconds(seconds, lambda: gcol.node_coloring(graph, "dsatur", opt_alg=3, it_limit=10**12, verbose=1))
    return min(map(int, re.findall(r"Found solution with (\d+)", log.getvalue())), default=None)


def by_networkx(graph: nx.Graph, seconds: float) -> int | None:
    random.seed(0)
    plans = [("largest_first", False), ("smallest_last", False), ("largest_first", True), ("DSATUR", False)]
    counts: list[int] = []

    def work() -> None:
        for plan in chain(plans, repeat(("random_sequential", True))):
            counts.append(max(nx.greedy_color(graph, *plan).values()) + 1)

    for_seconds(seconds, work)
    return min(counts, default=None)


def by_rustworkx(graph: nx.Graph) -> int:
    converted: rx.PyGraph = rx.PyGraph()
    ways = rx.ColoringStrategy
    converted.extend_from_edge_list(list(graph.edges))
    strategies = ways.Degree, ways.Saturation, ways.IndependentSet
    return min(max(rx.graph_greedy_color(converted, strategy=way).values()) + 1 for way in strategies)


def by_head(binary: Path, graph: gcp.Graph, k: int, seconds: float) -> int | None:
    best, deadline, seed = None, time.perf_counter() + seconds, 1
    while (left := round(deadline - time.perf_counter())) > 0:
        if conflicts_in(run_head(binary, graph, k, "-i", 8000, "-w", 10, "-d", seed, "-s", left)[1]) == 0:
            best, k = k, k - 1
        seed += 1
    return best


def by_coloringsolver(binary: Path, graph: gcp.Graph, algorithm: str, seconds: float) -> int:
    with tempfile.TemporaryDirectory() as folder:
        source, answer = Path(folder, "graph.col"), Path(folder, "colors.txt")
        source.write_text(format_dimacs(graph))
        options = "-i", source, "-c", answer, "-a", algorithm, "-t", seconds, "--only-write-at-the-end"
        subprocess.run([binary.resolve(), *map(str, options)], check=True, capture_output=True)
        colors = list(map(int, answer.read_text().split()))
    if not (verdict := gcp.verify(graph, dict(zip(graph.labels, colors)))):
        raise SystemExit(f"coloringsolver's colouring of {graph.name} is invalid: {verdict.reason}")
    return len(set(colors))


def rows(head: Path, coloringsolver: Path, seconds: float) -> Iterator[dict[str, object]]:
    gcp.solve(gcp.instance("gnp-125-0.5-1"), max_iterations=10**6)  # compile
    for name in (row["instance"] for row in csv.DictReader(PUBLISHED.read_text().splitlines())):
        graph = gcp.instance(name)
        ours, converted = gcp.solve(graph, time_limit=seconds), to_networkx(graph)
        yield {
            "instance": name,
            "limit": seconds,
            "seconds": round(ours.seconds, 2),
            "auto": ours.num_colors,
            "GCol": by_gcol(converted, seconds),
            "NetworkX": by_networkx(converted, seconds),
            "rustworkx": by_rustworkx(converted),
            "HEAD": by_head(head, graph, ours.num_colors, seconds),
            "coloringsolver": min(by_coloringsolver(coloringsolver, graph, way, seconds) for way in ROW_WEIGHTING),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("head", type=Path, help="the path of HEAD's binary")
    parser.add_argument("coloringsolver", type=Path, help="the path of coloringsolver's binary")
    parser.add_argument("--seconds", type=float, default=10)
    args = parser.parse_args()
    save("peers", rows(args.head, args.coloringsolver, args.seconds))
