"""`solve`: from any graph to a checked colouring."""

import math
from typing import Annotated, Any

from gcp import methods
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.convert import as_graph
from gcp.graph.expansion import collapse, expand, owners
from gcp.kernels.base.rng import seeded
from gcp.kernels.greedy import first_fit
from gcp.kernels.proofs.greedy_clique import HASTY, THOROUGH, lower_bound
from gcp.methods import Method
from gcp.parameters import Between, Whole, checked
from gcp.result import Result
from gcp.run import Budget, Run
from gcp.runtime.progress import follow
from gcp.runtime.supervise import catching_interrupts, compiler_off_the_clock, execute
from gcp.verify import verify

DEFAULT_SECONDS = 10.0


def solve(
    graph: Any,
    method: str = "auto",
    k: int | None = None,
    problem: str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    workers: int = 1,
    *,
    distance: str | None = None,
    demand: str | None = None,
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
            smallest-last; the local searches edge-weighting, eviction, partialcol, sa-fixed-k, sa-kempe, sa-penalty
            and tabucol; the evolutionary ga and head; and abgc, antcol, hopfield, lavca, mmgc, plscol and rls.
            ``help(gcp.methods.find("head"))`` describes one.
        k: Stop at the first colouring with at most this many colours. Without it, minimise them.
        problem: ``gcp`` is plain colouring, ``bcp`` heeds the edges' distances, ``mcp`` the vertices' demands, and
            ``bmcp`` both. By default, it is the one that the graph's weights declare.
        seed: Decides every random choice.
        time_limit: The seconds that the call may take, without compiling. With neither limit, it is 10.
        max_iterations: The iterations that each worker may make.
        workers: How many threads search at once: together under ``auto``, and apart under the other methods.
        distance: The edge attribute that holds the least gap between the colours of an edge's ends.
        demand: The vertex attribute that holds the number of colours that a vertex needs.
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
    workers = checked("workers", workers, Annotated[int, Between(1, 1024)])
    graph = as_graph(graph, distance, demand).as_problem(problem)
    _require_problem(chosen, graph.problem)

    budget = new_budget(time_limit, max_iterations)
    with compiler_off_the_clock(budget), catching_interrupts(budget):
        copies = expand(graph)
        if copies.max_distance * int(copies.degrees.max(initial=0)) >= 2**30:
            raise InputError("the colours might not fit 32 bits: the greatest distance x degree must be under 2**30")
        bound = lower_bound(graph, THOROUGH if chosen.iteration else HASTY)
        threads, origins = workers if chosen.cooperative else 1, owners(graph)
        runs = [Run(copies, k, bound, seeded(seed, i), budget, threads, origins) for i in range(workers // threads)]
        follow(runs)
        if copies.num_edges and (k is None or k >= bound or not chosen.iteration):
            execute(lambda run: chosen.function(run, **parameters), runs, budget)
        best = min(runs, key=_standing)
        if best.colors is None and best.nearest is None:  # a trivial call, or one that ended at once
            best.offer(first_fit(copies))
            if copies.num_edges:
                best.details["fallback"] = "first-fit"
        return _result(graph, best, chosen.name, seed)


def new_budget(time_limit: float | None, max_iterations: int | None) -> Budget:
    """Check the limits, and start the clock."""
    seconds = checked("time_limit", time_limit, Annotated[float, Between(0, math.inf)] | None)
    iterations = checked("max_iterations", max_iterations, Whole | None)
    if seconds is None:
        seconds = DEFAULT_SECONDS if iterations is None else math.inf
    return Budget(seconds, math.inf if iterations is None else iterations)


def _require_problem(method: Method, problem: str) -> None:
    if problem not in method.problems:
        able = [name for name in methods.names() if problem in methods.find(name).problems]
        raise InputError(
            f"{method.name} cannot solve {problem}; methods that can: {', '.join(able) or 'none'} "
            "(problem 'gcp' ignores distances and demands)"
        )


def _standing(run: Run) -> tuple[float, ...]:
    """Workers rank by iterations and never by time, so the winner is the same on any machine."""
    return (0, run.iterations) if run.reached else (1, run.nearest_conflicts, run.num_colors)


def _result(graph: Graph, run: Run, method: str, seed: int) -> Result:
    stop_reason, seconds = run.stop_reason or "finished", run.budget.seconds()
    failed = run.nearest is not None and not run.reached
    colors = run.nearest if failed else run.colors
    assert colors is not None
    coloring = dict(zip(graph.labels, collapse(graph, colors)))
    verdict = verify(graph, coloring)
    if verdict.conflicts != (run.nearest_conflicts if failed else 0) or verdict.valid == failed:
        raise RuntimeError(f"{method} returned a colouring that fails its check, which is a bug: {verdict}")
    return Result(
        coloring=coloring,
        num_colors=verdict.num_colors,
        lower_bound=run.lower_bound,
        optimal=run.reached and verdict.num_colors == run.lower_bound,
        feasible=run.reached or run.k is None,
        conflicts=verdict.conflicts,
        iterations=run.iterations,
        seconds=seconds,
        stop_reason=stop_reason,
        trace=run.trace,
        problem=graph.problem,
        method=method,
        seed=seed,
        details=run.details,
    )
