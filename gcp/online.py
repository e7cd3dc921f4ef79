"""On-line colouring: a vertex arrives with its earlier neighbours, and its colour is final."""

from collections.abc import Callable, Hashable, Iterable
from itertools import permutations
from typing import Any

import numpy as np

from gcp.convert import as_graph
from gcp.errors import InputError
from gcp.kernels.greedy import lst
from gcp.parameters import Count, checked

_UNLIMITED = 1 << 62
_MOST_ORDERED = 8


class LST:
    """The algorithm of Lovász, Saks and Trotter (1989), which guards against First-Fit's worst orders.

    Args:
        n: The most vertices that will arrive.
        greedy_sets: It acts as First-Fit up to this many colours; by default n / log log n.

    Example:
        >>> online = LST(n=3)
        >>> online.add("a"), online.add("b", ["a"]), online.num_colors
        (0, 1, 2)
    """

    def __init__(self, n: int, greedy_sets: int | None = None) -> None:
        self._n = checked("n", n, Count)
        self._d = checked("greedy_sets", greedy_sets, Count | None) or lst.greedy_sets(self._n)
        self._parts = lst.new_parts()
        self._number: dict[Hashable, int] = {}

    def add(self, vertex: Hashable, neighbors: Iterable[Hashable] = ()) -> int:
        """Colour a new ``vertex``, given its ``neighbors`` among those already added, and return its colour."""
        if vertex in self._number:
            raise InputError(f"vertex {vertex!r} has already arrived")
        if len(self._number) == self._n:
            raise InputError(f"vertex {vertex!r} is one more than the {self._n} announced")
        try:
            earlier = np.array(sorted({self._number[neighbor] for neighbor in neighbors}), np.uint32)
        except KeyError as error:
            raise InputError(f"neighbour {error.args[0]!r} of vertex {vertex!r} has not arrived") from None
        self._parts = lst.with_room(self._parts, 1, len(earlier))
        lst.arrive(self._parts, np.array([0, len(earlier)]), earlier, self._d, self._n)
        self._number[vertex] = len(self._number)
        return int(self._parts.colors[self._number[vertex]])

    @property
    def coloring(self) -> dict[Hashable, int]:
        """The colour of each vertex so far."""
        return dict(zip(self._number, self._parts.colors.tolist()))

    @property
    def num_colors(self) -> int:
        """How many colours they use."""
        return int(self._parts.state["colors"][0])


class FirstFit(LST):
    """Each vertex takes the lowest colour that none of its neighbours has.

    Example:
        >>> online = FirstFit()
        >>> online.add("a"), online.add("b", ["a"]), online.add("c", ["b"])
        (0, 1, 0)
    """

    def __init__(self) -> None:
        super().__init__(1)
        self._n = self._d = _UNLIMITED


def chromatic_number(graph: Any, algorithm: Callable[[], LST] = FirstFit) -> int:
    """The on-line chromatic number of a tiny graph: the most colours that an algorithm takes, in any order.

    Args:
        graph: Anything that `gcp.solve` takes, with at most 8 vertices, as every order is tried.
        algorithm: Makes a fresh on-line algorithm, such as ``lambda: LST(8)``.

    Example:
        >>> chromatic_number([(0, 1), (1, 2), (2, 3)])
        3
    """
    graph = as_graph(graph)
    if graph.num_vertices > _MOST_ORDERED:
        raise InputError(f"every order is tried, so the limit is {_MOST_ORDERED} vertices, not {graph.num_vertices}")
    adjacent = [graph.neighbors(v) for v in range(graph.num_vertices)]
    arrivals = {  # orders that look the same to the algorithm count once
        tuple(tuple(j for j in range(i) if order[j] in adjacent[v]) for i, v in enumerate(order))
        for order in permutations(range(graph.num_vertices))
    }
    most = 0
    for arrival in arrivals:
        online = algorithm()
        for vertex, earlier in enumerate(arrival):
            online.add(vertex, earlier)
        most = max(most, online.num_colors)
    return most
