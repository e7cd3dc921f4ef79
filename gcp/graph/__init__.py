"""The immutable graph that every method reads."""

import warnings
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from gcp.errors import InputError, InputWarning

PROBLEMS = ("gcp", "bcp", "mcp", "bmcp")
MAX_VERTICES = 100_000_000
MAX_EDGES = 500_000_000
MAX_WEIGHT = 1_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An undirected graph, with optional distances on its edges and demands on its vertices.

    Vertices are numbered from 0, and ``labels`` holds the caller's names for them. The neighbours
    of v are ``indices[indptr[v]:indptr[v + 1]]``, ascending. Build one with `Graph.from_edges`.
    """

    labels: Sequence[Hashable]
    indptr: np.ndarray
    indices: np.ndarray
    distances: np.ndarray | None = None  # beside indices: the least gap between the ends' colours
    demands: np.ndarray | None = None  # for each vertex: how many colours it needs
    separations: np.ndarray | None = None  # for each vertex: the least gap between its own colours
    name: str = ""

    def __post_init__(self) -> None:
        for array in (self.indptr, self.indices, self.distances, self.demands, self.separations):
            if array is not None:
                array.setflags(write=False)

    @classmethod
    def from_edges(
        cls,
        vertices: int | Sequence[Hashable],
        edges: ArrayLike,
        distances: ArrayLike | None = None,
        demands: ArrayLike | None = None,
        name: str = "",
    ) -> "Graph":
        """Build a graph from a vertex count or labels, and pairs of vertex numbers.

        Direction is ignored, and parallel edges merge into the one of greatest distance. With
        distances, a loop separates a vertex's own colours; without, it is dropped with a warning.

        >>> Graph.from_edges(["a", "b", "c"], [(0, 1), (1, 0), (1, 2)])
        Graph(3 vertices, 2 edges, gcp)
        """
        labels = _labels(vertices)
        n = len(labels)
        u, v = _pairs(edges, n).T
        loop = u == v
        separations = gaps = None
        if distances is not None:
            gaps = _weights(distances, len(u), "distance")
            separations = np.ones(n, np.int32)
            np.maximum.at(separations, u[loop], gaps[loop])
            gaps = np.tile(gaps[~loop], 2)
        elif loop.any():
            where = f"{name}: " if name else ""
            message = f"{where}dropped {len(set(u[loop]))} self-loop(s), first at vertex {labels[u[loop][0]]!r}"
            warnings.warn(message, InputWarning, stacklevel=2)
        u, v = u[~loop], v[~loop]
        arcs = np.concatenate([u * n + v, v * n + u])
        if gaps is None:
            arcs.sort()
        else:
            order = np.lexsort((-gaps, arcs))
            arcs, gaps = arcs[order], gaps[order]
        first = np.ones(len(arcs), bool)
        first[1:] = arcs[1:] != arcs[:-1]
        arcs = arcs[first]
        return cls(
            labels,
            indptr=np.searchsorted(arcs, np.arange(n + 1) * n).astype(np.int64),
            indices=(arcs % max(n, 1)).astype(np.uint32),
            distances=None if gaps is None else gaps[first],
            demands=None if demands is None else _weights(demands, n, "demand"),
            separations=separations,
            name=name,
        )

    @property
    def num_vertices(self) -> int:
        return len(self.labels)

    @property
    def num_edges(self) -> int:
        return len(self.indices) // 2

    @property
    def problem(self) -> str:
        """The problem that the graph's weights declare: gcp, bcp, mcp or bmcp."""
        return PROBLEMS[(self.distances is not None) + 2 * (self.demands is not None)]

    @property
    def degrees(self) -> np.ndarray:
        return np.diff(self.indptr)

    @property
    def max_distance(self) -> int:
        """The greatest distance of an edge, which is 1 in plain colouring."""
        return 1 if self.distances is None else int(self.distances.max(initial=1))

    def arcs(self) -> tuple[np.ndarray, np.ndarray]:
        """The tails and heads of every edge, in both directions."""
        return np.repeat(np.arange(self.num_vertices, dtype=np.uint32), self.degrees), self.indices

    def edges(self) -> np.ndarray:
        """Each edge once, as a row (u, v) of vertex numbers with u < v."""
        u, v = self.arcs()
        return np.column_stack([u[u < v], v[u < v]]).astype(np.int64)

    @cached_property
    def bits(self) -> np.ndarray:
        """The adjacency matrix at one bit a pair: v is bit ``v % 64`` of ``bits[u, v // 64]``."""
        u, v = self.arcs()
        bits = np.zeros((self.num_vertices, -(-self.num_vertices // 64)), np.int64)
        np.bitwise_or.at(bits, (u, v >> 6), np.int64(1) << (v & 63))
        bits.setflags(write=False)
        return bits

    def as_problem(self, problem: str | None) -> "Graph":
        """The graph with exactly the weights that a problem reads. One that it lacks is 1 throughout."""
        if problem is None or problem == self.problem:
            return self
        if problem not in PROBLEMS:
            raise InputError(f"unknown problem {problem!r}; choose from {', '.join(PROBLEMS)}")

        def weights(wanted: bool, own: np.ndarray | None, size: int) -> np.ndarray | None:
            return None if not wanted else np.ones(size, np.int32) if own is None else own

        banded, multi = problem in ("bcp", "bmcp"), problem in ("mcp", "bmcp")
        return replace(
            self,
            distances=weights(banded, self.distances, len(self.indices)),
            demands=weights(multi, self.demands, self.num_vertices),
            separations=weights(banded, self.separations, self.num_vertices),
        )

    def __repr__(self) -> str:
        name = f"{self.name!r}, " if self.name else ""
        return f"Graph({name}{self.num_vertices} vertices, {self.num_edges} edges, {self.problem})"


def _labels(vertices: int | Sequence[Hashable]) -> Sequence[Hashable]:
    n = int(vertices) if isinstance(vertices, int | np.integer) else len(vertices)
    if not 0 <= n <= MAX_VERTICES:
        raise InputError(f"a graph has 0 to {MAX_VERTICES:,} vertices, not {n:,}")
    if isinstance(vertices, int | np.integer):
        return range(n)
    if not isinstance(vertices, range) and len(set(vertices)) < n:
        raise InputError("two vertices have the same label")
    return vertices if isinstance(vertices, range) else tuple(vertices)


def _pairs(edges: ArrayLike, n: int) -> np.ndarray:
    pairs = np.asarray(edges)
    if pairs.size == 0:
        return np.empty((0, 2), np.int64)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iu":
        raise InputError("edges must be pairs of whole vertex numbers")
    if len(pairs) > 2 * MAX_EDGES:  # each may be listed both ways
        raise InputError(f"a graph has at most {MAX_EDGES:,} edges, and {len(pairs):,} are listed")
    if pairs.min() < 0 or pairs.max() >= n:
        raise InputError(f"an edge names vertex {pairs[(pairs < 0) | (pairs >= n)][0]}, outside 0 to {n - 1}")
    return pairs.astype(np.int64, copy=False)


def _weights(values: ArrayLike, size: int, what: str) -> np.ndarray:
    weights = np.asarray(values)
    if weights.shape != (size,) or weights.dtype.kind not in "iuf":
        raise InputError(f"expected {size} numbers as {what}s")
    wrong = ~((weights >= 1) & (weights <= MAX_WEIGHT) & (weights == np.floor(weights)))
    if wrong.any():
        raise InputError(f"a {what} is a whole number from 1 to {MAX_WEIGHT:,}, not {weights[wrong][0]}")
    return weights.astype(np.int32)
