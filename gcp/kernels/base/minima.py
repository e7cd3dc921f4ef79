"""The least of a row of costs, 64 at a time, with ties drawn by lot. The array must reach 63 beyond the row."""

from gcp.arrays import Ints, Rng
from gcp.kernels.base.lanes import LANES, equal, least, load, lower, nth_bit, popcount, select, splat
from gcp.kernels.base.rng import below
from gcp.runtime.jit import i64, inline


@inline
def lowest(costs: Ints, at: int, size: int, skip: int) -> int:
    """The least of ``costs[at : at + size]``, leaving out the place ``skip``, which may be -1."""
    low = splat(costs, -1)
    for i in range(0, size, LANES):
        low = lower(low, select(_open(size - i, skip - i), load(costs, at + i), low))
    return least(low)


@inline
def draw_equal(costs: Ints, at: int, size: int, skip: int, value: int, rng: Rng) -> int:
    """A place other than ``skip`` that holds this value. There must be one."""
    ties = 0
    for i in range(0, size, LANES):
        ties += popcount(equal(load(costs, at + i), value) & _open(size - i, skip - i))
    rank = below(rng, ties)
    chunk = 0
    lanes = 0
    before = 0
    for i in range(0, size, LANES):
        found = equal(load(costs, at + i), value) & _open(size - i, skip - i)
        chunk, lanes, before = (i, found, rank) if rank >= 0 else (chunk, lanes, before)
        rank -= popcount(found)
    return chunk + nth_bit(lanes, before)


@inline
def first_lanes(count: int) -> int:
    """A mask of this many lanes, or of all if there are fewer. The count must be positive."""
    return ~(-2 << (min(count, LANES) - 1))


@inline
def _open(left: int, skip: int) -> int:
    return first_lanes(left) & ~(i64(skip >> 6 == 0) << (skip & 63))
