"""The edges that are to be coloured, with any parallel ones, and the keys that name them."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from gcp.arrays import Vertices
from gcp.convert import as_graph
from gcp.errors import warn
from gcp.graph import Graph, pair_names
from gcp.graph.labels import Coloring
from gcp.parameters import checked


class EdgeColors(dict[Hashable, Any]):
    """A colouring that lists each edge once, and finds it as (u, v) or as (v, u).

    Attributes:
        vertices: The keys that are vertices, which are never turned round.
        aliases: In a multigraph, the listed key for each name of an edge.

    Example:
        >>> EdgeColors({("a", "b"): 0})["b", "a"]
        0
    """

    vertices: frozenset[Hashable] = frozenset()
    aliases: Mapping[Hashable, Hashable] = MappingProxyType({})

    def _key(self, key: Any) -> Any:
        if super().__contains__(key):
            return key
        if isinstance(key, tuple) and len(key) == 2 and super().__contains__(key[::-1]):
            return key if key[::-1] in self.vertices else key[::-1]
        return self.aliases.get(key, key)

    def __getitem__(self, key: Hashable) -> Any:
        return super().__getitem__(self._key(key))

    def __setitem__(self, key: Hashable, color: Any) -> None:
        super().__setitem__(self._key(key), color)

    def __contains__(self, key: object) -> bool:
        return super().__contains__(self._key(key))

    def get(self, key: Hashable, default: Any = None) -> Any:
        """Look a colour up, either way round.

        Args:
            key: An edge or a vertex.
            default: What to give if it has no colour.

        Example:
            >>> EdgeColors({(1, 2): 0}).get((2, 1))
            0
        """
        return super().get(self._key(key), default)


class Edges(NamedTuple):
    """A graph, and for each of its edges a row of two vertex numbers and a name."""

    graph: Graph
    ends: Vertices
    names: list[Any]
    aliases: dict[Hashable, Hashable]

    @property
    def lower_bound(self) -> int:
        """The max degree or, if that is more, the edges over the most that one colour can hold."""
        pairs = int(np.count_nonzero(self.graph.degrees)) // 2
        return max(int(np.bincount(self.ends.ravel()).max(initial=0)), -(-len(self.ends) // max(pairs, 1)))

    def keyed(self, coloring: Coloring, vertices: Sequence[Hashable] = ()) -> EdgeColors:
        """The colouring, in which each edge is found by any of its names. It may hold ``vertices`` too."""
        colors = EdgeColors(coloring)
        colors.aliases = self.aliases
        colors.vertices = frozenset(vertices)
        return colors

    def listed(self, vertices: Sequence[Hashable] = ()) -> EdgeColors:
        """From any name of an edge to the one in ``names``, and from each of the ``vertices`` to itself."""
        return self.keyed({name: name for name in [*vertices, *self.names]}, vertices)


def is_multigraph(source: Any) -> bool:
    """Whether it is of a kind that holds parallel edges on purpose: a NetworkX multigraph, igraph's or rustworkx's."""
    return any(hasattr(source, mark) for mark in ("new_edge_key", "count_multiple", "has_parallel_edges"))


def edges_of(source: Any, parallel: bool | None) -> Edges:
    """Name the edges (u, v) or, if parallel ones are kept, (u, v, key)."""
    if isinstance(source, Edges):
        return source
    graph = as_graph(source)
    if hasattr(source, "new_edge_key") and checked("parallel", parallel, bool | None) is not False:
        return _multigraph_edges(graph, source)
    if graph.listed is not None:
        if parallel or (parallel is None and is_multigraph(source)):
            import networkx as nx

            multigraph = nx.empty_graph(graph.labels, nx.MultiGraph)
            multigraph.add_edges_from(pair_names(graph, graph.listed))
            return _multigraph_edges(graph, multigraph)
        if parallel is None:
            merged = len(graph.listed) - graph.num_edges
            warn(f"{merged} repeated edge(s) are merged; pass parallel=True to keep them, or False if that is right")
    ends = graph.edges()
    return Edges(graph, ends, pair_names(graph, ends), {})


def _multigraph_edges(graph: Graph, multigraph: Any) -> Edges:
    """An edge (u, v, key) is found either way round, and without its key if it has no parallel."""
    keyed = [(u, v, key) for u, v, key in multigraph.edges(keys=True) if u != v]
    ends = graph.edges()
    names = pair_names(graph, ends)
    if len(keyed) > len(names):
        ends = np.array([(graph.numbers[u], graph.numbers[v]) for u, v, _ in keyed], np.int64)
        names = keyed
    between = Counter(frozenset(edge[:2]) for edge in keyed)
    listed = set(names)
    aliases: dict[Hashable, Hashable] = {}
    for u, v, key in keyed:
        forms: list[tuple] = [(u, v, key), (v, u, key)]
        if between[frozenset((u, v))] == 1:
            forms += [(u, v), (v, u)]
        aliases |= dict.fromkeys(forms, next(form for form in forms if form in listed))
    return Edges(graph, ends, names, aliases)
