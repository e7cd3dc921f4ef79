"""The backend for NetworkX: ``nx.greedy_color(G, strategy, backend="gcp")`` gives NetworkX's own result."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from gcp.convert import as_graph
from gcp.kernels.greedy import first_fit
from gcp.solve import solve

_SAME = ("largest_first", "DSATUR", "saturation_largest_first")  # our methods break ties as these do
_BY_SETS = ("smallest_last", "independent_set")  # their ties follow the order of Python's sets


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
    """Graphs and results stay as they are."""
    return graph


convert_to_nx = convert_from_nx


def can_run(_: str, arguments: tuple, keywords: dict[str, Any]) -> bool | str:
    """True, or why gcp declines the call."""
    import networkx as nx

    given: dict[str, Any] = dict(zip(("G", "strategy", "interchange"), arguments)) | keywords
    graph = given["G"]
    if given.get("strategy", "largest_first") not in _SAME + _BY_SETS or given.get("interchange"):
        return f"gcp has only the strategies {', '.join(_SAME + _BY_SETS)}, without interchange"
    is_simple = not (graph.is_directed() or graph.is_multigraph() or nx.number_of_selfloops(graph))
    return is_simple or "gcp takes only undirected graphs without loops or parallel edges"


def greedy_color(G: Any, strategy: str = "largest_first", interchange: bool = False) -> dict[Hashable, int]:
    import networkx as nx

    graph = as_graph(G)
    if strategy in _SAME or not len(G):
        return solve(graph, strategy, time_limit=np.inf).coloring
    order = [graph.numbers[label] for label in getattr(nx.coloring, f"strategy_{strategy}")(G, {})]
    return dict(zip(graph.labels, first_fit(graph, np.array(order)).tolist()))
