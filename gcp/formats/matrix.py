"""Matrices as tables, with or without labels: an adjacency matrix, or one whose columns are the vertices."""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gcp.arrays import Floats
from gcp.errors import InputError
from gcp.formats.names import typed
from gcp.formats.options import Options
from gcp.formats.reading import Fit, Reading
from gcp.formats.rows import as_number, counts_up, is_number
from gcp.formats.table import Table
from gcp.graph import Graph
from gcp.graph.arrays import from_dense
from gcp.graph.labels import end_columns, word

_MARKS = dict.fromkeys(["", "-", ".", "no", "false"], 0.0) | dict.fromkeys(["x", "yes", "true", "✓"], 1.0)
_MEASURES = {"weight", "distance", "cost", "gap", "value", "count", "length", "w"}


def judge_matrix(table: Table, options: Options) -> Reading:
    """Judge a table as an adjacency matrix."""
    options.require_value_distance()
    grids = _grids(table, options) if len(table) <= table.widths.max() + 12 else ()
    square = next((grid for grid in grids if len(grid[0]) == len(grid[0].T)), None)
    if square is None:
        raise InputError("an adjacency matrix has a number in each cell, and as many rows as columns")
    values, across, down = square
    vertices = range(len(values))
    key = str if set(across) == set(down) else _folded
    place = {key(label): j for j, label in enumerate(across)}
    order = [place.get(key(label), -1) for label in down]
    if matched := sorted(order) == list(vertices):
        values = values[:, order]

    def read() -> Graph:
        graph = from_dense(values, typed(down or across) or vertices, options.distance is not None)
        return replace(graph, read_as="an adjacency matrix" + " with labels" * bool(across or down))

    fit = _fit(values, across, down, matched)
    if not (across and down) and values.max() > 1 and not table.cells.all():
        fit = min(fit, Fit.POSSIBLE)  # lists that a spreadsheet has padded
    return Reading(fit, read)


def judge_columns(table: Table, options: Options) -> Reading:
    """Judge a table as a matrix whose columns differ if they share a row, such as exams ticked for each student."""
    if not options.format and (table.widths.max() < 3 or len(table.column_names(2)) > 8):
        raise InputError("these are not ticks")
    grid = next(_grids(table, options), None)
    if grid is None:
        raise InputError("a matrix has rows of one length, with a number in each cell")
    values, across, _ = grid

    def read() -> Graph:
        graph = Graph.from_columns(values)
        return replace(graph, labels=tuple(typed(across)) or graph.labels, read_as="a matrix's columns")

    return Reading(Fit.POSSIBLE if _are_ticks(values) and len(values.T) > 2 else Fit.NONE, read)


def _grids(table: Table, options: Options) -> Iterator[tuple[Floats, list[str], list[str]]]:
    """The ways to see a table as numbers, with any labels across the top and down the side, the likeliest first."""
    unheaded = False  # whether the rows' labels lack a heading, as R has it
    if not np.array_equal(table.widths, np.arange(len(table)) + 1):  # a lower triangle
        titles = int(np.argmax(table.filled > 1))
        first = table.row(0)[0]
        if titles and (table.widths[0] < table.widths[-1] or np.isnan(_value(first)) or first == str(len(table) - 1)):
            table = table.below(titles - 1)  # titles, or the number of rows
        short = table.widths.max() - table.widths
        if short[0] > 1 or short[1:].any():
            return
        unheaded = short[0]
    cells = table.columns(range(table.widths.max()))
    if unheaded:
        cells[0] = np.roll(cells[0], 1)
    while len(cells.T) > len(cells) and not (cells[:, 0].any() and cells[:, -1].any()):
        cells = cells[:, :-1] if cells[:, 0].any() else cells[:, 1:]
    values = np.array(list(map(_value, table.words)))[cells]
    row = table.texts(cells[0])
    column = table.texts(cells[:, 0])
    corner, *headings = row
    if is_number(corner):
        cornered = options.header or (len(row) > 3 and counts_up(headings) and headings == column[1:])
    else:
        cornered = not (corner and len(row) > 2 and _are_ticks(values[1:, 0]))
    ways = {
        (1, 1): cornered,
        (0, 0): not (len(row) > 2 and counts_up(row) and _are_ticks(values[1:, 1:])),
        (1, 0): True,
        (0, 1): True,
    }
    for (top, left), possible in ways.items():
        across = row[left:] if top else []
        down = column[top:] if left else []
        numbers = values[top:, left:]
        labelled = _are_labels(across, left) and _are_labels(down, top)
        if possible and options.header in (None, top) and labelled and numbers.size and np.isfinite(numbers).all():
            yield numbers, across, down


def _folded(label: str) -> str:
    return word(unicodedata.normalize("NFKC", label))


def _value(cell: str) -> float:
    return _MARKS.get(cell.lower(), as_number(cell))


def _are_ticks(values: Floats) -> np.bool:
    return np.isin(values, (0, 1)).all()


def _are_labels(labels: list[str], any_numbers: int) -> bool:
    distinct = len(set(labels) - {""}) == len(labels)
    numbers = any_numbers and not {*labels} <= {"0", "1"}
    return distinct and (numbers or counts_up(labels) or 2 * sum(map(is_number, labels)) < len(labels))


def _fit(values: Floats, across: list[str], down: list[str], matched: bool) -> Fit:
    """Three edges with their weights are square too, so the numbers must have a matrix's shape."""
    n = len(values)
    if matched and not all(map(is_number, across)):
        return Fit.SURE
    if n < 3 - matched or end_columns(across) or _MEASURES.intersection(map(word, across)):
        return Fit.NONE
    diagonal = values.diagonal()
    triangular = not (np.triu(values, 1).any() and np.tril(values, -1).any())
    regular = np.array_equal(values, values.T) or (triangular and (diagonal.all() or not diagonal.any()))
    unmatched = across and down and not matched
    if not regular:
        if unmatched or values.all():
            return Fit.NONE
        return Fit.LIKELY if not diagonal.any() or (matched and n > 3) else Fit.POSSIBLE
    if unmatched and not counts_up(down):
        return Fit.POSSIBLE
    ends = np.sort(values[:, :2], axis=1)
    simple = np.diff(ends).all() and len(np.unique(ends, axis=0)) == n  # as a list of edges would be
    return Fit.LIKELY if simple or n < 3 else Fit.SURE
