"""Whether a table's first rows are titles, a header or data. A doubt is reported, never guessed away."""

import re
from dataclasses import replace

import numpy as np

from gcp.errors import InputError
from gcp.formats.options import Options
from gcp.formats.rows import counts_up, find_delimiter, is_number
from gcp.formats.table import Table
from gcp.graph.labels import ENDS, common_stem, named_ends, word

# What headers call their columns, as `word` spells it.
GROUP = re.compile(r"(student|pupil|candidate|person|teacher|user|group|team|participant|attendee)(id|name|no|number)?")
MEMBER = re.compile(r"(course|exam|class|module|subject|member|event|meeting|session|item)(e?s)?(id|name|code|no)?")
NEIGHBORS = re.compile(r"(neighbou?r|conflict|clash|border|friend)(e?s)(with|list|ids)?|adj(acent|acency)?(to|list)?")
INDEX = ("", "unnamed0")  # pandas' heading for the rows' labels
_OTHER = re.compile(r"(node|vertex|neighbou?r)(id|name)?|id|name")
_TOP = 10  # rows in which a header is looked for


def split_header(table: Table, options: Options) -> Table:
    """Keep the rows below the header and any titles, with the ``header`` or the ``doubt`` about it.

    Args:
        table: The table. A row that shares a name with a later one is data.
        options: What the caller says about it. A row with a column that the caller names is the header.
    """
    full = np.flatnonzero(table.filled[: _TOP + 1] > 1).tolist()  # the top rows that have two cells
    if options.header is False or not full:
        return table
    first, *later = full
    asked = [options.distance, *(options.columns or ())]
    named = {word(column) for column in asked if isinstance(column, str) and not column.isdecimal()}
    delimited = table.style == "delimited"
    for i in full[: None if named else 3 if delimited else 1]:  # a title may hold the delimiter
        is_named = named and named <= set(map(word, table.row(i)))
        if is_named or ((delimited or later) and _says_so(table, i)):
            if not any(_recurs(table, title) for title in full if title < i):
                return _headed(table, i)
            if is_named:
                raise InputError(table.at("edges come before this header", i))
    if options.header or named or (later and _is_numbered(table, first, later)):
        return _headed(table, first)
    question = f"is {table.quote(first)} a header or an edge? Pass --header or --no-header, or put # before a title"
    in_doubt = replace(table, doubt=table.at(question, first))
    cells = table.row(first)
    if delimited and any(word(cells[j]) in dict(ENDS) for j, _ in named_ends(cells)[:1]):
        return in_doubt
    if all(map(is_number, cells[:2])) or _recurs(table, first):
        return table
    if not later:
        return in_doubt if delimited and table.filled[first] > 2 and not any(map(is_number, cells)) else table
    over_numbers = _words_over_numbers(cells, [row for row in map(table.row, later) if row != cells])
    if over_numbers and (delimited or len(cells) > 2) and any(map(is_number, table.row(later[0]))):  # and not two rows
        return _headed(table, first)
    return in_doubt if delimited or over_numbers or find_delimiter(table.text) == "\t" else table


def stem(heading: str) -> str:
    """Strip a heading of its number, as in "course2"."""
    return heading.rstrip("0123456789")


def is_word(cell: str) -> bool:
    """Tell whether a cell is neither a number nor a missing value."""
    return not is_number(cell) and word(cell) not in ("", "na", "nan", "null", "none")


def _headed(table: Table, i: int) -> Table:
    header = table.row(i)
    body = table.below(i, copies=all(map(is_number, table.filled_row(i))))
    if len(body) and (body.filled == len(header) + 1).all() and f'"{header[0]}" "' in table.text[:1000]:
        header = ["", *header]  # R's write.table gives the rows' names no heading
    return replace(body, header=header)


def _says_so(table: Table, i: int) -> bool:
    """Whether a row has the words of a header, and they are not names like those below it."""
    cells = table.row(i)
    if ends := named_ends(cells):
        pair = [cells[j] for j in ends[0]]
        shared = common_stem(*map(word, pair))
        below = (word(row[0]) for row in map(table.row, range(len(table))[i + 1 : i + 100]) if row != cells)
        return not _recurs(table, i, pair) and not (shared and any(re.fullmatch(shared + r"(.|\d+)", w) for w in below))
    first, *others = map(word, table.filled_row(i))
    stems = set(map(stem, others))

    def known(text: str) -> bool:
        return any(kind.fullmatch(text) for kind in (GROUP, MEMBER, NEIGHBORS, _OTHER))

    series = len(others) > 1 and len(stems) == 1 and all(stems)
    return known(first) and (series or all(map(known, stems))) and not _recurs(table, i)


def _is_numbered(table: Table, first: int, later: list[int]) -> bool:
    """Whether the first row is pandas' 0, 1, ...: beside the corner of an index, or above names."""
    cells = "\n".join(table.row(first)).rstrip().split("\n")
    indexed = word(cells[0]) in INDEX
    if cells[indexed] != "0" or not counts_up(cells[indexed:]):
        return False
    if indexed:
        return bool(table.row(later[0])[0])
    return not any(is_number(cell) for i in later for cell in table.row(i)[:2]) and not _recurs(table, first)


def _recurs(table: Table, i: int, names: list[str] | None = None) -> bool:
    """Whether a later row has one of these names, or else one of the row's first two."""
    return not table.names_below(i, copies=False).isdisjoint(names or table.filled_row(i)[:2])


def _words_over_numbers(first: list[str], below: list[list[str]]) -> bool:
    """Whether some column is a word, and then mostly numbers."""
    worded = [j for j, cell in enumerate(first) if is_word(cell)]
    numbers = (sum(j < len(cells) and is_number(cells[j]) for cells in below) for j in worded)
    return not any(map(is_number, first[:2])) and any(count > len(below) / 2 for count in numbers)
