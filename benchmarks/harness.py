"""What the benchmarks share: timing, and printing a table."""

import time
from collections.abc import Callable, Iterable
from typing import TypeVar

import networkx as nx

from gcp.graph import Graph

T = TypeVar("T")


def timed(call: Callable[[], T]) -> tuple[float, T]:
    began = time.perf_counter()
    result = call()
    return time.perf_counter() - began, result


def fastest(call: Callable[[], object], repeats: int) -> float:
    return min(timed(call)[0] for _ in range(repeats))


def to_networkx(graph: Graph) -> nx.Graph:
    converted = nx.empty_graph(graph.num_vertices)
    converted.add_edges_from(graph.edges().tolist())
    return converted


def header(*titles: str) -> None:
    row(titles)
    row("---" for _ in titles)


def row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
