"""Branch and bound for the cheapest way to do with too few colours. It finishes only on a small graph.

Costs are exact whatever their range. Each is a row of *digits* in base 2**32, the lowest first. Sums are not carried,
so a digit may pass the base.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Array, Colors, Ints, Mask, Offsets, State, Vertices, counter, counters
from gcp.constraints import Constraints
from gcp.graph import Graph
from gcp.kernels.base.frames import framed
from gcp.kernels.base.rows import arc_range, copy
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.greedy.lists import gap_at, gaps_of, too_near
from gcp.kernels.greedy.orders import smallest_last_order
from gcp.runtime.jit import inline, kernel

_BITS = 32
_STATE = counters("depth", "found")


class _Tree(NamedTuple):
    state: State  # one record: the depth or -1, and how often the record has fallen
    indptr: Offsets
    indices: Vertices
    gaps: Ints
    weights: Ints  # [arc, digit]
    order: Vertices
    costs: Ints  # [vertex, colour, digit]: what it would add; the last colour is to be left out
    spent: Ints  # [digit]: the cost so far
    record: Ints  # [digit]: the cost to beat
    bound: Ints  # [digit], scratch
    color: Colors  # [vertex], or -1
    sizes: Ints  # [colour]
    vertex_sizes: Ints  # [vertex]
    room: Ints  # [colour]: what is left of its capacity
    best: Colors
    equitable: bool
    alike: bool  # the colours are interchangeable


class LeastCost:
    """Looks for assignments that cost less than the record. Once ``finished``, none costs less than the last.

    Args:
        graph: The graph.
        mask: For each vertex, the colours that it may have.
        prices: Python's integers above 0: what it costs to leave out each vertex, or else to let each arc's edge clash.
        barred: A cost that no assignment may reach.
        spare: The vertices that may be left out, or None if it is edges that may clash.
        constraints: They say whether the classes must be even, or within capacities.
    """

    def __init__(
        self, graph: Graph, mask: Mask, prices: Array, barred: int, spare: Mask | None, constraints: Constraints
    ) -> None:
        n, self._k = mask.shape
        self._shifts = np.arange(0, barred.bit_length(), _BITS).astype(object)
        never = self._digits(barred)
        out = np.tile(never, (n, 1)) if spare is None else np.where(spare[:, None], self._digits(prices), never)
        is_sized = constraints.sizes is not None
        capacity = constraints.capacity[: self._k] if is_sized else np.zeros(self._k, np.int64)
        tree = _Tree(
            np.zeros(1, _STATE),
            graph.indptr,
            graph.indices,
            gaps_of(graph),
            weights=self._digits(prices) if spare is None else np.tile(never, (len(graph.indices), 1)),
            order=smallest_last_order(graph.indptr, graph.indices)[0].astype(np.int64),
            costs=np.concatenate([~mask[:, :, None] * never, out[:, None]], axis=1),
            spent=0 * never,
            record=never,
            bound=0 * never,
            color=np.full(n, -1),
            sizes=np.zeros(self._k + 1, np.int64),
            best=np.full(n, self._k),
            vertex_sizes=constraints.sizes if is_sized else np.zeros(n, np.int64),
            room=np.append(capacity, 1 << 62),
            equitable=constraints.equitable,
            alike=bool(mask.all() and np.ptp(capacity) == 0) and graph.distances is None,
        )
        self._tree = framed(tree)

    def _digits(self, costs: Array | int) -> Ints:
        return ((np.array(costs, object)[..., None] >> self._shifts) % (1 << _BITS)).astype(np.int64)

    def beat(self, cost: int) -> None:
        """Look only for what costs less than this, which must not be above the record."""
        self._tree.record[:] = self._digits(cost)

    def advance(self, work: int) -> int:
        """Do about this much work, roughly in nanoseconds, and return how much was done."""
        each = 20 + self._tree.costs.size // 2
        return each * _advance(self._tree, work // each + 1)

    @property
    def finished(self) -> bool:
        return counter(self._tree, "depth") < 0

    @property
    def found(self) -> int:
        """How many assignments it has found."""
        return counter(self._tree, "found")

    @property
    def colors(self) -> Colors:
        return np.where(self._tree.best < self._k, self._tree.best, UNCOLORED).astype(np.uint32)


@kernel(allocates=False)
def _advance(tree: _Tree, nodes: int) -> int:
    state = tree.state[0]
    n = len(tree.order)
    k = len(tree.sizes) - 1
    for made in range(1, nodes + 1):
        if state.depth < 0:
            return made
        v = tree.order[state.depth]
        color = tree.color[v]
        if color >= 0:
            _paint(tree, v, color, -1)
        color += 1
        while color <= k and not _is_worth_trying(tree, v, color):
            color += 1
        if color > k:
            tree.color[v] = -1
            state.depth -= 1
            continue
        _paint(tree, v, color, 1)
        if _is_hopeful(tree):
            if state.depth < n - 1:
                state.depth += 1
            else:
                copy(tree.record, tree.spent)
                state.found += 1
                copy(tree.best, tree.color)
    return nodes


@inline
def _add(total: Ints, cost: Ints, sign: int) -> None:
    for digit in range(len(total)):
        total[digit] += sign * cost[digit]


@inline
def _is_less(first: Ints, second: Ints) -> bool:
    carry = 0
    for digit in range(len(first)):
        carry = (first[digit] - second[digit] + carry) >> _BITS
    return carry < 0


@inline
def _is_worth_trying(tree: _Tree, v: int, color: int) -> bool:
    repeats = tree.alike and 0 < color < len(tree.sizes) - 1 and tree.sizes[color - 1] == 0
    copy(tree.bound, tree.spent)
    _add(tree.bound, tree.costs[v, color], 1)
    return _is_less(tree.bound, tree.record) and not repeats and tree.vertex_sizes[v] <= tree.room[color]


@inline
def _is_hopeful(tree: _Tree) -> bool:
    """Each later vertex adds at least its cheapest colour, and there must be enough of them to even the classes."""
    depth = tree.state[0].depth
    k = len(tree.sizes) - 1
    largest = 0
    lacking = 0
    copy(tree.bound, tree.spent)
    for v in tree.order[depth + 1 :]:
        cheapest = k
        for c in range(k):
            cheapest = c if _is_less(tree.costs[v, c], tree.costs[v, cheapest]) else cheapest
        _add(tree.bound, tree.costs[v, cheapest], 1)
    if tree.equitable:
        for size in tree.sizes[:k]:
            largest = max(largest, size)
        for size in tree.sizes[:k]:
            lacking += max(largest - 1 - size, 0)
    return _is_less(tree.bound, tree.record) and lacking < len(tree.order) - depth


@inline
def _paint(tree: _Tree, v: int, color: int, sign: int) -> None:
    k = len(tree.sizes) - 1
    tree.color[v] = color
    _add(tree.spent, tree.costs[v, color], sign)
    tree.sizes[color] += sign
    tree.room[color] -= sign * tree.vertex_sizes[v]
    if color < k:
        for arc in arc_range(tree.indptr, v):
            for c in too_near(color, gap_at(tree.gaps, arc), k):
                _add(tree.costs[tree.indices[arc], c], tree.weights[arc], sign)
