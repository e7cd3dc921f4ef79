"""Which layout a table has. Each says how well it explains the whole table, and one must do better than the rest."""

from collections.abc import Callable
from typing import NamedTuple

from gcp.errors import InputError
from gcp.formats.counted import judge_counted
from gcp.formats.edges import judge_edges
from gcp.formats.header import split_header
from gcp.formats.lists import judge_adjacency, judge_groups, judge_named_groups
from gcp.formats.matrix import judge_columns, judge_matrix
from gcp.formats.metis import judge_metis
from gcp.formats.options import Options
from gcp.formats.parsing import file_parser
from gcp.formats.reading import Fit, Reading
from gcp.formats.table import Table
from gcp.graph import Graph
from gcp.wording import listed


class Layout(NamedTuple):
    """One way in which a table can hold a graph.

    Attributes:
        judge: Tests how well it explains a table, and raises InputError if it cannot read that at all.
        options: Those that apply to it.
        offer: What a message calls it.
        whole: Whether it takes the table with any titles and header, as it has first rows of its own.
    """

    judge: Callable[[Table, Options], Reading]
    options: str
    offer: str
    whole: bool = False


LAYOUTS = {
    "edges": Layout(judge_edges, "distance columns header", "an edge to a row"),
    "counted": Layout(judge_counted, "distance columns", "edges below their count", whole=True),
    "metis": Layout(judge_metis, "distance demand", "METIS", whole=True),
    "matrix": Layout(judge_matrix, "distance header", "an adjacency matrix", whole=True),
    "columns": Layout(judge_columns, "header", "columns that differ if they share a row", whole=True),
    "adjacency": Layout(judge_adjacency, "columns header", "a vertex and its neighbours to a row"),
    "groups": Layout(judge_groups, "columns header", "a group's members to a row"),
    "named-groups": Layout(judge_named_groups, "columns header", "a group's name and its members to a row"),
}
_SUFFIXES = {".metis": "metis", ".adjlist": "adjacency", ".stu": "groups"}


@file_parser
def parse_table(table: Table, options: Options) -> Graph:
    """Read a table in the layout that is asked for, or else in the one that explains it best.

    Raises:
        InputError: No layout explains it, or several do equally well. The message has the options for each.
    """
    if not len(table):
        raise InputError("no graph in this file")
    body = split_header(table, options)
    if not (options.format or options.columns):
        options = options._replace(format=_SUFFIXES.get(table.suffix))

    def judge(layout: Layout) -> Reading:
        options.refuse_unused(f"a table of {layout.offer}", *layout.options.split())
        return layout.judge(table if layout.whole else body, options)

    if options.format in LAYOUTS:
        return judge(LAYOUTS[options.format]).read()
    if options.format:
        raise InputError(f"a sheet is a table, and not {options.format}; choose from {', '.join(LAYOUTS)}")
    readings = []
    offers: list[str] = []
    cause = "the layout is in doubt"
    for format, layout in LAYOUTS.items():
        try:
            reading = judge(layout)
        except InputError as error:
            if format == "edges":
                cause = str(error)
            continue
        readings.append(reading)
        cause = reading.doubt or cause
        if reading.fit:
            offers += [f"{layout.offer} (--format {format})"] if reading.offers is None else reading.offers
    best = max([Fit.LIKELY, *(reading.fit for reading in readings)])
    winners = [reading for reading in readings if reading.fit == best]
    if len(winners) == 1:
        return winners[0].read()
    if not offers:
        raise InputError(cause.removesuffix("."))
    choices = listed(offers, conjunction="or")
    header = "; if its first row is a header, add --header, and if not, --no-header" * (body.doubt not in cause)
    raise InputError(f"{cause}{'' if cause.endswith(('?', '.')) else '.'} It could be {choices}{header}")
