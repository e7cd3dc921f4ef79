"""Solution files: one JSON object with the fields of a Result, and the colouring keyed by vertex name."""

import json
import os
from collections.abc import Hashable, Mapping
from typing import Any

from gcp.errors import InputError
from gcp.formats.text import decode, read_bytes
from gcp.graph import Graph

FORMAT = 1


def format_solution(fields: Mapping[str, Any]) -> str:
    coloring = {str(vertex): color for vertex, color in fields["coloring"].items()}
    rest = {name: value for name, value in fields.items() if name != "coloring"}
    return json.dumps({"format": FORMAT, **rest, "coloring": coloring}) + "\n"


def read_solution(path: str | os.PathLike[str], graph: Graph) -> dict[str, Any]:
    """The stored fields, with the colouring keyed by the graph's own labels."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if key in found:
                raise InputError(f"{path}: {key!r} appears twice")
            found[key] = value
        return found

    try:
        fields = json.loads(decode(read_bytes(path), str(path)), object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: not JSON: {error.msg}") from None
    if not isinstance(fields, dict) or not isinstance(fields.get("coloring"), dict):
        raise InputError(f'{path}: expected an object whose "coloring" maps vertices to colours')
    if fields.get("format", FORMAT) != FORMAT:
        raise InputError(f"{path}: format {fields['format']!r} needs a newer gcp")
    labels: dict[str, Hashable] = {str(label): label for label in graph.labels}
    return fields | {"coloring": {labels.get(key, key): color for key, color in fields["coloring"].items()}}
