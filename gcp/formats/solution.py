"""Solution files: one JSON object with the fields of a Result, or a table of vertices and colours."""

import csv
import io
import json
import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from gcp.errors import InputError, located, warn
from gcp.formats.compression import unpack
from gcp.formats.header import MEMBER
from gcp.formats.nodelink import load_json
from gcp.formats.rows import WHOLE, Row, delimited_rows, filled, find_delimiter, is_number, spaced_rows
from gcp.formats.text import FilePath, decode, read_bytes, shown
from gcp.formats.workbook import is_workbook, read_sheet
from gcp.graph import Graph
from gcp.graph.labels import Coloring, color_pairs, word

FORMAT = 1
_TOP = 10  # rows in which a header is looked for
_COLOR = re.compile("(time)?slot|period|channel")
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


class _Table(dict[str, list[int]]):
    """A colouring as CSV gives it: with escaped names, and a list even for one colour."""


def format_solution(fields: Mapping[str, Any]) -> str:
    """Write a solution as JSON.

    Args:
        fields: The fields of a `Result`, of which only ``coloring`` is needed.
    """
    rest = dict(fields)
    coloring = {str(vertex): color for vertex, color in rest.pop("coloring").items()}
    return json.dumps({"format": FORMAT, **rest, "coloring": coloring}) + "\n"


def format_solution_csv(
    coloring: Coloring, problem: str | None = None, delimiter: str = ",", names: list | None = None
) -> str:
    """Write a colouring as CSV, with a row for each colour of each vertex, and with the colour's name if it has one."""
    table = io.StringIO()
    header, *rows = solution_rows(coloring, problem, as_text)
    if names:
        header.append("name")
        rows = [[*row, as_text(dict(enumerate(names)).get(row[1], ""))] for row in rows]
    csv.writer(table, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n").writerows(rows)
    text = f"{delimiter.join(header)}\n{table.getvalue()}"
    return text if text.isascii() else "\ufeff" + text  # without the mark, Excel assumes a code page


def solution_rows(coloring: Coloring, problem: str | None, name: Callable[[Hashable], str]) -> list[list]:
    """List a header, and a row for each colour of each vertex."""
    rows: list[list] = [["vertex", "color", "problem"]]
    rows += [[name(vertex), color, problem] for vertex, color in color_pairs(coloring)]
    return rows if problem else [row[:2] for row in rows]


def as_text(vertex: Hashable) -> str:
    """A name that a spreadsheet would run as a formula gets an apostrophe."""
    return f"'{vertex}" if isinstance(vertex, str) and _FORMULA.match(vertex) else str(vertex)


def read_solution(path: FilePath, graph: Graph) -> dict[str, Any]:
    """Read the stored fields, with the colouring keyed by the graph's own labels."""
    return for_graph(load_solution(path), graph)


def load_solution(path: FilePath, names: Sequence[str] = ()) -> dict[str, Any]:
    """Read the stored fields, with the colouring keyed by name. A table may give colours by their ``names``."""
    name = str(path)
    data = unpack(read_bytes(path), name)[0]
    if not is_workbook(data) and (re.match(r"\s*[{\[]", text := decode(data, name)) or name.lower().endswith(".json")):
        with located(name):
            return _parse_json(text)
    rows = table_rows(path, data)
    with located(name):
        return _parse_rows(rows, {known: color for color, known in enumerate(names)})


def table_rows(path: FilePath, data: bytes | None = None, spaced: bool = True) -> list[Row]:
    """The rows of a small table, as text or as a workbook. Text without a delimiter may be ``spaced``."""
    name = str(path)
    data = unpack(read_bytes(path), name)[0] if data is None else data
    if is_workbook(data):
        return read_sheet(data, name)
    text = decode(data, name)
    delimiter = find_delimiter(text) or ("" if spaced else ",")
    return list(delimited_rows(text, name, delimiter) if delimiter else spaced_rows(text))


def for_graph(fields: dict[str, Any], graph: Graph) -> dict[str, Any]:
    """Key a stored colouring by a graph's own labels."""
    labels: dict[str, Hashable] = {str(label): label for label in graph.labels}
    coloring = fields["coloring"]
    if isinstance(coloring, _Table):
        labels |= {as_text(label).strip(): label for label in graph.labels}
        if graph.as_problem(fields.get("problem")).demands is None:
            coloring = {name: colors[0] if len(colors) == 1 else colors for name, colors in coloring.items()}
    return fields | {"coloring": {labels.get(key, key): color for key, color in coloring.items()}}


def _parse_json(text: str) -> dict[str, Any]:
    fields = load_json(text)
    if not isinstance(fields, dict) or not isinstance(fields.get("coloring"), dict):
        raise InputError('expected an object whose "coloring" maps vertices to colours')
    if fields.get("format", FORMAT) != FORMAT:
        raise InputError(f"format {fields['format']!r} needs a newer gcp")
    return fields


def _columns(rows: list[Row], named: Mapping[str, int]) -> tuple[list[str], int]:
    """What each column holds, and the rows that come before the data. Two columns need no header."""
    for at, (_, cells) in enumerate(rows[:_TOP]):
        header = [cell.lower().replace("colour", "color") for cell in cells]
        for role, kind in (("color", _COLOR), ("vertex", MEMBER)):
            alike = [j for j, cell in enumerate(cells) if kind.fullmatch(word(cell))]
            if role not in header and len(alike) == 1:
                header[alike[0]] = role
        if "color" in header and "vertex" not in header and filled(cells) == 2:
            header = [cell if cell in ("color", "") else "vertex" for cell in header]
        if {"vertex", "color"} <= set(header):
            return header, at + 1
    for at, (_, cells) in enumerate(rows[:_TOP]):
        if filled(cells) == filled(cells[:2]) == 2 and (is_number(cells[1]) or cells[1] in named):
            for line, above in rows[:at]:
                warn(f"line {line}: {shown(', '.join(above))} is taken for a title or a header")
            return ["vertex", "color"], at
    raise InputError("not JSON, nor a table of vertices and colours; give it the header 'vertex,color'")


def _parse_rows(rows: list[Row], named: Mapping[str, int]) -> dict[str, Any]:
    header, skipped = _columns(rows, named)
    coloring = _Table()
    fields: dict[str, Any] = {"coloring": coloring}
    for line, cells in rows[skipped:]:
        row = dict(zip(header, cells))
        cell = row.get("color", "")
        # Beside a column of names, that of the colours holds numbers.
        color = WHOLE.fullmatch(cell if "name" in header else str(named.get(cell, cell)))
        if not color or "vertex" not in row or any(cells[len(header) :]):
            kind = "one of the named colours" if named else "a colour's number, or its name with --colors"
            raise InputError(f"line {line}: expected a vertex and {kind}, not {shown(', '.join(cells))}")
        if named.get(row.get("name", ""), int(color[1])) != int(color[1]):
            raise InputError(f"line {line}: colour {cell} is not named {row['name']!r}; which is meant?")
        coloring.setdefault(row["vertex"], []).append(int(color[1]))
        if row.get("problem") and fields.setdefault("problem", row["problem"]) != row["problem"]:
            raise InputError(f"line {line}: the problem changes from {fields['problem']}")
    return fields
