"""Edge lists: two vertex names to a row."""

import re
from dataclasses import replace

import numpy as np

from gcp.errors import InputError, warn
from gcp.formats.ends import Pair, find_doubt, headed_ends, other_ends, warn_of_other_layouts
from gcp.formats.header import INDEX
from gcp.formats.names import find_vertices
from gcp.formats.options import Options
from gcp.formats.reading import Fit, Reading, refusing
from gcp.formats.rows import WHOLE, filled
from gcp.formats.table import Table
from gcp.formats.text import shown
from gcp.graph import MAX_WEIGHT, Graph, with_repeats
from gcp.graph.labels import word

_DECLARED = re.compile(r"^#.*\bNodes: *[0-9]+\s+Edges: *([0-9]{1,18})", re.MULTILINE)  # as SNAP has it


def judge_edges(table: Table, options: Options, numbers: range | None = None) -> Reading:
    """Judge a table as a row for each edge. The vertices are those that it names, or else all of these ``numbers``."""
    distance = None if options.distance is None else table.place(options.distance)
    width = len(table.header) or table.widths[0]
    indexed = table.heading(0) in INDEX and filled(map(word, table.header[1:])) > 1
    free = [j for j in range(indexed, width) if j != distance and (table.heading(j) or table.column(j).any())]
    if options.columns:
        ends = tuple(map(table.place, options.columns))
    else:
        ends = headed_ends(table, free) or (tuple(free[:2]) if len(free) > 1 else (0, 1))
    extras = [j for j in free if j not in ends]
    _require_rows(table, ends, width, options)
    if len({*ends, distance}) < 3:
        raise InputError("one column cannot hold two things; name the ends with --columns")
    if doubt := find_doubt(table, ends, extras, options):
        pairs = [(i + 1, j + 1) for i, j in other_ends(table, ends, free)]
        offers = [f"edges in columns {i} and {j} (--columns {i},{j})" for i, j in pairs]
        advice = f"It could be {' or '.join(offers)}" if offers else "Pass --columns A,B"
        ask = " Name the ends with --columns A,B" if not offers and "which two" in doubt else ""
        return Reading(Fit.POSSIBLE, refusing(f"{doubt} {advice}"), doubt + ask, offers)

    def read() -> Graph:
        graph, apart = _graph(table, ends, distance, numbers)
        if table.doubt:
            warn(table.doubt + "; it counts as an edge")
        if not options.format:
            warn_of_other_layouts(table, ends, [] if options.columns else extras, apart)
        how = "an edge list" + " with a header" * bool(table.header)
        if extras:
            how += f", without column{'s' * (len(extras) > 1)} {', '.join(str(j + 1) for j in extras)}"
        return replace(graph, read_as=how)

    return Reading(Fit.LIKELY, read)


def _require_rows(table: Table, ends: Pair, width: int, options: Options) -> None:
    delimited = table.style == "delimited"
    if delimited and not table.header and options.header is None and len(table) > 1 and table.filled[0] == 1:
        [lone] = table.filled_row(0)
        if lone not in table.names_below(0):
            advice = "Put # before a title; for a vertex, pass --no-header"
            raise InputError(table.at(f"is {shown(lone)} a title or a vertex? {advice}"))
    wrong = table.widths <= max(ends)
    if not delimited:
        wrong |= table.widths != width
    elif (table.widths > width).any():
        rows, columns, _ = table.entries()
        wrong[rows[columns >= width]] = True
    table.refuse(wrong, f"expected {max(width, max(ends) + 1)} cells, with two vertices, not")
    table.refuse(table.column(ends[0]) == 0, "a name is missing in")


def _graph(table: Table, ends: Pair, distance: int | None, numbers: range | None) -> tuple[Graph, bool]:
    """The graph, and whether it has several edges and no vertex in both columns."""
    labels, edges = find_vertices(table, table.columns(ends))
    whole = edges.min(axis=1) >= 0
    if not whole.all():
        i = whole.argmin()
        lone = shown(table.row(i)[ends[0]])
        warn(table.at(f"{np.sum(~whole)} row(s) with one name count as vertices, first {lone}", i))
        edges = edges[whole]
    if (declared := _DECLARED.search(table.text[:2000])) and len(table) < int(declared[1]):
        warn(f"a comment says {declared[1]} edges, but {len(table)} are listed; is the file complete?")
    distances = None
    if distance is not None:
        distances = table.numbers(WHOLE)[table.column(distance)]
        wrong = whole & ((distances < 1) | (distances > MAX_WEIGHT))
        table.refuse(wrong, f"a distance is a whole number from 1 to {MAX_WEIGHT}, and there is none in")
        distances = distances[whole]
    if numbers:
        edges = np.array(labels, int)[edges] - numbers.start
    apart = len(edges) > 2 and not np.isin(*edges.T, kind="table").any()
    return with_repeats(Graph.from_edges(numbers or labels, edges, distances), edges), apart
