"""JSON, JSON Lines and Python's literals: node-link data, each vertex's neighbours, edges or a matrix."""

import ast
import json
import re
import warnings
from dataclasses import replace
from statistics import mode
from typing import Any

import numpy as np

from gcp.errors import InputError, warn
from gcp.formats.options import Options
from gcp.formats.parsing import file_parser
from gcp.graph import Graph
from gcp.graph.convert import from_object

_OBJECT = r"""\{\s*+("[^"\n]*"|'[^'\n]*'|[0-9]+)\s*:"""
_LIST = r"""\[\s*+(\{|[\[(]\s*+("|'|-?[0-9]+(\.[0-9]*)?\s*,))"""
SIGNATURE = rf"\s*+({_OBJECT}|{_LIST}|\([^()\n]*\), *\()"
NESTED = rf"\s*+({_OBJECT}|\[\s*\[)"  # an object, or a list of lists
_COUNTS = ("n", "num_nodes", "num_vertices")
_MAX_LITERAL = 5_000_000  # characters: Python's parser takes a hundred times as many bytes


class _NotJson(InputError):
    """The text breaks JSON's grammar, and so may be something like it."""


@file_parser
def parse_json(text: str, options: Options) -> Graph:
    """Read JSON that holds anything which `gcp.solve` takes."""
    options.refuse_unused("a JSON file", "distance", "demand")
    source = _inner(_load(text))
    try:
        graph = _graph(source, options)
    except (ValueError, RecursionError) as error:  # InputError is one
        raise InputError(str(error)) from None
    counts = [source[key] for key in _COUNTS if type(source.get(key)) is int] if isinstance(source, dict) else []
    if counts and counts[0] != graph.num_vertices:
        warn(f"it says {counts[0]} vertices, and names {graph.num_vertices}; list them all under 'nodes'")
    return replace(graph, read_as="JSON" if options.format in (None, "json") else f"{options.format} in JSON")


def _graph(source: Any, options: Options) -> Graph:
    if options.format == "columns":
        return Graph.from_columns(source)
    if options.format == "named-groups" and isinstance(source, list):
        raise InputError("named groups are an object, with a list of members under each name")
    if options.format in ("groups", "named-groups"):
        return Graph.from_groups(source)
    if isinstance(source, dict):
        source = _with_number_keys(source)
    elif not isinstance(source, list | tuple):
        raise InputError("expected an object or a list")
    elif len(source) > 2 and all(isinstance(row, list) and len(row) == len(source) for row in source):
        source = np.array(source)
    elif source in ([[0, 1], [1, 0]], [[0, 0], [0, 0]]):
        source = {0: [1] * source[0][1], 1: []}
    return from_object(source, options.attribute, options.demand)


def load_json(text: str) -> Any:
    """Parse JSON in which no key repeats."""
    try:
        return json.loads(text, object_pairs_hook=_unique)
    except json.JSONDecodeError as error:
        raise _NotJson(f"line {error.lineno}: not JSON, as it is truncated or malformed: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(str(error)) from None


def _load(text: str) -> Any:
    """Parse JSON, or else JSON Lines, or else a Python literal."""
    try:
        return load_json(text)
    except _NotJson as error:
        fault = str(error)
    try:
        return [json.loads(line) for line in re.split(r"\n\s*", text.strip())]
    except (ValueError, RecursionError):
        pass
    try:
        with warnings.catch_warnings(action="ignore"):  # of odd escapes
            return ast.literal_eval(text.strip() if len(text) <= _MAX_LITERAL else "")
    except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
        raise InputError(fault) from None


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        raise ValueError(f"the key {mode(key for key, _ in pairs)!r} appears twice")
    return found


def _inner(source: Any) -> Any:
    """The graph itself, which Cytoscape and the JSON Graph Format keep under a key."""
    match source:
        case {"elements": {"nodes": _} as inner} | {"graph": {"nodes": _} as inner} if "nodes" not in source:
            return inner
    return source


def _with_number_keys(source: dict) -> dict:
    """JSON's keys are text, so the key "1" is the neighbour 1."""
    numbers = any(type(v) is int for own in source.values() if isinstance(own, list) for v in own)
    if numbers and all(isinstance(key, str) and key.removeprefix("-").isdecimal() for key in source):
        return {int(key): own for key, own in source.items()}
    return source
