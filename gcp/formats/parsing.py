"""What the formats' parsers share."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from gcp.errors import InputError, located
from gcp.formats.options import Options
from gcp.graph import Graph
from gcp.graph.records import Edge, Node, from_records


def file_parser(parse: Callable[[Any, Options], Graph]) -> Callable[..., Graph]:
    """Make ``parse(text, options)`` into ``parse(text, name, options=None)``, which names the graph and each fault."""

    def named(text: Any, name: str, options: Options | None = None) -> Graph:
        with located(name):
            return replace(parse(text, options or Options()), name=name)

    named.__doc__ = parse.__doc__
    return named


def build(nodes: Iterable[Node], edges: Iterable[Edge], options: Options, format: str) -> Graph:
    """Build the graph of a file's nodes and edges, with the attributes that the caller names."""
    options.refuse_unused(f"a {format} file", "distance", "demand")
    try:
        return replace(from_records(nodes, edges, options.attribute, options.demand), read_as=format)
    except ValueError as error:
        raise InputError(str(error)) from None
