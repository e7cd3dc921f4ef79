"""Steepest descent from a start that is near the last one's end, as RLS's starts are.

It makes the moves that `TabuSearch` makes with ``Rules.descent``, in a fraction of the time. Instead of searching a
table for each move, it lists the moves that remove at least ``level`` conflicts, and lowers the level when none is
left. The list is in the order in which the conflict table numbers its moves: by block of seats, colour and lane. So
the vertices get the same seats as there, though here a seat is only a number.
"""

from typing import NamedTuple

import numpy as np

from gcp.graph import Graph
from gcp.kernels.base.bitsets import toggle
from gcp.kernels.base.frames import framed
from gcp.kernels.base.jit import i64, inline
from gcp.kernels.base.lanes import (
    LANES,
    add,
    add_saturating,
    aligned,
    equal,
    greater,
    load,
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
MAX_VERTICES = 4096  # beyond it, a list of the best moves is slower than the table
GAVE_UP = -1

_STATE = np.dtype([(name, np.int64) for name in ("conflicts", "level", "listed", "blocks", "hand")])


class Descent(NamedTuple):
    """The arrays of a descent. Before the first one, every vertex has the spare colour k."""

    state: np.ndarray
    bits: np.ndarray  # [vertex, word]: the adjacency matrix
    color: np.ndarray  # [vertex]
    members: np.ndarray  # [colour, word]
    sizes: np.ndarray  # [colour]
    counts: np.ndarray  # [colour, vertex]: its neighbours in that colour, modulo 256
    own: np.ndarray  # [vertex]: its conflicts
    seat: np.ndarray  # [vertex]: its seat, or -1
    holder: np.ndarray  # [seat]: its vertex, or else n, which never has a conflict
    recent: np.ndarray  # [word]: the vertices that have had a conflict since the hand last passed their seats
    moves: np.ndarray  # the list, from place 1 on; place 0 sorts before any move
    found: np.ndarray  # scratch: moves or vertices
    masks: np.ndarray  # scratch: sets of vertices
    places: np.ndarray  # scratch: where those sets are
    starts: np.ndarray  # scratch: [block], where its moves begin in the list


def new_descent(graph: Graph, k: int) -> Descent:
    """The arrays for k colours."""
    n, words = graph.num_vertices, graph.bits.shape[1]
    room = 8 * n + 2 * LANES  # for moves
    return framed(
        Descent(
            state=np.zeros(1, _STATE),
            bits=graph.bits,
            color=np.full(n, k, np.uint32),
            members=np.zeros((k + 1, words), np.int64),
            sizes=np.zeros(k + 1, np.int64),
            counts=aligned((k + 1, (words | 1) * LANES), np.uint8),
            own=aligned(((words + 1) * LANES,), np.uint8),
            seat=np.zeros(n + 1, np.int32),
            holder=np.zeros((words + 1) * LANES, np.uint32),
            recent=np.zeros(words + 1, np.int64),
            moves=np.full(room + 2, -1, np.int64),
            found=np.zeros(room + LANES, np.int64),
            masks=np.zeros((k + 2) * words, np.int64),
            places=np.zeros((k + 2) * words, np.int64),
            starts=np.zeros(words + 1, np.int64),
        )
    )


@inline
def descend(d: Descent, start: np.ndarray, rng: np.ndarray) -> int:
    """Go from a colouring to a local optimum, and return the moves made.

    It gives up, with `GAVE_UP`, if a class outgrows `MAX_CLASS` or the list outgrows its array.
    """
    state, made, best, ties = d.state[0], 0, 0, 0
    if not _begin(d, start):
        return GAVE_UP
    while state.listed < len(d.moves) - 2:
        best, ties = _prune(d)
        while ties == 0 and state.level > 1:
            state.level -= 1
            best, ties = state.level, _list_level(d)
        if ties <= 0:
            return made if ties == 0 else GAVE_UP
        move = _nth_best(d, best, below(rng, ties))
        below(rng, 1)  # tabu search draws a tenure here
        if d.sizes[_color(move)] == MAX_CLASS:
            break
        state.conflicts -= best
        _move(d, _vertex(move), _color(move))
        made += 1
    return GAVE_UP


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
    state.conflicts, state.level, state.listed = conflicts >> 1, most + 1, 0
    state.blocks, state.hand = (seats + LANES - 1) >> 6, seats
    for seat in range(seats, state.blocks * LANES):
        d.holder[seat] = n
    for w in range(len(d.recent)):
        d.recent[w] = 0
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
    """Make a move, and list those that it has raised to the level."""
    state, words, old = d.state[0], d.bits.shape[1], _recolor(d, v, new)
    conflicting = tempted = clashing = 0
    for w in range(words):
        left, entered = _shift_counts(d, v, old, new, w)
        own = select(d.members[old, w], left, select(d.members[new, w], entered, load(d.own, w * LANES)))
        store(d.own, w * LANES, own)
        busy = greater(own, splat(d.own, 0))
        d.recent[w] |= busy
        conflicting += popcount(busy)
        gaining = d.bits[v, w] & greater(own, add_saturating(left, splat(d.own, state.level - 1)))
        tempted = _note(d, tempted, w, gaining)
        clashing = _note(d, words + clashing, w, d.bits[v, w] & d.members[new, w]) - words
    clashing = _vertices(d, words, words + clashing)
    _reseat(d, clashing, conflicting)
    for u in d.found[:clashing]:
        most = i64(d.own[u]) - state.level
        for c in range(len(d.sizes) - 1 if most >= 0 else 0):
            if d.counts[c, u] <= most:
                _insert(d, u, c)
    for u in d.found[: _vertices(d, 0, tempted)]:
        _insert(d, u, old)


@inline
def _note(d: Descent, at: int, place: int, mask: int) -> int:
    """Keep a set of vertices unless it is empty, without a branch. Returns where the next one goes."""
    d.masks[at], d.places[at] = mask, place
    return at + (mask != 0)


@inline
def _vertices(d: Descent, first: int, end: int) -> int:
    """Put the members of some noted sets in ``found``, as place x 64 + lane. Returns how many, or -1 if too many."""
    size = 0
    for i in range(first, end):
        if size > len(d.found) - 2 * LANES:
            return -1
        mask = d.masks[i]
        while mask:
            d.found[size] = d.places[i] * LANES + lowest_bit(mask)
            size, mask = size + 1, without_lowest(mask)
    return size


# The list of moves. A move is one number, of 16 bits each for its block, colour, lane and vertex.


@inline
def _key(d: Descent, v: int, c: int) -> int:
    seat = i64(d.seat[v])
    return (seat >> 6) << 48 | c << 32 | (seat & 63) << 16 | v


@inline
def _vertex(move: int) -> int:
    return move & 0xFFFF


@inline
def _color(move: int) -> int:
    return move >> 32 & 0xFFFF


@inline
def _gain(d: Descent, move: int) -> int:
    return i64(d.own[_vertex(move)]) - i64(d.counts[_color(move), _vertex(move)])


@inline
def _list_level(d: Descent) -> int:
    """Fill the empty list with the moves that gain just ``level``. Returns how many, or -1 if too many."""
    state, sets, words = d.state[0], 0, d.bits.shape[1]
    level = splat(d.own, state.level)
    for c in range(len(d.sizes) - 1):
        for w in range(words):
            gaining = equal(add_saturating(load(d.counts, (c, w * LANES)), level), load(d.own, w * LANES))
            sets = _note(d, sets, c << 26 | w, gaining)
    size = _vertices(d, 0, sets)
    for b in range(state.blocks + 1):
        d.starts[b] = 0
    for i in range(size):  # a counting sort by block, which keeps the colours in order
        d.found[i] = _key(d, _vertex(d.found[i]), _color(d.found[i]))
        d.starts[(d.found[i] >> 48) + 1] += 1
    for b in range(state.blocks):
        d.starts[b + 1] += d.starts[b]
    for i in range(size):
        d.starts[d.found[i] >> 48] += 1
        d.moves[d.starts[d.found[i] >> 48]] = d.found[i]
    for i in range(2, size + 1):
        if d.moves[i] < d.moves[i - 1]:
            _sink(d, i, d.moves[i])
    state.listed = size
    return size


@inline
def _sink(d: Descent, place: int, move: int) -> None:
    """Put a move in order among those before a free place."""
    while d.moves[place - 1] > move:
        d.moves[place] = d.moves[place - 1]
        place -= 1
    d.moves[place] = move


@inline
def _insert(d: Descent, v: int, c: int) -> None:
    """List a move, even if it is there already. Once the list is full, its end is overwritten."""
    state = d.state[0]
    state.listed = min(state.listed + 1, len(d.moves) - 1)
    _sink(d, state.listed, _key(d, v, c))


@inline
def _prune(d: Descent) -> tuple[int, int]:
    """Drop the moves that are under the level or repeated. Returns the greatest gain, and how many moves have it."""
    state, kept, previous = d.state[0], 0, -1
    best = level = state.level
    for move in d.moves[1 : state.listed + 1]:
        gain = _gain(d, move)
        d.moves[kept + 1] = move
        kept += (gain >= level) & (move != previous)
        best, previous = max(best, gain), move
    state.listed = ties = kept
    if best > level:
        ties = 0
        for move in d.moves[1 : kept + 1]:
            ties += _gain(d, move) == best
    return best, ties


@inline
def _nth_best(d: Descent, best: int, rank: int) -> int:
    if best == d.state[0].level:
        return d.moves[rank + 1]
    place = 0
    while rank >= 0:
        place += 1
        rank -= _gain(d, d.moves[place]) == best
    return d.moves[place]


# The seats, which follow the rules of the conflict table.


@inline
def _reseat(d: Descent, clashing: int, conflicting: int) -> None:
    """Seat those of the first vertices in ``found`` that stand, and close the last block if there is room."""
    state, end = d.state[0], clashing
    for u in d.found[:clashing]:
        d.found[end] = u
        end += d.seat[u] < 0
    closing = state.blocks > 1 and conflicting + SPARE_SEATS <= (state.blocks - 1) * LANES
    if closing:
        state.blocks -= 1
        for u in d.holder[state.blocks * LANES : (state.blocks + 1) * LANES]:
            d.seat[u], d.found[end] = -1, u
            end += d.own[u] > 0
    for i in range(clashing, end):
        u, seat = d.found[i], _idle_seat(d, conflicting - (end - i))
        d.seat[d.holder[seat]] = -1
        d.seat[u], d.holder[seat] = seat, u
        d.recent[u >> 6] &= ~(1 << (u & 63))
    if closing:
        first = state.listed + 1
        while d.moves[first - 1] >> 48 == state.blocks:
            first -= 1
        for i in range(first, state.listed + 1):  # a vertex that lost its seat has no gain, and keeps any key
            move = d.moves[i]
            _sink(d, i, _key(d, _vertex(move), _color(move)) if d.own[_vertex(move)] else move)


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
        spared = i64(d.own[u]) | d.recent[u >> 6] & 1 << (u & 63)
        d.recent[u >> 6] &= ~(1 << (u & 63))
        hand += 1
        if not spared:
            state.hand = hand
            return hand - 1
