"""Colouring by independent sets: fill one class until nothing fits, then begin the next.

W holds the uncoloured vertices that may still join the class, and B those that may not.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Mask, Offsets, State, Vertices, counters
from gcp.kernels.base.rows import arcs
from gcp.kernels.greedy.first_fit import UNCOLORED
from gcp.run import Run
from gcp.runtime.jit import inline, kernel

GIS, RLF, MXRLF, PATHS = range(4)  # the last is MXRLF as its author's program has it
_STATE = counters("left", "color", "class_size", "candidates")


class _Sets(NamedTuple):
    state: State
    indptr: Offsets
    indices: Vertices
    order: Vertices  # ties go to the earlier vertex
    colors: Colors
    candidates: Vertices  # W, in that order
    free: Mask  # [vertex]: whether it is in W
    uncolored: Ints  # [vertex]: its neighbours in W or B
    blocked: Ints  # [vertex]: its neighbours in B or, under PATHS, its paths of two edges to the class


def color_by_sets(run: Run, rule: int, order: Vertices | None = None, limit: int | None = None) -> Colors | None:
    """A colouring whose classes have at most ``limit`` vertices, or None if the run ends first. O(n^2 + km)."""
    graph = run.graph
    n = graph.num_vertices
    sets = _Sets(
        state=np.array([(n, -1, 0, 0)], _STATE),
        indptr=graph.indptr,
        indices=graph.indices,
        order=np.arange(n, dtype=np.uint32) if order is None else order,
        colors=np.full(n, UNCOLORED, np.uint32),
        candidates=np.zeros(n, np.uint32),
        free=np.zeros(n, np.bool_),
        uncolored=graph.degrees,
        blocked=np.zeros(n, np.int64),
    )
    for steps in run.slices(cost=n + 2 * graph.num_edges * (graph.degrees.max() + 1) / n, capped=False):
        _advance(sets, rule, limit or n, steps)
        if sets.state["left"][0] == 0:
            return sets.colors
    return None


@kernel(allocates=False)
def _advance(sets: _Sets, rule: int, limit: int, steps: int) -> None:
    state = sets.state[0]
    for _ in range(min(steps, state.left)):
        if state.candidates == 0 or state.class_size == limit:
            state.color += 1
            state.class_size = 0
            state.candidates = 0
            for u in sets.order:
                sets.free[u] = sets.colors[u] == UNCOLORED
                sets.blocked[u] = 0
                sets.candidates[state.candidates] = u
                state.candidates += sets.free[u]
        v = sets.candidates[0]
        highest = -(1 << 62)
        for u in sets.candidates[: state.candidates]:
            score = _score(sets, rule, u)
            if score > highest:
                v = u
                highest = score
        _join(sets, rule, v)


@inline
def _score(sets: _Sets, rule: int, v: int) -> int:
    in_w = sets.uncolored[v] - sets.blocked[v]
    if rule == GIS:
        return -in_w
    if sets.state[0].class_size == 0 or (rule == PATHS and sets.blocked[v] == 0):
        return in_w if rule == RLF else sets.indptr[v + 1] - sets.indptr[v]
    return (sets.blocked[v] << 32) - (in_w if rule == RLF else 0)


@inline
def _join(sets: _Sets, rule: int, v: int) -> None:
    state = sets.state[0]
    indptr = sets.indptr
    sets.colors[v] = state.color
    sets.free[v] = False
    state.left -= 1
    state.class_size += 1
    for u in sets.indices[arcs(indptr, v)]:
        sets.uncolored[u] -= 1
        if sets.free[u] or rule == PATHS:
            sets.free[u] = False
            for w in sets.indices[arcs(indptr, u)]:
                sets.blocked[w] += 1
    kept = 0
    for u in sets.candidates[: state.candidates]:
        sets.candidates[kept] = u
        kept += sets.free[u]
    state.candidates = kept
