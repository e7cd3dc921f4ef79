"""A picture of a result, in the form that suits its size and its problem."""

import io
import warnings
from collections import Counter
from pathlib import Path

import matplotlib as mpl
import networkx as nx
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from gcp.errors import InputError
from gcp.graph import Graph
from gcp.plotting.drawing import draw_coloring
from gcp.plotting.plots import STYLE, plot_channels, printable
from gcp.solve import Result

_MOST_NAMED, _MOST_DRAWN, _MOST_ROWS, _MOST_TINTS = 60, 300, 150, 12


def picture_format(path: Path) -> str:
    kind = path.suffix.lower()[1:]
    if kind not in ("png", "svg", "pdf"):
        raise InputError(f"{path}: a picture's name ends in .png, .svg or .pdf")
    return kind


def picture(graph: Graph, result: Result, kind: str) -> bytes:
    """A channel plan for distances or demands, else the graph itself; if too large to read, its classes' sizes."""
    n, content = graph.num_vertices, io.BytesIO()
    lists = {vertex: own if isinstance(own, list) else [own] for vertex, own in result.coloring.items()}
    with mpl.rc_context(STYLE | {"text.parse_math": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        if result.problem != "gcp" and 0 < n <= _MOST_ROWS:
            ax = Figure((9, 1.5 + 0.17 * n)).subplots()
            plot_channels(ax, lists)
            ax.set(xlabel="colour", ylabel="vertex")
            ax.xaxis.set_major_locator(MaxNLocator(integer=True))
        elif result.problem == "gcp" and 0 < n <= _MOST_DRAWN and result.num_colors <= _MOST_TINTS:
            ax = Figure((8, 7)).subplots()
            _draw_graph(ax, graph, result)
        else:
            ax, sizes = Figure((8, 4)).subplots(), Counter(color for own in lists.values() for color in own)
            ax.vlines(list(sizes), 0, list(sizes.values()), linewidth=min(max(380 / (result.num_colors + 1), 0.5), 25))
            ax.set(xlabel="colour", ylabel="vertices", ylim=(0, None))
            for axis in (ax.xaxis, ax.yaxis):
                axis.set_major_locator(MaxNLocator(integer=True))
        state = f"{result.conflicts} conflicts" if result.conflicts else "optimal" if result.optimal else "valid"
        ax.set_title(f"{printable(graph.name)}: {result.num_colors} colours, {state}")
        undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
        ax.figure.savefig(content, format=kind, dpi=150, metadata=undated)  # type: ignore[union-attr]
    return content.getvalue()


def _draw_graph(ax: Axes, graph: Graph, result: Result) -> None:
    plain = nx.empty_graph(graph.num_vertices)
    plain.add_edges_from(graph.edges().tolist())
    lengths = dict(nx.shortest_path_length(plain))
    apart = max(max(row.values()) for row in lengths.values()) + 1  # between components
    layout = nx.kamada_kawai_layout(plain, {u: {v: lengths[u].get(v, apart) for v in plain} for u in plain})
    named = graph.num_vertices <= _MOST_NAMED
    text = {vertex: f"{printable(vertex)}\n{color}" for vertex, color in result.coloring.items() if named}
    draw_coloring(ax, graph, result.coloring, {graph.labels[v]: layout[v] for v in plain}, text, 620 if named else 70)
