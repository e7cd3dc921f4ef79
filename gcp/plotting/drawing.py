"""Pictures of small coloured graphs."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import matplotlib.pyplot as plt
import networkx as nx
from matplotlib.axes import Axes

from gcp.convert import as_graph
from gcp.graph import pair_names
from gcp.graph.labels import Coloring
from gcp.plotting.plots import printable

Positions = Mapping[Any, Any]


def tint(color: int) -> Any:
    """A light fill for a colour class, under black text."""
    return plt.get_cmap("Set3")((4, 5, 6, 7, 1, 2, 3, 0, 9, 10, 11, 8)[color % 12])


def draw_coloring(
    ax: Axes,
    graph: Any,
    coloring: Coloring,
    positions: Positions | None = None,
    text: Mapping[Any, Any] | None = None,
    size: float = 260,
) -> Positions:
    """Draw a graph, white where it has no colour and with its conflicts in red. Edges keyed (u, v) are coloured too."""
    graph = as_graph(graph)
    drawn = nx.empty_graph(graph.labels)
    drawn.add_edges_from(pair_names(graph, graph.edges()))
    places = positions or nx.circular_layout(drawn)
    clashes = [(u, v) for u, v in drawn.edges if u in coloring and coloring[u] == coloring.get(v)]
    painted = [edge for edge in drawn.edges if edge in coloring]
    nx.draw_networkx_edges(drawn, places, ax=ax, edge_color="#bbbbbb")
    nx.draw_networkx_edges(drawn, places, clashes, ax=ax, edge_color="red", width=2)
    nx.draw_networkx_edges(drawn, places, painted, ax=ax, edge_color=[tint(coloring[e]) for e in painted], width=4)
    fills = [tint(coloring[v]) if v in coloring else "white" for v in drawn]
    nx.draw_networkx_nodes(drawn, places, ax=ax, node_color=fills, node_size=size, edgecolors="#555555")
    names = {v: printable(v) for v in drawn} if text is None else text
    nx.draw_networkx_labels(drawn, places, names, ax=ax, font_size=8)
    ax.set(aspect="equal")
    ax.margins(0.12)
    ax.set_axis_off()
    return places


def label_edges(ax: Axes, positions: Positions, text: Mapping[tuple, Any], along: float = 0.5) -> None:
    """Write on each (u, v), this far from u."""
    for (u, v), words in text.items():
        x, y = (a + along * (b - a) for a, b in zip(positions[u], positions[v]))
        ax.text(x, y, str(words), ha="center", va="center", fontsize=8, bbox={"color": "white", "pad": 1})


def draw_path(ax: Axes, positions: Positions, path: list) -> None:
    """Arrows from each vertex to the next."""
    style = {"arrowstyle": "-|>", "color": "black", "shrinkA": 9, "shrinkB": 9, "connectionstyle": "arc3,rad=0.15"}
    for u, v in pairwise(path):
        ax.annotate("", positions[v], positions[u], arrowprops=style)
