"""Edges below their count: ``n m``, ``m n``, ``n n m``, a line for each of n and m, or n alone."""

from dataclasses import replace

from gcp.errors import InputError, warn
from gcp.formats.edges import judge_edges
from gcp.formats.header import split_header
from gcp.formats.names import integers
from gcp.formats.options import Options
from gcp.formats.reading import Fit, Reading, refusing
from gcp.formats.table import Table, is_symmetric
from gcp.formats.text import warn_of_open_end
from gcp.graph import MAX_VERTICES, Graph


def judge_counted(table: Table, options: Options) -> Reading:
    """Judge a table as an edge list whose first row counts the vertices and edges."""
    n, m, body = _count(table)
    names = body.column_names(0, 1)
    if len(names) > n:
        raise InputError(table.at(f"the count says {n} vertices, but {len(names)} are named"))
    all_named = len(names) == n
    numbers = integers(names)
    worded = len(numbers) < len(names)
    start = min([1, *numbers])
    high = max(numbers, default=0)
    declared = range(start, start + n) if not worded and start >= 0 and high < start + n else None
    is_no_vertex = m is not None and (worded or m > 2 * high + 2)
    plausible = declared or all_named or is_no_vertex
    if m is not None and len(body) not in (m, 2 * m):
        fault = table.at(f"the count says {m} edges, but {len(body)} are listed; is the file complete?")
        if options.format or not (plausible and len(body) < m <= n * (n - 1)):
            raise InputError(fault)
        return _cut_short(table, options, fault)
    if len(body):
        edges = judge_edges(split_header(body, options), options, declared)
    else:
        edges = Reading(Fit.LIKELY, lambda: replace(Graph.from_edges(range(1, n + 1), []), read_as="an edge list"))

    def read() -> Graph:
        graph = edges.read()
        if declared and m and body.widths[-1] == 2:
            warn_of_open_end(table.text, n)
        if graph.num_vertices < n:
            warn(table.at(f"the count says {n} vertices, but only {graph.num_vertices} are named"))
        return replace(graph, read_as=graph.read_as.replace("list", "list with a count line"))

    lopsided = m and len(body) == 2 * m and not is_symmetric(body.column(0), body.column(1))
    if not plausible or edges.fit < Fit.LIKELY or lopsided:
        return Reading(Fit.POSSIBLE if plausible and m == len(body) else Fit.NONE, read)
    if m is None:  # a lone number may be a vertex, or count the edges
        return Reading(Fit.LIKELY if all_named else Fit.POSSIBLE, read)
    marked = table.filled[0] != 2 or m > max(n, high) + 1 or (is_no_vertex and all_named)
    return Reading(Fit.SURE if marked else Fit.LIKELY, read)


def _has_vertices(table: Table, n: int) -> bool:
    names = table.column_names(0, 1)
    return len(names) == n and names.issuperset(map(str, range(1, n)))


def _count(table: Table) -> tuple[int, int | None, Table]:
    """The number of vertices, that of edges if it is given, and the rows below them."""
    first = integers(table.filled_row(0))
    if first and min(first) >= 0 and first[0] <= MAX_VERTICES:
        body = table.below(0)
        match first:
            case [n]:
                second = integers(body.filled_row(0)) if len(body) else []
                return (n, second[0], body.below(0)) if len(second) == 1 else (n, None, body)
            case [m, n] if 3 <= m == len(body) not in (n, 2 * n) and _has_vertices(body, n):
                return n, m, body
            case [n, m]:
                return n, m, body
            case [n, columns, m] if n == columns:
                return n, m, body
    raise InputError(table.at(f"expected the numbers of vertices and edges, not {table.quote()}"))


def _cut_short(table: Table, options: Options, fault: str) -> Reading:
    """A count above too few edges. If it could be an edge itself, it is one, with a warning."""
    try:
        edges = judge_edges(split_header(table, options), options)
    except InputError:
        return Reading(Fit.NONE, refusing(fault), fault)

    def read() -> Graph:
        warn(table.at(f"{table.quote()} counts as an edge; if it counts the vertices and edges, the file is truncated"))
        return edges.read()

    return Reading(Fit.SURE if edges.fit == Fit.LIKELY else Fit.NONE, read, offers=[])
