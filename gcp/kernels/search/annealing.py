"""What the three forms of simulated annealing share (Johnson, Aragon, McGeoch and Schevon 1991)."""

import math
from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from gcp.arrays import Colors, Ints, Rng, Vertices
from gcp.errors import require_memory
from gcp.kernels.base.rng import below, uniform
from gcp.parameters import Between
from gcp.run import Run
from gcp.runtime.jit import i64, inline

Temperature = Annotated[float, Between(1e-6, 1e9)]
Cooling = Annotated[float, Between(0.001, 0.9999)]
Length = Annotated[float, Between(1e-6, 1e6)]
_FROZEN = 0.002  # the share of trials that go uphill, below which a temperature counts as frozen


def anneal(
    run: Run,
    trials: Callable[[float, int], tuple[int, int]],
    start: float,
    cooling: float,
    length: float,
    cost: float = 0,
    until: Callable[[], bool] = lambda: False,
) -> None:
    """Cool from ``start`` until five temperatures in a row are frozen; then heat up, and cool half as fast.

    ``trials(temperature, count)`` makes up to that many, and returns how many it made and how many went uphill.
    ``cost`` is what a trial takes beyond recolouring one vertex.
    """
    temperature = start
    frozen = 0
    left = math.ceil(length)
    uphill = 0
    for allowed in run.slices(cost + 200 + 8 * int(run.graph.degrees.max()) + run.graph.num_vertices / 8):
        made, climbs = trials(temperature, min(allowed, left))
        if until():
            return
        left -= made
        uphill += climbs
        if left == 0:
            temperature *= cooling
            frozen = frozen + 1 if uphill < _FROZEN * length else 0
            if frozen == 5:
                temperature = start
                frozen = 0
                length *= 2
            left = math.ceil(length)
            uphill = 0


@inline
def accepts(change: int, temperature: float, rng: Rng) -> bool:
    """Metropolis's rule."""
    return change <= 0 or (change < 40 * temperature and uniform(rng) < math.exp(-change / temperature))


class Partition(NamedTuple):
    """Colour classes, arranged for drawing a class and then a vertex of it."""

    in_use: Ints  # one number: the classes that are not empty
    names: Ints  # the colours, those in use first
    rank: Ints  # [colour]: where it stands among them
    sizes: Ints
    members: Vertices  # [colour, i]
    place: Ints  # [vertex]: where it stands among its class's members


def new_partition(colors: Colors, most: int) -> Partition:
    """The classes of a colouring that has no gaps, with room for this many."""
    require_memory(4 * most * len(colors), "a list for every colour class")
    sizes = np.bincount(colors, minlength=most)
    order = np.argsort(colors, kind="stable")
    members = np.zeros((most, len(colors)), np.uint32)
    place = np.empty(len(colors), np.int64)
    place[order] = np.arange(len(colors)) - (np.cumsum(sizes) - sizes)[colors[order]]
    members[colors, place] = np.arange(len(colors))
    return Partition(np.array([np.count_nonzero(sizes)]), np.arange(most), np.arange(most), sizes, members, place)


@inline
def draw_vertex(partition: Partition, rng: Rng) -> int:
    """A random vertex of a random class, which favours the small classes that the search wants to empty."""
    color = partition.names[below(rng, partition.in_use[0])]
    return i64(partition.members[color, below(rng, partition.sizes[color])])


@inline
def transfer(partition: Partition, v: int, old: int, new: int) -> None:
    sizes = partition.sizes
    members = partition.members
    last = members[old, sizes[old] - 1]
    members[old, partition.place[v]] = last
    partition.place[last] = partition.place[v]
    members[new, sizes[new]] = v
    partition.place[v] = sizes[new]
    sizes[old] -= 1
    sizes[new] += 1
    if sizes[new] == 1:
        _rank(partition, new, partition.in_use[0])
        partition.in_use[0] += 1
    if sizes[old] == 0:
        partition.in_use[0] -= 1
        _rank(partition, old, partition.in_use[0])


@inline
def _rank(partition: Partition, color: int, rank: int) -> None:
    other = partition.names[rank]
    was = partition.rank[color]
    partition.names[was] = other
    partition.rank[other] = was
    partition.names[rank] = color
    partition.rank[color] = rank
