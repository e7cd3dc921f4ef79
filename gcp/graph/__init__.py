"""The immutable graph that every method reads."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import filterfalse
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gcp.arrays import Bits, Ints, Offsets, Vertices
from gcp.errors import InputError, warn
from gcp.graph.cliques import shared_cliques
from gcp.graph.labels import is_missing

PROBLEMS = ("gcp", "bcp", "mcp", "bmcp")
MAX_VERTICES = 100_000_000
MAX_EDGES = 500_000_000
MAX_WEIGHT = 1_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An undirected graph, with optional distances on its edges and demands on its vertices.

    Get one from `gcp.read`, `gcp.instance`, `Graph.from_edges`, `Graph.from_groups` or `Graph.from_columns`.
    Its arrays are read-only.

    Attributes:
        labels: The caller's name for each vertex. The arrays number the vertices from 0, in this order.
        indptr: Where each vertex's neighbours start: those of v are ``indices[indptr[v]:indptr[v + 1]]``.
        indices: The neighbours of each vertex in turn, ascending.
        distances: Beside ``indices``, the least gap between the colours of an edge's ends; or None.
        demands: How many colours each vertex needs; or None.
        separations: The least gap between each vertex's own colours; None without distances.
        name: What messages call the graph.
        read_as: How its file was read, in words; empty if it has no file.
        allowed: The colours that some vertices may have, by label, as a DIMACS file's ``f`` lines give them; or None.
        listed: If its source listed some edge twice, a row of two vertex numbers for each that it listed; else None.
        groups: If it was made of groups, how many hold each vertex, and beside ``indices`` how many hold both ends of
            each edge; else None. These are the ``size`` and the ``weight`` named "groups".

    Example:
        >>> graph = Graph.from_edges(["a", "b", "c"], [(0, 1), (1, 2)])
        >>> [graph.labels[v] for v in graph.indices[graph.indptr[1] : graph.indptr[2]]]
        ['a', 'c']
    """

    labels: Sequence[Hashable]
    indptr: Offsets
    indices: Vertices
    distances: Ints | None = None
    demands: Ints | None = None
    separations: Ints | None = None
    name: str = ""
    read_as: str = ""
    allowed: Mapping[Hashable, Sequence[int]] | None = None
    listed: Vertices | None = None
    groups: tuple[Ints, Ints] | None = None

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

        Args:
            vertices: A label for each vertex, or their number n, which labels them 0 to n - 1.
            edges: Pairs of vertex numbers, which count from 0 whatever the labels are.
            distances: For each pair, the least gap between the colours of its ends.
            demands: For each vertex, how many colours it needs.
            name: What messages call the graph.

        Returns:
            The graph.

        Raises:
            InputError: A label repeats, an edge names no vertex, or a weight is no whole number from 1 to 1,000,000.

        Example:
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
            gaps = np.tile(gaps, 2)
        elif loop.any():
            where = f"{name}: " if name else ""
            warn(f"{where}dropped {len(set(u[loop]))} self-loop(s), first at vertex {labels[u[loop][0]]!r}")
        shift = n.bit_length()
        arcs: Any = np.concatenate([u, v], dtype=np.uint32 if shift <= 16 else np.uint64)
        arcs <<= shift  # each is its tail and then its head, in one number
        arcs[: len(u)] += v
        arcs[len(u) :] += u
        arcs[np.tile(loop, 2)] = n << shift  # which sorts last
        if gaps is None:
            arcs.sort()
        else:
            order = np.lexsort((-gaps, arcs))
            arcs = arcs[order]
            gaps = gaps[order]
        kept = arcs < n << shift
        kept[1:] &= arcs[1:] != arcs[:-1]
        starts = np.searchsorted(arcs, np.arange(n + 1, dtype=arcs.dtype) << shift)
        arcs &= (1 << shift) - 1
        return cls(
            labels,
            indptr=starts - np.searchsorted(np.flatnonzero(~kept), starts),
            indices=arcs[kept].astype(np.uint32, copy=False),
            distances=None if gaps is None else gaps[kept],
            demands=None if demands is None else _weights(demands, n, "demand"),
            separations=separations,
            name=name,
        )

    @classmethod
    def from_groups(
        cls, groups: Iterable[Iterable[Hashable]] | Mapping[Hashable, Iterable[Hashable]], name: str = ""
    ) -> "Graph":
        """Build the graph in which the members of each group all differ, such as the exams of each student.

        Args:
            groups: The members of each group, or a mapping from a group's name to its members. None and NaN,
                which pad the short rows of a table, are passed over.
            name: What messages call the graph.

        Returns:
            The graph, whose vertices are the members in the order in which they are met.

        Raises:
            InputError: A group is no collection of labels, or the groups make too many edges.

        Example:
            >>> Graph.from_groups({"Ann": ["maths", "art", "Latin"], "Bo": ["art", "music"]})
            Graph(4 vertices, 4 edges, gcp)
        """
        number: dict[Hashable, int] = {}
        owners = []
        members = []
        try:
            for i, group in enumerate(groups.values() if isinstance(groups, Mapping) else groups):
                if isinstance(group, str | bytes):
                    raise TypeError(f"{group!r} is one name")
                for label in filterfalse(is_missing, group):
                    owners.append(i)
                    members.append(number.setdefault(label, len(number)))
        except TypeError as error:
            raise InputError(f"each group is a collection of labels, such as a list: {error}") from None
        return from_memberships(list(number), np.array(owners, np.int64), np.array(members, np.int64), name)

    @classmethod
    def from_columns(cls, matrix: Any, name: str = "") -> "Graph":
        """Build the graph in which the columns that share a row differ, as when a Jacobian is compressed.

        Args:
            matrix: A SciPy sparse matrix, whose stored zeros count as entries; or a dense array or DataFrame,
                whose zeros do not.
            name: What messages call the graph.

        Returns:
            The graph, with a vertex for each column. They are numbered from 0, or have a DataFrame's labels.

        Raises:
            InputError: It is no matrix of numbers, or its rows make too many edges.

        Example:
            >>> Graph.from_columns([[1, 1, 0], [0, 1, 1]]).edges().tolist()
            [[0, 1], [1, 2]]
        """
        sparse = hasattr(matrix, "tocoo")
        try:
            entries: Any = matrix.tocoo() if sparse else np.asarray(matrix, complex)
            _, width = entries.shape
        except (TypeError, ValueError):
            raise InputError(f"this {type(matrix).__name__} is not a matrix of numbers in rows and columns") from None
        rows, columns = (entries.row, entries.col) if sparse else np.nonzero(entries)
        labels = _labels(list(matrix.columns) if hasattr(matrix, "columns") else width)
        return replace(from_memberships(labels, rows, columns, name), groups=None)

    @property
    def num_vertices(self) -> int:
        """How many vertices there are.

        Example:
            >>> Graph.from_edges(3, [(0, 1)]).num_vertices
            3
        """
        return len(self.labels)

    @property
    def num_edges(self) -> int:
        """How many edges there are.

        Example:
            >>> Graph.from_edges(3, [(0, 1), (1, 0)]).num_edges
            1
        """
        return len(self.indices) // 2

    @property
    def problem(self) -> str:
        """The problem that the weights declare: gcp (none), bcp (distances), mcp (demands) or bmcp (both).

        Example:
            >>> Graph.from_edges(2, [(0, 1)], distances=[3]).problem
            'bcp'
        """
        return PROBLEMS[(self.distances is not None) + 2 * (self.demands is not None)]

    @property
    def degrees(self) -> Ints:
        """How many neighbours each vertex has.

        Example:
            >>> Graph.from_edges(3, [(0, 1), (1, 2)]).degrees.tolist()
            [1, 2, 1]
        """
        return np.diff(self.indptr)

    @property
    def max_distance(self) -> int:
        """The greatest distance of an edge, which is 1 in plain colouring.

        Example:
            >>> Graph.from_edges(2, [(0, 1)], distances=[3]).max_distance
            3
        """
        return 1 if self.distances is None else int(self.distances.max(initial=1))

    @cached_property
    def numbers(self) -> Mapping[Hashable, int]:
        """The number of each vertex, by its label.

        Example:
            >>> Graph.from_edges("ab", []).numbers
            {'a': 0, 'b': 1}
        """
        return {label: v for v, label in enumerate(self.labels)}

    def neighbors(self, v: int) -> list[int]:
        """List the neighbours of vertex number ``v``, by their numbers.

        Example:
            >>> Graph.from_edges(3, [(0, 1), (1, 2)]).neighbors(1)
            [0, 2]
        """
        return self.indices[self.indptr[v] : self.indptr[v + 1]].tolist()

    def arcs(self) -> tuple[Vertices, Vertices]:
        """List every edge in both directions.

        Returns:
            The tails and the heads, as two arrays of vertex numbers in the order of ``indices``.

        Example:
            >>> [ends.tolist() for ends in Graph.from_edges(3, [(0, 2)]).arcs()]
            [[0, 2], [2, 0]]
        """
        return np.repeat(np.arange(self.num_vertices, dtype=np.uint32), self.degrees), self.indices

    def edges(self) -> Vertices:
        """List each edge once.

        Returns:
            A row (u, v) of vertex numbers for each edge, with u < v, ascending.

        Example:
            >>> Graph.from_edges("abc", [(2, 1), (1, 0)]).edges().tolist()
            [[0, 1], [1, 2]]
        """
        u, v = self.arcs()
        return np.column_stack([u[u < v], v[u < v]]).astype(np.int64)

    @cached_property
    def bits(self) -> Bits:
        """The adjacency matrix at one bit a pair: v is bit ``v % 64`` of ``bits[u, v // 64]``.

        Example:
            >>> Graph.from_edges(3, [(0, 1), (0, 2)]).bits.tolist()
            [[6], [1], [1]]
        """
        bits = np.zeros((self.num_vertices, -(-self.num_vertices // 64)), np.int64)
        for row, near in zip(bits, np.split(self.indices, self.indptr[1:-1])):
            adjacent = np.zeros(64 * len(row), bool)
            adjacent[near] = True
            row[:] = np.packbits(adjacent, bitorder="little").view("<i8")
        bits.setflags(write=False)
        return bits

    def as_problem(self, problem: str | None) -> "Graph":
        """Keep exactly the weights that a problem reads. One that the graph lacks is 1 throughout.

        Args:
            problem: gcp, bcp, mcp or bmcp; or None for the graph's own.

        Returns:
            A graph with the same vertices and edges.

        Raises:
            InputError: The problem is none of these.

        Example:
            >>> Graph.from_edges(2, [(0, 1)], distances=[3]).as_problem("mcp").demands.tolist()
            [1, 1]
        """
        if problem is None or problem == self.problem:
            return self
        if problem not in PROBLEMS:
            raise InputError(f"unknown problem {problem!r}; choose from {', '.join(PROBLEMS)}")

        def weights(wanted: bool, own: Ints | None, size: int) -> Ints | None:
            return None if not wanted else np.ones(size, np.int32) if own is None else own

        banded = problem in ("bcp", "bmcp")
        multi = problem in ("mcp", "bmcp")
        return replace(
            self,
            distances=weights(banded, self.distances, len(self.indices)),
            demands=weights(multi, self.demands, self.num_vertices),
            separations=weights(banded, self.separations, self.num_vertices),
        )

    def __repr__(self) -> str:
        name = f"{self.name!r}, " if self.name else ""
        return f"Graph({name}{self.num_vertices} vertices, {self.num_edges} edges, {self.problem})"


def from_memberships(labels: Sequence[Hashable], groups: Ints, members: Vertices, name: str = "") -> Graph:
    """The graph in which vertex members[i] belongs to the group numbered groups[i], whose members all differ."""
    shared, own = shared_cliques(groups, members, len(labels))
    arrays = shared.indptr.astype(np.int64), shared.indices.astype(np.uint32)
    return Graph(_labels(labels), *arrays, name=name, groups=(own, shared.data))


def pair_names(graph: Graph, pairs: Vertices) -> list[Any]:
    """A tuple of labels for each row of two vertex numbers."""
    return [(graph.labels[u], graph.labels[v]) for u, v in pairs.tolist()]


def with_repeats(graph: Graph, pairs: ArrayLike) -> Graph:
    """The graph of these pairs, which remembers them if some were merged. Edge colouring may want them all."""
    ends = np.reshape(pairs, (-1, 2))
    proper = ends[:, 0] != ends[:, 1]
    return replace(graph, listed=ends[proper]) if proper.sum() > graph.num_edges else graph


def _labels(vertices: int | Sequence[Hashable]) -> Sequence[Hashable]:
    n = int(vertices) if isinstance(vertices, int | np.integer) else len(vertices)
    if not 0 <= n <= MAX_VERTICES:
        raise InputError(f"a graph has 0 to {MAX_VERTICES:,} vertices, not {n:,}")
    if isinstance(vertices, int | np.integer):
        return range(n)
    if isinstance(vertices, range):
        return vertices
    if len(set(vertices)) < n:
        raise InputError("two vertices have the same label")
    return tuple(vertices)


def _pairs(edges: ArrayLike, n: int) -> Vertices:
    pairs = np.asarray(edges)
    if pairs.size == 0:
        return np.empty((0, 2), np.uint32)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iu":
        raise InputError("edges must be pairs of whole vertex numbers")
    if len(pairs) > 2 * MAX_EDGES:  # each may be listed both ways
        raise InputError(f"a graph has at most {MAX_EDGES:,} edges, and {len(pairs):,} are listed")
    if pairs.min() < 0 or pairs.max() >= n:
        raise InputError(f"an edge names vertex {pairs[(pairs < 0) | (pairs >= n)][0]}, outside 0 to {n - 1}")
    return pairs.astype(np.int32, copy=False).view(np.uint32)


def _weights(values: ArrayLike, size: int, what: str) -> Ints:
    weights = np.asarray(values)
    if weights.shape != (size,) or weights.dtype.kind not in "iuf":
        raise InputError(f"expected {size} numbers as {what}s")
    wrong = (weights < 1) | (weights > MAX_WEIGHT) | (weights != np.floor(weights))
    if wrong.any():
        raise InputError(f"a {what} is a whole number from 1 to {MAX_WEIGHT:,}, not {weights[wrong][0]}")
    return weights.astype(np.int32)
