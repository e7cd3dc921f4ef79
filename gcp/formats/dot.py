"""Graphviz's DOT. NetworkX needs another package for it, so its grammar is here."""

import re
from collections.abc import Hashable
from itertools import pairwise
from typing import NoReturn

from gcp.errors import InputError
from gcp.formats.attributed import build
from gcp.formats.options import Options
from gcp.formats.text import require_decoded, shown
from gcp.graph import Graph
from gcp.graph.cliques import MAX_PAIRS
from gcp.graph.records import Edge

_SKIPPED = r"(?>(?:\s|//.*|/\*[\s\S]*?\*/|#.*)*)"
_NAME = r'"(?>(?:[^"\\]|\\[\s\S])*)"|-?(?:\.[0-9]+|[0-9]+\.?[0-9]*)(?!\w)|\w+|<(?>(?:[^<>]|<[^<>]*>)*)>'
_TOKEN = re.compile(rf"{_SKIPPED}(?:({_NAME})|(--|->|\S|\Z))")
SIGNATURE = rf"{_SKIPPED}(strict\s+)?(di)?graph\b\s*+({_NAME})?\s*+\{{"


def parse_dot(text: str, name: str, options: Options) -> Graph:
    """Read DOT, with its chains of edges and its subgraphs."""
    require_decoded(text, name)
    start = re.match(SIGNATURE, text, re.IGNORECASE)
    if not start:
        raise InputError(f"{name}: expected DOT, which starts like 'graph {{'")
    parser = _Parser(text, name, start.end())
    try:
        parser.block({"node": {}, "edge": {}})
    except RecursionError:
        parser.fail("the subgraphs are nested too deeply")
    if parser.token[1] or parser.token[2]:
        parser.fail("more follows the graph")
    return build(parser.nodes.items(), parser.edges, name, options, "DOT")


class _Parser:
    def __init__(self, text: str, file: str, start: int) -> None:
        self.text, self.file, self.tokens = text, file, _TOKEN.finditer(text, start)
        self.token = next(self.tokens)
        self.nodes: dict[Hashable, dict] = {}
        self.edges: list[Edge] = []

    def fail(self, cause: str) -> NoReturn:
        line = self.text.count("\n", 0, self.token.end()) + 1
        raise InputError(f"{self.file}, line {line}: {cause}") from None

    def take(self, *marks: str) -> bool:
        found = (self.token[1] or self.token[2]).lower() in marks
        if found:
            self.token = next(self.tokens)
        return found

    def name(self) -> str:
        name, mark = self.token.groups()
        if not name:
            self.fail(f"expected a name, not {shown(mark)}" if mark else "the file is truncated")
        self.token = next(self.tokens)
        return name[1:-1].replace('\\"', '"').replace("\\\n", "") if name[0] == '"' else name

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                found[key] = self.name() if self.take("=") else "true"
                self.take(",", ";")
        return found

    def block(self, outer: dict[str, dict]) -> list[str]:
        """The statements up to a closing brace. Returns the vertices that they name."""
        defaults, named = dict(outer), []
        while not self.take("}"):
            if kind := next(filter(self.take, ("node", "edge", "graph")), None):
                defaults[kind] = defaults.get(kind, {}) | self.attributes()
            elif not self.take(";"):
                chain = [self.ends(defaults)]
                while self.take("--", "->"):
                    chain.append(self.ends(defaults))
                attributes = self.attributes()
                for tails, heads in pairwise(chain):
                    if len(self.edges) + len(tails) * len(heads) > MAX_PAIRS:
                        self.fail(f"the limit is {MAX_PAIRS:,} edges")
                    data = defaults["edge"] | attributes
                    self.edges += [(u, v, data) for u in tails for v in heads]
                for v in chain[0] if len(chain) == 1 else ():
                    self.nodes[v] |= attributes
                named += [v for ends in chain for v in ends]
        return list(dict.fromkeys(named))

    def ends(self, defaults: dict[str, dict]) -> list[str]:
        """A subgraph's vertices, or a list of them; none for a setting such as ``rankdir=LR``."""
        if self.take("subgraph") and self.token[1]:
            self.name()
        if self.take("{"):
            return self.block(defaults)
        vertex = self.name()
        if self.take("="):
            self.name()
            return []
        while self.take(":"):  # a port
            self.name()
        self.nodes.setdefault(vertex, dict(defaults["node"]))
        return [vertex, *(self.ends(defaults) if self.take(",") else [])]
