"""DOT, through Graphviz's own library."""

import re
from itertools import accumulate
from typing import Any

from gcp.errors import InputError
from gcp.formats.options import Options
from gcp.formats.parsing import build, file_parser
from gcp.graph import Graph

_COMMENT = r"//.*|/\*[\s\S]*?\*/|#.*"
_QUOTED = r'"(?>(?:[^"\\]|\\[\s\S])*)"|<(?>(?:[^<>]|<[^<>]*>)*)>'
_SKIPPED = rf"(?>(?:\s|{_COMMENT})*)"
SIGNATURE = rf"{_SKIPPED}(strict\s+)?(di)?graph\b{_SKIPPED}({_QUOTED}|[^\s{{,;]+)?{_SKIPPED}\{{"
_MAX_DEPTH = 1000  # of subgraphs. Graphviz gives an empty graph when they are too deep for it.


@file_parser
def parse_dot(text: str, options: Options) -> Graph:
    """Read DOT. Direction is ignored, so both ``--`` and ``->`` make an edge in any graph."""
    import pygraphviz

    start = re.match(SIGNATURE, text, re.IGNORECASE)
    if not start:
        raise InputError("expected DOT, which starts like 'graph {'")
    bare = re.sub(f"{_QUOTED}|{_COMMENT}", "", text).rstrip()
    depths = list(accumulate(1 if brace == "{" else -1 for brace in re.findall("[{}]", bare)))
    if depths[-1] > 0:
        raise InputError("the file is truncated: a brace is not closed")
    if min(depths[:-1]) <= 0 or bare[-1] != "}" or max(depths) > _MAX_DEPTH:  # Graphviz would pass over these
        raise InputError("more follows the graph, or its subgraphs are nested too deeply")
    operator = "->" if start[2] else "--"
    text = re.sub(f"({_QUOTED}|{_COMMENT})|--|->", lambda found: found[1] or operator, text)
    try:
        source = pygraphviz.AGraph().from_string(text)
        nodes = {str(node): _given(node, options.demand) for node in source}
        edges = [(str(edge[0]), str(edge[1]), _given(edge, options.attribute)) for edge in source.edges_iter()]
    except (ValueError, TypeError):  # the second is for a vertex whose name is empty
        raise InputError("not DOT that Graphviz reads; it says why, above") from None
    return build(nodes.items(), edges, options, "DOT")


def _given(item: Any, attribute: str | None) -> dict:
    """The attribute of a node or an edge, if it has it. Graphviz gives it an empty one if another has it."""
    value = attribute and item.attr[attribute]
    return {attribute: value} if value else {}
