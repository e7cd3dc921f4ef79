"""The graph and the constraints that a command's arguments name."""

import argparse
import json
import os
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

import gcp
from gcp.constraints.given import weights_of
from gcp.errors import InputError, InputWarning
from gcp.formats import parse
from gcp.formats.options import Options
from gcp.formats.solution import for_graph, load_solution, table_rows
from gcp.formats.text import read_bytes
from gcp.formats.timetable import read_colors
from gcp.graph import Graph


def given_graph(source: str, options: dict[str, Any]) -> Graph:
    if os.path.exists(source) or os.sep in source:
        return parse(read_bytes(source), Path(source).name, Options(**options))
    try:
        graph = gcp.instance(source)
    except InputError as error:
        raise InputError(str(error).replace("no instance is", "no file or instance is")) from None
    if unfit := options.keys() - {"encoding"}:
        raise InputError(f"{source}: the option {min(unfit)!r} does not apply to a named graph")
    return graph


def setting(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, not {text!r}")
    return name.replace("-", "_"), literal(value)


def literal(text: str) -> Any:
    """The number, flag, None or JSON that a word spells, or else the word."""
    for convert in (int, float, lambda word: json.loads(word.lower().replace("none", "null"))):
        with suppress(ValueError):
            return convert(text)
    return text


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: value for name in Options._fields if (value := getattr(args, name)) is not None}


def given_constraints(args: argparse.Namespace, graph: Graph, *files: str) -> dict[str, Any]:
    names, capacity = read_colors(args.colors) if args.colors else (None, None)
    capacity = capacity if args.capacity is None else args.capacity
    given = {"equitable": args.equitable, "colors": names, "capacity": capacity}
    for name in files:
        if path := getattr(args, name):
            given[name] = for_graph({"coloring": load_solution(path, names or ())["coloring"]}, graph)["coloring"]
    if args.together:
        labels = {str(label): label for label in graph.labels}
        rows = table_rows(args.together, spaced=False)
        given["together"] = [[labels.get(cell, cell) for cell in cells if cell] for _, cells in rows]
    size = args.size or ("groups" if capacity is not None and graph.groups is not None else None)
    return given | {"size": given_weights(args, graph, size, on_edges=False)}


def given_weights(args: argparse.Namespace, graph: Graph, name: str | None, on_edges: bool) -> Any:
    """Unless they count its groups, the file is read again, with them in the place of its distances or demands."""
    if name is None or (name == "groups" and graph.groups is not None):
        return name
    reading = reading_options(args) | {"distance" if on_edges else "demand": name}
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return weights_of(given_graph(args.graph, reading), on_edges)
