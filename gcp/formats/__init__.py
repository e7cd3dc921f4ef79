"""Graph files. `read` tells the format from the content and, where that leaves a doubt, from the name."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from gcp.errors import InputError, reworded, warn
from gcp.formats import dot, gexf, gml, konect, nodelink, pajek
from gcp.formats.binary import is_binary, parse_binary
from gcp.formats.compression import unpack
from gcp.formats.dimacs import is_dimacs, parse_dimacs
from gcp.formats.graph6 import is_graph6, parse_graph6
from gcp.formats.graphml import is_graphml, parse_graphml
from gcp.formats.layout import LAYOUTS, parse_table
from gcp.formats.matrixmarket import is_matrix_market, parse_matrix_market
from gcp.formats.options import Options, as_flags, as_keywords
from gcp.formats.others import refuse_text
from gcp.formats.splitting import split_table
from gcp.formats.table import Table
from gcp.formats.text import FilePath, decoded, read_bytes, require_decoded
from gcp.formats.workbook import is_workbook, read_sheet
from gcp.graph import Graph

_PARSERS: dict[str, Callable[[str, str, Options], Graph]] = {
    "dimacs": parse_dimacs,
    "mtx": parse_matrix_market,
    "graphml": parse_graphml,
    "gexf": gexf.parse_gexf,
    "gml": gml.parse_gml,
    "json": nodelink.parse_json,
    "dot": dot.parse_dot,
    "pajek": pajek.parse_pajek,
    "konect": konect.parse_konect,
    "graph6": parse_graph6,
}
FORMATS = (*LAYOUTS, *_PARSERS)
_SIGNED = {"dot": dot, "gexf": gexf, "gml": gml, "json": nodelink, "konect": konect, "pajek": pajek}
_SUFFIXES = {".dot": "dot", ".gv": "dot", ".gexf": "gexf", ".gml": "gml", ".json": "json"}


def read(
    path: FilePath,
    format: str | None = None,
    *,
    distance: str | int | None = None,
    demand: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Graph:
    r"""Read a graph file, plain or compressed. One that could be two graphs is refused, with the option for each.

    Args:
        path: The file.
        format: What it holds; by default its content tells. A table, as text or xlsx, is ``edges``, ``counted``
            (edges below their count), ``adjacency``, ``groups``, ``named-groups``, ``matrix``, ``columns`` (those
            that share a row differ) or ``metis``. The others are ``dimacs``, ``mtx``, ``graphml``, ``gexf``,
            ``gml``, ``json``, ``dot``, ``pajek``, ``konect`` and ``graph6``, which includes sparse6.
        distance: The column or attribute that holds an edge's distance, or "value" for a matrix's entries.
        demand: The attribute that holds a vertex's demand.
        columns: The two columns that hold an edge's ends, a vertex and its neighbours, or a group and its members.
            Each is a name, or a number from 1.
        header: Whether a table's first row is a header; by default its content tells.
        encoding: The code page of text that is not Unicode.
        sheet: The name of a workbook's sheet, if several are filled.

    Returns:
        The graph, whose ``read_as`` says how the file was understood.

    Raises:
        InputError: The file is damaged, is in another format, or could be read in several ways.

    Example:
        >>> import pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "exams.csv")
        ...     _ = path.write_text("maths,art,Latin\nart,music\n")
        ...     read(path, "groups")
        Graph('exams.csv', 4 vertices, 4 edges, gcp)
    """
    columns = columns.split(",") if isinstance(columns, str) else columns
    with reworded(as_keywords):
        options = Options(distance, demand, columns, header, encoding, format, sheet)
        return parse(read_bytes(path), Path(path).name, options)


@reworded(as_flags)
def parse(data: bytes, name: str, options: Options | None = None) -> Graph:
    r"""Read a file's content, as `read` does. Its advice names the command's options.

    Args:
        data: The content.
        name: The file's name, for messages and for its extension.
        options: What the caller says about it.

    Example:
        >>> parse(b"p edge 3 1\ne 1 2\n", "x").read_as
        'DIMACS'
    """
    options = options or Options()
    options.check(name)
    if options.format not in (None, *FORMATS):
        raise InputError(f"{name}: unknown format {options.format!r}; choose from {', '.join(FORMATS)}")
    data, inner = unpack(data, name)
    if is_workbook(data):
        return parse_table(Table.of(read_sheet(data, name, options.sheet)), name, options._replace(sheet=None))
    if is_binary(data) and options.format in (None, "dimacs"):
        options.allow(name, "a DIMACS file")
        return parse_binary(data, name)
    text, guessed = decoded(data, name, options.encoding)
    graph = _parse_text(text, name, inner, options)
    if guessed and (doubtful := [label for label in map(str, graph.labels) if not label.isascii()]):
        line = text.count("\n", 0, text.find(doubtful[0])) + 1
        require_decoded(" ".join(doubtful), name, line)
        warn(f"{name}, line {line}: {doubtful[0]!r} is read as Windows-1252, not UTF-8; if wrongly, pass --encoding")
    return graph


def _parse_text(text: str, name: str, inner: str, options: Options) -> Graph:
    suffix = Path(inner).suffix.lower()
    if not (options.format or options.columns):
        refuse_text(text, name, suffix)
    format = options.format or _detect(text, inner, suffix)
    if format == "columns" and is_matrix_market(text, suffix):
        format = "mtx"
    if format in ("groups", "named-groups", "columns") and re.match(nodelink.NESTED, text):
        format = "json"
    if format in _PARSERS:
        return _PARSERS[format](text, name, options)
    return parse_table(split_table(text, name, options, suffix), name, options)


def _detect(text: str, inner: str, suffix: str) -> str | None:
    """The format that a file declares. A table declares none."""
    if is_graph6(text, suffix):  # first, as its letters can look like anything
        return "graph6"
    for format, module in _SIGNED.items():
        if re.match(module.SIGNATURE, text, re.IGNORECASE):
            return format
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if is_graphml(text, suffix):
        return "graphml"
    if is_matrix_market(text, suffix):
        return "mtx"
    return "dimacs" if is_dimacs(text, inner) else None
