"""Tables of lists: a vertex and its neighbours, or the members of a group. Almost any table could be one."""

import re
from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np

from gcp.arrays import Ints
from gcp.errors import InputError, warn
from gcp.formats.header import GROUP, MEMBER, NEIGHBORS, stem
from gcp.formats.names import find_vertices, integers, list_separator, split_cell, warn_of_look_alikes
from gcp.formats.options import Options
from gcp.formats.reading import Fit, Reading
from gcp.formats.rows import filled, is_number
from gcp.formats.table import Table, is_symmetric
from gcp.graph import Graph, from_memberships
from gcp.graph.labels import ENDS, end_columns, word

_UNSPLIT = re.compile(r"[,;|\t]| \S+ |[0-9] \S")
_NO_NAME = re.compile(r"[-+]?[0-9]*\.[0-9]*[1-9][0-9]*|[-–—<=>:&]+|[^)\]}]*[(\[{][^)\]}]*|.+:")


def judge_adjacency(table: Table, options: Options) -> Reading:
    """Judge a table as a row for each vertex, which its neighbours follow."""
    lists, _ = _lists(table, options, NEIGHBORS)
    # A column of single numbers may count the conflicts, and not name them.
    single = filled(table.header) > 2 and lists.filled.max(initial=0) <= 2
    counted = options.header is None and _has_count(lists)
    if counted:
        lists = lists.below(0)
    rows, columns, cells = lists.entries()
    heads = _heads(lists)
    listed = columns > 0

    def read() -> Graph:
        _warn_of_title(lists)
        labels, vertices = find_vertices(lists, cells)
        edges = np.column_stack([vertices[~listed][rows], vertices])[listed]
        graph = Graph.from_edges(labels, edges[edges.min(axis=1) >= 0])
        return _described(graph, lists, "adjacency lists" + " with a count line" * counted)

    fit = _fit(lists, options)
    if fit and len(np.unique(heads)) == len(heads):
        neighbors = cells[listed]
        marked = lists.style == "keyed" or (_says_neighbors(table) and not single)
        if marked and np.isin(neighbors, heads).mean() >= 0.5:
            fit = Fit.SURE
        elif not counted and len(neighbors) >= 10 and is_symmetric(heads[rows[listed]], neighbors):
            fit = Fit.LIKELY
    return Reading(fit, read)


def judge_groups(table: Table, options: Options) -> Reading:
    """Judge a table as a row for each group, whose members all differ. A header may show that groups are named.

    Args:
        table: The table.
        options: What the caller says about it. Its ``columns`` are those of a group's name and of its members.
    """
    lists, named = _lists(table, options, MEMBER)
    offers = ["a group's name and its members to a row (--format groups)"] if named else None
    return Reading(_fit(lists, options), partial(_groups, lists, named), offers=offers)


def judge_named_groups(table: Table, options: Options) -> Reading:
    """Judge a table as rows of a group's name and then its members. Rows with the same name are one group."""
    lists, named = _lists(table, options, MEMBER)
    offered = not named and (lists.filled > 2).any() and lists.column(0).all()
    return Reading(_fit(lists, options) if offered else Fit.NONE, partial(_groups, lists, named=True))


def _says_neighbors(table: Table) -> bool:
    return any(map(NEIGHBORS.fullmatch, map(word, table.header)))


def _lists(table: Table, options: Options, kind: re.Pattern[str]) -> tuple[Table, bool]:
    """The table with a cell for each name and for nothing else, and whether its first column says whose list it is."""
    ends = end_columns(table.header)
    if not options.format and (
        options.columns or (ends and table.heading(ends[0]) in dict(ENDS) and len(table.header) > 2)
    ):
        raise InputError("the ends are named")
    used = np.flatnonzero(np.bincount(table.entries()[1])).tolist() or [0]
    columns = used
    named = False
    if options.columns:
        columns = list(map(table.place, options.columns))
        named = True
        if len(table) and len(set(columns) & set(used)) < 2:
            raise InputError("--columns names two different columns that are filled")
    elif table.header:
        columns, named = _headed_columns(table, used, kind)
    separator = None
    if len(columns) == 2:
        keys, values = map(table.column_names, columns)
        separator = list_separator(keys, values, bool(options.format) or _says_neighbors(table))
        if separator in ("/", " ") and len(keys) < 0.9 * len(table) and any(map(str.isalpha, "".join(values))):
            separator = None  # an owner has a row for each name, such as "Maths 1"
    if not (options.format or separator) and len(used) <= 2 and (table.widths > 1).all():
        raise InputError("these are pairs")

    def cells(i: int) -> list[str]:
        row = table.row(i)
        first, *rest = (row[j] if j < len(row) else "" for j in columns)
        return [first, *(split_cell(rest[0], separator) if separator else rest)]

    if separator or columns != used or used[0]:
        rows = zip(table.lines, map(cells, range(len(table))))
        table = Table.of(rows, table.style, table.text, table.suffix, table.header, table.doubt)
    return table, named or table.style == "keyed" or bool(separator)


def _fit(lists: Table, options: Options) -> Fit:
    """Lists are possible if every cell could be a name, and no list has one twice."""
    rows, columns, cells = lists.entries()
    members = (rows * len(lists.words) + cells)[columns > 0]
    if options.format or not len(members) or len(np.unique(members)) < 0.9 * len(members):
        return Fit.NONE
    return Fit.NONE if any(map(_NO_NAME.fullmatch, lists.names(cells))) else Fit.POSSIBLE


def _has_count(lists: Table) -> bool:
    """Whether the first row is the number of the other rows, alone or with the number of edges."""
    n = len(lists) - 1
    arcs = int(lists.filled[1:].sum()) - n
    counts = ([n], [n, arcs], [n, arcs // 2])
    return lists.style != "keyed" and n > 0 and arcs > 0 and integers(lists.filled_row(0)) in counts


def _headed_columns(table: Table, used: list[int], kind: re.Pattern[str]) -> tuple[list[int], bool]:
    """The columns of the lists, after that of their owner if there is one. Those under other headings are left out.

    The lists are under a series such as "course 1, course 2", or under a word of this kind and the blanks beside it.
    """
    stems = {j: stem(table.heading(j)) for j in used if not re.fullmatch("(unnamed[0-9]+)?", table.heading(j))}
    numbered = Counter(text for j, text in stems.items() if text != table.heading(j))
    series = next((text for text, count in numbered.most_common(1) if count > 1), None)
    members = [j for j, text in stems.items() if (kind.fullmatch(text) if series is None else text == series)]
    owners = [j for j, text in stems.items() if GROUP.fullmatch(text) and j not in members]
    if not members:
        if owners:
            return used[used.index(owners[0]) :], True
        return used, len(stems) <= 2 or used[0] not in stems
    members = [j for j in used if j in members or (j > members[0] and j not in stems)]
    owners += [j for j in (*stems, *used) if j not in members and (j < members[0] or series is None)]
    return owners[:1] + members, bool(owners)


def _heads(lists: Table) -> Ints:
    heads = lists.column(0)
    lists.refuse(heads == 0, "the first name is missing in")
    return heads


def _groups(lists: Table, named: bool) -> Graph:
    rows, columns, cells = lists.entries()
    groups = _heads(lists)[rows] if named else rows
    members = columns >= named
    _warn_of_title(lists)
    labels, vertices = find_vertices(lists, cells[members])
    known = vertices >= 0
    graph = from_memberships(labels, groups[members][known], vertices[known])
    if named:
        warn_of_look_alikes(lists.texts(np.unique(groups)), "groups")
    elif len(lists) > 2 and lists.filled.min() > 1:
        later = lists.names(cells[columns > 0])
        if not later & lists.column_names(0) and len(later) < np.count_nonzero(columns):
            warn("the first column's names are in no other; if they name the groups, pass --format named-groups")
    if len(lists) > 1 and len(labels) > 0.9 * len(vertices) and any(_UNSPLIT.search(str(v)) for v in labels):
        warn("the groups share almost no member; if a cell holds several, use one separator for all")
    return _described(graph, lists, "named groups" if named else "groups")


def _warn_of_title(lists: Table) -> None:
    """Warn if the first row looks like a title or a header."""
    if not lists.header and len(lists) > 2 and lists.style != "keyed" and lists.suffix != ".stu":
        first = lists.filled_row(0)
        rest = lists.names_below(0)
        unlike = not any(map(is_number, first)) and (len(first) == 1 or all(map(is_number, rest)))
        if (unlike or (lists.doubt and len(first) >= lists.filled.max())) and rest.isdisjoint(first):
            warn(lists.at(f"{lists.quote()} shares no name with other rows; put # before a title, or pass --header"))


def _described(graph: Graph, lists: Table, layout: str) -> Graph:
    return replace(graph, read_as=layout + " with a header" * bool(lists.header))
