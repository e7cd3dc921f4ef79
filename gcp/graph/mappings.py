"""Graphs as dicts: adjacency, columns of ends, or the node-link data that JSON files hold."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from gcp.errors import InputError, warn
from gcp.graph import Graph
from gcp.graph.labels import ENDS, word
from gcp.graph.records import NO_ATTRIBUTES, Edge, Node, as_edge, from_records

_EDGES = ("links", "edges")


def from_mapping(source: Mapping, distance: str | None, demand: str | None) -> Graph:
    """Read a dict. A key that is some vertex's neighbour is a vertex, even if it is "edges" or "source".

    Args:
        source: Each vertex's neighbours, the columns of a table of edges, or node-link data.
        distance: The attribute that holds an edge's distance, or None.
        demand: The attribute that holds a vertex's demand, or None.
    """
    keys = _structural_keys(source)
    neighbors = (v for own in source.values() if isinstance(own, list | tuple) for v in own if isinstance(v, str))
    if keys and keys.isdisjoint(neighbors):
        if keys & {*_EDGES, "adjacency"}:
            graph = from_records(*_node_link(source), distance, demand)
            return replace(graph, listed=None) if "adjacency" in keys else graph
        return from_records(None, map(as_edge, _rows(source)), distance, demand)
    return replace(from_records(*_adjacency(source), distance, demand), listed=None)  # both ends list it


def _structural_keys(source: Mapping) -> set[str]:
    words = {word(key): key for key in source if isinstance(key, str)} if len(source) < 50 else {}
    ends = {words[end] for pair in ENDS if set(pair) <= set(words) for end in pair}
    return ends | {key for key in _EDGES if key in source} | ({"adjacency"} & set(words) if "nodes" in words else set())


def _rows(columns: Mapping) -> list[dict]:
    values = [list(own.values()) if isinstance(own, Mapping) else _listed(own, key) for key, own in columns.items()]
    if len(set(map(len, values))) > 1:
        raise InputError(f"the columns {list(columns)!r:.60} differ in length")
    return [dict(zip(columns, row)) for row in zip(*values)]


def _listed(values: Any, key: Any) -> list:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"{key!r} should map to a list, not to {values!r:.40}")
    return values.tolist() if hasattr(values, "tolist") else list(values)


def _adjacency(source: Mapping) -> tuple[Iterable[Node], list[Edge]]:
    edges: list[Edge] = []
    for u, neighbors in source.items():
        for v in _listed(neighbors, u):
            data = neighbors[v] if isinstance(neighbors, Mapping) else None
            if data is not None and not isinstance(data, Mapping):
                if not data:
                    raise InputError(f"is {u!r} to {v!r}, which is {data!r}, an edge? Leave it out, or pass a matrix")
                data = {"weight": data}
            edges.append((u, v, data or NO_ATTRIBUTES))
    if len(source) > 1 and len(edges) > 2 and not any(v in source for _, v, _ in edges):
        warn(
            "no key is among the neighbours, so 2 colours will do; "
            "if the members of each list must differ, use Graph.from_groups"
        )
    return dict.fromkeys([*source, *(v for _, v, _ in edges)], NO_ATTRIBUTES).items(), edges


def _node_link(source: Mapping) -> tuple[list[Node] | None, list[Edge]]:
    """As NetworkX, D3, vis.js, Graphology and Cytoscape write it."""
    listed = source.get("nodes", source.get("vertices"))
    nodes = None if listed is None else _nodes(listed)
    edges = [as_edge(_unwrapped(item)) for key in _EDGES if key in source for item in _listed(source[key], key)]
    if nodes and "adjacency" in source:
        rows = _listed(source["adjacency"], "adjacency")
        if len(rows) != len(nodes):
            raise InputError(f"there are {len(nodes)} nodes, and {len(rows)} lists of neighbours")
        edges += [(u, _node(item, None)[0], item) for (u, _), row in zip(nodes, rows) for item in row]
    edges = [(_label(u), _label(v), attributes) for u, v, attributes in edges]
    if nodes and all(isinstance(label, str) for label, _ in nodes):
        known = {label for label, _ in nodes}
        ends = {end for edge in edges for end in edge[:2]}
        numbered = all(type(end) is int and str(end) not in known and 0 <= end < len(nodes) for end in ends)
        if numbered:  # D3's links may give a node's place in the list
            edges = [(nodes[u][0], nodes[v][0], attributes) for u, v, attributes in edges]  # type: ignore[call-overload]
    return nodes, edges


def _nodes(listed: Any) -> list[Node]:
    if isinstance(listed, Mapping):
        return [(label, data if isinstance(data, Mapping) else NO_ATTRIBUTES) for label, data in listed.items()]
    return [_node(item, place) for place, item in enumerate(_listed(listed, "nodes"))]


def _node(item: Any, place: int | None) -> Node:
    if not isinstance(item, Mapping):
        return _label(item), NO_ATTRIBUTES
    item = _unwrapped(item)
    return _label(next((item[key] for key in ("id", "key", "name", "label") if key in item), place)), item


def _unwrapped(item: Any) -> Any:
    for key in ("data", "attributes") if isinstance(item, Mapping) else ():
        if isinstance(item.get(key), Mapping):
            item = {**item[key], **item}
    return item


def _label(value: Any) -> Any:
    """JSON has no tuples."""
    return tuple(map(_label, value)) if isinstance(value, list) else value
