"""A `Witness` in a solution file, where vertices go by their names."""

from typing import Any

from gcp.errors import InputError
from gcp.graph import Graph
from gcp.result import Witness

_TYPES = {"vertices": list, "reason": str, "argument": str, "bound": int, "evidence": list}


def witness_fields(witness: Witness) -> dict[str, Any]:
    return vars(witness) | {"vertices": [v if type(v) is int else str(v) for v in witness.vertices]}


def stored_witness(solution: dict[str, Any], graph: Graph, name: str) -> Witness | None:
    """The witness among a solution's fields, with the graph's own labels. ``name`` is the file's."""
    fields = solution.get("witness")
    if fields is None:
        return None
    if not isinstance(fields, dict) or not {"vertices", "reason"} <= fields.keys():
        raise InputError(f'{name}: "witness" must be an object with "vertices" and "reason"')
    fields = {key: value for key, value in fields.items() if key in _TYPES}
    for key, value in fields.items():
        if type(value) is not _TYPES[key]:
            raise InputError(f"{name}: the witness's {key!r} must be of type {_TYPES[key].__name__}")
    labels = {str(label): label for label in graph.labels}
    fields["vertices"] = [labels.get(str(v), str(v)) for v in fields["vertices"]]
    return Witness(**fields)
