"""Steepest descent from a start that is near the last one's end, as RLS's starts are.

It makes the moves that `TabuSearch` makes with ``Rules.descent``, but searches no table for them. It keeps the best
moves on file in `candidates`, and numbers them as the conflict table does, by their `seats`.
"""

import numpy as np

from gcp.kernels.base.bitsets import toggle
from gcp.kernels.base.jit import i64, inline
from gcp.kernels.base.lanes import (
    LANES,
    add,
    add_saturating,
    either,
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
from gcp.kernels.search.descent.candidates import dismiss, find_candidates, nth_move, reconsider
from gcp.kernels.search.descent.seats import reseat
from gcp.kernels.search.descent.table import MAX_CLASS, Descent

GAVE_UP = -1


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
                find_candidates(d)
            continue
        v, new = nth_move(d, below(rng, d.in_all[state.best]))
        below(rng, 1)  # tabu search draws a tenure here
        if d.sizes[new] == MAX_CLASS:
            for u in range(len(d.color)):
                dismiss(d, u)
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
    dismiss(d, v)
    reseat(d, affected, joins, conflicting)
    for u in d.found[:affected]:
        reconsider(d, u, old, new)
