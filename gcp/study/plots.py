"""Plots, as free functions that draw on an Axes."""

from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gcp.graph import Graph

PALETTE = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555", "#F0E442"]  # Okabe-Ito
MARKERS = "osD^vP*X"
STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 10,
    "figure.constrained_layout.use": True,
    "figure.dpi": 90,
    "font.size": 9,
    "legend.frameon": False,
    "svg.hashsalt": "gcp",
}


def panels(
    count: int, columns: int, size: tuple[float, float] = (3.0, 2.4), **shared: Any
) -> tuple[Figure, list[Axes]]:
    """A grid of this many axes, each of the given size in inches."""
    columns = min(columns, count)
    rows = -(-count // columns)
    figure, grid = plt.subplots(rows, columns, figsize=(size[0] * columns, size[1] * rows), squeeze=False, **shared)
    for spare in grid.flat[count:]:
        spare.remove()
    return figure, list(grid.flat[:count])


def legend_above(figure: Figure, ax: Axes, columns: int = 6) -> None:
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=columns)


def draw_coloring(
    ax: Axes,
    graph: Graph,
    coloring: Mapping[Any, int],
    positions: Mapping[Any, Any] | None = None,
    text: Mapping[Any, str] | None = None,
    size: float = 260,
) -> dict[Any, Any]:
    """Draw a graph, white where it has no colour, with its conflicts in red. Returns the positions."""
    drawn = nx.Graph()
    drawn.add_nodes_from(graph.labels)
    drawn.add_edges_from((graph.labels[u], graph.labels[v]) for u, v in graph.edges().tolist())
    places = dict(positions or nx.circular_layout(drawn))
    clashes = [(u, v) for u, v in drawn.edges if u in coloring and coloring[u] == coloring.get(v)]
    nx.draw_networkx_edges(drawn, places, ax=ax, edge_color="#bbbbbb")
    nx.draw_networkx_edges(drawn, places, clashes, ax=ax, edge_color="red", width=2)
    fills = [tint(coloring[v]) if v in coloring else "white" for v in drawn]
    nx.draw_networkx_nodes(drawn, places, ax=ax, node_color=fills, node_size=size, edgecolors="#555555")
    nx.draw_networkx_labels(drawn, places, text, ax=ax, font_size=8)
    ax.set(aspect="equal")
    ax.margins(0.12)
    ax.set_axis_off()
    return places


def tint(color: int) -> Any:
    """A light fill for a colour class, under black text."""
    return plt.get_cmap("Set3")((4, 5, 6, 7, 1, 2, 3, 0, 9, 10, 11, 8)[color % 12])


def plot_counts(ax: Axes, counts: np.ndarray, boxed: Sequence[tuple[int, int]] = ()) -> None:
    """A matrix of counts, shaded, with some (row, column) cells boxed."""
    ax.imshow(counts, cmap="Blues", vmin=0, vmax=1.6 * counts.max())
    for (row, column), count in np.ndenumerate(counts):
        ax.text(column, row, str(count), ha="center", va="center", fontsize=8)
    for row, column in boxed:
        ax.add_patch(plt.Rectangle((column - 0.5, row - 0.5), 1, 1, fill=False, edgecolor=PALETTE[1], linewidth=1.5))
    ticks, names = range(len(counts)), range(1, len(counts) + 1)
    ax.set(xticks=ticks, xticklabels=names, yticks=ticks, yticklabels=names)


def plot_run_lengths(ax: Axes, runs: pd.DataFrame) -> None:
    """For each variant, the share of its runs that had reached their target, up to where its budget ends."""
    first = max(min(runs.iterations.min() / 2, runs.max_iterations.min() / 10), 1)
    for i, (variant, group) in enumerate(runs.groupby("variant", sort=False)):
        lengths = np.sort(group.iterations[group.feasible]).clip(first)
        shares = np.arange(len(lengths) + 1) / len(group)
        steps = [first, *lengths, group.max_iterations.min()]
        shown = np.searchsorted(lengths, steps[-1], "right") + 1
        x, y = [*steps[:shown], steps[-1]], [*shares[:shown], shares[shown - 1]]
        ax.step(x, y, where="post", label=variant, marker=MARKERS[i], markevery=[-1], markersize=4, alpha=0.85)
    ax.set(xscale="log", ylim=(-0.05, 1.05))


def plot_gaps(ax: Axes, gaps: pd.DataFrame, label: str) -> None:
    """A row for each instance, and a marker for each column of the table."""
    for i, column in enumerate(gaps):
        offset = 0.6 * ((i + 0.5) / len(gaps.columns) - 0.5)
        ax.plot(gaps[column], np.arange(len(gaps)) + offset, MARKERS[i], markersize=4.5, label=column)
    ax.axvline(0, color="black", linewidth=0.8, zorder=0)
    for row in range(0, len(gaps), 2):
        ax.axhspan(row - 0.5, row + 0.5, color="#f2f2f2", zorder=-1)
    ax.set(yticks=range(len(gaps)), yticklabels=gaps.index, ylim=(len(gaps) - 0.5, -0.5), xlabel=label)
