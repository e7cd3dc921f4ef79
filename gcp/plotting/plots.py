"""Plots, as free functions that draw on an Axes."""

import io
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, NullFormatter

from gcp.arrays import Ints
from gcp.errors import InputError

PALETTE = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555", "#F0E442"]  # Okabe-Ito
COLUMN = 3.25  # widths, in inches
PAGE = 6.5
MARKERS = "osD^vP*X"
STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 9,
    "figure.constrained_layout.use": True,
    "figure.dpi": 110,
    "figure.labelsize": 8,
    "font.size": 8,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # TrueType, as publishers refuse Type 3
    "svg.hashsalt": "gcp",
}
_STAMPS = {"png": "Software", "svg": "Date", "pdf": "CreationDate"}


def printable(name: object) -> str:
    """A name with its control characters spelled out, since SVG may not hold them and no font shows them."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in str(name))


def figure_bytes(figure: Figure, kind: str, dpi: int) -> bytes:
    """A PNG, SVG or PDF file. It names no date, so the same figure gives the same bytes."""
    content = io.BytesIO()
    figure.savefig(content, format=kind, dpi=dpi, metadata={_STAMPS[kind]: None})
    return content.getvalue()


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


def page(count: int = 1, columns: int = 1, height: float = 2.4, width: float = PAGE, **shared: Any) -> Any:
    """A figure for print, and its axes: `panels` that fill a page's width, or a `COLUMN`'s, and are this high each."""
    return panels(count, columns, (width / min(columns, count), height), **shared)


def log_scale(ax: Axes, axis: str = "x") -> None:
    """Make an axis logarithmic, with labels such as 0.1 and 10k. Exponents would print too small."""
    ax.set(**{f"{axis}scale": "log"})
    scale = getattr(ax, f"{axis}axis")
    scale.set_major_formatter(lambda value, _: f"{value:g}" if value < 1000 else EngFormatter(sep="")(value))
    scale.set_minor_formatter(NullFormatter())


def legend_above(figure: Figure, ax: Axes, columns: int = 6) -> None:
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=columns)


def plot_counts(ax: Axes, counts: Ints, boxed: Sequence[tuple[int, int]] = ()) -> None:
    """A matrix of counts, shaded, with some (row, column) cells boxed."""
    ax.imshow(counts, cmap="Blues", vmin=0, vmax=1.6 * counts.max())
    for (row, column), count in np.ndenumerate(counts):
        ax.text(column, row, str(count), ha="center", va="center", fontsize=8)
    for row, column in boxed:
        ax.add_patch(plt.Rectangle((column - 0.5, row - 0.5), 1, 1, fill=False, edgecolor=PALETTE[1], linewidth=1.5))
    for axis, size in zip((ax.yaxis, ax.xaxis), counts.shape):
        axis.set_ticks(range(size), [str(i + 1) for i in range(size)])


def _name_rows(ax: Axes, names: Collection) -> None:
    """From the top down."""
    ax.set(yticks=range(len(names)), yticklabels=names, ylim=(len(names) - 0.5, -0.5))


def _steps(first: float, values: pd.Series, last: float, total: int) -> tuple[list, list]:
    """The x and y of a distribution function, which rises by one part in the total at each value."""
    shares = np.arange(len(values) + 1) / total
    return [first, *np.sort(values), last], [*shares, shares[-1]]


def _require_targets(runs: pd.DataFrame) -> None:
    if "k" in runs and runs.k.isna().any():
        raise InputError("these runs have no target k, so all would seem to reach it; plot runs that were given one")


def plot_run_lengths(ax: Axes, runs: pd.DataFrame) -> None:
    """For each variant, the share of its runs that had reached their target, up to where its budget ends."""
    _require_targets(runs)
    first = max(min(runs.iterations.min() / 2, runs.max_iterations.min() / 100), 1)  # room for two labels
    for i, (variant, group) in enumerate(runs.groupby("variant")):  # by name, so that panels can share a legend
        budget = group.max_iterations.min()
        lengths = group.iterations[group.feasible & (group.iterations <= budget)].clip(first)
        points = _steps(first, lengths, budget, len(group))
        ax.step(*points, where="post", label=variant, marker=MARKERS[i % 8], markevery=[-1], markersize=4, alpha=0.85)
    ax.set(ylim=(-0.05, 1.05))
    log_scale(ax)


def plot_series(ax: Axes, series: Sequence[Sequence[float]], label: str, **style: Any) -> None:
    """The mean of several runs' values by iteration, with a band from their least to their most."""
    table = pd.DataFrame(list(series)).rename(columns=lambda i: i + 1)
    [line] = ax.plot(table.mean(), label=label, linewidth=1.3, **style)
    ax.fill_between(list(table.columns), table.min(), table.max(), color=line.get_color(), alpha=0.15, linewidth=0)
    ax.set_xlabel("iteration")


def plot_heat(ax: Axes, table: pd.DataFrame, limit: float) -> None:
    """Signed values, blue below 0 and red above."""
    ax.imshow(table, cmap="RdBu_r", vmin=-1.6 * limit, vmax=1.6 * limit, aspect="auto")
    for (row, column), value in np.ndenumerate(table.to_numpy()):
        ax.text(column, row, f"{round(value, 1) + 0.0:+.1f}", ha="center", va="center", fontsize=8)
    ax.set_xticks(range(table.shape[1]), table.columns)
    _name_rows(ax, table.index)


def plot_channels(ax: Axes, coloring: Mapping[Any, Sequence[int]]) -> None:
    """A row for each transmitter, and a mark on each of its channels."""
    for row, channels in enumerate(coloring.values()):
        ax.broken_barh([(channel - 0.5, 1) for channel in channels], (row - 0.4, 0.8), color=PALETTE[0])
    _name_rows(ax, [*map(printable, coloring)])
    ax.set(xlabel="channel", ylabel="transmitter")
    ax.grid(axis="y", color="#eeeeee")
    ax.set_axisbelow(True)


def plot_profile(ax: Axes, ratios: pd.DataFrame, limit: float) -> None:
    """Dolan and Moré's performance profile: for each column, the share of rows within a ratio of the best."""
    for i, (name, values) in enumerate(ratios.items()):
        points = _steps(1, values, max(limit, values.max()), len(values))
        ax.step(*points, ("-", "--", ":")[i // 7], where="post", label=name, color=PALETTE[i % 7], linewidth=1.3)
    ax.set(xlim=(0.995, limit), ylim=(-0.02, 1.02), xlabel="colours / the fewest of any method")


def plot_gaps(ax: Axes, gaps: pd.DataFrame, label: str) -> None:
    """A row for each instance, and a marker for each column of the table. A paper's are hollow and black."""
    for i, column in enumerate(gaps):
        offset = 0.6 * ((i + 0.5) / len(gaps.columns) - 0.5)
        published = str(column).startswith(("paper", "thesis"))
        style: dict[str, Any] = {"color": "black", "markerfacecolor": "none"} if published else {}
        ax.plot(gaps[column], np.arange(len(gaps)) + offset, MARKERS[i], markersize=4, label=column, **style)
    ax.axvline(0, color="black", linewidth=0.8, zorder=0)
    for row in range(0, len(gaps), 2):
        ax.axhspan(row - 0.5, row + 0.5, color="#f2f2f2", zorder=-1)
    _name_rows(ax, gaps.index)
    ax.set_xlabel(label)


def plot_times_to_target(ax: Axes, runs: pd.DataFrame, limit: float, first: float) -> None:
    """For each variant, the share of its runs that had reached their target by each time."""
    _require_targets(runs)
    for variant, group in runs.groupby("variant"):
        points = _steps(first, group.seconds[group.feasible].clip(first, limit), limit, len(group))
        ax.step(*points, where="post", label=variant, linewidth=2.4 if variant == runs.variant.iloc[0] else 1.2)
    ax.set(xlim=(first, limit), ylim=(-0.05, 1.05), xlabel="seconds")
    log_scale(ax)


def plot_intervals(ax: Axes, intervals: Mapping[str, tuple[float, float]], margin: float, label: str) -> None:
    """A row for each named interval, over a band of the effects that are too small to matter."""
    for row, (low, high) in enumerate(intervals.values()):
        if np.isfinite(high - low):
            ax.errorbar(
                (low + high) / 2, row, xerr=(high - low) / 2, fmt="o", color=PALETTE[0], markersize=4, capsize=3
            )
    ax.axvspan(-margin, margin, color="#e8e8e8", linewidth=0, zorder=0)
    ax.axvline(0, color="black", linewidth=0.8, zorder=1)
    _name_rows(ax, list(intervals))
    ax.set_xlabel(label)
