"""Text as rows of cells, apart by a delimiter or by white space."""

import csv
import io
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from gcp.errors import InputError

Row = tuple[int, list[str]]  # a line number, and the cells
_DELIMITERS = "\t;,|"  # of two that fit, the first is the less likely to be inside a name
_NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|\.[0-9]+)(e[-+]?[0-9]+)?", re.IGNORECASE)
WHOLE = re.compile(r"\+?([0-9]{1,18})([.,]00?)?")  # 1.000 is one in some countries, and a thousand in others
_HINT = re.compile(r'"?sep=(.)"?[\t;,]*\n', re.IGNORECASE)  # Excel's


def is_number(cell: str) -> bool:
    """Tell whether a cell is a number, with a point or a comma."""
    return bool(_NUMBER.fullmatch(cell))


def as_number(cell: str, default: float = math.nan) -> float:
    """Get the number in a cell, or else the default."""
    return float(cell.replace(",", ".")) if is_number(cell) else default


def counts_up(cells: list[str]) -> bool:
    """Tell whether cells are 0, 1, 2 and so on, or the same from 1."""
    return any(cells == [str(start + i) for i in range(len(cells))] for start in (0, 1))


def split_names(text: str, apart: str) -> list[str]:
    """Split a list of names at a pattern. They lose their quotation marks."""
    return [re.sub(r"^(['\"])(.+)\1$", r"\2", name) for name in map(str.strip, re.split(apart, text)) if name]


def filled(cells: Iterable[str]) -> int:
    """Count the cells that are not blank."""
    return sum(map(bool, cells))


def find_delimiter(text: str) -> str | None:
    """Find the mark that gives most of the first lines the same number of cells, and at least two; or None."""
    if hint := _HINT.match(text):
        return hint[1]
    lines = [line for line in text[:100_000].split("\n")[:200] if line.strip() and not _is_comment(line.lstrip())]

    def fit(delimiter: str) -> int:
        rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        widths = Counter(len(cells) for cells in islice(rows, 100) if sum(bool(cell.strip()) for cell in cells) > 1)
        return max(widths.values(), default=0)

    best = max(_DELIMITERS, key=fit)
    return best if fit(best) else next((mark for mark in ";," if lines and lines[-1].endswith(mark)), None)


def delimited_rows(text: str, name: str, delimiter: str) -> Iterator[Row]:
    """Give the line and the trimmed cells of each row that is neither blank nor a comment."""
    lines = enumerate(io.StringIO(text))
    kept = ("\n" if _is_comment(line.lstrip()) or (at == 0 and _HINT.match(line)) else line for at, line in lines)
    trimmed = (
        re.sub(rf'(?<!")" ++(?=[{re.escape(delimiter)}\n]|$)', '"', line) if '" ' in line else line for line in kept
    )
    reader = csv.reader(trimmed, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {line}: a quotation mark is unmatched or misplaced ({error})") from None


def spaced_rows(text: str, name: str = "") -> Iterator[Row]:
    """Give the line and the words of each row that is neither blank nor a comment."""
    for at, line in enumerate(io.StringIO(text), 1):
        cells = line.split()
        if cells and cells[0][0] not in "#%":
            yield at, cells[: cells.index("#", 2)] if "#" in cells[2:] else cells


def _is_comment(line: str) -> bool:
    """In a table, ``#1`` may be a name."""
    return line[:1] in ("#", "%") and (line[1:2] in " #%\n" or not any(mark in line for mark in _DELIMITERS))
