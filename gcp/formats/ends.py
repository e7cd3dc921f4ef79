"""Which two columns hold an edge's ends, and whether they are all that a table says of its vertices."""

import re
from itertools import combinations, permutations

import numpy as np

from gcp.errors import InputError, warn
from gcp.formats.header import GROUP, MEMBER, NEIGHBORS, is_word, stem
from gcp.formats.names import list_separator
from gcp.formats.options import Options
from gcp.formats.rows import as_number, counts_up, is_number
from gcp.formats.table import SAMPLE, Table
from gcp.graph.labels import end_columns, named_ends

_ROW_NUMBERS = ("id", "index", "row", "no", "edge", "edgeid")
_STRAY = re.compile(r"[^)\]}]*[(\[{][^)\]}]*|.+:|[-–—<=>:&]+")  # the punctuation of some other notation
_TICKS = {"0", "1"}
Pair = tuple[int, ...]  # of columns


def headed_ends(table: Table, free: list[int]) -> Pair | None:
    """Find the ends that the header names. Later columns "from" and "to" may be times.

    Args:
        table: The table.
        free: The columns that are filled, and hold nothing else that is known.
    """
    ends = end_columns(table.header)
    return None if ends and table.heading(ends[0]) == "from" and sum(j < ends[0] for j in free) > 1 else ends


def find_doubt(table: Table, ends: Pair, extras: list[int], options: Options) -> str:
    """Say why a table may not be a list of these edges; or nothing.

    Raises:
        InputError: The only doubt is whether the first row is a header.
    """
    first, second = ends
    notation = any(any(cells) and all(map(_STRAY.fullmatch, filter(None, cells))) for cells in map(table.sample, ends))
    if table.doubt and table.style == "delimited" and not notation:
        if options.format or options.columns or not any(_is_like(table, j, second) for j in extras):
            raise InputError(table.doubt)
        return table.doubt + "."
    if options.columns or not len(table):
        return ""
    no_edge = table.at(f"expected two vertices, not {table.quote()}.")
    if notation:
        return no_edge
    one, other = map(table.column_names, ends)
    named = ends == headed_ends(table, [*ends, *extras])
    if extras and not named:
        alike = one & other or (not table.header and _is_like(table, first, second))
        if not alike or named_ends(table.header) or (table.header and _may_number_rows(table, ends, extras)):
            return "which two columns hold an edge's ends?"
    if options.format:
        return ""
    heading = table.heading(first)
    if NEIGHBORS.fullmatch(heading) and list_separator(other, one, spaces=True):
        return f"does column {first + 1} hold lists of names?"
    spills = NEIGHBORS.fullmatch(table.heading(second)) and any(not table.header[j] for j in extras if j)
    if spills or list_separator(one, other):
        return f"does column {second + 1} hold lists of names?"
    if named:  # but the first column may be whose neighbours they are
        series = table.header[first][-1].isdigit() and 0 in extras
        if series and NEIGHBORS.fullmatch(heading[:-1] + "s") and table.heading(0) not in _ROW_NUMBERS[1:]:
            return "does column 1 hold vertices too?"
        extras = [0] if series and _kind(table, first) == "text" else []
    elif extras and (_is_grid(table, [*ends, *extras]) or (not table.header and _is_loose(table, second, extras))):
        return no_edge
    for j in extras:
        if _share_of_names(table, ends, j) >= 0.5:
            return f"does column {j + 1} hold vertices too?"
    return ""


def other_ends(table: Table, ends: Pair, free: list[int]) -> list[Pair]:
    """List the pairs of columns that a refusal offers: those that share a name, or that the header names."""
    first, second = ends
    if table.column_names(second) <= _TICKS and len(free) > 3:  # a matrix
        return []
    names = {}
    for j in free[:6]:
        own = table.column_names(j)
        full = table.column(j).all() and (len(table) < 2 or not own <= _TICKS)
        if (full or j in ends) and not all(map(_STRAY.fullmatch, own)):
            names[j] = own
    pairs: list[Pair] = [(i, j) for i, j in combinations(names, 2) if names[i] & names[j]]
    unnumbered = [pair for pair in pairs if first not in pair] if counts_up(table.sample(first)) else []
    if len(pairs) > 1 and (_kind(table, pairs[0][1]) == "text" or (not table.header and pairs[0] == ends)):
        return [pair for pair in pairs if pair == ends or (unnumbered and pair == (second, second + 1))]
    pairs = unnumbered or pairs
    if first in names and second in names and _is_like(table, first, second):
        pairs.append(ends)
    return sorted({*pairs, *named_ends(table.header)[:1]})[:3]


def warn_of_other_layouts(table: Table, ends: Pair, extras: list[int], apart: bool) -> None:
    """Warn of the signs that are too weak to refuse an edge list for."""
    words = list(map(table.heading, ends))
    i, j = ends[::-1] if GROUP.fullmatch(words[1]) else ends
    hint = (
        "if each row is a group and a member, such as a student and an exam, "
        f"pass --format groups --columns {i + 1},{j + 1}"
    )
    if apart:
        warn(f"the two columns share no name, so 2 colours will do; {hint}")
    elif any(GROUP.fullmatch(one) and MEMBER.fullmatch(other) for one, other in permutations(words)) or (
        all(re.fullmatch(".+id", one) for one in words) and not (named_ends(words) or NEIGHBORS.match(words[1]))
    ):
        warn(f"the two columns seem to name different things; {hint}, and if it is an edge, --format edges")
    if table.header:
        return
    if any(_share_of_names(table, ends, extra) for extra in extras):
        warn(
            "only two columns are read; if that is right, pass --format edges, "
            "and if not, --format adjacency, --format groups or --format named-groups"
        )
    if table.suffix == ".csv" and table.row(0) == ["0", "1"] and len(table) > 1:
        later = table.names_below(0)
        if "0" not in later and not {"1", "2"} <= later:  # nothing but the first row suggests a vertex 0
            warn("'0, 1' counts as an edge; if it is pandas' header, pass --header")
    if not table.doubt and _starts_with_words(table, ends):
        warn(f"{table.quote()} counts as an edge, though the rest are numbers; put # before a title")


def _kind(table: Table, j: int) -> str:
    names = table.column_names(j)
    if any(map(is_word, names)):
        return "text"
    return "fraction" if any(re.search(r"[.,][0-9]*[1-9]", name) and "e" not in name for name in names) else "whole"


def _is_like(table: Table, i: int, j: int) -> bool:
    return _kind(table, i) == _kind(table, j)


def _is_grid(table: Table, columns: list[int]) -> bool:
    """Whether the cells look like a matrix's: nearly all 0 or 1, or many numbers that are square or often 0."""
    cells = table.columns(columns[:SAMPLE])[:SAMPLE]
    distinct, places = np.unique(cells, return_inverse=True)
    values = np.array([as_number(text or "0") for text in table.texts(distinct)])[places]
    words = np.isnan(values)
    if words.sum() > 1 + values.size // 10:
        return False
    if np.isin(values[~words], (0, 1)).all():
        return len(table) > 2 or len(columns) > 3
    zeros = (values == 0).mean()
    loops = (cells[:, 0] == cells[:, 1]).any()
    square = not table.header and len(table) == len(columns)
    return len(columns) > 3 and ((zeros > 1 / 3 and loops) or (zeros > 0 and square))


def _is_loose(table: Table, second: int, extras: list[int]) -> bool:
    """Rows of uneven length may be lists. Without a delimiter, a third word may be half of a name."""
    if table.style == "delimited":
        return any(_is_like(table, j, second) and not table.column(j).all() for j in extras)
    kinds = {_kind(table, j) for j in extras}
    return table.style == "keyed" or "text" in kinds or (len(table) == 1 and kinds == {"whole"})


def _share_of_names(table: Table, ends: Pair, j: int) -> float:
    """How far another column seems to hold vertices, from 0 to 1. Weights, too, may be among the vertices' numbers."""
    first, second = ends
    heading = stem(table.heading(j))
    if heading and heading == stem(table.heading(second)):
        return 1
    own = table.column_names(j)
    names = table.column_names(*ends)
    shared = len(own & names)
    is_text = _kind(table, j) == "text"
    if is_text and (shared or table.header):
        return shared > 0
    if heading or table.suffix in (".edges", ".edgelist"):
        return 0
    rows = table.columns([first, second, j])
    u, v, w = rows[rows[:, 2] > 0].T
    repeats = (w == v).any() or ((w == u).any() and (len(table) < 4 or not counts_up(table.sample(first))))
    varied = 2 * len(own) >= len(table.names(v))
    if repeats or not (own and varied and _is_like(table, j, second)):
        return 0
    low, high = (pick((len(name), name) for name in names) for pick in (min, max))
    among = len(table) == 1 or is_text or any(low < (len(name), name) < high for name in own)
    return max(shared / len(own), 0.1 * among)


def _may_number_rows(table: Table, ends: Pair, extras: list[int]) -> bool:
    """Whether the first end is headed so, or counts the rows while the second could make edges with the next column."""
    heading = table.heading(ends[0])
    u, v, w = map(table.column, (*ends, extras[0]))
    odd = len(extras) > 1 or (u == v).any() or heading.endswith(_ROW_NUMBERS)
    return heading in _ROW_NUMBERS or bool(
        odd and counts_up(table.sample(ends[0])) and np.isin(v, w).any() and (v != w).all()
    )


def _starts_with_words(table: Table, ends: Pair) -> bool:
    """Whether the top rows are like "vertices 4", above nothing but numbers."""
    top, *later = zip(*map(table.sample, ends))
    numbers = [all(map(is_number, row)) for row in (top, *later)]
    return not numbers[0] and numbers[-1] and all(numbers[2:]) and not any(top[0] in row for row in later)
