"""Which layout a table has. Each says how well it explains the whole table, and one must do better than the rest."""

from collections.abc import Callable

from gcp.errors import InputError
from gcp.formats.claim import Claim, Fit
from gcp.formats.counted import claim_counted
from gcp.formats.edgelist import claim_edges
from gcp.formats.header import Headed, split_header
from gcp.formats.lists import claim_adjacency, claim_groups, claim_named_groups
from gcp.formats.matrix import claim_columns, claim_matrix
from gcp.formats.metis import claim_metis
from gcp.formats.options import Options
from gcp.formats.table import Table
from gcp.graph import Graph

# A layout raises InputError if it cannot read a table at all.
_LAYOUTS: dict[str, Callable[[Headed, Options], Claim]] = {
    "edges": claim_edges,
    "counted": claim_counted,
    "metis": claim_metis,
    "matrix": claim_matrix,
    "columns": claim_columns,
    "adjacency": claim_adjacency,
    "groups": claim_groups,
    "named-groups": claim_named_groups,
}
_SUFFIXES = {".stu": "groups", ".adjlist": "adjacency", ".metis": "metis"}


def parse_table(table: Table, options: Options) -> Graph:
    """Read a table in the layout that is asked for, or else in the one that explains it best.

    Raises:
        InputError: No layout explains it, or several do equally well. The message has the options for each.
    """
    if not len(table):
        raise InputError(f"{table.name}: no graph in this file")
    top = split_header(table, options)
    if format := options.format or (None if options.columns else _SUFFIXES.get(table.suffix)):
        if format not in _LAYOUTS:
            raise InputError(f"{table.name}: a sheet is a table, and not {format}; choose from {', '.join(_LAYOUTS)}")
        return _LAYOUTS[format](top, options._replace(format=format)).read()
    claims, doubts = [], []
    for format, layout in _LAYOUTS.items():
        try:
            claims.append(layout(top, options))
            doubts.append(claims[-1].doubt)
        except InputError as error:
            doubts.append(str(error) if format == "edges" else "")
    best = max([Fit.LIKELY, *(claim.fit for claim in claims)])
    winners = [claim for claim in claims if claim.fit == best]
    if len(winners) == 1:
        return winners[0].read()
    cause = next(filter(None, reversed(doubts)), f"{table.name}: the layout is in doubt")
    offers = [offer for claim in claims if claim.fit for offer in claim.offers]
    if not offers:
        raise InputError(cause.removesuffix("."))
    listed = " or ".join(filter(None, [", ".join(offers[:-1]), offers[-1]]))
    header = "; if its first row is a header, add --header, and if not, --no-header" * (top.doubt not in cause)
    raise InputError(f"{cause}{'' if cause.endswith(('?', '.')) else '.'} It could be {listed}{header}")
