"""A tabu list as a timing wheel, on which a ban is made and lifted in constant time.

A search has two arrays, both indexed by time modulo their length. ``bans`` has a row for the ban made at each
time: its `VERTEX`, its `COLOR`, and the `NEXT` ban that ends with it, or -1. ``ending`` has the first such ban, or -1.
"""

from typing import Any

import numpy as np

from gcp.arrays import Ints
from gcp.runtime.jit import inline

VERTEX, COLOR, NEXT = range(3)


def new_wheel(size: int) -> tuple[Ints, Ints]:
    """``bans`` and ``ending``. The size is a power of two, beyond the longest tenure."""
    return np.zeros((size, 3), np.int32), np.full(size, -1, np.int32)


@inline
def add_ban(wheel: Any, now: int, end: int, v: int, color: int) -> None:
    """Keep v out of a colour from now until the end."""
    wrap = len(wheel.ending) - 1
    ban = now & wrap
    wheel.bans[ban, VERTEX] = v
    wheel.bans[ban, COLOR] = color
    wheel.bans[ban, NEXT] = wheel.ending[end & wrap]
    wheel.ending[end & wrap] = ban


@inline
def pop_expired(wheel: Any, time: int) -> int:
    """Take off the chain of the bans that end at this time, and return its first, or -1."""
    slot = time & (len(wheel.ending) - 1)
    ban = wheel.ending[slot]
    wheel.ending[slot] = -1
    return ban
