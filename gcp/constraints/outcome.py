"""The checked result of a run under constraints."""

from typing import Any

import numpy as np

from gcp.constraints.run import ConstrainedRun
from gcp.graph import Graph
from gcp.graph.expansion import collapse
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.proofs import Proof
from gcp.kernels.proofs.reduction import induced
from gcp.result import Result, Witness, how_it_ended
from gcp.verify import verify
from gcp.witness.naming import bound_witness, named


def constrained_result(
    graph: Graph, run: ConstrainedRun, first: Proof, method: str, seed: int, fixed: Any, allowed: Any
) -> Result:
    """Check the run's best against the caller's own arguments. A vertex that lacks any of its colours is left out."""
    ending = how_it_ended(run)
    feasible, colors = run.colors is not None, run.nearest if run.colors is None else run.colors
    assert colors is not None
    placed = np.ones(graph.num_vertices, bool)
    placed[(np.arange(len(colors)) if run.owners is None else run.owners)[colors == UNCOLORED]] = False
    coloring = {label: own for label, own, kept in zip(graph.labels, collapse(graph, colors), placed) if kept}
    fixed, allowed = [{v: own for v, own in (given or {}).items() if v in coloring} for given in (fixed, allowed)]
    balanced = run.constraints.equitable and (feasible or bool(run.constraints.relax and run.cost < np.inf))
    verdict = verify(_part(graph, placed), coloring, None, fixed, allowed, equitable=balanced)
    clashes = _clashes(graph, colors) if verdict.conflicts else []
    if not verdict and not (clashes and not feasible and run.constraints.relax == "edges"):
        raise RuntimeError(f"{method} returned a colouring that fails its check, which is a bug: {verdict}")
    return Result(
        coloring=coloring,
        num_colors=verdict.num_colors,
        optimal=verdict.num_colors == run.lower_bound if feasible else ending["stop_reason"] == "optimal",
        feasible=feasible,
        conflicts=verdict.conflicts,
        problem=graph.problem,
        method=method,
        seed=seed,
        left_out=[graph.labels[v] for v in np.flatnonzero(~placed).tolist()],
        clashes=clashes,
        cost=None if not run.constraints.relax else 0.0 if feasible else run.cost if run.cost < np.inf else None,
        witness=_witness(graph, run, first, ending["stop_reason"] == "impossible"),
        **ending,
    )


def _part(graph: Graph, kept: np.ndarray) -> Graph:
    if kept.all():
        return graph
    part, labels = induced(graph, kept), [graph.labels[v] for v in np.flatnonzero(kept).tolist()]
    demands, separations = (None if own is None else own[kept] for own in (graph.demands, graph.separations))
    lists = graph.allowed and {label: graph.allowed[label] for label in labels if label in graph.allowed}
    return Graph(labels, part.indptr, part.indices, part.distances, demands, separations, allowed=lists)


def _clashes(graph: Graph, colors: np.ndarray) -> list[tuple]:
    tails, heads = graph.arcs()
    close = abs(colors[tails].astype(np.int64) - colors[heads]) < (1 if graph.distances is None else graph.distances)
    return [(graph.labels[u], graph.labels[v]) for u, v in zip(tails[close], heads[close]) if u < v]


def _witness(graph: Graph, run: ConstrainedRun, first: Proof, impossible: bool) -> Witness | None:
    if impossible and run.culprits:
        copies, sentence = run.culprits
        owners = copies if run.owners is None else run.owners[copies]
        vertices = [graph.labels[v] for v in dict.fromkeys(owners.tolist())]
        return Witness(vertices, sentence.format(named(vertices)))
    if run.lower_bound == 0 or (impossible and (run.k is None or run.k >= run.lower_bound)):
        return None
    reason = f"the constraints need {run.lower_bound:,} colour{'s' * (run.lower_bound > 1)}"
    return bound_witness(graph, run, first) or Witness([], reason, "constraints", run.lower_bound)
