from typing import Annotated, Literal

import numpy as np

from gcp.arrays import Array, Floats, Ints, Offsets, Rng, Vertices
from gcp.errors import require_memory
from gcp.kernels.base.rng import draw_least, shuffle, uniform
from gcp.kernels.base.rows import arcs
from gcp.kernels.greedy import first_fit
from gcp.kernels.search.board import Board, count_costs, lay_out, new_board, recolor
from gcp.kernels.search.starts import random_coloring, random_order
from gcp.methods import method
from gcp.parameters import Between, Fraction
from gcp.run import Run
from gcp.runtime.jit import i64, inline, kernel


@method(iteration="a relaxation")
def hopfield(
    run: Run,
    *,
    bias: bool = True,
    excitement: Fraction = 0.0,
    energy: Literal["independent-set", "conflicts"] = "independent-set",
    patience: Annotated[int, Between(1, 10_000)] = 20,
) -> None:
    """A Hopfield network whose stable states are colourings, restarted again and again.

    Paper: A. Jagota, An adaptive, multiple restarts neural network algorithm for graph coloring, 1996, as
    described in section VII of Bilski's survey. The restarts here do not adapt.

    Cost: a relaxation is a few sweeps of O(nk + m) each, and the memory is O(nk), where k is the maximum degree
    plus one under the first energy.

    Args:
        bias: Whether a unit of a lower colour has a greater input, so that the network saves colours.
        excitement: The chance that a unit starts switched on.
        energy: Under ``independent-set``, there is a unit for each vertex and colour. Two units inhibit each other
            with weight -2 if they share a vertex, or share a colour across an edge, so a stable state is a maximal
            independent set. Units update by falling input. Under ``conflicts``, the survey's equation 9, each vertex
            is one unit with k states, and takes a colour that fewest neighbours have. There k falls from
            first-fit's count, and ``bias`` and ``excitement`` do nothing.
        patience: Under ``conflicts``, the sweeps in a row without a fall in energy that end a relaxation.

    Example:
        >>> import gcp
        >>> gcp.solve(gcp.instance("queen6_6"), "hopfield", max_iterations=100).num_colors
        8
    """
    if energy == "conflicts":
        return _lower_conflicts(run, patience)
    graph = run.graph
    k = int(graph.degrees.max()) + 1
    require_memory(16 * k * graph.num_vertices, "a unit for every vertex and colour")
    inputs = 1 + (0.9 * (1 - np.arange(k) / k) if bias else np.zeros(k))
    while not run.done:
        on = relax(graph.indptr, graph.indices, inputs, excitement, run.rng)
        run.iterations += 1
        run.offer(on.argmax(axis=0))


@kernel
def relax(indptr: Offsets, indices: Vertices, inputs: Floats, excitement: float, rng: Rng) -> Array:
    """Update one unit at a time until none changes. Returns the state, by [colour, vertex]."""
    k = len(inputs)
    n = len(indptr) - 1
    on = np.zeros((k, n), np.bool_)
    units = np.arange(k * n)
    across = np.zeros((k, n), np.int32)  # the active rivals among a unit's neighbours
    within = np.zeros(n, np.int32)  # and among its own vertex's
    for i in range(k * n if excitement else 0):
        if uniform(rng) < excitement:
            _flip(indptr, indices, on, across, within, i // n, i % n)
    tie = n if inputs[0] > inputs[-1] else k * n
    for start in range(0, k * n, tie):
        shuffle(rng, units[start : start + tie])
    changed = True
    while changed:
        changed = False
        for unit in units:
            color, v = divmod(np.uint32(unit), np.uint32(n))
            if on[color, v] != (inputs[color] - 2 * (across[color, v] + within[v] - on[color, v]) > 0):
                _flip(indptr, indices, on, across, within, i64(color), i64(v))
                changed = True
    return on


@inline
def _flip(indptr: Offsets, indices: Vertices, on: Array, across: Array, within: Array, color: int, v: int) -> None:
    sign = -1 if on[color, v] else 1
    on[color, v] = not on[color, v]
    within[v] += sign
    for u in indices[arcs(indptr, v)]:
        across[color, u] += sign


def _lower_conflicts(run: Run, patience: int) -> None:
    graph = run.graph
    n = graph.num_vertices

    def search(k: int) -> None:
        board = new_board(graph, k)
        counts = np.empty(k + 1, np.int32)
        while not run.done:
            lay_out(board, random_coloring(n, k, run.rng))
            order = random_order(n, run.rng)
            conflicts = int(board.conflicts.sum()) // 2
            idle = 0
            while conflicts and idle < patience and not run.done:
                fall = sweep(board, order, counts, run.rng)
                conflicts -= fall
                idle = 0 if fall else idle + 1
            run.iterations += 1
            run.attempt(board.colors, conflicts)
            if conflicts == 0:
                return

    if run.k is None:
        run.offer(first_fit(graph))
    run.descend(search)


@kernel(allocates=False)
def sweep(board: Board, order: Vertices, counts: Ints, rng: Rng) -> int:
    """Give each unit in turn a colour of least energy (9), ties at random. Returns how far the energy fell."""
    fall = 0
    for v in order:
        count_costs(board, i64(v), counts)
        color = draw_least(counts[:-1], board.conflicts[v], rng)
        if color != board.colors[v]:
            fall += board.conflicts[v] - counts[color]
            recolor(board, i64(v), color, counts[color])
    return fall
