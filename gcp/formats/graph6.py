"""graph6 and sparse6, McKay's one-line formats, through NetworkX. The vertices are numbered from 0."""

import re
from dataclasses import replace

from gcp.errors import InputError
from gcp.formats.options import Options
from gcp.formats.parsing import file_parser
from gcp.graph import Graph
from gcp.graph.convert import from_object

_HEADER = re.compile(r">>(graph6|sparse6|digraph6)<<")
_CODE = re.compile(r":?[?-~]+")
_MAX_SPARSE = 5_000_000  # vertices, which a few bytes can ask NetworkX for


def is_graph6(text: str, suffix: str) -> bool:
    """Tell whether a file is graph6 or sparse6."""
    named = suffix in (".g6", ".graph6", ".s6", ".sparse6", ".d6")
    return named or bool(_HEADER.match(text) or re.fullmatch(r"(?>(:[?-~]+\s*)+)", text))


@file_parser
def parse_graph6(text: str, options: Options) -> Graph:
    """Read one graph in graph6 or sparse6."""
    import networkx as nx

    options.refuse_unused("a graph6 file")
    lines = [(at, line.strip()) for at, line in enumerate(_HEADER.sub("", text).split("\n"), 1) if line.strip()]
    if len(lines) != 1:
        raise InputError(f"holds {len(lines)} graphs, not one")
    [(at, code)] = lines
    if not _CODE.fullmatch(code):
        cause = "digraph6 is not supported" if code[0] == "&" else "a character is outside graph6"
        raise InputError(f"line {at}: {cause}")
    sparse = code[0] == ":"
    if code.startswith(":~~") and sum(ord(c) - 63 << 30 - 6 * i for i, c in enumerate(code[3:9])) > _MAX_SPARSE:
        raise InputError(f"line {at}: the limit for sparse6 is {_MAX_SPARSE:,} vertices")
    try:
        source = (nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes)(code.encode())
    except (nx.NetworkXError, IndexError) as error:  # graph6's length is checked before any vertex is made
        raise InputError(f"line {at}: the graph is truncated or too long ({error})") from None
    return replace(from_object(source), read_as="sparse6" if sparse else "graph6")
