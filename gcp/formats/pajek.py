"""Pajek's ``.net``. NetworkX passes over unlisted vertices and lists of neighbours, so it is read here."""

import re
from dataclasses import replace

from gcp.errors import InputError, warn
from gcp.formats.names import typed
from gcp.formats.options import Options
from gcp.formats.parsing import file_parser
from gcp.formats.rows import as_number
from gcp.formats.text import shown
from gcp.graph import MAX_VERTICES, Graph, with_repeats

SIGNATURE = r"(?>(\s*+%.*)*)\s*+\*(network\b|vertices\s+[0-9])"
_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


@file_parser
def parse_pajek(text: str, options: Options) -> Graph:
    """Read Pajek. The vertices go by their labels if each has its own, and else by their numbers.

    Args:
        text: The file's content.
        options: What the caller says about it. An edge's weight is the distance "weight" or "value".
    """
    options.refuse_unused("a Pajek file", "distance")
    if options.distance not in (None, "weight", "value"):
        raise InputError(f"Pajek has no attribute {options.distance!r}; its weights are the distance 'weight'")
    n = -1
    section = ""
    row = 0
    names: dict[int, str] = {}
    edges: list[tuple[int, int, float]] = []
    for at, line in enumerate(text.split("\n"), 1):
        cells = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]
        if not cells or line.lstrip()[0] == "%" or (tag := cells[0].lower()) == "*network":
            continue
        try:
            if tag == "*vertices" and n < 0:
                section = tag
                n = _vertex(cells[1], MAX_VERTICES, low=0) + 1
                two_mode = len(cells) > 2
            elif tag in _SECTIONS and n >= 0:
                section = tag
                row = 0
            elif section == "*vertices":
                names[_vertex(cells[0], n)] = (cells[1:] or cells)[0]
            elif section == "*matrix" and len(cells) == n > row and not two_mode:
                edges += [(row, v, weight) for v, weight in enumerate(map(float, cells)) if weight]
                row += 1
            elif section.endswith("list"):
                edges += [(_vertex(cells[0], n), _vertex(cell, n), 1) for cell in cells[1:]]
            elif section in ("*edges", "*arcs"):
                weight = as_number(cells[2], 1) if cells[2:] else 1
                edges.append((_vertex(cells[0], n), _vertex(cells[1], n), weight))
            else:
                raise ValueError
        except (ValueError, IndexError):
            among = f" with vertices 1 to {n}" if n >= 0 else ""
            raise InputError(f"line {at}: {shown(line)} is not a line of a Pajek network{among}") from None
    if not section or (section == "*vertices" and 0 < len(names) < n) or (section == "*matrix" and row < n):
        raise InputError("the file is truncated: it ends before its edges do")
    if section == "*vertices" and n > 1:
        warn("no section lists edges; is the file complete?")
    labels = typed([names[v] for v in range(n)]) if len(set(names.values())) == n else range(1, n + 1)
    distances = None if options.distance is None else [weight for *_, weight in edges]
    pairs = [edge[:2] for edge in edges]
    graph = replace(Graph.from_edges(labels, pairs, distances), read_as="Pajek")
    return with_repeats(graph, pairs) if section in ("*edges", "*arcs") else graph


def _vertex(cell: str, n: int, low: int = 1) -> int:
    if not low <= int(cell) <= n:
        raise ValueError
    return int(cell) - 1
