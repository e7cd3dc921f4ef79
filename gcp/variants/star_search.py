"""The greedy colouring, local search and SAT formula of star colouring.

A proper colouring has a path t-u-v-w in two colours just if u sees v's colour twice, and v sees u's twice.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Rng, Vertices
from gcp.errors import MAX_TABLE_BYTES, InputError
from gcp.graph import Graph
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arcs
from gcp.runtime.jit import inline, kernel


class StarColoring(NamedTuple):
    """A star colouring of some of the vertices with k colours."""

    indptr: Offsets
    indices: Vertices
    colors: Colors  # -1 for none
    sees: Ints  # [v, c]: the neighbours of v that have colour c
    sizes: Ints  # of the classes
    weights: Ints  # what it costs to evict each vertex
    waiting: Vertices  # the vertices without a colour come first, and the last of them is next


def new_partial(graph: Graph, k: int, order: Vertices) -> StarColoring:
    n = graph.num_vertices
    if 4 * n * k > MAX_TABLE_BYTES:
        raise InputError(f"a star colouring of {n:,} vertices with {k:,} colours would take more than 8 GiB")
    state = np.full(n, -1), np.zeros((n, k), np.int32), np.zeros(k, np.int64), np.ones(n, np.int64)
    return StarColoring(graph.indptr, graph.indices, *state, order[::-1].astype(np.int64))


@kernel
def advance(s: StarColoring, left: int, effort: int, evicts: bool, rng: Rng) -> int:
    """Give waiting vertices their lowest free colour, for about ``effort`` steps, and return how many are left.

    A vertex with no free colour ends the call or, if it ``evicts``, takes the colour whose obstacles weigh least.
    """
    costs = np.zeros(len(s.sizes), np.int64)
    obstacles = np.empty(len(s.colors), np.int64)
    listed = np.zeros(len(s.colors), np.bool_)
    while left and effort > 0:
        v = s.waiting[left - 1]
        count = 0
        for u in s.indices[arcs(s.indptr, v)]:
            own = s.colors[u]
            if own < 0:
                continue
            if not listed[u]:
                obstacles[count] = u
                listed[u] = True
                count += 1
            if s.sizes[own] > 1:  # which spares the search of a hub that has a colour to itself
                effort -= s.indptr[u + 1] - s.indptr[u]
                for w in s.indices[arcs(s.indptr, u)]:
                    if s.colors[w] >= 0 and not listed[w] and (s.sees[v, own] > 1 or s.sees[w, own] > 1):
                        obstacles[count] = w
                        listed[w] = True
                        count += 1
        costs[:] = 0
        for w in obstacles[:count]:
            costs[s.colors[w]] += s.weights[w]
            listed[w] = False
        color = int(np.argmin(costs))
        ties = 0
        effort -= len(costs) + count
        if costs[color] and not evicts:
            break
        left -= 1
        if costs[color]:
            for c in range(len(costs)):
                ties += costs[c] == costs[color]
                if costs[c] == costs[color] and below(rng, ties) == 0:
                    color = c
            s.weights[v] += 1
            for w in obstacles[:count]:
                if s.colors[w] == color:
                    _count(s, w, color, -1)
                    place = below(rng, left + 1)
                    s.waiting[left] = s.waiting[place]
                    s.colors[w] = -1
                    s.waiting[place] = w
                    left += 1
        _count(s, v, color, 1)
        s.colors[v] = color
    return left


@inline
def _count(s: StarColoring, v: int, color: int, change: int) -> None:
    s.sizes[color] += change
    for u in s.indices[arcs(s.indptr, v)]:
        s.sees[u, color] += change


def clauses(graph: Graph, k: int, clique: Vertices) -> Iterator[list[list[int]]]:
    """The formula, in batches. Variable 1 + v * k + c says that v has colour c."""
    n = graph.num_vertices
    tails, heads = graph.arcs()
    arcs = np.arange(len(tails))
    back = np.lexsort((tails, heads))
    has, twice = 1 + np.arange(2 * n * k).reshape(2, n, k)  # v has colour c; v sees it twice
    so_far = 1 + 2 * n * k + np.arange(len(arcs) * k).reshape(-1, k)  # this arc or an earlier one of its tail sees c
    center = 1 + 2 * n * k + so_far.size + arcs  # the tail sees the head's colour twice
    later = arcs[1:][tails[1:] == tails[:-1]]
    yield has.tolist() + [[int(has[v, c])] for c, v in enumerate(clique.tolist())]
    yield np.column_stack([-center, -center[back]])[tails < heads].tolist()
    for c in range(k):
        yield np.column_stack([-has[tails, c], -has[heads, c]])[tails < heads].tolist()
        yield np.column_stack([-has[heads, c], so_far[:, c]]).tolist()
        yield np.column_stack([-so_far[later - 1, c], so_far[later, c]]).tolist()
        yield np.column_stack([-so_far[later - 1, c], -has[heads[later], c], twice[tails[later], c]]).tolist()
        yield np.column_stack([-twice[tails, c], -has[heads, c], center]).tolist()
