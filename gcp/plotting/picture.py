"""A picture of a result, in the form that suits its size and its problem."""

import math
import textwrap
import warnings
from collections import Counter
from pathlib import Path

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from gcp.errors import InputError
from gcp.graph import Graph
from gcp.plotting.drawing import Positions, draw_coloring, label_edges
from gcp.plotting.layout import layout
from gcp.plotting.plots import PAGE, STYLE, figure_bytes, plot_channels, printable
from gcp.result import Result
from gcp.wording import counted

_MOST_NAMED = 60
_MOST_DRAWN = 300
_MOST_ROWS = 150
_MOST_TINTS = 12
_LINE = 14  # characters


def picture_format(path: Path) -> str:
    kind = path.suffix.lower()[1:]
    if kind not in ("png", "svg", "pdf"):
        raise InputError(f"{path}: a picture's name ends in .png, .svg or .pdf")
    return kind


def picture(graph: Graph, result: Result, kind: str) -> bytes:
    """The bytes of a PNG, SVG or PDF file of `draw_result`'s picture."""
    with mpl.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        figure = Figure(figure_size(graph, result))
        draw_result(figure.subplots(), graph, result)
        return figure_bytes(figure, kind, dpi=150)


def _form(graph: Graph, result: Result) -> str:
    """A channel plan for distances or demands, else the graph itself; if too large to read, its classes' sizes."""
    n = graph.num_vertices
    if result.problem in ("bcp", "mcp", "bmcp"):
        return "plan" if 0 < n <= _MOST_ROWS else "sizes"
    legible = n <= _MOST_NAMED or (n <= _MOST_DRAWN and result.num_colors <= _MOST_TINTS)
    return "graph" if n and legible and result.problem != "face" else "sizes"


def _name(vertex: object) -> str:
    """A vertex's name, on up to three lines."""
    return textwrap.fill(printable(vertex), _LINE, max_lines=3, placeholder="…")


def _diameter(graph: Graph) -> float:
    """The points across a circle that holds any vertex's name and its colour."""
    names = [_name(vertex).split("\n") for vertex in graph.labels]
    return max([25, *(math.hypot(4.8 * max(map(len, lines)), 8 * len(lines)) for lines in names)])


def figure_size(graph: Graph, result: Result) -> tuple[float, float]:
    n = graph.num_vertices
    side = min(3.5 + n / 9, 7.5)
    if n <= _MOST_NAMED:
        side = max(side, min(_diameter(graph) * n**0.5 / 29, 12))
    return {"plan": (PAGE, 1.2 + 0.17 * n), "graph": (side, side), "sizes": (PAGE, 3.2)}[_form(graph, result)]


def draw_result(ax: Axes, graph: Graph, result: Result, positions: Positions | None = None) -> None:
    lists = {vertex: own if isinstance(own, list) else [own] for vertex, own in result.coloring.items()}
    form = _form(graph, result)
    with mpl.rc_context({"text.parse_math": False}):
        if form == "plan":
            plot_channels(ax, lists)
            ax.set(xlabel="colour", ylabel="vertex")
            ax.xaxis.set_major_locator(MaxNLocator(integer=True))
        elif form == "graph":
            _draw_graph(ax, graph, result, positions)
        else:
            sizes = Counter(color for own in lists.values() for color in own)
            ax.vlines(list(sizes), 0, list(sizes.values()), linewidth=min(max(300 / (result.num_colors + 1), 0.5), 25))
            ax.set(xlabel="colour", ylabel="members", ylim=(0, None))
            for axis in (ax.xaxis, ax.yaxis):
                axis.set_major_locator(MaxNLocator(integer=True))
        state = counted(result.conflicts, "conflict") if result.conflicts else "optimal" if result.optimal else "valid"
        state = f"{len(result.left_out)} left out" if result.left_out else state
        ax.set_title(f"{printable(graph.name)}{': ' * bool(graph.name)}{counted(result.num_colors, 'colour')}, {state}")


def _draw_graph(ax: Axes, graph: Graph, result: Result, positions: Positions | None) -> None:
    named = graph.num_vertices <= _MOST_NAMED
    colors = result.coloring
    on_vertices = result.problem in ("gcp", "total", "distance2", "star")
    names = result.color_names
    below = {v: f"\n{printable(names[own]) if names else own}" for v, own in colors.items() if on_vertices}
    text = {v: _name(v) + below.get(v, "") for v in graph.labels if named}
    diameter = wanted = _diameter(graph) if named else 8.4
    if not positions:
        box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
        room = 0.8 * min(box.size) * 72 / ax.figure.dpi  # in points, within the margins
        diameter = min(diameter, 0.65 * room / graph.num_vertices**0.5)
        positions = layout(graph, gap=1.25 * diameter / room)
    draw_coloring(ax, graph, {} if result.problem == "incidence" else colors, positions, text, diameter**2)
    for label in ax.texts[len(ax.texts) - len(text) :]:
        label.set_fontsize(max(8 * diameter / wanted, 5))
    if named and result.problem != "gcp":
        edges: dict = {}
        for key, color in colors.items():
            if isinstance(key, tuple) and not (on_vertices and key in text):  # parallel edges share a label
                pair = key[1::-1] if len(key) == 3 and key[1::-1] in edges else key[:2]
                edges[pair] = f"{edges[pair]}, {color}" if pair in edges else color
        label_edges(ax, positions, edges, 0.3 if result.problem == "incidence" else 0.5)
