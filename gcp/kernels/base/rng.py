"""SplitMix64 random numbers. The state is an explicit array, so a run is the same on any machine."""

import hashlib

import numpy as np

from gcp.arrays import Floats, Ints, Rng
from gcp.runtime.jit import i64, inline

_U = np.uint64


def seeded(seed: int, stream: int = 0) -> Rng:
    """A fresh state. Different seeds, or streams of one seed, start far apart."""
    digest = hashlib.sha256(f"{seed}/{stream}".encode()).digest()
    return np.array([int.from_bytes(digest[:8], "little")], np.uint64)


def split(rng: Rng) -> Rng:
    """A fresh state that follows from this one, which moves on."""
    rng += np.uint64(1)
    return seeded(int(rng[0]))


@inline
def _next(rng: Rng) -> np.uint64:
    z = rng[0] + _U(0x9E3779B97F4A7C15)
    rng[0] = z
    z = (z ^ (z >> _U(30))) * _U(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> _U(27))) * _U(0x94D049BB133111EB)
    return z ^ (z >> _U(31))


@inline
def below(rng: Rng, bound: int) -> int:
    """A random integer in [0, bound), for a bound under 2**32."""
    return i64(((_next(rng) >> _U(32)) * _U(bound)) >> _U(32))


@inline
def uniform(rng: Rng) -> float:
    """A random float in [0, 1)."""
    return i64(_next(rng) >> _U(11)) * 2.0**-53


@inline
def shuffle(rng: Rng, items: Ints) -> None:
    """Put the items in a random order."""
    for i in range(len(items) - 1, 0, -1):
        j = below(rng, i + 1)
        items[i], items[j] = items[j], items[i]


@inline
def draw_least(values: Ints, ceiling: int, rng: Rng) -> int:
    """The place of a least value, with ties drawn by lot; or -1 if all are above the ceiling."""
    place = -1
    ties = 0
    for i in range(len(values)):
        if values[i] <= ceiling:
            ties = ties + 1 if values[i] == ceiling else 1
            ceiling = values[i]
            if below(rng, ties) == 0:
                place = i
    return place


@inline
def draw_highest(values: Ints, rng: Rng, always_draws: bool) -> int:
    """The place of a highest value, with ties drawn by lot. None may be negative.

    With ``always_draws``, it uses up a random number even if there is no tie.
    """
    highest = 0
    ties = 0
    place = 0
    for i in range(len(values)):
        highest = max(highest, values[i])
    for i in range(len(values)):
        ties += values[i] == highest
        place += i * (values[i] == highest)  # a sum compiles to vector instructions, and is right if there is no tie
    if ties > 1 or always_draws:
        skip = below(rng, ties)
        place = -1
        while skip >= 0:
            place += 1
            skip -= values[place] == highest
    return place


@inline
def weighted(rng: Rng, cumulative: Floats, size: int) -> int:
    """An index under ``size``, drawn in proportion to weights whose running totals are given."""
    point = uniform(rng) * cumulative[size - 1]
    low = 0
    high = size - 1
    while low < high:
        middle = (low + high) >> 1
        if cumulative[middle] > point:
            high = middle
        else:
            low = middle + 1
    return low
