"""`solve`: from any graph to a checked colouring."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal, cast

import numpy as np

from gcp import methods
from gcp.arrays import Colors
from gcp.constraints import Relaxation
from gcp.constraints.named import color_names, numbered
from gcp.convert import as_graph
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.expansion import owners
from gcp.graph.labels import Coloring
from gcp.kernels.base.rng import seeded
from gcp.kernels.greedy import UNCOLORED, first_fit
from gcp.kernels.greedy.lists import extended, no_lists, valid_part
from gcp.kernels.greedy.orders import largest_first_order
from gcp.kernels.proofs.greedy_clique import HASTY, THOROUGH, first_proof
from gcp.methods import Method
from gcp.outcome import check, qualified, result_of, unmerge
from gcp.parameters import Between, Seconds, Whole, checked
from gcp.problem import Problem
from gcp.progress import follow, shown
from gcp.result import Result
from gcp.run import Budget, Run
from gcp.runtime.supervise import available_cores, catching_interrupts, compiler_off_the_clock, execute

DEFAULT_SECONDS = 10.0
_MAX_WORKERS = 1024


def solve(
    graph: Any,
    method: str | Callable[..., None] = "auto",
    k: int | None = None,
    problem: str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    workers: int | Literal["all"] = 1,
    *,
    distance: str | None = None,
    demand: str | None = None,
    fixed: Coloring | None = None,
    allowed: Coloring | None = None,
    equitable: bool = False,
    initial: Coloring | Result | None = None,
    relax: Relaxation | None = None,
    weight: str | Mapping[Any, float] | None = None,
    colors: Sequence[Hashable] | None = None,
    size: str | Mapping[Any, int] | None = None,
    capacity: int | Sequence[int] | Mapping[Any, int] | None = None,
    together: Sequence[Sequence[Hashable]] | None = None,
    progress: bool | None = None,
    **parameters: Any,
) -> Result:
    """Colour a graph with as few colours as the method can find or, given k, with at most k.

    Unless the clock or Ctrl-C ends a call, the same arguments give the same colouring on any machine. Ctrl-C returns
    the best colouring so far. In a notebook, a second interrupt within two seconds stops the whole cell.

    Args:
        graph: A `Graph`, a file's path, a NetworkX, igraph or rustworkx graph, a list of edges, a dict of
            neighbours, a DataFrame, or a dense or sparse matrix.
        method: ``auto`` is a portfolio that needs no tuning, ``exact`` proves its answer, and ``dsatur`` is quick
            on any graph. The others are the greedy first-fit, gis, largest-first, lst, random-sequential, rlf and
            smallest-last; the local searches edge-weighting, eviction, focused-walk, partialcol, sa-fixed-k, sa-kempe,
            sa-penalty, tabu-edges and tabucol; the evolutionary ga and head; and abgc, antcol, hopfield, lavca, mmgc,
            plscol and rls. ``help(gcp.methods.find("head"))`` describes one. A method of your own is a function of
            a `Run`, its ``module:function``, or ``command:`` and a program's command line.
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
            One that costs ``math.inf`` is never given up.
        colors: A name for each colour, which also sets k. ``fixed``, ``allowed`` and ``capacity`` may use the names.
        size: The attribute that holds each vertex's size, or a mapping to it. By default each counts 1. In a graph of
            groups, the size or weight "groups" counts those that hold a vertex or an edge. With k and no ``capacity``,
            the heaviest class is made as light as possible.
        capacity: The most total size of a class: one number, a list with one for each colour, or a mapping.
        together: Groups of vertices that must share a colour, as in ``[("a", "b")]``.
        progress: Whether to show the best so far, the bound and the time left. By default a notebook shows them once
            the call has lasted two seconds.
        **parameters: The method's own parameters. One that is named like any of the five above takes its place, as
            the ``size`` of the population does under ``ga``.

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
    newer = {"colors": colors, "size": size, "capacity": capacity, "together": together, "progress": progress}
    own = {name: value for name, value in newer.items() if name in chosen.parameters and value is not None}
    colors, size, capacity, together, progress = cast(Any, newer | dict.fromkeys(own)).values()
    parameters = chosen.resolve(parameters | own)
    names = color_names(colors)
    k = checked("k", k, Annotated[int, Between(0, len(names))] | None if names else Whole | None)
    k = len(names) if names and k is None else k
    seed = checked("seed", seed, Whole)
    workers = num_workers(workers)
    weighted = as_graph(graph, distance, demand).as_problem(problem)
    lists = numbered("fixed", fixed, names), numbered("allowed", allowed, names)
    asked = Problem(weighted, k, *lists, equitable, initial, relax, weight, graph, names, size, capacity, together)
    _require_ability(chosen, asked)
    budget = new_budget(time_limit, max_iterations)
    with compiler_off_the_clock(budget), catching_interrupts(budget), shown(checked("progress", progress, bool | None)):
        first = first_proof(asked.graph, THOROUGH if chosen.iteration else HASTY)
        run = _run_method(chosen, parameters, asked, first.bound, seed, budget, workers)
        unmerge(run, asked)
        result = result_of(run, asked.graph, chosen.name, seed, first)
        result = replace(result, color_names=names, witness=qualified(result.witness, asked, first))
        check(asked, result, run.answer, chosen.is_ours)
        return result


def new_budget(time_limit: float | None, max_iterations: int | None) -> Budget:
    """Check the limits, and start the clock."""
    seconds = checked("time_limit", time_limit, Seconds | None)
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


def _require_ability(method: Method, problem: Problem) -> None:
    kind = problem.graph.problem
    needs = {kind: f"solve {kind}"} | {option: f"honour {words}" for option, words in problem.options.items()}
    for need, words in needs.items():
        if need not in method.abilities:
            others = ", ".join(name for name in methods.names() if need in methods.find(name).abilities)
            hint = " (problem 'gcp' ignores distances and demands)" if need == kind else ""
            raise InputError(f"{method.name} cannot {words}; methods that can: {others}{hint}")


def _run_method(
    method: Method, parameters: dict[str, Any], problem: Problem, bound: int, seed: int, budget: Budget, workers: int
) -> Run:
    """Give each worker a run, or all of them one if the method is cooperative, and return the best."""
    graph = problem.copies
    k = problem.k
    threads = workers if method.cooperative else 1
    shared = budget, threads, owners(problem.graph), problem.constraints
    runs = [Run(graph, k, bound, seeded(seed, i), *shared) for i in range(workers // threads)]
    for run in runs:
        if problem.constraints:
            run.nearest = np.full(graph.num_vertices, UNCOLORED, np.uint32)
        elif problem.start is not None:
            run.offer(_repaired(graph, problem.start))
            run.offer(first_fit(graph))

    def work(run: Run) -> None:
        method(run, **parameters)
        if run.reached:
            budget.finish_line = min(budget.finish_line, run.iterations)

    follow(runs)
    hopeless = k is not None and k < bound and method.iteration  # a greedy method still shows its colouring
    if problem.constraints or (graph.num_edges and not hopeless):
        execute(work, runs, budget)
    best = min(runs, key=_standing)
    if best.colors is None and best.nearest is None:  # a trivial call, or one that ended at once
        best.offer(first_fit(graph))
        if graph.num_edges:
            best.details["fallback"] = "first-fit"
    return best


def _repaired(graph: Graph, colors: Colors) -> Colors:
    """Keep the colours that do not clash, and give the other vertices the lowest that fit."""
    if graph.distances is None:  # their numbers do not matter, and may be large
        colors = np.where(colors == UNCOLORED, colors, np.unique(colors, return_inverse=True)[1]).astype(np.uint32)
    lists = no_lists(graph.num_vertices)
    order = largest_first_order(graph.degrees)
    return extended(graph, lists, valid_part(graph, lists, colors, order, UNCOLORED), order, UNCOLORED)


def _standing(run: Run) -> tuple[float, ...]:
    """Workers rank by iterations and never by time, so the winner is the same on any machine."""
    progress = (0, run.iterations) if run.reached else (1, run.nearest_conflicts, run.num_colors)
    return run.verdict is None, *progress, run.cost
