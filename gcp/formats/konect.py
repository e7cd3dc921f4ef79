"""KONECT: ``% sym``, ``% asym`` or ``% bip``, perhaps ``% edges rows columns``, and then edges, counted from 1."""

import re
from dataclasses import replace

import numpy as np

from gcp.errors import InputError, warn
from gcp.formats.options import Options
from gcp.formats.parsing import file_parser
from gcp.formats.rows import spaced_rows
from gcp.formats.table import Table
from gcp.formats.text import warn_of_open_end
from gcp.graph import MAX_VERTICES, Graph

SIGNATURE = r"\s*% *(sym|asym|bip) +\w*(weighted|positive|signed|dynamic)\b.*\n?"
_SIZES = re.compile(r"\s*% *([0-9]{1,18})\s+([0-9]{1,18})\s+([0-9]{1,18})")


@file_parser
def parse_konect(text: str, options: Options) -> Graph:
    """Read KONECT. Each side of a bipartite graph counts from 1, so the second is renumbered to follow the first."""
    options.refuse_unused("a KONECT file", "distance")
    kind = re.match(SIGNATURE, text, re.IGNORECASE)
    if not kind:
        raise InputError("line 1: expected a line like '% sym unweighted'")
    if str(options.distance) not in ("None", "3", "4"):
        raise InputError(f"no column is named {options.distance!r}; give its number, 3 or 4")
    table = Table.of(spaced_rows(text.replace(",", " ")), "spaced")
    numbers = table.numbers()
    ends = numbers[table.columns([0, 1])]
    sizes = _SIZES.match(text, kind.end())
    bipartite = kind[1].lower() == "bip"
    outside = (ends.min(axis=1) < bipartite) | (ends.max(axis=1) > MAX_VERTICES)
    table.refuse(outside, "expected two vertices, counted from 1, not")
    if not len(table) and not sizes:
        raise InputError("no graph in this file")
    edges, *limits = map(int, sizes.groups()) if sizes else (0, 0, 0)
    if len(table) < edges:
        warn(f"the header says {edges} edges, but {len(table)} are listed; is the file complete?")
    elif len(table) and table.widths[-1] == 2:
        warn_of_open_end(text, limits[1])
    distances = None if options.distance is None else numbers[table.column(int(options.distance) - 1)]
    left, right = np.vstack([limits, ends]).max(axis=0).tolist()
    if bipartite:
        graph = Graph.from_edges(range(1, left + right + 1), ends + (-1, left - 1), distances)
        return replace(graph, read_as=f"KONECT, with its second side from vertex {left + 1}")
    if ends.all() and [left, right] == limits:
        graph = Graph.from_edges(range(1, max(limits) + 1), ends - 1, distances)
    else:
        labels, pairs = np.unique(ends, return_inverse=True)
        graph = Graph.from_edges(labels.tolist(), pairs.reshape(-1, 2), distances)
    return replace(graph, read_as="KONECT")
