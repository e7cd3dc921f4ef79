"""GML, through NetworkX."""

import re
from textwrap import shorten

from gcp.errors import InputError
from gcp.formats.names import typed
from gcp.formats.options import Options
from gcp.formats.parsing import build, file_parser
from gcp.graph import Graph

SIGNATURE = r"(?>(\s*+(#|creator\b|version\b|comment\b).*)*)\s*+graph\s*\[(\s|$)"


@file_parser
def parse_gml(text: str, options: Options) -> Graph:
    """Read GML. The vertices go by their labels if each has its own, and else by their ids."""
    import networkx as nx

    text = re.sub(r"^(\s*)multigraph\s+[01]\b", r"\1", text, flags=re.MULTILINE)  # else a repeated edge is refused
    text = re.sub(r'\A(?:"[^"]*+"|#.*+|[^"#])*?\bgraph\s*\[', r"\g<0> multigraph 1 ", text, count=1)  # not in a string
    try:
        source = nx.parse_gml(text.split("\n"), label=None)
    except (nx.NetworkXError, ValueError, TypeError, AttributeError, IndexError, RecursionError) as error:
        raise InputError(f"the GML is truncated or malformed: {shorten(str(error), 100)}") from None
    names = list(map(str, nx.get_node_attributes(source, "label").values()))
    label = dict(zip(source, typed(names) if len(set(names)) == len(source) else source))
    nodes = [(label[v], data) for v, data in source.nodes(data=True)]
    return build(nodes, [(label[u], label[v], data) for u, v, data in source.edges(data=True)], options, "GML")
