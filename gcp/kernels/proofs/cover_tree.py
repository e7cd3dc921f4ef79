"""The kernels of `exact_cover`: listing the possible classes, and choosing some that cover the vertices.

A *set* is a class, or several classes that a symmetry ties together. Each class has one vertex of the first clique.
"""

from typing import Annotated, NamedTuple

import numpy as np

from gcp.arrays import Bits, Ints, State, Vertices, counters
from gcp.kernels.base.bitsets import common, has, members, toggle
from gcp.kernels.base.frames import framed
from gcp.kernels.base.lanes import lowest_bit, without_lowest
from gcp.runtime.jit import i64, inline, kernel

MAX_VERTICES = 256
_WORDS = MAX_VERTICES // 64
_STATE = counters("depth", "work", "count", "fresh", "covered")
_Sets = Annotated[np.ndarray, _WORDS]


class Tree(NamedTuple):
    state: State  # one record: the depth, the work, the sets, whether the node is new, and whether it is a cover
    near: _Sets  # [vertex]
    cliques: _Sets  # those of k vertices first
    full: int  # how many those are
    widest: int  # the most classes in a set
    sets: _Sets  # while listing, the row after the last is the set so far
    free: _Sets  # [depth]: the vertices that may still be taken
    branches: _Sets  # [depth], while listing: the vertices left to try
    pivot: Vertices  # [depth]: the vertex that the next set must cover
    alive: Ints  # [depth, i]: the sets that fit
    size: Ints  # [depth]: their number
    tried: Ints  # [depth]: how many of them are done with
    counts: Ints  # [vertex], scratch: the sets that fit and have it


def new_tree(near: list[int], cliques: list[int], full: int, sets: Bits, widest: int = 1) -> Tree:
    """At its root, with all of these sets alive."""
    k = cliques[0].bit_count()
    tree = Tree(
        np.array([(0, 0, 0, 1, 0)], _STATE),
        as_words(near),
        as_words(cliques),
        full,
        widest,
        sets,
        free=as_words([(1 << len(near)) - 1, *[0] * (len(near) + 1)]),
        branches=no_sets(len(near) + 2),
        pivot=np.zeros(len(near) + 2, np.int64),
        alive=np.zeros((k + 1, len(sets)), np.uint32),
        size=np.full(k + 1, len(sets), np.int64),
        tried=np.zeros(k + 1, np.int64),
        counts=np.zeros(MAX_VERTICES, np.int64),
    )
    tree.alive[0] = np.arange(len(sets))
    return framed(tree)


def as_words(masks: list[int]) -> Bits:
    joined = b"".join(mask.to_bytes(8 * _WORDS, "little") for mask in masks)
    return np.frombuffer(joined, "<i8").astype(np.int64).reshape(-1, _WORDS)


def no_sets(size: int) -> Bits:
    return np.zeros((size, _WORDS), np.int64)


@kernel(allocates=False)
def list_classes(tree: Tree, work: int) -> int:
    """Add to ``sets`` the independent sets that meet every full clique. At the end, the depth is -1."""
    state = tree.state[0]
    state.work = 0
    while state.depth >= 0 and state.work < work and state.count + 1 < len(tree.sets):
        depth = state.depth
        count = state.count
        if state.fresh:
            fewest = MAX_VERTICES + 1
            tightest = -1
            for c in range(tree.full):
                options = common(tree.cliques[c], tree.free[depth])
                if options < fewest and common(tree.cliques[c], tree.sets[count]) == 0:
                    fewest = options
                    tightest = c
            for w in range(_WORDS):
                tree.branches[depth, w] = tree.cliques[tightest, w] & tree.free[depth, w] if tightest >= 0 else 0
                tree.sets[count + 1, w] = tree.sets[count, w]
            state.count = count + (tightest < 0)
            state.work += 30 + 3 * tree.full
        else:
            toggle(tree.sets[count], tree.pivot[depth])
        w = 0
        while w < _WORDS and tree.branches[depth, w] == 0:
            w += 1
        state.fresh = w < _WORDS
        if state.fresh:
            v = tree.pivot[depth] = 64 * w + lowest_bit(tree.branches[depth, w])
            toggle(tree.branches[depth], v)
            toggle(tree.sets[count], v)
            for w in range(_WORDS):
                tree.free[depth + 1, w] = tree.free[depth, w] & ~tree.near[v, w] & ~tree.sets[count, w]
        state.depth += 2 * state.fresh - 1
    return state.work


@kernel
def united(classes: Bits, group: Vertices) -> Bits:
    """For the first class of each orbit whose classes are disjoint, their union. For any other, an empty set."""
    unions = np.zeros_like(classes)
    image = np.zeros(_WORDS, np.int64)
    listed = np.empty(MAX_VERTICES, np.uint32)
    for i in range(len(classes)):
        size = members(classes[i], listed)
        for symmetry in group:
            image[:] = 0
            order = 0
            for v in listed[:size]:
                toggle(image, symmetry[v])
            for w in range(_WORDS):
                unions[i, w] |= image[w]
                order = order or i64(image[w] > classes[i, w]) - i64(image[w] < classes[i, w])
            if order < 0 or (order > 0 and common(image, classes[i])):
                unions[i] = 0
                break
    return unions


@kernel(allocates=False)
def choose_sets(tree: Tree, work: int) -> int:
    """Search until the vertices are covered, or the depth is -1."""
    state = tree.state[0]
    state.work = 0
    while state.work < work and state.depth >= 0 and not state.covered:
        depth = state.depth
        if state.fresh:
            _narrow(tree, depth)
        v = tree.pivot[depth]
        i = tree.tried[depth]
        while i < tree.size[depth] and not has(tree.sets[tree.alive[depth, i]], v):
            i += 1
        state.work += 40 + i - tree.tried[depth]
        state.fresh = i < tree.size[depth]
        if not state.fresh:
            state.depth -= 1
            continue
        chosen = tree.sets[tree.alive[depth, i]]
        size = 0
        tree.tried[depth] = i + 1
        for other in tree.alive[depth][: tree.size[depth]]:
            tree.alive[depth + 1, size] = other
            shared = 0
            for w in range(_WORDS):
                shared |= chosen[w] & tree.sets[other, w]
            size += shared == 0
        for w in range(_WORDS):
            tree.free[depth + 1, w] = tree.free[depth, w] ^ chosen[w]
        tree.size[depth + 1] = size
        state.depth += 1
        state.work += 2 * tree.size[depth]
        state.covered = common(tree.cliques[0], tree.free[depth + 1]) == 0
    return state.work


@inline
def _narrow(tree: Tree, depth: int) -> None:
    """Drop the sets that would leave a clique more vertices than classes, and choose the vertex in fewest sets."""
    left = common(tree.cliques[0], tree.free[depth])
    size = tree.size[depth]
    for c in range(tree.full, len(tree.cliques)):
        spare = left - common(tree.cliques[c], tree.free[depth])
        if spare < tree.widest:
            kept = 0
            for other in tree.alive[depth][:size]:
                tree.alive[depth, kept] = other
                chosen = tree.sets[other]
                kept += common(tree.cliques[0], chosen) - common(tree.cliques[c], chosen) <= spare
            tree.state[0].work += 3 * size
            size = kept
    tree.size[depth] = size * (size * tree.widest >= left)
    tree.tried[depth] = 0
    tree.state[0].work += 400 + 25 * tree.widest * size
    for other in tree.alive[depth][: tree.size[depth]]:
        for w in range(_WORDS):
            mask = tree.sets[other, w]
            while mask:
                tree.counts[64 * w + lowest_bit(mask)] += 1
                mask = without_lowest(mask)
    fewest = size + 1
    for v in range(len(tree.near) if tree.size[depth] else 0):
        if tree.counts[v] < fewest and has(tree.free[depth], v):
            fewest = tree.counts[v]
            tree.pivot[depth] = v
        tree.counts[v] = 0
