"""Sets of vertices as arrays of 64-bit words, beside the rows of ``Graph.bits``."""

import numpy as np

from gcp.arrays import Bits, Vertices
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.lanes import lowest_bit, popcount, without_lowest
from gcp.runtime.jit import i64, inline

MAX_MATRIX_VERTICES = 32_768  # a bit matrix of 128 MB


def bits_if_dense(graph: Graph, matrix: bool | None = None) -> Bits:
    """The adjacency matrix where its rows are shorter than the lists, or else one of no rows. ``matrix`` overrules."""
    n = graph.num_vertices
    if matrix is None:
        matrix = n <= MAX_MATRIX_VERTICES and -(-n // 64) * n <= 2 * graph.num_edges
    bits = graph.bits if matrix else np.zeros((0, 0), np.int64)
    bits.setflags(write=False)
    return bits


def adjacency_bits(graph: Graph) -> Bits:
    require_memory(graph.num_vertices**2 // 8, f"an adjacency matrix of {graph.num_vertices:,} vertices")
    return graph.bits


@inline
def has(words: Bits, v: int) -> int:
    return words[v >> 6] >> (i64(v) & 63) & 1


@inline
def toggle(words: Bits, v: int) -> None:
    words[v >> 6] ^= 1 << (i64(v) & 63)


@inline
def fill_with(words: Bits, n: int) -> None:
    """Make the set {0, ..., n - 1}."""
    for w in range(len(words)):
        words[w] = -1 if 64 * w + 64 <= n else ~(-1 << (n & 63))


@inline
def common(first: Bits, second: Bits) -> int:
    """The size of the intersection."""
    size = 0
    for w in range(len(first)):
        size += popcount(first[w] & second[w])
    return size


@inline
def members(words: Bits, out: Vertices) -> int:
    """List the set in ascending order, and return its size."""
    size = np.uint32(0)
    for w in range(len(words)):
        mask = words[w]
        while mask:
            out[size] = 64 * w + lowest_bit(mask)
            size = np.uint32(size + 1)
            mask = without_lowest(mask)
    return i64(size)


@inline
def exclude(candidates: Bits, bits: Bits, v: int) -> None:
    """Take v, which is a candidate, and its neighbours out of the candidates."""
    toggle(candidates, v)
    for w in range(len(candidates)):
        candidates[w] &= ~bits[v, w]
