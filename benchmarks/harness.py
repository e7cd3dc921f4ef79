"""What the benchmarks share: timing, and printing a table."""

import resource
import time
from collections.abc import Callable, Iterable
from typing import TypeVar

import networkx as nx

from gcp.graph import Graph

T = TypeVar("T")


def _cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def timed(call: Callable[[], T]) -> tuple[float, T]:
    """CPU time, with that of child processes: on a virtual machine it is steadier than the wall clock."""
    began = _cpu_seconds()
    result = call()
    return _cpu_seconds() - began, result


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
