"""How ABGC chooses one vertex's colour (Nguyen 2006, section 3.2.2), and its Iterative Greedy start (3.1.2)."""

import numpy as np

from gcp.kernels.base.jit import i64, inline, kernel
from gcp.kernels.base.rng import below
from gcp.kernels.search.board import count_forbidden


@inline
def choose_color(counts: np.ndarray, median: bool, rng: np.ndarray) -> int:
    """Figure 3.5: a colour that fewest neighbours forbid. With ``median``, a free one is central in its interval."""
    fewest, ties = counts[0], 0
    for c in range(len(counts)):
        fewest = min(fewest, counts[c])
    if fewest == 0 and median:
        return median_of_largest_interval(counts, rng)
    for c in range(len(counts)):
        ties += counts[c] == fewest
    skip, color = below(rng, ties), -1
    while skip >= 0:
        color += 1
        skip -= counts[np.uint32(color)] == fewest
    return color


@inline
def median_of_largest_interval(counts: np.ndarray, rng: np.ndarray) -> int:
    """Among the colours of count 0, or -1 if there is none. Equal intervals, and two medians, are drawn by lot."""
    longest = ties = length = 0
    for c in range(len(counts)):
        length = length + 1 if counts[c] == 0 else 0
        ties = 1 if length > longest else ties + (length == longest)
        longest = max(longest, length)
    if longest == 0:
        return -1
    skip, length, end = below(rng, ties), 0, -1
    while skip >= 0:
        end += 1
        length = length + 1 if counts[np.uint32(end)] == 0 else 0
        skip -= length == longest
    return end - ((longest - below(rng, 2)) >> 1)


@kernel
def iterative_greedy(
    indptr: np.ndarray, indices: np.ndarray, distances: np.ndarray, order: np.ndarray, rng: np.ndarray
) -> np.ndarray:
    """Figure 3.3. No limit on colours exists yet, so only gaps below the highest forbidden colour are intervals."""
    n = len(order)
    colors, done = np.zeros(n, np.uint32), np.zeros(n, np.bool_)
    neighbors, gaps = np.empty(n, np.uint32), np.empty(n, np.int32)
    for v in order:
        size = beyond = 0
        for arc in range(indptr[v], indptr[i64(v) + 1]):
            if done[indices[arc]]:
                neighbors[size], gaps[size] = indices[arc], distances[arc]
                size, beyond = size + 1, max(beyond, i64(colors[indices[arc]]) + distances[arc])
        counts = np.empty(beyond + 1, np.int32)
        count_forbidden(neighbors[:size], gaps[:size], colors, counts)
        color = median_of_largest_interval(counts[:beyond], rng)
        colors[v], done[v] = beyond if color < 0 else color, True
    return colors
