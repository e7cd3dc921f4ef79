"""Steepest descent from a start that is near the last one's end, as RLS's starts are.

It makes the moves that `TabuSearch` makes with ``Rules.descent``, but searches no table for them. A vertex that can
shed at least ``level`` conflicts is a *candidate*, and is filed under its gain with the set of its best colours.
A move refiles the few candidates that it affects, and the level falls when none is left.

The conflict table numbers tied moves by block of seats, colour and lane. So the vertices get the same seats as
there, though here a seat is only a number.
"""

from typing import NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.bitsets import toggle
from gcp.kernels.base.frames import framed
from gcp.kernels.base.jit import i64, inline
from gcp.kernels.base.lanes import (
    LANES,
    Vectors,
    add,
    add_saturating,
    aligned,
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
from gcp.kernels.base.rng import below
from gcp.kernels.search.conflict_table import SPARE_SEATS

MAX_CLASS = 254  # so that counts fit in bytes
MAX_VERTICES = 1 << 12  # so that a seat fits in 12 bits
GAVE_UP = -1

_STATE = np.dtype([(name, np.int64) for name in ("conflicts", "level", "best", "blocks", "hand")])


class Descent(NamedTuple):
    """The arrays of a descent. Colours come in groups of eight, and a spare one follows, in which vertices begin."""

    k: int
    state: np.ndarray  # one record; no candidate gains more than ``best``
    bits: np.ndarray  # [vertex, word]: the adjacency matrix
    color: np.ndarray  # [vertex]
    members: np.ndarray  # [colour, word]
    sizes: np.ndarray  # [colour]
    counts: np.ndarray  # [colour, vertex]: its neighbours in that colour, modulo 256
    own: np.ndarray  # [vertex]: its conflicts
    seat: np.ndarray  # [vertex]: its seat, or -1
    holder: np.ndarray  # [seat]: its vertex, or else n, which never has a conflict
    recent: np.ndarray  # [vertex]: not 0 if it has had a conflict since the hand last passed its seat
    choices: np.ndarray  # [vertex, word]: a candidate's best colours
    ties: np.ndarray  # [vertex]: how many they are, and 0 for another vertex
    spoiled: np.ndarray  # [vertex]: one more than a candidate's count in them, and 0 for another vertex
    filed: np.ndarray  # [vertex]: a candidate's gain << 12 | seat
    lanes: np.ndarray  # [gain << 6 | block]: the candidates filed there
    in_block: np.ndarray  # [gain << 6 | block]: their ties
    in_all: np.ndarray  # [gain]: the ties of all blocks
    found: np.ndarray  # scratch: vertices
    masks: np.ndarray  # scratch: sets of vertices
    words: np.ndarray  # scratch: the words that those sets stand for
    matches: Vectors  # [group, lane], scratch: the best colours of a word of vertices
    column: np.ndarray  # [colour], scratch: one vertex's counts, and then 255
    tally: np.ndarray  # [colour], scratch: the candidates of a block that choose it


def new_descent(graph: Graph, k: int) -> Descent:
    """The arrays for k colours."""
    n, words, spare, color_words = graph.num_vertices, graph.bits.shape[1], -(-k // 8) * 8, -(-k // LANES)
    counts = aligned((spare + 1, (words | 1) * LANES), np.uint8)  # an odd pitch spreads a column over the cache
    counts[k:] = MAX_CLASS  # which is never a gain
    return framed(
        Descent(
            k=k,
            state=np.zeros(1, _STATE),
            bits=graph.bits,
            color=np.full(n, spare, np.uint32),
            members=np.zeros((spare + 1, words), np.int64),
            sizes=np.zeros(spare + 1, np.int64),
            counts=counts,
            own=aligned(((words + 1) * LANES,), np.uint8),
            seat=np.zeros(n + 1, np.int32),
            holder=np.zeros((words + 1) * LANES, np.uint32),
            recent=aligned(((words + 1) * LANES,), np.uint8),
            choices=np.zeros((n, color_words), np.int64),
            ties=np.zeros(n, np.int32),
            spoiled=aligned((words * LANES,), np.uint8),
            filed=np.zeros(n, np.uint32),
            lanes=np.zeros(256 * LANES, np.int64),
            in_block=np.zeros(256 * LANES, np.int32),
            in_all=np.zeros(256, np.int64),
            found=np.zeros(2 * n + LANES, np.uint32),
            masks=np.zeros(words + 1, np.int64),
            words=np.zeros(words + 1, np.int64),
            matches=aligned((8 * color_words, LANES), np.uint8),
            column=np.full(color_words * LANES, 255, np.uint8),
            tally=aligned((LANES,), np.uint8),
        )
    )


@inline
def descend(d: Descent, start: np.ndarray, rng: np.ndarray) -> int:
    """Go from a colouring to a local optimum. Returns the moves made, or `GAVE_UP` if a class outgrows `MAX_CLASS`."""
    state, made = d.state[0], 0
    if not _begin(d, start):
        return GAVE_UP
    while state.best > 0:
        if d.in_all[state.best] == 0:
            state.best -= 1
            if 0 < state.best < state.level:
                state.level = state.best
                _find_candidates(d)
            continue
        v, new = _nth_move(d, below(rng, d.in_all[state.best]))
        below(rng, 1)  # tabu search draws a tenure here
        if d.sizes[new] == MAX_CLASS:
            for u in range(len(d.color)):
                _dismiss(d, u)
            return GAVE_UP
        state.conflicts -= state.best
        _move(d, v, new)
        made += 1
    return made


@inline
def _begin(d: Descent, start: np.ndarray) -> bool:
    """Recolour the vertices that differ from the start, and seat those in conflict. Returns whether counts fit."""
    state, n, changed, largest = d.state[0], len(d.color), 0, 0
    for v in range(n):
        d.found[changed] = v
        changed += d.color[v] != start[v]
    for v in d.found[:changed]:
        old, new = _recolor(d, v, i64(start[v])), i64(start[v])
        for w in range(d.bits.shape[1]):
            _shift_counts(d, v, old, new, w)
    for size in d.sizes:
        largest = max(largest, size)
    seats = conflicts = most = 0
    for v in range(n):
        own = d.own[v] = i64(d.counts[d.color[v], v])
        d.seat[v], d.holder[seats] = seats | -(own == 0), v
        seats, conflicts, most = seats + (own > 0), conflicts + own, max(most, own)
    state.conflicts, state.level, state.best = conflicts >> 1, most + 1, most + 1
    state.blocks, state.hand = (seats + LANES - 1) >> 6, seats
    for seat in range(seats, state.blocks * LANES):
        d.holder[seat] = n
    for v in range(n):
        d.recent[v] = 0
    return largest <= MAX_CLASS


@inline
def _recolor(d: Descent, v: int, new: int) -> int:
    """Put v in another class, and return its old colour."""
    old = i64(d.color[v])
    d.color[v] = new
    d.sizes[old] -= 1
    d.sizes[new] += 1
    toggle(d.members[old], v)
    toggle(d.members[new], v)
    return old


@inline
def _shift_counts(d: Descent, v: int, old: int, new: int, w: int) -> tuple:
    """Tell v's neighbours in one word that it has moved, and return that word's counts of the two colours."""
    step = select(d.bits[v, w], splat(d.counts, -1), splat(d.counts, 0))
    left, entered = add(load(d.counts, (old, w * LANES)), step), subtract(load(d.counts, (new, w * LANES)), step)
    store(d.counts, (old, w * LANES), left)
    store(d.counts, (new, w * LANES), entered)
    return left, entered


@inline
def _move(d: Descent, v: int, new: int) -> None:
    """Make a move, and deal with the neighbours whose conflicts or best colours it changes."""
    old, conflicting, sets, affected = _recolor(d, v, new), 0, 0, 0
    short = splat(d.own, d.state[0].level - 1)
    for w in range(d.bits.shape[1]):
        left, entered = _shift_counts(d, v, old, new, w)
        own = select(d.members[old, w], left, select(d.members[new, w], entered, load(d.own, w * LANES)))
        store(d.own, w * LANES, own)
        store(d.recent, w * LANES, either(load(d.recent, w * LANES), own))
        conflicting, spoiled = conflicting + popcount(greater(own, splat(d.own, 0))), load(d.spoiled, w * LANES)
        mask = greater(own, add_saturating(left, short)) | equal(entered, spoiled) | d.members[new, w]
        mask |= d.members[old, w] & greater(spoiled, splat(d.own, 0))
        d.masks[sets], d.words[sets] = mask & d.bits[v, w], w
        sets += mask & d.bits[v, w] != 0
    i = joins = 0
    while i < sets:  # one loop, as the processor would guess the end of each inner one wrongly
        u = d.found[affected] = d.words[i] * LANES + lowest_bit(d.masks[i])
        d.masks[i] = rest = without_lowest(d.masks[i])
        i, affected, joins = i + (rest == 0), affected + 1, joins + (d.seat[u] < 0)
    _dismiss(d, v)
    _reseat(d, affected, joins, conflicting)
    for u in d.found[:affected]:
        _reconsider(d, u, old, new)


@inline
def _find_candidates(d: Descent) -> None:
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
def _reconsider(d: Descent, u: int, old: int, new: int) -> None:
    """Refile a neighbour of the vertex that went from ``old`` to ``new``."""
    level, own, vacated = d.state[0].level, i64(d.own[u]), i64(d.counts[old, u])
    ties, low = i64(d.ties[u]), i64(d.spoiled[u]) - 1
    unknown = (ties == 0) & (d.color[u] == new)  # its other colours may now gain enough too
    low = low if ties else own - level
    _unfile(d, u)
    ties -= d.choices[u, new >> 6] >> (new & 63) & 1
    d.choices[u, new >> 6] &= ~(1 << (new & 63))
    if vacated < low:
        _dismiss(d, u)
        ties, low = 0, vacated
    d.choices[u, old >> 6] |= i64(vacated == low) << (old & 63)
    ties += vacated == low
    if (unknown & (own >= level)) | ((ties == 0) & (own - low > level)):
        ties, low = _best_colors(d, u)
    if (ties > 0) & (own - low >= level):
        _file(d, u, own - low, ties)
    else:
        _dismiss(d, u)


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
def _dismiss(d: Descent, u: int) -> None:
    _unfile(d, u)
    for j in range(d.choices.shape[1]):
        d.choices[u, j] = 0


@inline
def _nth_move(d: Descent, rank: int) -> tuple[int, int]:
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


@inline
def _reseat(d: Descent, affected: int, joins: int, conflicting: int) -> None:
    """Seat those of the affected vertices that stand, and close the last block if there is room."""
    state, end = d.state[0], affected
    for u in d.found[: affected if joins else 0]:
        d.found[end] = u
        end += d.seat[u] < 0
    if state.blocks > 1 and conflicting + SPARE_SEATS <= (state.blocks - 1) * LANES:
        state.blocks -= 1
        for u in d.holder[state.blocks * LANES : (state.blocks + 1) * LANES]:
            d.seat[u], d.found[end] = -1, u
            end += d.own[u] > 0
    for i in range(affected, end):
        u, seat = i64(d.found[i]), _idle_seat(d, conflicting - (end - i))
        d.seat[d.holder[seat]] = -1
        d.seat[u], d.holder[seat], d.recent[u] = seat, u, 0
        if d.ties[u]:
            gain, ties, spoiled = i64(d.filed[u]) >> 12, i64(d.ties[u]), d.spoiled[u]
            _unfile(d, u)
            _file(d, u, gain, ties)
            d.spoiled[u] = spoiled  # its conflicts may have changed since it was filed


@inline
def _idle_seat(d: Descent, busy_seats: int) -> int:
    """The next seat round the clock whose holder has had no conflict of late, or one in a new block."""
    state = d.state[0]
    hand, seats = state.hand, state.blocks * LANES
    if busy_seats == seats:
        for seat in range(seats, seats + LANES):
            d.holder[seat] = len(d.color)
        state.blocks, state.hand = state.blocks + 1, seats + 1
        return seats
    while True:
        hand = hand if hand < seats else 0
        u = i64(d.holder[hand])
        spared, hand = d.own[u] | d.recent[u], hand + 1
        d.recent[u] = 0
        if not spared:
            state.hand = hand
            return hand - 1
