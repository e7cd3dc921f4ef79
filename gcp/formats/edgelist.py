"""Edge lists: two vertex names to a line, apart by white space. ``#`` and ``%`` begin comment lines."""

import re
from collections.abc import Hashable

import numpy as np

from gcp.errors import InputError
from gcp.formats.text import shown
from gcp.graph import Graph

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_UNDECODED = re.compile("[\udc80-\udcff]")


def parse_edgelist(text: str, name: str) -> Graph:
    """If every name is a plain integer, the vertices are those integers, ascending; else text, as met."""
    number: dict[str, int] = {}
    ends = []
    for at, line in enumerate(text.split("\n"), 1):
        fields = line.split()
        if not fields or fields[0][0] in "#%":
            continue
        if fields[2:] == ["{}"]:  # NetworkX writes an edge's attributes, even if it has none
            del fields[2]
        if len(fields) != 2 or fields[0][-1] in ",;":
            raise InputError(f"{name}, line {at}: expected two vertices apart by a space, not {shown(line)}")
        if not line.isascii() and _UNDECODED.search(line):
            raise InputError(f"{name}, line {at}: a name is not UTF-8; save the file as UTF-8")
        ends += [number.setdefault(field, len(number)) for field in fields]
    if not ends:
        raise InputError(f"{name}: no graph in this file")
    labels: list[Hashable] = list(number)
    edges = np.array(ends).reshape(-1, 2)
    if all(map(_INTEGER.fullmatch, number)):
        values, ranks = np.unique([int(label) for label in number], return_inverse=True)
        labels, edges = values.tolist(), ranks[edges]
    return Graph.from_edges(labels, edges, name=name)
