import math
from typing import Annotated, Literal

import numpy as np

from gcp.errors import InputError
from gcp.graph import PROBLEMS, Graph
from gcp.kernels.base.colorings import num_colors
from gcp.kernels.greedy import first_fit
from gcp.kernels.greedy.rlf import MXRLF, color_by_sets
from gcp.kernels.search.board import Board, new_board
from gcp.kernels.search.starts import random_order
from gcp.methods import method
from gcp.methods.abgc.agents import Swarm, new_swarm, restrict, send_agents, shake
from gcp.methods.abgc.intervals import iterative_greedy
from gcp.parameters import Between, Count, Fraction
from gcp.run import Run

MAX_WIDTH = 500_000_000
Size = Annotated[int, Between(0, 100_000)]


@method(iteration="a cycle of all agents", problems=PROBLEMS)
def abgc(
    run: Run,
    *,
    agents: Annotated[int, Between(1, 100_000)] | None = None,
    moves: Size | None = None,
    tabu_size: Size | None = None,
    cycles: Count | None = None,
    jolt_cycles: Count | None = None,
    break_cycles: Count | None = None,
    raise_cycles: Size | None = None,
    alpha: Fraction = 0.8,
    beta: Fraction = 0.1,
    gamma: Fraction = 0.8,
    class_limit: Fraction = 0.7,
    jolt: bool = True,
    local_optimization: bool = True,
    shun_previous: bool = True,
    start: Literal["worst", "random"] = "worst",
) -> None:
    """Agents that walk the graph and recolour its most conflicted vertices (Nguyen 2006).

    A count left at None follows the thesis's Appendix C, from the number of vertices n after
    expansion: min(n / 5, 100) ``agents``; n / 4 ``moves``, or 20 + n / 100 with 100 agents; a third
    of that as ``tabu_size``; min(6n, 4000) ``cycles``; max(n / 2, 600) ``jolt_cycles`` and
    max(5n / 2, 1600) ``break_cycles``. ``class_limit`` is its lambda.

    Two rules come from the author's program, not the thesis. Until the agents first succeed, their goal
    rises by a colour after ``raise_cycles`` fruitless cycles (20, or 5 with distances; 0 never raises it).
    In plain colouring, ``shun_previous`` keeps an agent from using the colour that it has just given a neighbour.
    """
    graph, n, banded = run.graph, run.graph.num_vertices, run.graph.distances is not None
    agents = agents or max(min(n // 5, 100), 1)
    moves = (n // 4 if agents < 100 else 20 + n // agents) if moves is None else moves
    tabu_size = moves // 3 if tabu_size is None else tabu_size
    swarm = new_swarm(n, agents, moves, tabu_size, shun_previous and not banded, start == "random")
    jolt_cycles, break_cycles = jolt_cycles or max(n // 2, 600), break_cycles or max(5 * n // 2, 1600)
    raise_cycles = (5 if banded else 20) if raise_cycles is None else raise_cycles

    best = _initial_coloring(run, class_limit)  # Figure 3.1
    if best is None:
        return
    run.offer(best)
    board, stale = new_board(graph, num_colors(best)), 0
    attempt = max(min(math.ceil(alpha * num_colors(best)), num_colors(best) - 1), 1)
    restrict(board, best, attempt, run.rng)
    for _ in range(cycles or min(6 * n, 4000)):
        if run.done or stale == break_cycles:
            break
        solved, stale = _cycle(run, board, swarm, attempt), stale + 1
        if solved:
            best = board.colors.copy()
            if banded and local_optimization:  # section 3.2.3
                best = min(best, first_fit(graph, np.argsort(-best.astype(np.int64), kind="stable")), key=num_colors)
            run.offer(best)
            attempt, stale = max(num_colors(best) - 1, 1), 0
            restrict(board, best, attempt, run.rng)
        elif stale == raise_cycles and attempt + 1 < num_colors(best):
            attempt, stale = attempt + 1, 0
        elif jolt and stale % jolt_cycles == 0:
            shake(board, attempt, beta, gamma, run.rng)


def _cycle(run: Run, board: Board, swarm: Swarm, k: int) -> bool:
    """Send every agent once, unless the time runs out. Returns whether no conflict is left."""
    left, solved = swarm.agents, False
    for allowed in run.slices(cost=(swarm.moves + 1) * (k + len(board.colors)), capped=False):
        solved = send_agents(board, swarm, min(allowed, left), np.empty(k + 1, np.int32), run.rng)
        left -= allowed
        if solved or left <= 0:
            break
    run.iterations += 1
    return solved


def is_too_wide(graph: Graph) -> bool:
    """Whether the distances are so large that looking at every colour of every vertex would take seconds."""
    return graph.distances is not None and graph.num_vertices * num_colors(first_fit(graph)) > MAX_WIDTH


def _initial_coloring(run: Run, class_limit: float) -> np.ndarray | None:
    """Section 3.1.2: MXRLF or, with distances, the best of 21 Iterative Greedy colourings."""
    graph, n = run.graph, run.graph.num_vertices
    if graph.distances is None:
        return color_by_sets(run, MXRLF, random_order(n, run.rng), max(int(class_limit * n), 1))
    if is_too_wide(graph):
        raise InputError(f"abgc needs vertices x colours of at most {MAX_WIDTH:,}; use smaller distances")
    colorings: list[np.ndarray] = []
    while len(colorings) < 21 and not run.done:
        order = random_order(n, run.rng) if colorings else np.argsort(-graph.degrees, kind="stable").astype(np.uint32)
        colorings.append(iterative_greedy(graph.indptr, graph.indices, graph.distances, order, run.rng))
    return min(colorings, key=num_colors, default=None)
