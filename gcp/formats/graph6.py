"""graph6, McKay's one-line format, through NetworkX. The vertices are numbered from 0."""

import re
from dataclasses import replace

from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.convert import as_graph

_HEADER = ">>graph6<<"
_CODE = re.compile(r"[?-~]+")


def is_graph6(text: str, suffix: str) -> bool:
    return suffix in (".g6", ".graph6", ".s6") or text.startswith((_HEADER, ">>sparse6<<"))


def parse_graph6(text: str, name: str) -> Graph:
    import networkx as nx

    lines = [(at, line.strip()) for at, line in enumerate(text.removeprefix(_HEADER).split("\n"), 1) if line.strip()]
    if len(lines) != 1:
        raise InputError(f"{name}: holds {len(lines)} graphs, not one")
    [(at, code)] = lines
    if not _CODE.fullmatch(code):
        cause = "sparse6 and digraph6 are not supported" if code[0] in ":&>" else "a character is outside graph6"
        raise InputError(f"{name}, line {at}: {cause}")
    try:
        return replace(as_graph(nx.from_graph6_bytes(code.encode())), name=name)
    except (nx.NetworkXError, IndexError) as error:  # the length is checked before any vertex is made
        raise InputError(f"{name}, line {at}: the graph is truncated or too long ({error})") from None
