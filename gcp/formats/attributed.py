"""The last step of the formats that hold nodes and edges with attributes."""

from collections.abc import Iterable
from dataclasses import replace

from gcp.errors import InputError
from gcp.formats.options import Options
from gcp.graph import Graph
from gcp.graph.records import Edge, Node, from_records


def build(nodes: Iterable[Node], edges: Iterable[Edge], name: str, options: Options, format: str) -> Graph:
    """Build a file's graph, with the attributes that the caller names."""
    options.allow(name, f"a {format} file", "distance", "demand")
    distance = None if options.distance is None else str(options.distance)
    try:
        return replace(from_records(nodes, edges, distance, options.demand, name), read_as=format)
    except ValueError as error:  # InputError is one
        raise InputError(f"{name}: {error}") from None
