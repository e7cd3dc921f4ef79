"""Annealing on the order of at most 64 vertices with distances between their colours.

An order stands for the colouring in which each vertex is as low as it can be while above all its earlier neighbours.
One move reverses or shifts a whole stretch of it, which takes a search on the colours themselves dozens of moves.
"""

import math
from typing import NamedTuple

import numpy as np

from gcp.arrays import Array, Colors, Ints, Rng
from gcp.kernels.base.frames import Counter, Frame
from gcp.kernels.base.lanes import (
    LANES,
    Vectors,
    add,
    aligned,
    greater,
    higher,
    load,
    nth_bit,
    popcount,
    select,
    splat,
    store,
)
from gcp.kernels.base.rng import below, uniform
from gcp.runtime.jit import inline, kernel

MAX_DISTANCE = 500  # so that a colour and a tail together fit 16 bits
_TRIES = 32  # moves that are drawn from one neighbourhood


class _Move(NamedTuple):
    """Two stretches of a neighbourhood that meet at ``middle`` change places."""

    low: int
    middle: int
    high: int
    reverse_first: bool
    reverse_second: bool


class Ordering(Frame):
    """Lowers the overflow at a fixed temperature. A move reorders the neighbourhood of a vertex that is to blame.

    Nearly all moves would be refused, so a quick guess drops most of them before their colours are worked out.
    """

    size = Counter()  # vertices
    critical = Counter()  # as bits, those on a chain that is too long
    count = Counter()  # the size of the neighbourhood that moves are drawn from
    tries = Counter()  # how many more will be
    distances: Vectors  # [vertex, vertex]
    earliest: Vectors  # [place, vertex]: its lowest colour, given the vertices before that place

    def __init__(self, k: int, rng: Rng, temperature: float) -> None:
        self._rng = rng
        self._temperature = temperature
        self.k = k
        self.distances = aligned((LANES, LANES), np.uint16)
        self.earliest = aligned((LANES + 1, LANES), np.uint16)
        # The vertices in order, the same after a move, and where in the order the neighbourhood stands.
        self.order, self.trial, self.places = aligned((3, LANES), np.uint8)
        # By vertex. A tail is the longest chain of distances from it to later vertices.
        self.color, self.trial_color, self.tail, self.scratch = aligned((4, LANES), np.uint16)
        self.bits = np.zeros(LANES, np.int64)  # [vertex]: its neighbours
        self.members, self.levels = np.zeros((2, LANES), np.int64)  # the neighbourhood's vertices, and their colours
        self.later = np.zeros(LANES + 1, np.int64)  # [place]: the vertices from there on, as bits
        self.excess = np.zeros(LANES + 1, np.int64)  # [place]: the overflow of the vertices before it

    @property
    def move_cost(self) -> float:
        return 40 + self.size

    def start(self, distances: Ints) -> None:
        """Begin from the order of the rows of this matrix, which has 0 where there is no edge."""
        self.size = size = len(distances)
        self.distances[:] = 0
        self.distances[:size, :size] = distances
        self.bits[:] = np.packbits(self.distances > 0, axis=1, bitorder="little").view("<i8")[:, 0]
        self.order[:] = np.arange(LANES)
        _lay_out(self)

    def advance(self, moves: int) -> int:
        """Try up to this many moves, and return how many were tried."""
        return _advance(self, self._temperature, self._rng, moves)

    @property
    def overflow(self) -> int:
        """By how much the colours exceed k - 1, in all."""
        return int(self.excess[self.size])

    @property
    def finished(self) -> bool:
        return self.overflow == 0

    @property
    def chains(self) -> Ints:
        """For each vertex, the length of the longest chain of distances through it."""
        return (self.color + self.tail)[: self.size]

    @property
    def colors(self) -> Colors:
        """A proper colouring, which reaches k or more if there is an overflow."""
        return self.color[: self.size].astype(np.uint32)


@kernel(allocates=False)
def _advance(search: Ordering, temperature: float, rng: Rng, moves: int) -> int:
    for made in range(moves):
        if search.excess[search.size] == 0:
            return made
        if search.tries == 0:
            _focus(search, rng)
        search.tries -= 1
        move = _draw(search.count, rng)
        if _growth(search, move) > 3 * temperature:
            continue
        allowed = search.excess[search.size] + int(-temperature * math.log(1 - uniform(rng)))
        _rearrange(search, move)
        if _fits(search, search.places[move.low], search.places[move.high - 1] + 1, allowed):
            _sort_trial(search)
            _lay_out(search)
    return moves


@inline
def _focus(search: Ordering, rng: Rng) -> None:
    """Take a vertex that is to blame, and list it with its neighbours."""
    count = 0
    center = nth_bit(search.critical, below(rng, popcount(search.critical)))
    for place in range(search.size):
        v = search.order[place]
        search.places[count] = place
        search.members[count] = v
        search.levels[count] = search.color[v]
        count += (search.bits[center] >> v & 1) | (v == center)
    search.count = count
    search.tries = _TRIES


@inline
def _draw(count: int, rng: Rng) -> _Move:
    """Of seven moves, two reverse a stretch, two shift one vertex, and three shift a stretch, reversed or not."""
    one = below(rng, count)
    other = below(rng, count - 1)
    kind = below(rng, 7)
    low = min(one, other)
    high = max(one, other + (other >= one)) + 1
    length = 1 + below(rng, high - low - 1)
    middle = low + 1 if kind == 5 else high - 1 if kind == 6 else low + length
    return _Move(low, middle, high, (kind < 2) | (kind == 3), kind < 3)


@inline
def _growth(search: Ordering, move: _Move) -> int:
    """A guess at how much wider the move makes the neighbourhood, from the vertices on each side of its three seams."""
    count = search.count
    levels = search.levels
    low = move.low
    middle = move.middle
    high = move.high
    x_in, x_in2, x_out2, x_out = _ends(low, middle, move.reverse_first)
    y_in, y_in2, y_out2, y_out = _ends(middle, high, move.reverse_second)
    before = max(low - 1, 0)
    after = min(high, count - 1)
    growth = _seam(search, y_out2, y_out, x_in, x_in2) - (levels[middle] - levels[middle - 1])
    growth += (low > 0) * (_seam(search, max(low - 2, 0), before, y_in, y_in2) - (levels[low] - levels[before]))
    last = _seam(search, x_out2, x_out, after, min(high + 1, count - 1)) - (levels[after] - levels[high - 1])
    return growth + (high < count) * last


@inline
def _ends(begin: int, end: int, reverse: bool) -> tuple[int, int, int, int]:
    """The first two and the last two members of a stretch."""
    a = begin
    b = min(begin + 1, end - 1)
    c = max(end - 2, begin)
    d = end - 1
    return (d, c, b, a) if reverse else (a, b, c, d)


@inline
def _seam(search: Ordering, a: int, b: int, c: int, d: int) -> int:
    """The least gap between members b and c, if a keeps its gap before b, and d its gap after c."""
    members = search.members
    distances = search.distances
    left = abs(search.levels[a] - search.levels[b])
    right = abs(search.levels[c] - search.levels[d])
    from_b = max(distances[members[b], members[c]], distances[members[b], members[d]] - right)
    from_a = max(distances[members[a], members[c]], distances[members[a], members[d]] - right)
    return max(from_b, from_a - left)


@inline
def _rearrange(search: Ordering, move: _Move) -> None:
    first = move.middle - move.low
    second = move.high - move.middle
    store(search.trial, 0, load(search.order, 0))
    _shift(search, move.middle, move.low, second, move.reverse_second)
    _shift(search, move.low, move.low + second, first, move.reverse_first)


@inline
def _shift(search: Ordering, source: int, target: int, length: int, reverse: bool) -> None:
    for i in range(length):
        search.trial[search.places[target + i]] = search.members[source + (length - 1 - i if reverse else i)]


@inline
def _fits(search: Ordering, begin: int, end: int, allowed: int) -> bool:
    """Whether the trial's overflow is at most this. After the changed places, the old tails settle most cases."""
    earliest = load(search.earliest, begin)
    room = allowed - search.excess[begin]
    store(search.trial_color, 0, load(search.color, 0))
    for place in range(begin, search.size):
        if place == end:
            top = min(search.k - 1 + room, 0xFFFF)
            if greater(add(earliest, load(search.tail, 0)), top) & search.later[end]:
                return False
        store(search.scratch, 0, earliest)
        v = search.trial[place]
        color = search.trial_color[v] = search.scratch[v]
        room -= max(color - search.k + 1, 0)
        if room < 0:
            return False
        earliest = _above(search, earliest, v, color)
    return True


@inline
def _above(search: Ordering, earliest: Array, v: int, color: int) -> Array:
    return select(search.bits[v], higher(earliest, add(load(search.distances, v), color)), earliest)


@inline
def _sort_trial(search: Ordering) -> None:
    """Take the trial by rising colour. That changes no colour, and makes a stretch of the order a band of colours."""
    for place in range(search.size):
        v = search.trial[place]
        at = place
        while at and search.trial_color[search.order[at - 1]] > search.trial_color[v]:
            search.order[at] = search.order[at - 1]
            at -= 1
        search.order[at] = v


@kernel(allocates=False)
def _lay_out(search: Ordering) -> None:
    """Work out the colours from the front of the order, and the tails from its back."""
    earliest = splat(search.color, 0)
    tails = splat(search.color, 0)
    search.later[search.size] = search.tries = 0
    for place in range(search.size):
        back = search.size - 1 - place
        v = search.order[place]
        u = search.order[back]
        store(search.scratch, 0, tails)
        search.color[v] = search.earliest[place, v]
        search.tail[u] = search.scratch[u]
        earliest = _above(search, earliest, v, search.color[v])
        tails = _above(search, tails, u, search.tail[u])
        store(search.earliest, place + 1, earliest)
        search.excess[place + 1] = search.excess[place] + max(search.color[v] - search.k + 1, 0)
        search.later[back] = search.later[back + 1] | 1 << u
    top = min(search.k - 1, 0xFFFF)
    search.critical = greater(add(load(search.color, 0), load(search.tail, 0)), top) & search.later[0]
