"""The symmetries of a small graph, found by refining the vertices' classes (McKay 1981), with no pruning."""

from itertools import combinations_with_replacement

import numpy as np

from gcp.arrays import Ints, Vertices
from gcp.graph import Graph

_REFINEMENTS = 100
_MOST = 24


def automorphisms(graph: Graph) -> list[tuple[int, ...]]:
    """The permutations that keep the edges. If there are many, it returns only some."""
    adjacent = np.zeros((graph.num_vertices,) * 2, np.uint64)
    adjacent[graph.arcs()] = 1
    waiting = [np.ones(len(adjacent), np.uint64)]
    orders: list[Vertices] = []
    for _ in range(_REFINEMENTS):
        if not waiting or len(orders) == _MOST:
            break
        marks = _refined(adjacent, waiting.pop())
        values, sizes = np.unique(marks, return_counts=True)
        if len(values) == len(marks):
            orders.append(np.argsort(marks))
        else:  # tell one vertex of a class from the rest, in every way
            waiting += [marks + (np.arange(len(marks)) == v) for v in np.flatnonzero(marks == values[sizes > 1][0])]
    maps = (order[np.argsort(orders[0])] for order in orders)
    return [tuple(image.tolist()) for image in maps if (adjacent[image][:, image] == adjacent).all()]


def _refined(adjacent: Ints, marks: Ints) -> Ints:
    """Hash each vertex's mark with its neighbours', until that tells no more of them apart."""
    while True:
        mixed = (marks ^ marks >> 31) * 0x9E3779B97F4A7C15
        mixed ^= mixed >> 29
        before = marks
        marks = adjacent @ mixed + mixed * 0xBF58476D1CE4E5B9
        if len(np.unique(marks)) <= len(np.unique(before)):
            return marks


def subgroups(maps: list[tuple[int, ...]]) -> list[Vertices]:
    """The small groups that one or two of the permutations generate, the largest first, and not the trivial one."""
    groups = set()
    for pair in combinations_with_replacement(maps, 2):
        group = set(pair)
        fresh = set(pair)
        while fresh and len(group) <= _MOST:
            fresh = {tuple(first[v] for v in second) for first in pair for second in fresh} - group
            group |= fresh
        if 1 < len(group) <= _MOST:
            groups.add(tuple(sorted(group)))
    return [np.array(group) for group in sorted(groups, key=lambda group: (-len(group), group))]
