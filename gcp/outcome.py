"""From a run to its `Result`, and the check of that."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from gcp.arrays import Colors
from gcp.errors import InputError
from gcp.graph import Graph, pair_names
from gcp.graph.colorings import UNCOLORED, in_conflict, num_colors
from gcp.graph.expansion import collapse
from gcp.kernels.proofs.reduction import induced
from gcp.problem import Problem
from gcp.result import Result, Witness
from gcp.run import Contradiction, Proof, Run
from gcp.verify import overfull_or_apart, verify, verify_in_order
from gcp.witness.naming import witness_of

_NO_PROOF = Proof()
_ON_LISTS = ("lists", "constraints")


def unmerge(run: Run, problem: Problem) -> None:
    """Turn what a run says of merged vertices into what it means for the caller's, and add the clashes within them."""
    merged = problem.merged
    if merged is None:
        return
    run.colors, run.nearest = (None if own is None else own[merged] for own in (run.colors, run.nearest))
    run.proof = run.proof._replace(vertices=np.flatnonzero(np.isin(merged, run.proof.vertices)))
    if run.contradiction:
        run.contradiction = run.contradiction._replace(vertices=np.flatnonzero(np.isin(merged, run.contradiction[0])))
    inner = problem.inner_arcs
    if len(inner) and run.relax == "edges":
        if run.feasible:
            run.nearest = run.colors
            run.cost = 0.0
            run.verdict = "optimal"
        run.colors = None
        run.num_colors = math.inf
        run.cost += math.fsum(problem.weights[inner])
        if np.isinf(problem.weights[inner]).any():
            run.verdict = "impossible"
    elif len(inner) and not run.relax:
        pair = np.column_stack(problem.graph.arcs())[inner[0]]
        run.contradiction = Contradiction(pair, "{} must be together, and they clash")


def qualified(witness: Witness | None, problem: Problem, first: Proof) -> Witness | None:
    """A witness that may rest on ``together`` or on sizes says so, as `verify_witness` knows neither."""
    if witness and problem.merged is not None and witness.bound != first.bound:
        reason = (
            f"{witness.bound} colours are needed once some vertices are together" if witness.bound else witness.reason
        )
        return replace(witness, argument="together", reason=reason)
    is_sized = problem.constraints and problem.constraints.sizes is not None
    return replace(witness, argument="capacity") if witness and is_sized and witness.argument in _ON_LISTS else witness


def result_of(run: Run, graph: Graph, method: str, seed: int = 0, first: Proof = _NO_PROOF) -> Result:
    """What a run has found. A vertex that lacks any of its colours is left out.

    Args:
        run: It has ended.
        graph: The caller's graph, whose demands are not expanded.
        method: The method's name.
        seed: The seed of the call.
        first: The proof of the bound that the run began with.
    """
    stop_reason = run.stop_reason or "finished"  # first, as building the result is not on the clock
    seconds = run.budget.seconds()
    colors = run.answer
    owners = np.arange(len(colors)) if run.owners is None else run.owners
    absent = np.unique(owners[colors == UNCOLORED])
    count = num_colors(colors[~np.isin(owners, absent)])
    left_out = [graph.labels[v] for v in absent.tolist()]
    coloring = dict(zip(graph.labels, collapse(graph, colors)))
    for label in left_out:
        del coloring[label]
    cost = 0.0 if run.feasible else run.cost
    clashes = _clashes(graph, colors) if run.relax == "edges" and not left_out else []
    failed = not run.feasible and run.nearest_conflicts < np.inf
    return Result(
        coloring=coloring,
        num_colors=count,
        lower_bound=run.lower_bound,
        optimal=count == run.lower_bound if run.feasible and not run.is_lightening else stop_reason == "optimal",
        feasible=run.feasible,
        conflicts=int(run.nearest_conflicts) if failed else len(clashes),
        iterations=run.iterations,
        seconds=seconds,
        stop_reason=stop_reason,
        trace=run.trace,
        problem=graph.problem,
        method=method,
        seed=seed,
        details=run.details,
        left_out=left_out,
        clashes=clashes,
        cost=cost if run.relax and cost < np.inf else None,
        witness=witness_of(graph, run, first),
    )


def _clashes(graph: Graph, colors: Colors) -> list[tuple]:
    return pair_names(graph, graph.edges()[in_conflict(graph, colors)[np.less(*graph.arcs())]])


def check(problem: Problem, result: Result, colors: Colors, is_ours: bool = True) -> None:
    """Raise an error unless the checker finds what the result says. ``colors`` is its colouring, as an array."""
    if problem.constraints is None:
        verdict = verify_in_order(problem.graph, colors)
    else:
        part = _subgraph(problem.graph, result.coloring)
        fixed, allowed = (_within(given, result.coloring) for given in (problem.fixed, problem.allowed))
        balanced = problem.equitable and (result.feasible or result.cost is not None)
        verdict = verify(part, result.coloring, fixed=fixed, allowed=allowed, equitable=balanced)
    sizes = {} if problem.capacity is None else dict(zip(problem.graph.labels, problem.sizes.tolist()))
    if fault := overfull_or_apart(result.coloring, sizes, problem.capacity, problem.names, problem.together):
        raise RuntimeError(f"{result.method} returned a colouring that fails its check, which is a bug: {fault}")
    agrees = (verdict.num_colors, verdict.conflicts) == (result.num_colors, result.conflicts)
    if not agrees or verdict.valid != (result.conflicts == 0) or (result.feasible and not verdict):
        if not is_ours:
            raise InputError(f"{result.method} gave an invalid colouring: {verdict.reason or 'it has no conflicts'}")
        raise RuntimeError(f"{result.method} returned a colouring that fails its check, which is a bug: {verdict}")


def _subgraph(graph: Graph, coloring: Mapping) -> Graph:
    """The part of the graph that has colours."""
    kept = np.array([label in coloring for label in graph.labels], bool)
    demands, separations = (None if own is None else own[kept] for own in (graph.demands, graph.separations))
    lists = _within(graph.allowed, coloring)
    return replace(induced(graph, kept), labels=list(coloring), demands=demands, separations=separations, allowed=lists)


def _within(given: Mapping | None, coloring: Mapping) -> dict:
    return {v: own for v, own in (given or {}).items() if v in coloring}
