"""The checker of lower bounds. Like `verify`, it reads the original problem, and shares no code with any method."""

import math
import time
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

from gcp.convert import as_graph, as_mapping
from gcp.errors import InputError
from gcp.graph.labels import Coloring
from gcp.parameters import Seconds, checked
from gcp.result import Witness
from gcp.witness.part import Part, UndecidedError
from gcp.witness.searches import defies_balance, heaviest_independent_set, is_colorable, may_be_covered, needs_more_sets

_SEARCHES = ("search", "exact cover", "branch and price")


@dataclass(frozen=True)
class Recheck:
    """Whether a witness proves its bound; it is true only if it does.

    Attributes:
        holds: True, False, or None if the checker could not tell.
        reason: Why it does not hold, or could not be checked. It is empty if it holds.

    Example:
        >>> verify_witness([(0, 1), (1, 2)], Witness([0, 1, 2], "", "clique", 3))
        Recheck(holds=False, reason='vertices 0 and 2 are not adjacent')
    """

    holds: bool | None
    reason: str = ""

    def __bool__(self) -> bool:
        return self.holds is True


def verify_witness(
    graph: Any,
    witness: Witness,
    problem: str | None = None,
    time_limit: float = 10,
    *,
    distance: str | None = None,
    demand: str | None = None,
    fixed: Coloring | None = None,
    allowed: Coloring | None = None,
    equitable: bool = False,
    certificate: str | Path | None = None,
) -> Recheck:
    """Check that a graph needs the colours that a witness says, with code that no method shares.

    Args:
        graph: Anything that `solve` takes.
        witness: The ``witness`` of a `Result`.
        problem: ``gcp``, ``bcp``, ``mcp`` or ``bmcp``. By default, it is the one that the graph's weights declare.
        time_limit: The seconds after which to give up on an argument that has to be searched again.
        distance: The edge attribute that holds the least gap between the colours of an edge's ends.
        demand: The vertex attribute that holds the number of colours that a vertex needs.
        fixed: That of the call, for a witness that rests on the constraints.
        allowed: The same.
        equitable: The same.
        certificate: A folder for ``formula.cnf`` and ``proof.drat``, which are written if a search confirms the bound.

    Example:
        >>> import gcp
        >>> graph = gcp.instance("myciel5")
        >>> verify_witness(graph, gcp.solve(graph).witness).holds
        True
    """
    graph = as_graph(graph, distance, demand).as_problem(problem)
    if not isinstance(witness, Witness):
        raise InputError(f"a witness comes from a result's 'witness', and this is a {type(witness).__name__}")
    deadline = time.perf_counter() + checked("time_limit", time_limit, Seconds)
    if witness.argument not in ("clique", "mycielski", "fractional", "lists", "constraints", *_SEARCHES):
        return Recheck(None, f"the checker does not know the argument {witness.argument!r}")
    if lacking := [label for label in witness.vertices if label not in graph.numbers]:
        return Recheck(False, f"the graph has no vertex {lacking[0]!r}")
    if len(set(witness.vertices)) < len(witness.vertices):
        return Recheck(False, "it names a vertex twice")
    try:
        labels = graph.labels if witness.argument == "constraints" else witness.vertices
        part = Part(graph, labels, deadline, None if certificate is None else Path(certificate))
        if witness.argument in ("lists", "constraints"):
            part.restrict(as_mapping("fixed", fixed), as_mapping("allowed", allowed), graph.allowed or {})
            fault = _met(part, witness, equitable)
        else:
            fault = _fault(part, witness)
    except UndecidedError as error:
        return Recheck(None, str(error))
    except RecursionError:
        return Recheck(None, "the search would go too deep")
    return Recheck(not fault, fault)


def _met(part: Part, witness: Witness, equitable: bool) -> str:
    """Say so if the constraints can be met after all."""
    ks = [witness.bound - 1] if witness.bound else [k for k in witness.evidence if _is_below(k, math.inf)]
    if not is_colorable(part, min(ks, default=math.inf)):
        return ""
    if equitable and witness.argument == "constraints" and witness.bound and defies_balance(part, witness.bound - 1):
        return ""
    if not part.lists or (equitable and witness.bound) or not (ks or len(part.lists) == sum(part.demands)):
        raise UndecidedError("it rests on the constraints: on balance, or on lists or a k that were not given")
    return "its vertices can all have colours that they are allowed"


def _fault(part: Part, witness: Witness) -> str:
    if witness.argument in _SEARCHES:
        k = witness.bound - 1
        if not part.certificate:  # which only the SAT solver can write
            if witness.argument == "exact cover" and not may_be_covered(part, k):
                return ""
            if witness.argument == "branch and price" and needs_more_sets(part, k):
                return ""
        return f"{k} colours do for its vertices" if is_colorable(part, k) else ""
    argument = {"clique": _clique, "mycielski": _mycielski, "fractional": _fractional}[witness.argument]
    shown = argument(part, witness)
    if isinstance(shown, str):
        return shown
    return f"it shows only {shown} colours" if shown < witness.bound else ""


def _clique(part: Part, _: Witness) -> int | str:
    """The colours of a clique, in their order, form a path. It is no shorter than a least spanning tree."""
    if fault := part.first_gap(combinations(range(len(part)), 2)):
        return fault
    nearest = {v: 1.0 if v == 0 else math.inf for v in range(len(part))}
    span = 0
    while nearest:
        v = min(nearest, key=nearest.__getitem__)
        span += int(nearest.pop(v)) + (part.demands[v] - 1) * min([part.separations[v], *part.gaps[v].values()])
        nearest = {u: min(gap, part.gaps[v][u]) for u, gap in nearest.items()}
    return span


def _mycielski(part: Part, witness: Witness) -> int | str:
    """If a subgraph needed no more colours with its twins and hub, its twins could free it of the hub's colour."""
    vertices: set[int] = set()
    edges: set[tuple[int, int]] = set()
    for step in witness.evidence:
        if not isinstance(step, list) or len(step) % 2 == 0 or not all(_is_below(v, len(part)) for v in step):
            return "a step is not a hub followed by pairs of places"
        hub = step[0]
        twin = dict(zip(step[1::2], step[2::2]))
        if twin.keys() != vertices:
            return "a step does not give a twin to just the vertices so far"
        added = {(hub, own) for own in twin.values()} | {(twin[u], v) for u, v in edges}
        if fault := part.first_gap(added):
            return fault
        vertices |= {hub, *twin.values()}
        edges |= added | {(v, u) for u, v in added}
    return len(witness.evidence)


def _fractional(part: Part, witness: Witness) -> int | str:
    """No colour carries more weight than the heaviest independent set."""
    weights = witness.evidence
    if len(weights) != len(part) or not all(_is_below(weight, math.inf) for weight in weights) or not any(weights):
        return "it lacks a whole weight for each vertex"
    total = sum(weight * demand for weight, demand in zip(weights, part.demands))
    harmless = (total - 1) // max(witness.bound - 1, 1)  # a set of up to this weight leaves the bound standing
    return -(-total // heaviest_independent_set(part, weights, harmless))


def _is_below(value: object, limit: float) -> bool:
    return isinstance(value, int) and 0 <= value < limit
