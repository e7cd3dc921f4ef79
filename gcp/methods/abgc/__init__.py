"""ABGC. Its `agents` walk and recolour, by the rules in `intervals`.

`classic` and `program` have the agents of the author's two programs. MXRLF, the start, is a rule of RLF's kernel.
"""

import math
from collections.abc import Callable
from typing import Annotated, Literal

import numpy as np

from gcp.arrays import Colors
from gcp.errors import InputError
from gcp.graph import PROBLEMS, Graph
from gcp.graph.colorings import num_colors
from gcp.kernels.base.frames import framed
from gcp.kernels.greedy import first_fit
from gcp.kernels.greedy.orders import largest_first_order
from gcp.kernels.greedy.rlf import MXRLF, PATHS, color_by_sets
from gcp.kernels.search.board import Board, new_board
from gcp.kernels.search.starts import random_order
from gcp.methods import method
from gcp.methods.abgc.agents import Swarm, new_swarm, restrict, send_agents, shake
from gcp.methods.abgc.classic import half_of_the_classes, send_classic_agents
from gcp.methods.abgc.intervals import iterative_greedy
from gcp.methods.abgc.program import send_program_agents
from gcp.parameters import Between, Count, Fraction
from gcp.run import Run

MAX_WIDTH = 500_000_000
Size = Annotated[int, Between(0, 100_000)]


@method(iteration="a cycle of all the agents", problems=PROBLEMS)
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
    moves_rule: Literal["agents", "vertices"] = "agents",
    steps: Annotated[int, Between(2, 100)] = 2,
    restarts: bool = False,
    program: bool = False,
) -> None:
    """Agents that walk the graph and recolour its most conflicted vertices.

    From a greedy colouring, it sets a goal of fewer colours, and gives each vertex beyond the goal a random one.
    Agents then repair the conflicts. Each time none is left, the goal falls. A count left at None follows the
    thesis's Appendix C, where n is the number of vertices after demands are expanded.

    Three rules are in the author's program and not in the thesis: ``raise_cycles`` and ``shun_previous``, which
    are on by default, and ``moves_rule="vertices"``, which is not. So the defaults are a hybrid. The thesis as printed
    is ``raise_cycles=0, shun_previous=False``, and the author's programs, which depart further, are ``program=True``.

    Paper: T. H. Nguyen, On the graph coloring problem and its generalizations, MSc thesis, 2006.

    Cost: a move takes O(degree + k). The memory is O(n + m), or O(nk) on a dense graph.

    Args:
        agents: How many walk in each cycle; min(n / 5, 100).
        moves: The moves of each agent in a cycle; n / 4 on a small graph, and 20 + n / agents on a large one.
        tabu_size: How many of its last vertices an agent avoids; moves / 3.
        cycles: The most cycles of a run; min(6n, 4000).
        jolt_cycles: The cycles without progress that bring a jolt; max(n / 2, 600).
        break_cycles: The cycles without progress that end the run; max(5n / 2, 1600).
        raise_cycles: The cycles without progress after which a goal that has never been met rises by one colour;
            20, or 5 with distances. With 0 it never rises.
        alpha: The first goal, as a share of the greedy colours.
        beta: The share of the vertices in conflict, the worst first, whose neighbours a jolt recolours.
        gamma: The share of the colours from which a jolt draws.
        class_limit: The largest class of the greedy start, as a share of n. It is the thesis's lambda.
        jolt: Whether there are jolts.
        local_optimization: With distances, whether each valid colouring is compressed by a greedy pass.
        shun_previous: In plain colouring, whether an agent avoids the colour that it has just given a neighbour.
        start: Whether an agent starts at a vertex of most conflicts (Figure 3.4) or a random one (section 3.2.1).
        moves_rule: Whether a graph counts as large from 100 ``agents`` on, or beyond 100 ``vertices``.
        steps: The steps of one move. All but the last go to a random neighbour.
        restarts: With distances, replace the agents by Iterative Greedy and local optimisation, repeated until
            they have coloured as many vertices. Section 3.2.3 says that this is never as good.
        program: Follow the author's programs. They have no jolts, and at most 1500 fruitless cycles, so ``jolt``,
            ``start`` and ``moves_rule`` have no effect. In plain colouring, the first goal is 70% of the greedy
            colours, whatever ``alpha`` is, and half of the classes are kept. An agent starts at a random vertex, and
            every step is tabu. With distances or demands, the start is the best of 20 random first-fit colourings.
            A move is then one step, whatever ``steps`` is, to a random neighbour in conflict, which must change its
            colour. There are min(n, 100) agents, and a tabu list of about moves / 4.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("radio-25-1"), "abgc", problem="bcp").num_colors
        15
    """
    graph = run.graph
    n = graph.num_vertices
    classic = program and graph.distances is None and run.owners is None
    banded = graph.distances is not None or (program and not classic)  # that program gives demands a distance of 1
    if restarts and graph.distances is None:
        raise InputError("abgc's restarts=True is for a problem with distances")
    send = send_agents
    if classic:
        send = send_classic_agents
        colored = 20 + n // min(n // 5, 100) if n > 100 else n // 4  # by each agent, with its first vertex
        moves = max(colored - 1, 1) if moves is None else moves
        tabu_size = max(colored // 3, 1) if tabu_size is None else tabu_size
        break_cycles = break_cycles or min(3 * n, 1500)
    elif program:
        send = send_program_agents
        agents = agents or max(min(n, 100), 1)
        moves = (20 + n // agents if n > 100 else int(0.33 * n)) if moves is None else moves
        tabu_size = max((moves + 2) // 4, 1) if tabu_size is None else tabu_size  # moves / 2 places, two to a vertex
        break_cycles = break_cycles or 1500
    agents = agents or max(min(n // 5, 100), 1)
    if moves is None:
        large = agents >= 100 if moves_rule == "agents" else n > 100
        moves = 20 + n // agents if large else n // 4
    tabu_size = moves // 3 if tabu_size is None else tabu_size
    swarm = framed(new_swarm(n, agents, moves, tabu_size, shun_previous and not banded, start == "random", steps))
    cycles = cycles or min(6 * n, 4000)
    raise_cycles = (5 if banded else 20) if raise_cycles is None else raise_cycles
    jolt_cycles = jolt_cycles or max(n // 2, 600)
    break_cycles = break_cycles or max(5 * n // 2, 1600)

    if classic:
        best = color_by_sets(run, PATHS, limit=int(class_limit * n) + 1)
    else:
        best = _initial_coloring(run, class_limit, program)
    if best is None:
        return
    run.offer(best)
    if restarts:
        return _restart_greedily(run, cycles, math.ceil(agents * (moves + 1) / (2 * n)))

    k = num_colors(best)  # Figure 3.1, from line 5
    board = framed(new_board(graph, k))
    goal = max(int(0.7 * k) if classic else min(math.ceil(alpha * k), k - 1), 1)
    restrict(board, half_of_the_classes(best, run.rng) if classic else best, goal, run.rng)
    stale = 0  # cycles since the goal last changed
    for _ in range(cycles):
        if run.done or stale == break_cycles:
            return
        stale += 1
        if _cycle(run, board, swarm, goal, send):
            best = compressed(graph, board.colors) if banded and local_optimization else board.colors
            run.offer(best)
            k = num_colors(best)
            goal = max(k - 1, 1)
            stale = 0
            restrict(board, best, goal, run.rng)
        elif stale == raise_cycles and goal + 1 < k:
            goal += 1
            stale = 0
        elif jolt and not program and stale % jolt_cycles == 0:
            shake(board, goal, beta, gamma, run.rng)


def _cycle(run: Run, board: Board, swarm: Swarm, k: int, send: Callable[..., object]) -> bool:
    """Send every agent once, unless the time runs out. Returns whether no conflict is left."""
    left = swarm.agents
    for allowed in run.slices(cost=(swarm.moves + 1) * (k + len(board.colors)), capped=False):
        send(board, swarm, min(allowed, left), np.empty(k + 1, np.int32), run.rng)
        left -= allowed
        if left <= 0:
            break
    run.iterations += 1
    return board.num_conflicting[0] == 0


def compressed(graph: Graph, colors: Colors) -> Colors:
    """Local optimisation (section 3.2.3): first-fit from the highest colour down, if that uses fewer."""
    return min(colors, first_fit(graph, np.argsort(-colors.astype(np.int64), kind="stable")), key=num_colors)


def is_too_wide(graph: Graph) -> bool:
    """Whether the distances are so large that looking at every colour of every vertex would take seconds."""
    return graph.distances is not None and graph.num_vertices * num_colors(first_fit(graph)) > MAX_WIDTH


def _initial_coloring(run: Run, class_limit: float, program: bool) -> Colors | None:
    """Section 3.1.2: MXRLF or, with distances, the best of 21 Iterative Greedy colourings."""
    graph = run.graph
    n = graph.num_vertices
    if graph.distances is None and not program:
        return color_by_sets(run, MXRLF, random_order(n, run.rng), max(int(class_limit * n), 1))
    if is_too_wide(graph):
        raise InputError(f"abgc needs vertices x colours of at most {MAX_WIDTH:,}; use smaller distances")
    colorings: list[Colors] = []
    while program and len(colorings) < 20 and not run.done:
        colorings.append(first_fit(graph, random_order(n, run.rng)))
    while not program and len(colorings) < 21 and not run.done:
        order = random_order(n, run.rng) if colorings else largest_first_order(graph.degrees)
        colorings.append(iterative_greedy(graph.indptr, graph.indices, graph.distances, order, run.rng))
    return min(colorings, key=num_colors, default=None)


def _restart_greedily(run: Run, cycles: int, each_cycle: int) -> None:
    graph = run.graph
    for made in range(1, cycles * each_cycle + 1):
        if run.done:
            return
        order = random_order(graph.num_vertices, run.rng)
        run.offer(compressed(graph, iterative_greedy(graph.indptr, graph.indices, graph.distances, order, run.rng)))
        run.iterations += made % each_cycle == 0
