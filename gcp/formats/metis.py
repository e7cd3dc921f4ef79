"""METIS, as in DIMACS10: ``n m [fmt [ncon]]``, and then a line of neighbours for each vertex, from 1."""

import re
from dataclasses import replace

import numpy as np

from gcp.errors import InputError
from gcp.formats.options import Options
from gcp.formats.reading import Fit, Reading, refusing
from gcp.formats.table import Table, is_symmetric
from gcp.graph import MAX_VERTICES, Graph

_FIRST = re.compile(r"([0-9]{1,18}) ([0-9]{1,18})(?: ([01]{1,3})(?: ([0-9]{1,3}))?)?")


def judge_metis(table: Table, options: Options) -> Reading:
    """Judge a table as METIS. Its counts must be right, and each edge must be listed at both ends.

    Args:
        table: The table.
        options: What the caller says about it. The weights are the distance and the demand "value".
    """
    first = _FIRST.fullmatch(" ".join(table.filled_row(0)))
    if not first or int(first[1]) > MAX_VERTICES:
        raise InputError(table.at(f"expected METIS's numbers of vertices and edges, not {table.quote()}"))
    n, m, fmt, ncon = map(int, first.groups("0"))
    marked = table.suffix == ".graph"
    try:
        graph = replace(_graph(table, n, m, fmt, ncon, options), read_as="METIS")
    except InputError as error:
        cut = table.style == "spaced" and (first[3] or "1")[0] == "0" and len(table) <= n and 2 * m <= n * (n - 1)
        if not (marked or cut):
            raise
        return Reading(Fit.LIKELY if cut else Fit.NONE, refusing(str(error)), str(error), [])
    sure = marked or np.ptp(table.filled)  # else its rows could be edges
    return Reading(Fit.SURE if sure else Fit.LIKELY if m else Fit.NONE, lambda: graph)


def _graph(table: Table, n: int, m: int, fmt: int, ncon: int, options: Options) -> Graph:
    body = table.below(0)
    sized, weighed, weighted = map(int, f"{fmt:03}")
    skipped = sized + weighed * max(ncon, 1)
    step = 1 + weighted
    for option, given in (("distance", weighted), ("demand", skipped == sized + 1)):
        if getattr(options, option) not in (None, "value" if given else None):
            raise InputError(f"METIS's weights, where it has them, are the {option} 'value'")
    lengths = body.filled - skipped
    listed = lengths.sum()
    if listed != 2 * m * step or (skipped and len(body) < n):
        cause = f"METIS's first line says {n} vertices and {m} edges, but {listed // step} ends are listed, not {2 * m}"
        raise InputError(f"{cause}; is the file complete?")
    body.refuse((lengths < 0) | (lengths % step > 0), "a weight is missing in")
    comments = [at for at, line in enumerate(body.text.split("\n"), 1) if line.lstrip().startswith(("%", "#"))]
    places = table.lines - np.searchsorted(comments, table.lines)  # a blank line is a vertex too
    rows, columns, cells = body.entries()
    numbers = body.numbers()[cells]
    ends = np.flatnonzero((columns >= skipped) & ((columns - skipped) % step == 0))
    u = (places[1:] - places[0] - 1)[rows[ends]]
    v = numbers[ends] - 1
    wrong = rows[ends][(u >= n) | (v < 0) | (v >= n) | (u == v)]
    body.refuse(np.bincount(wrong) > 0, f"expected another of the vertices 1 to {n}, in")
    if not is_symmetric(u, v):
        raise InputError("METIS lists each edge at both ends, and this file does not; is it complete?")
    distances = numbers[ends + 1] if options.distance else None
    demands = numbers[columns == sized] if options.demand else None
    return Graph.from_edges(range(1, n + 1), np.column_stack([u, v]), distances, demands)
