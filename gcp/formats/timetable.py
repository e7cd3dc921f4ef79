"""The two ends of a timetable: a table of named colours, and a workbook for those who will use it."""

import re
from collections.abc import Hashable, Mapping
from typing import Any

from gcp.errors import InputError
from gcp.formats.rows import WHOLE
from gcp.formats.solution import table_rows
from gcp.formats.text import FilePath, shown
from gcp.graph.labels import word

_NAME = re.compile("((time)?slot|period|session|colou?r|channel)?(name)?")
_CAPACITY = re.compile("capacity|seats|places")


def read_colors(path: FilePath) -> tuple[list[str], list[int] | None]:
    """The names in a table of colours, and their capacities if it has that column. Two columns need no header."""
    rows = table_rows(path, spaced=False)
    at = 0
    columns = [0, 1] if any(cell for _, cells in rows for cell in cells[1:]) else [0]
    for i, (_, cells) in enumerate(rows[:10]):
        named, capacity = (
            [j for j, cell in enumerate(cells) if cell and kind.fullmatch(word(cell))] for kind in (_NAME, _CAPACITY)
        )
        if named or capacity:
            at = i + 1
            others = [j for j, cell in enumerate(cells) if cell and j not in capacity]
            columns = [*named, *others, 0][:1] + capacity[:1]
            break
    names = []
    capacities = []
    for line, cells in rows[at:]:
        name, *limits = ([*cells, ""][min(j, len(cells))] for j in columns)
        numbers = list(map(WHOLE.fullmatch, limits))
        if not name or name in names or not all(numbers):
            expected = "a new name" + " and a whole capacity" * len(limits)
            raise InputError(f"{path}, line {line}: expected {expected}, not {shown(', '.join(cells))}")
        names.append(name)
        capacities += [int(number[1]) for number in numbers if number]
    return names, capacities or None


def timetable_sheets(
    result: Any, sizes: Mapping[Hashable, int], capacity: Any, weights: Mapping[Any, float], exams: bool
) -> dict[str, list[list]]:
    """The rows of each sheet: each vertex's colour, each colour's vertices, and any faults.

    With ``exams``, the headings speak of exams, slots and students.
    """
    vertex, color, size, limit = (
        ("exam", "slot", "students", "seats") if exams else ("vertex", "color", "size", "capacity")
    )
    names = list(map(str, result.color_names))
    classes = result.classes + [[]] * (len(names) - result.num_colors)
    limits = capacity if isinstance(capacity, list) else [capacity] * len(names)
    placed = ([str(v), names[own], sizes[v]] for own, members in enumerate(classes) for v in members)
    totals = (
        [name, sum(map(sizes.__getitem__, members)), most, ", ".join(map(str, members))]
        for name, members, most in zip(names, classes, limits)
    )
    sheets: dict[str, list[list]] = {
        "Timetable": [[vertex, color, size], *placed],
        "Slots": [[color, size, limit, "members"], *totals],
    }
    if result.clashes:
        clashes = ([str(u), str(v), names[result.coloring[u]], weights[u, v]] for u, v in result.clashes)
        sheets["Clashes"] = [[vertex, "clashes with", color, size if exams else "weight"], *clashes]
    if result.left_out:
        sheets["Left out"] = [[vertex, size], *([str(v), sizes[v]] for v in result.left_out)]
    return sheets
