"""A descent's best moves.

A vertex that can shed at least ``level`` conflicts is a *candidate*, and is filed under its gain and its seat, with
the set of its best colours. A move refiles the few candidates that it affects, and the level falls when none is left.
"""

from gcp.kernels.base.jit import i64, inline
from gcp.kernels.base.lanes import (
    LANES,
    add,
    either,
    equal,
    greater,
    least,
    load,
    lower,
    lowest_bit,
    popcount,
    select,
    splat,
    store,
    subtract,
    without_lowest,
)
from gcp.kernels.search.descent.table import Descent


@inline
def find_candidates(d: Descent) -> None:
    """File the vertices that gain just ``level``, when none gains more."""
    level, zero, ones = d.state[0].level, splat(d.own, 0), splat(d.own, -1)
    for w in range(d.bits.shape[1]):
        own, matched = load(d.own, w * LANES), zero
        hopeful = greater(own, splat(d.own, level - 1))
        wanted = select(hopeful, subtract(own, splat(d.own, level)), ones)
        for g in range(len(d.counts) >> 3 if hopeful else 0):
            byte = zero
            for c in range(8):
                hits = equal(load(d.counts, (8 * g + 7 - c, w * LANES)), wanted)
                byte = subtract(add(byte, byte), select(hits, ones, zero))
            store(d.matches, g, byte)
            matched = either(matched, byte)
        lanes = greater(matched, zero)
        while lanes:
            lane, lanes, ties = lowest_bit(lanes), without_lowest(lanes), 0
            for j in range(d.choices.shape[1]):
                word = 0
                for g in range(8):
                    word |= i64(d.matches[8 * j + g, lane]) << 8 * g
                d.choices[w * LANES + lane, j], ties = word, ties + popcount(word)
            _file(d, w * LANES + lane, level, ties)


@inline
def reconsider(d: Descent, u: int, old: int, new: int) -> None:
    """Refile a neighbour of the vertex that went from ``old`` to ``new``."""
    level, own, vacated = d.state[0].level, i64(d.own[u]), i64(d.counts[old, u])
    ties, low = i64(d.ties[u]), i64(d.spoiled[u]) - 1
    unknown = (ties == 0) & (d.color[u] == new)  # its other colours may now gain enough too
    low = low if ties else own - level
    _unfile(d, u)
    ties -= d.choices[u, new >> 6] >> (new & 63) & 1
    d.choices[u, new >> 6] &= ~(1 << (new & 63))
    if vacated < low:
        dismiss(d, u)
        ties, low = 0, vacated
    d.choices[u, old >> 6] |= i64(vacated == low) << (old & 63)
    ties += vacated == low
    if (unknown & (own >= level)) | ((ties == 0) & (own - low > level)):
        ties, low = _best_colors(d, u)
    if (ties > 0) & (own - low >= level):
        _file(d, u, own - low, ties)
    else:
        dismiss(d, u)


@inline
def _best_colors(d: Descent, u: int) -> tuple[int, int]:
    """Set u's choices from its counts. Returns how many they are, and its count in them."""
    for c in range(d.k):
        d.column[c] = d.counts[c, u]
    lows, ties = splat(d.column, -1), 0
    for j in range(d.choices.shape[1]):
        lows = lower(lows, load(d.column, j * LANES))
    for j in range(d.choices.shape[1]):
        d.choices[u, j] = equal(load(d.column, j * LANES), splat(d.column, least(lows)))
        ties += popcount(d.choices[u, j])
    return ties, least(lows)


@inline
def _file(d: Descent, u: int, gain: int, ties: int) -> None:
    place = gain << 12 | i64(d.seat[u])
    d.filed[u], d.ties[u], d.spoiled[u] = place, ties, i64(d.own[u]) - gain + 1
    d.lanes[place >> 6] ^= 1 << (place & 63)
    d.in_block[place >> 6] += ties
    d.in_all[gain] += ties
    d.state[0].best = max(d.state[0].best, gain)


@inline
def _unfile(d: Descent, u: int) -> None:
    """A vertex that is no candidate counts as filed under a gain of 0, which nothing reads."""
    place = i64(d.filed[u])
    d.lanes[place >> 6] ^= 1 << (place & 63)
    d.in_block[place >> 6] -= d.ties[u]
    d.in_all[place >> 12] -= d.ties[u]
    d.filed[u] = d.ties[u] = d.spoiled[u] = 0


@inline
def refile(d: Descent, u: int) -> None:
    """File a candidate under its new seat."""
    gain, ties, spoiled = i64(d.filed[u]) >> 12, i64(d.ties[u]), d.spoiled[u]
    _unfile(d, u)
    _file(d, u, gain, ties)
    d.spoiled[u] = spoiled  # its conflicts may have changed since it was filed


@inline
def dismiss(d: Descent, u: int) -> None:
    """Make u no candidate, whether or not it was one."""
    _unfile(d, u)
    for j in range(d.choices.shape[1]):
        d.choices[u, j] = 0


@inline
def nth_move(d: Descent, rank: int) -> tuple[int, int]:
    """The best move that has so many before it, by block, colour and lane."""
    place = d.state[0].best << 6
    while rank >= d.in_block[place]:
        place, rank = place + 1, rank - d.in_block[place]
    first, j, chosen, ties = (place & 63) * LANES, -1, 0, 0
    while rank >= ties:
        j, rank, lanes, tally, chosen, ties = j + 1, rank - ties, d.lanes[place], splat(d.tally, 0), 0, 0
        while lanes:
            word, lanes = d.choices[d.holder[first + lowest_bit(lanes)], j], without_lowest(lanes)
            tally = subtract(tally, select(word, splat(d.tally, -1), splat(d.tally, 0)))
            chosen, ties = chosen | word, ties + popcount(word)
        store(d.tally, 0, tally)
    while rank >= d.tally[lowest_bit(chosen)]:
        rank, chosen = rank - i64(d.tally[lowest_bit(chosen)]), without_lowest(chosen)
    lanes, v = d.lanes[place], 0
    while rank >= 0:
        v, lanes = i64(d.holder[first + lowest_bit(lanes)]), without_lowest(lanes)
        rank -= d.choices[v, j] >> lowest_bit(chosen) & 1
    return v, j * LANES + lowest_bit(chosen)
