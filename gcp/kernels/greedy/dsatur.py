"""DSATUR (Brélaz 1979), which is also the start of the searches."""

import math

import numpy as np

from gcp.arrays import Bits, Colors, Ints, Offsets, Vertices
from gcp.graph import Graph
from gcp.kernels.base.lanes import lowest_bit, prefetch
from gcp.kernels.base.rows import arcs
from gcp.kernels.greedy.orders import largest_first_order
from gcp.runtime.jit import i64, inline, kernel


def dsatur_coloring(graph: Graph) -> Colors:
    """Colour next the vertex that sees most colours; ties go to the highest degree, then the first vertex."""
    return _run(graph)[0]


def dsatur_order(graph: Graph) -> Vertices:
    """The vertices in the order in which DSATUR colours them."""
    return _run(graph)[1]


def _run(graph: Graph) -> tuple[Colors, Vertices]:
    n = graph.num_vertices
    degrees = graph.degrees
    most_colors = min(int(degrees.max(initial=0)), math.isqrt(2 * graph.num_edges)) + 1
    seen = np.zeros((most_colors // 16 + 1, n), np.uint16)  # rows that no colour reaches stay unmapped
    order = largest_first_order(graph.degrees)
    stride = 1 << n.bit_length()
    end = most_colors * stride + n
    keys = np.empty(n, np.int32 if end < 2**31 else np.int64)
    keys[order] = np.arange(end - n, end)
    return _dsatur(graph.indptr, graph.indices, order, seen, keys, stride, *_queue(end))


def _queue(end: int) -> tuple[Bits, Offsets]:
    """An empty set of keys below ``end``, as a tree of words: a bit says that the word below it is not empty.

    Returns the words, and where each level begins, from the leaves up.
    """
    sizes = [end // 64 + 1]
    while sizes[-1] > 1:
        sizes.append((sizes[-1] + 63) // 64)
    return np.zeros(sum(sizes), np.int64), np.cumsum([0, *sizes[:-1]], dtype=np.int64)


@kernel
def _dsatur(
    indptr: Offsets,
    indices: Vertices,
    order: Vertices,
    seen: Ints,
    keys: Ints,
    stride: int,
    words: Bits,
    levels: Offsets,
) -> tuple[Colors, Vertices]:
    """The least key is next. A key falls by a stride with each colour that its vertex sees, and ends as -1."""
    n = len(order)
    colors = np.empty(n, np.uint32)
    taken = np.empty(n, np.uint32)
    fresh = np.empty(n, np.uint32)
    for key in keys:
        _insert(words, levels, i64(key))
    for turn in range(n):
        least = _least(words, levels)
        v = taken[turn] = order[least & (stride - 1)]
        word = count = 0
        while seen[word, v] == 0xFFFF:
            word += 1
        bit = lowest_bit(~i64(seen[word, v]))
        row = seen[word]
        colors[v] = 16 * word + bit
        keys[v] = -1
        for u in indices[arcs(indptr, v)]:  # without a branch, so that the waits for memory overlap
            fresh[count] = u
            count += ~i64(row[u]) >> bit & 1
        _remove(words, levels, least)
        waiting = 0
        for u in fresh[:count]:
            row[u] |= 1 << bit
            prefetch(indptr, u)
            fresh[waiting] = u
            waiting += keys[u] >= 0
        for u in fresh[:waiting]:
            key = keys[u] = keys[u] - stride
            prefetch(order, key & (stride - 1))
            soon = u if key < least + stride else v
            prefetch(indices, indptr[soon])
            prefetch(indices, indptr[soon + 1] - 1)
            _remove(words, levels, key + stride)
            _insert(words, levels, key)
    return colors, taken


@inline
def _insert(words: Bits, levels: Offsets, key: int) -> None:
    for start in levels:
        words[start + (key >> 6)] |= 1 << (key & 63)
        key >>= 6


@inline
def _remove(words: Bits, levels: Offsets, key: int) -> None:
    emptied = 1
    for start in levels:
        left = words[start + (key >> 6)] = words[start + (key >> 6)] & ~(emptied << (key & 63))
        key >>= 6
        emptied = i64(left == 0)


@inline
def _least(words: Bits, levels: Offsets) -> int:
    key = 0
    for level in range(len(levels) - 1, -1, -1):
        key = 64 * key + lowest_bit(words[levels[level] + key])
    return key
