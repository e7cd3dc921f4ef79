"""Tables of lists: a vertex and its neighbours, or the members of a group. Almost any table could be one."""

import re
import warnings
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

import numpy as np

from gcp.errors import InputError, InputWarning
from gcp.formats.claim import Claim, Fit
from gcp.formats.header import GROUP, MEMBER, NEIGHBORS, Headed
from gcp.formats.names import find_vertices, list_separator, split_cell
from gcp.formats.options import Options
from gcp.formats.table import Table
from gcp.graph import Graph
from gcp.graph.cliques import distinct_clique_edges
from gcp.graph.labels import ENDS, end_columns, word

_NO_NAME = re.compile(r"[-+]?[0-9]*\.[0-9]*[1-9][0-9]*|[-–—<=>:&]+|[^)\]}]*[(\[{][^)\]}]*|.+:")


def claim_adjacency(top: Headed, options: Options) -> Claim:
    """Judge a table as a row for each vertex, which its neighbours follow.

    Args:
        top: The table and its header.
        options: What the caller says about it.

    Example:
        >>> from gcp.formats.header import split_header
        >>> options = Options(format="adjacency")
        >>> top = split_header(Table.of([(1, ["a", "b", "c"]), (2, ["b"])], "x"), options)
        >>> claim_adjacency(top, options).read()
        Graph('x', 3 vertices, 2 edges, gcp)
    """
    headed = [j for j, cell in enumerate(top.header or ()) if j and NEIGHBORS.fullmatch(word(cell))]
    if len(headed) == 1 and not options.columns and sum(map(bool, top.header or ())) > 2:
        lists = _lists(top, options, (0, headed[0]))  # the other columns have headings of their own
    else:
        lists = _lists(top, options)
    counted = _has_count(lists) and options.header is None
    lists = lists.below(0) if counted else lists
    rows, columns, cells = lists.entries()
    heads = lists.column(0)
    u, v = heads[rows[columns > 0]].astype(np.int64), cells[columns > 0].astype(np.int64)

    def read() -> Graph:
        labels, vertices = _vertices(top, lists)
        edges = np.column_stack([vertices[columns == 0][rows], vertices])[columns > 0]
        graph = Graph.from_edges(labels, edges[(edges >= 0).all(axis=1)], name=lists.name)
        return _described(graph, top, "adjacency lists" + " with a count line" * counted)

    fit = _fit(lists, options)
    if fit and len(np.unique(heads)) == len(heads):
        size = len(lists.words)
        mutual = len(u) >= 10 and np.array_equal(np.sort(u * size + v), np.sort(v * size + u))
        marked = (headed or lists.style == "keyed") and (not len(v) or np.isin(v, heads).mean() >= 0.5)
        fit = Fit.SURE if marked else Fit.LIKELY if mutual and not counted else fit
    return Claim(fit, ["a vertex and its neighbours to a row (--format adjacency)"], read)


def claim_groups(top: Headed, options: Options) -> Claim:
    """Judge a table as a row for each group, whose members all differ. A header may show that groups are named.

    Args:
        top: The table and its header.
        options: What the caller says about it. Its ``columns`` are those of a group's name and of its members.

    Example:
        >>> from gcp.formats.header import split_header
        >>> options = Options(format="groups")
        >>> top = split_header(Table.of([(1, ["a", "b", "c"]), (2, ["b"])], "x"), options)
        >>> claim_groups(top, options).read()
        Graph('x', 3 vertices, 3 edges, gcp)
    """
    columns = _group_and_member(top)
    lists = _lists(top, options, columns)
    named = bool(options.columns or columns) or _names_groups(top.header) or lists.style == "keyed"
    what = "a group's name and its members" if named else "a group's members"
    return Claim(_fit(lists, options), [f"{what} to a row (--format groups)"], _groups(top, lists, named))


def claim_named_groups(top: Headed, options: Options) -> Claim:
    """Judge a table as rows of a group's name and then its members. Rows with the same name are one group.

    Args:
        top: The table and its header.
        options: What the caller says about it.

    Example:
        >>> from gcp.formats.header import split_header
        >>> options = Options(format="named-groups")
        >>> top = split_header(Table.of([(1, ["Ann", "art"]), (2, ["Ann", "Latin"])], "x"), options)
        >>> claim_named_groups(top, options).read().labels
        ('art', 'Latin')
    """
    lists = _lists(top, options)
    offered = (
        not (_names_groups(top.header) or _group_and_member(top))
        and lists.style != "keyed"
        and (lists.filled > 2).any()
    )
    offers = ["a group's name and its members to a row (--format named-groups)"]
    return Claim(_fit(lists, options) if offered else Fit.NONE, offers, _groups(top, lists, named=True))


def _lists(top: Headed, options: Options, columns: Sequence[int] | None = None) -> Table:
    """The table with a cell for each name, and without the columns and blanks before a row's first."""
    body, header = top.body, top.header or [""]
    options.allow(body.name, "adjacency lists or groups", "columns", "header")
    ends = end_columns(header)
    if not options.format and (options.columns or (ends and word(header[ends[0]]) in dict(ENDS) and len(header) > 2)):
        raise InputError(f"{body.name}: the ends are named")
    used = [j for j in range(min(int(body.widths.max(initial=0)), 100)) if body.column(j).any()]
    if top.header and word(header[0]) in ("", "unnamed0") and len(used) > 2 and not word(header[1]).isdigit():
        used = used[1:]  # pandas' index
    columns = list(map(top.column, options.columns)) if options.columns else columns
    first, last = columns or (used[0] if used else 0, used[-1] if used else 0)
    if columns and (first == last or not {first, last} <= set(used)):
        raise InputError(f"{body.name}: --columns names two different columns that are filled")
    separator = None
    if columns or len(used) == 2:
        expected = bool(options.format or NEIGHBORS.fullmatch(word(header[min(last, len(header) - 1)])))
        separator = list_separator(body.names(body.column(first)), body.names(body.column(last)), expected)
    pairs = (body.filled == 2) | ((body.filled == 1) & (body.widths > 1))
    if not (options.format or separator or columns) and pairs.all():
        raise InputError(f"{body.name}: these are pairs")
    for i in np.flatnonzero(body.column(first) == 0)[:1]:
        raise InputError(f"{body.where(i)}: the first name is missing in {body.quote(i)}")
    if not (separator or columns or first):
        return body

    def cells(row: list[str]) -> list[str]:
        tail = row[last : last + 1] if columns or separator else row[first + 1 :]
        return [row[first], *(split_cell(tail[0], separator) if separator and tail else tail)]

    rows = ((line, cells(body.row(i))) for i, line in enumerate(body.lines.tolist()))
    return Table.of(rows, body.name, body.style, body.text, body.suffix)


def _fit(lists: Table, options: Options) -> Fit:
    """Lists are possible if every cell could be a name, and no list has one twice."""
    rows, columns, cells = lists.entries()
    members = (rows * len(lists.words) + cells)[columns > 0]
    if options.format or not len(members) or len(np.unique(members)) < 0.9 * len(members):
        return Fit.NONE
    return Fit.NONE if any(map(_NO_NAME.fullmatch, lists.names(cells))) else Fit.POSSIBLE


def _has_count(lists: Table) -> bool:
    """Whether the first row is the number of the other rows, alone or with the number of edges."""
    first, names = [cell for cell in lists.row(0) if cell] if len(lists) else [], int(lists.filled[1:].sum())
    arcs = names - (len(lists) - 1)
    counts = [[len(lists) - 1], [len(lists) - 1, arcs], [len(lists) - 1, arcs // 2]]
    return lists.style != "keyed" and arcs > 0 and any(first == list(map(str, count)) for count in counts)


def _names_groups(header: list[str] | None) -> bool:
    """Whether the first heading is of another kind than the rest, as in "student, course 1, course 2"."""
    stems = [word(cell).rstrip("0123456789") for cell in header or () if word(cell) not in ("", "unnamed0")]
    if not any(stems) or stems[0] in stems[1:] or MEMBER.fullmatch(stems[0]):
        return False
    return bool(GROUP.fullmatch(stems[0])) or len(set(stems[1:])) == 1


def _group_and_member(top: Headed) -> list[int] | None:
    """The two columns that a header names so, as in "course, student, grade", if no other may hold members."""
    words = list(map(word, top.header or ()))
    stems = [one.rstrip("0123456789") for one in words]
    found = [[j for j, stem in enumerate(stems) if kind.fullmatch(stem)] for kind in (GROUP, MEMBER)]
    if any(len(places) != 1 for places in found) or not all(words[1:]) or top.body.widths.max(initial=0) > len(words):
        return None
    return found[0] + found[1]


def _groups(top: Headed, lists: Table, named: bool) -> Callable[[], Graph]:
    def read() -> Graph:
        rows, columns, cells = lists.entries()
        heads, members = lists.column(0), columns >= named
        labels, vertices = _vertices(top, lists, members)
        groups = (heads[rows] if named else rows)[members]
        edges = distinct_clique_edges(groups[vertices >= 0], vertices[vertices >= 0])
        apart = len(lists) > 2 and lists.filled.min() > 1 and not np.isin(heads, cells[columns > 0]).any()
        if not named and apart and len(lists.names(cells[columns > 0])) < np.count_nonzero(columns):
            message = "the first column's names are in no other; if they name the groups, pass --format named-groups"
            warnings.warn(f"{lists.name}: {message}", InputWarning, stacklevel=2)
        return _described(Graph.from_edges(labels, edges, name=lists.name), top, "named groups" if named else "groups")

    return read


def _vertices(top: Headed, lists: Table, kept: np.ndarray | None = None) -> tuple[Sequence[Hashable], np.ndarray]:
    cells = lists.entries()[2]
    if top.doubt and len(lists) > 2 and lists.filled[0] >= lists.filled.max():
        first, rest = np.split(cells, [lists.filled[0]])
        if not np.isin(first, rest).any():
            message = f"{lists.quote(0)} shares no name with other rows; if it is a header, pass --header"
            warnings.warn(f"{lists.where(0)}: {message}", InputWarning, stacklevel=2)
    return find_vertices(lists, cells if kept is None else cells[kept])


def _described(graph: Graph, top: Headed, layout: str) -> Graph:
    return replace(graph, read_as=layout + " with a header" * bool(top.header))
