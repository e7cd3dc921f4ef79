"""From a table's cells to vertices: which texts are missing values, which are one number, and which are lists."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence

import numpy as np

from gcp.arrays import Ints, Vertices
from gcp.errors import warn
from gcp.formats.rows import as_number, is_number, split_names
from gcp.formats.table import Table
from gcp.formats.text import shown

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_FLOATED = re.compile(r"-?[0-9]{1,15}[.,]0{1,2}|[1-9](\.[0-9]+)?e\+(0[0-9]|1[0-4])")  # as pandas and R write integers
_MISSING = {"NA", "NaN", "nan", "None", "NULL", "null", "#N/A", "N/A", "<NA>", "\\N", "-"}


def integers(names: Collection[str]) -> list[int]:
    """Make integers of names, if all are plain integers; or else give none."""
    return list(map(int, names)) if all(map(_INTEGER.fullmatch, names)) else []


def typed(names: Sequence[str]) -> Sequence[Hashable]:
    """Make integers of names, or else keep them."""
    return integers(names) or names


def find_vertices(table: Table, cells: Ints) -> tuple[Sequence[Hashable], Vertices]:
    """Give cells their vertices: integers ascending, or else names as they are met. Any repair gets a warning.

    Returns:
        The labels, and the number of each cell's vertex, which is -1 for a blank or a missing value.
    """
    met = np.full(len(table.words), cells.size)
    np.minimum.at(met, cells.ravel(), np.arange(cells.size))
    used = np.flatnonzero(met[1:] < cells.size) + 1
    used = used[np.argsort(met[used])]
    names = table.texts(used)
    if broken := [cell for cell, name in zip(used, names) if "\n" in name]:
        rows, _, entries = table.entries()
        table.refuse(np.bincount(rows[entries == broken[0]]) > 0, "a name spans lines in")
    if not integers(names):
        missing = _missing(table, names)
        used = used[[name not in missing for name in names]]
        names = _one_spelling(table.texts(used))
    vertex = np.full(len(table.words), -1)
    if numbers := integers(names):
        values, vertex[used] = np.unique(numbers, return_inverse=True)
        return values.tolist(), vertex[cells]
    number: dict[str, int] = {}
    vertex[used] = [number.setdefault(name, len(number)) for name in names]
    if table.style == "delimited":
        warn_of_look_alikes(number, "vertices")
    return list(number), vertex[cells]


def _missing(table: Table, names: list[str]) -> set[str]:
    """NA and the like mark a missing value among numbers, or where they alone lack quotation marks."""
    marks = {mark for mark in _MISSING.intersection(names) if f'"{mark}"' not in table.text}
    words = [name for name in names if name not in _MISSING and not is_number(name)] if marks else []
    if marks and len(marks) < len(names) and all(f'"{name}"' in table.text for name in words[:20]):
        warn(f"{shown(min(marks))} is read as a missing value; if it is a name, quote it")
        return marks
    if doubtful := marks - {"NA"}:  # which is also North America, and Namibia
        warn(f"{shown(min(doubtful))} counts as a vertex; if it is a missing value, leave it blank")
    return set()


def _one_spelling(names: list[str]) -> list[str]:
    """Among whole numbers, 2.0 is 2, if both are there."""
    if not all(_INTEGER.fullmatch(name) or _FLOATED.fullmatch(name) for name in names):
        return names
    plain = [name if _INTEGER.fullmatch(name) else str(round(as_number(name))) for name in names]
    if len(set(plain)) == len(names):
        return names
    name, same = next(pair for pair in zip(names, plain) if pair[0] != pair[1])
    warn(f"numbers such as {name} and {same} count as one vertex")
    return plain


def warn_of_look_alikes(names: Iterable[str], kind: str) -> None:
    """Names stay as typed, but in a table that people edit, two spellings are often one thing."""
    seen: dict[str, str] = {}
    for name in names:
        plain = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".").replace("\u200b", "")
        plain = re.sub(r"^0*([0-9]+)(\.0+)?$", r"\1", plain)
        if seen.setdefault(plain, name) != name:
            return warn(f"{shown(seen[plain])} and {shown(name)} look alike, and count as two {kind}")


def split_cell(cell: str, separator: str) -> list[str]:
    """Split a cell that holds a list, with or without brackets."""
    return split_names(re.sub(r"^[\[({](.*)[\])}]$", r"\1", cell), re.escape(separator))


def list_separator(keys: set[str], values: set[str], spaces: bool = False) -> str | None:
    """Find what sets names apart within a column's cells. None if each cell is one name, as "Lee, A" may be.

    Args:
        keys: The distinct texts of the column that says whose list it is.
        values: Those of the column that may hold lists.
        spaces: Whether lists are expected, so that names which recur are sign enough even for a space.
    """
    if values and all(value[0] + value[-1] in ("[]", "{}") for value in values) and not keys & values:
        return ","
    joined = "\n".join(values)
    for separator in filter(joined.__contains__, ";|,\n/ "):
        lists = {value for value in values if separator in value}
        if not lists or keys & lists:
            continue
        whole = keys | values
        parts = Counter(part for cell in lists for part in split_cell(cell, separator))
        known = sum(part in whole or is_number(part) for part in parts)
        weak = separator in "/ " or any(separator in key for key in keys)  # as names often have it
        recur = known or parts.total() > len(parts)
        if (2 * known > len(parts) or (spaces and known > 1)) if weak else (recur or spaces):
            return separator
    return None
