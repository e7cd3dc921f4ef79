"""How ABGC chooses one vertex's colour (Nguyen 2006, section 3.2.2), and its Iterative Greedy start (3.1.2)."""

import numpy as np

from gcp.arrays import Colors, Ints, Offsets, Rng, Vertices
from gcp.graph.colorings import UNCOLORED
from gcp.kernels.base.lanes import LANES, equal, load, nth_bit, popcount, splat
from gcp.kernels.base.rng import below
from gcp.kernels.base.rows import arc_range, arcs
from gcp.kernels.search.board import count_forbidden
from gcp.runtime.jit import i64, inline, kernel


@inline
def choose_color(counts: Ints, median: bool, rng: Rng) -> int:
    """Figure 3.5: a colour that fewest neighbours forbid. With ``median``, a free one is central in its interval."""
    fewest = counts[0]
    for c in range(len(counts)):
        fewest = min(fewest, counts[c])
    if fewest == 0 and median:
        return median_of_largest_interval(counts, rng)
    found = _holding(counts, 0, fewest)
    ties = popcount(found)
    for at in range(LANES, len(counts), LANES):
        ties += popcount(_holding(counts, at, fewest))
    skip = below(rng, ties)
    at = 0
    while skip >= popcount(found):
        skip -= popcount(found)
        at += LANES
        found = _holding(counts, at, fewest)
    return at + nth_bit(found, skip)


@inline
def _holding(counts: Ints, at: int, value: int) -> int:
    """A mask of the 64 places from ``at`` on that hold the value. Nothing beyond the array is read."""
    start = min(at, len(counts) - LANES)
    mask = 0
    if start >= 0:
        return i64(np.uint64(equal(load(counts, start), splat(counts, value))) >> np.uint64(at - start))
    for c in range(len(counts)):
        mask |= i64(counts[c] == value) << c
    return mask >> at


@inline
def median_of_largest_interval(counts: Ints, rng: Rng) -> int:
    """Among the colours of count 0, or -1 if there is none. Equal intervals, and two medians, are drawn by lot."""
    end, length = largest_interval(counts, rng)
    return end - 1 - ((length - below(rng, 2)) >> 1) if length else -1


@inline
def largest_interval(counts: Ints, rng: Rng) -> tuple[int, int]:
    """The end and the length of a longest run of zeros, drawn by lot. The length is 0 if there is none."""
    longest = ties = length = 0
    for count in counts:
        length = 0 if count else length + 1
        ties = 1 if length > longest else ties + (length == longest)
        longest = max(longest, length)
    skip = below(rng, ties) if longest else -1
    end = length = 0
    while skip >= 0:
        length = 0 if counts[end] else length + 1
        skip -= length == longest
        end += 1
    return end, longest


@kernel
def iterative_greedy(indptr: Offsets, indices: Vertices, distances: Ints, order: Vertices, rng: Rng) -> Colors:
    """Figure 3.3. No limit on colours exists yet, so only gaps below the highest forbidden colour are intervals."""
    colors = np.full(len(order), UNCOLORED, np.uint32)  # which is too high to forbid any colour
    for v in order:
        beyond = 0
        for arc in arc_range(indptr, v):
            if colors[indices[arc]] != UNCOLORED:
                beyond = max(beyond, colors[indices[arc]] + distances[arc])
        counts = np.empty(beyond + 1, np.int32)
        around = arcs(indptr, v)
        count_forbidden(indices[around], distances[around], colors, counts)
        color = median_of_largest_interval(counts[:beyond], rng)
        colors[v] = beyond if color < 0 else color
    return colors
