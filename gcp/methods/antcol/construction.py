"""How one ant colours a graph (Costa and Hertz 1997). Equation numbers are Salari and Eshghi's (2008)."""

from typing import Literal, NamedTuple, get_args

import numpy as np

from gcp.arrays import Bits, Colors, Floats, Ints, Rng, Vertices
from gcp.graph import Graph
from gcp.kernels.base.bitsets import adjacency_bits, common, exclude, fill_with, has, members, toggle
from gcp.kernels.base.lanes import LANES, aligned, load, select, splat, store, subtract
from gcp.kernels.base.rng import below, weighted
from gcp.kernels.base.rows import copy
from gcp.runtime.jit import i64, inline, kernel

Heuristic = Literal["blocked", "uncolored", "free"]  # equations 3, 4 and 5
FirstVertex = Literal["random", "max-degree", "weighted"]  # the last is equations 9 and 10
_BLOCKED, _UNCOLORED, _FREE = range(3)
_RANDOM, _MAX_DEGREE, _WEIGHTED = range(3)


class Ant(NamedTuple):
    """An ant's rules and working space. W is the set of vertices that may still join the class."""

    bits: Bits
    heuristic: int
    first: int
    alpha: float
    appeal: Floats  # [eta]: eta ** beta
    first_appeal: Floats  # [eta]: eta ** beta'
    degrees: Ints  # [vertex]: in the whole graph
    remaining: Ints  # [vertex]: its uncoloured neighbours
    uncolored: Bits  # as bits
    free: Bits  # W, as bits
    listed: Vertices  # W, as a list
    sums: Floats  # [vertex]: its trails to the class
    cumulative: Floats  # running totals of the weights of W
    priority: Ints  # [vertex]: a sequential ant's heuristic, from 0 to n; if empty, it uses the saturation


def new_ant(
    graph: Graph,
    alpha: float,
    beta: float,
    heuristic: Heuristic,
    first: FirstVertex,
    first_beta: float = 0.0,
    priority: Ints | None = None,
) -> Ant:
    n = graph.num_vertices
    bits = adjacency_bits(graph)
    words = bits.shape[1]
    return Ant(
        bits=bits,
        heuristic=get_args(Heuristic).index(heuristic),
        first=get_args(FirstVertex).index(first),
        alpha=float(alpha),
        appeal=_powers(n, beta),
        first_appeal=_powers(n, first_beta),
        degrees=graph.degrees,
        remaining=aligned((words * LANES,), np.uint32),
        uncolored=np.zeros(words, np.int64),
        free=np.zeros(words, np.int64),
        listed=np.zeros(n, np.uint32),
        sums=np.zeros(n),
        cumulative=np.zeros(n),
        priority=np.zeros(0, np.int64) if priority is None else priority.astype(np.int64),
    )


@kernel(allocates=False)
def ant_rlf(ant: Ant, trails: Floats, rng: Rng, colors: Colors) -> None:
    """ANTRLF: build one class at a time, each until no vertex can join it."""
    n = len(colors)
    color = -1
    size = 0
    class_size = 0
    fill_with(ant.uncolored, n)
    copy(ant.remaining, ant.degrees)
    for _ in range(n):
        if size == 0:
            color += 1
            class_size = 0
            v = _open_class(ant, rng)
        else:
            v = _next_vertex(ant, size, class_size, rng)
        colors[v] = color
        class_size += 1
        _join(ant, trails, v)
        size = members(ant.free, ant.listed)


@inline
def _join(ant: Ant, trails: Floats, v: int) -> None:
    toggle(ant.uncolored, v)
    exclude(ant.free, ant.bits, v)
    for w in range(len(ant.free)):
        row = load(ant.remaining, w * LANES)
        store(ant.remaining, w * LANES, select(ant.bits[v, w], subtract(row, splat(ant.remaining, 1)), row))
    for u in range(len(ant.sums)):
        ant.sums[u] += trails[v, u]


@inline
def _open_class(ant: Ant, rng: Rng) -> int:
    """Free every uncoloured vertex, and choose the first. If none has a neighbour among them, any will do."""
    copy(ant.free, ant.uncolored)
    ant.sums[:] = 0.0
    size = members(ant.free, ant.listed)
    highest = 0
    if ant.first != _RANDOM:
        for v in ant.listed[:size]:
            highest = max(highest, ant.remaining[v])
    if highest == 0:
        return ant.listed[below(rng, size)]
    total = 0.0
    for i in range(size):
        degree = ant.remaining[ant.listed[i]]
        total += degree == highest if ant.first == _MAX_DEGREE else ant.first_appeal[degree]
        ant.cumulative[i] = total
    return ant.listed[weighted(rng, ant.cumulative, size)]


@inline
def _next_vertex(ant: Ant, size: int, class_size: int, rng: Rng) -> int:
    """Equation 8. If the heuristic is 0 for every candidate, the trails decide alone."""
    share = 1 / class_size
    for guided in (True, False):
        total = 0.0
        for i in range(size):
            v = ant.listed[i]
            eta = i64(ant.remaining[v])
            if ant.heuristic != _UNCOLORED:
                eta = (eta if ant.heuristic == _BLOCKED else size) - common(ant.bits[v], ant.free)
            total += _power(ant.sums[v] * share, ant.alpha) * (ant.appeal[eta] if guided else 1.0)  # equation 7
            ant.cumulative[i] = total
        if total > 0:
            return ant.listed[weighted(rng, ant.cumulative, size)]
    return ant.listed[below(rng, size)]


@kernel
def ant_sequential(ant: Ant, trails: Floats, rng: Rng, colors: Colors) -> None:
    """ANTDSATUR and its kin: any vertex may come next, and takes its lowest free colour.

    Its weight is (mean trail to that class) ** alpha x eta ** beta, where an empty class has trail 1, and
    eta is its priority or else its saturation.
    """
    n = len(colors)
    most = ant.degrees.max() + 2
    sums = np.zeros((most, n))
    blocked = np.zeros((most, n), np.bool_)
    sizes = np.zeros(most, np.int64)
    saturation = np.zeros(n, np.int64)
    lowest = np.zeros(n, np.int64)
    eta = ant.priority if len(ant.priority) else saturation
    copy(ant.listed, np.arange(n))
    for size in range(n, 0, -1):
        total = 0.0
        for guided in (True, False):
            if total == 0:
                for i in range(size):
                    v = ant.listed[i]
                    trail = sums[lowest[v], v] / sizes[lowest[v]] if sizes[lowest[v]] else 1.0
                    total += _power(trail, ant.alpha) * (ant.appeal[eta[v]] if guided else 1.0)
                    ant.cumulative[i] = total
        i = weighted(rng, ant.cumulative, size) if total > 0 else below(rng, size)
        v = ant.listed[i]
        ant.listed[i] = ant.listed[size - 1]
        color = colors[v] = lowest[v]
        for u in range(n):
            sums[color, u] += trails[v, u]
        sizes[color] += 1
        for u in ant.listed[: size - 1]:
            if has(ant.bits[v], u) and not blocked[color, u]:
                blocked[color, u] = True
                saturation[u] += 1
                while blocked[lowest[u], u]:
                    lowest[u] += 1


@inline
def _power(x: float, exponent: float) -> float:
    """Whole powers by multiplication, which is fast, and rounds alike on every machine."""
    if exponent == 2:
        return x * x
    if exponent != int(exponent):
        return x**exponent
    result = 1.0
    for _ in range(int(exponent)):
        result *= x
    return result


@kernel
def _powers(n: int, exponent: float) -> Floats:
    return np.array([_power(float(eta), float(exponent)) for eta in range(n + 1)])
