"""`solve`: from any graph to a checked colouring."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Annotated, Any, Literal

import numpy as np

from gcp import methods
from gcp.constraints.given import read_constraints, read_initial, read_weights
from gcp.constraints.outcome import constrained_result
from gcp.constraints.run import ConstrainedRun
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.convert import as_graph
from gcp.graph.expansion import collapse, expand, owners
from gcp.kernels.base.rng import seeded
from gcp.kernels.greedy import UNCOLORED, first_fit
from gcp.kernels.greedy.lists import extended, no_lists, valid_part
from gcp.kernels.greedy.orders import by_falling_degree
from gcp.kernels.proofs import Proof
from gcp.kernels.proofs.greedy_clique import HASTY, THOROUGH, first_proof
from gcp.methods import Method
from gcp.parameters import Between, Whole, checked
from gcp.result import Result, how_it_ended
from gcp.run import Budget, Run
from gcp.runtime.progress import follow
from gcp.runtime.supervise import available_cores, catching_interrupts, compiler_off_the_clock, execute
from gcp.verify import verify_in_order
from gcp.witness.naming import bound_witness

DEFAULT_SECONDS = 10.0
_MAX_WORKERS = 1024


def solve(
    graph: Any,
    method: str = "auto",
    k: int | None = None,
    problem: str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    workers: int | Literal["all"] = 1,
    *,
    distance: str | None = None,
    demand: str | None = None,
    fixed: Mapping[Any, Any] | None = None,
    allowed: Mapping[Any, Any] | None = None,
    equitable: bool = False,
    initial: Mapping[Any, Any] | Result | None = None,
    relax: Literal["vertices", "edges"] | None = None,
    weight: str | Mapping[Any, float] | None = None,
    **parameters: Any,
) -> Result:
    """Colour a graph with as few colours as the method can find or, given k, with at most k.

    Unless the clock or Ctrl-C ends a call, the same arguments give the same colouring on any machine. Ctrl-C returns
    the best colouring so far.

    Args:
        graph: A `Graph`, a file's path, a NetworkX, igraph or rustworkx graph, a list of edges, a dict of
            neighbours, a DataFrame, or a dense or sparse matrix.
        method: ``auto`` is a portfolio that needs no tuning, ``exact`` proves its answer, and ``dsatur`` is quick
            on any graph. The others are the greedy first-fit, gis, largest-first, lst, random-sequential, rlf and
            smallest-last; the local searches edge-weighting, eviction, focused-walk, partialcol, sa-fixed-k, sa-kempe,
            sa-penalty, tabu-edges and tabucol; the evolutionary ga and head; and abgc, antcol, hopfield, lavca, mmgc,
            plscol and rls. ``help(gcp.methods.find("head"))`` describes one.
        k: Stop at the first colouring with at most this many colours. Without it, minimise them.
        problem: ``gcp`` is plain colouring, ``bcp`` heeds the edges' distances, ``mcp`` the vertices' demands, and
            ``bmcp`` both. By default, it is the one that the graph's weights declare.
        seed: Decides every random choice.
        time_limit: The seconds that the call may take, without compiling. With neither limit, it is 10.
        max_iterations: The iterations that each worker may make.
        workers: How many threads search at once: together under ``auto``, and apart under the other methods.
            ``"all"`` is one for each core that the process may use, so its result depends on the machine.
        distance: The edge attribute that holds the least gap between the colours of an edge's ends.
        demand: The vertex attribute that holds the number of colours that a vertex needs.
        fixed: The colour that some vertices must have, as in ``{"a": 2}``. With demands, a list of colours.
        allowed: The colours that some vertices may have, as in ``{"a": [0, 3]}``. With this or ``fixed``, colours keep
            their numbers, and the highest is minimised.
        equitable: Whether the sizes of the classes may differ by at most one. With k, there are exactly k classes.
        initial: A colouring or a `Result` to improve on. A valid one is never made worse, and any other is repaired.
        relax: If k colours are too few, find the cheapest ``vertices`` to leave out, or ``edges`` to let clash.
            A fixed vertex is never left out.
        weight: Under ``relax``, the attribute that holds each one's cost, or a mapping to it. By default each costs 1.
        **parameters: The method's own parameters.

    Returns:
        A `Result`, whose colouring has passed `verify`.

    Raises:
        InputError: The graph or an argument cannot be used.

    Example:
        >>> result = solve([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
        >>> result.num_colors, result.optimal
        (3, True)
    """
    chosen = methods.find(method)
    parameters = chosen.resolve(parameters)
    k, seed = checked("k", k, Whole | None), checked("seed", seed, Whole)
    workers = num_workers(workers)
    equitable, relax = (
        checked("equitable", equitable, bool),
        checked("relax", relax, Literal["vertices", "edges"] | None),
    )
    source, graph = graph, as_graph(graph, distance, demand).as_problem(problem)
    _require_problem(chosen, graph.problem)
    asked = {"fixed": fixed, "allowed": allowed, "initial": initial, "equitable": equitable or None, "relax": relax}
    _require_options(chosen, [name for name, value in asked.items() if _is_given(value)], graph, k, weight)
    start = None if initial is None else read_initial(graph, initial)
    constraints = None
    if fixed is not None or allowed is not None or graph.allowed or equitable or relax:
        weights = read_weights(source, graph, relax, weight) if relax else None
        constraints = read_constraints(graph, fixed, allowed, equitable, relax, weights)

    budget = new_budget(time_limit, max_iterations)
    with compiler_off_the_clock(budget), catching_interrupts(budget):
        copies = expand(graph)
        if copies.max_distance * int(copies.degrees.max(initial=0)) >= 2**30:
            raise InputError("the colours might not fit 32 bits: the greatest distance x degree must be under 2**30")
        first = first_proof(graph, THOROUGH if chosen.iteration else HASTY)
        bound, threads, origins = first.bound, workers if chosen.cooperative else 1, owners(graph)
        if constraints and (constraints.has_lists or equitable or relax):
            new = partial(ConstrainedRun, constraints=constraints, initial=start)
            tasks = [
                new(copies, k, bound, seeded(seed, i), budget, threads, origins) for i in range(workers // threads)
            ]
            follow(tasks)
            execute(lambda run: chosen.function(run, **parameters), tasks, budget)
            winner = min(tasks, key=lambda run: (run.verdict is None, _standing(run), run.cost))
            return constrained_result(graph, winner, first, chosen.name, seed, fixed, allowed)
        runs = [Run(copies, k, bound, seeded(seed, i), budget, threads, origins) for i in range(workers // threads)]
        for run in runs if start is not None else []:
            run.offer(_repaired(copies, start))  # type: ignore[arg-type]
            run.offer(first_fit(copies))
        follow(runs)
        if copies.num_edges and (k is None or k >= bound or not chosen.iteration):
            execute(lambda run: chosen.function(run, **parameters), runs, budget)
        best = min(runs, key=_standing)
        if best.colors is None and best.nearest is None:  # a trivial call, or one that ended at once
            best.offer(first_fit(copies))
            if copies.num_edges:
                best.details["fallback"] = "first-fit"
        return _result(graph, best, first, chosen.name, seed)


def new_budget(time_limit: float | None, max_iterations: int | None) -> Budget:
    """Check the limits, and start the clock."""
    seconds = checked("time_limit", time_limit, Annotated[float, Between(0, math.inf)] | None)
    iterations = checked("max_iterations", max_iterations, Whole | None)
    if seconds is None:
        seconds = DEFAULT_SECONDS if iterations is None else math.inf
    return Budget(seconds, math.inf if iterations is None else iterations)


def num_workers(workers: object) -> int:
    """Check the argument, and count the cores if it is "all"."""
    if not isinstance(workers, str):
        return checked("workers", workers, Annotated[int, Between(1, _MAX_WORKERS)])
    if workers != "all":
        raise InputError(f"workers must be a whole number or 'all', not {workers!r}")
    return min(available_cores(), _MAX_WORKERS)


def _require_problem(method: Method, problem: str) -> None:
    if problem not in method.problems:
        able = [name for name in methods.names() if problem in methods.find(name).problems]
        raise InputError(
            f"{method.name} cannot solve {problem}; methods that can: {', '.join(able) or 'none'} "
            "(problem 'gcp' ignores distances and demands)"
        )


def _is_given(option: object) -> bool:
    return option is not None and not (isinstance(option, Mapping) and len(option) == 0)


def _require_options(method: Method, options: list[str], graph: Graph, k: int | None, weight: object) -> None:
    for option in [*options, *["allowed"] * bool(graph.allowed)]:
        if option not in method.honors:
            able = [name for name in methods.names() if option in methods.find(name).honors]
            what = option if option in options else "the graph's lists of allowed colours"
            raise InputError(f"{method.name} cannot honour {what}; methods that can: {', '.join(able)}")
    if "relax" in options and not k:
        raise InputError("relax needs a k of 1 or more: the number of colours that there are")
    if "relax" in options and graph.demands is not None:
        raise InputError("relax cannot be used with demands; problem 'gcp' or 'bcp' ignores them")
    if "relax" not in options and weight is not None:
        raise InputError("weight gives the costs for relax, and does nothing without it")


def _repaired(graph: Graph, colors: np.ndarray) -> np.ndarray:
    """Keep the colours that do not clash, and give the other vertices the lowest that fit."""
    if graph.distances is None:  # their numbers do not matter, and may be large
        colors = np.where(colors == UNCOLORED, colors, np.unique(colors, return_inverse=True)[1]).astype(np.uint32)
    lists, order = no_lists(graph.num_vertices), by_falling_degree(graph)
    return extended(graph, lists, valid_part(graph, lists, colors, order, UNCOLORED), order, UNCOLORED)


def _standing(run: Run) -> tuple[float, ...]:
    """Workers rank by iterations and never by time, so the winner is the same on any machine."""
    return (0, run.iterations) if run.reached else (1, run.nearest_conflicts, run.num_colors)


def _result(graph: Graph, run: Run, first: Proof, method: str, seed: int) -> Result:
    ending, failed = how_it_ended(run), run.nearest is not None and not run.reached
    colors = run.nearest if failed else run.colors
    assert colors is not None
    coloring = dict(zip(graph.labels, collapse(graph, colors)))
    verdict = verify_in_order(graph, colors)
    if verdict.conflicts != (run.nearest_conflicts if failed else 0) or verdict.valid == failed:
        raise RuntimeError(f"{method} returned a colouring that fails its check, which is a bug: {verdict}")
    return Result(
        coloring=coloring,
        num_colors=verdict.num_colors,
        optimal=run.reached and verdict.num_colors == run.lower_bound,
        feasible=run.reached or run.k is None,
        conflicts=verdict.conflicts,
        problem=graph.problem,
        method=method,
        seed=seed,
        witness=bound_witness(graph, run, first),
        **ending,
    )
