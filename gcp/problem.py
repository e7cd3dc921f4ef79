"""What a call of `solve` asks for."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from gcp.arrays import Colors, Floats, Ints, Vertices
from gcp.constraints import OPTIONS, Constraints, Relaxation
from gcp.constraints.given import Copies, read_initial, read_lists, read_sizes, read_weights
from gcp.constraints.named import capacities, numbered
from gcp.constraints.together import merged_graph, merged_numbers, merged_weights
from gcp.convert import as_mapping
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.expansion import expand
from gcp.graph.labels import Coloring
from gcp.parameters import checked


@dataclass(frozen=True)
class Problem:
    """The arguments of `solve` that say which colourings count, in the caller's own terms.

    ``source`` is the graph as the caller gave it, whose attributes may hold the weights.
    """

    graph: Graph
    k: int | None = None
    fixed: Coloring | None = None
    allowed: Coloring | None = None
    equitable: bool = False
    initial: Any = None
    relax: Relaxation | None = None
    weight: str | Mapping[Any, float] | None = None
    source: Any = None
    names: list[Hashable] | None = None
    size: Any = None
    capacity: Any = None
    together: Any = None

    def __post_init__(self) -> None:
        checked("equitable", self.equitable, bool)
        checked("relax", self.relax, Relaxation | None)
        if self.relax and not self.k:
            raise InputError("relax needs a k of 1 or more: the number of colours that there are")
        if self.relax and self.graph.demands is not None:
            raise InputError("relax cannot be used with demands; problem 'gcp' or 'bcp' ignores them")
        if not self.relax and self.weight is not None:
            raise InputError("weight gives the costs for relax, and does nothing without it")
        if self.size is not None and self.capacity is None and self.k is None:
            raise InputError("size needs a capacity, or a k over which to spread the sizes")
        options = self.options.keys() & {"size", "capacity", "together"}
        if options and (self.equitable or self.graph.demands is not None):
            raise InputError(f"{min(options)} cannot be used with equitable, nor with demands")

    @property
    def options(self) -> dict[str, str]:
        """The options that a method must honour, each with what a message calls it."""
        given = vars(self) | {"equitable": self.equitable or None}
        options = {name: name for name in OPTIONS if _is_given(given[name])}
        if self.graph.allowed:
            options.setdefault("allowed", "the graph's lists of allowed colours")
        return options

    @cached_property
    def copies(self) -> Graph:
        """The graph that a method colours, in which each demand is a clique of copies, and those together are one."""
        copies = expand(self.graph) if self.merged is None else merged_graph(self.graph, self.merged)
        if copies.max_distance * int(copies.degrees.max(initial=0)) >= 2**30:
            raise InputError("the colours might not fit 32 bits: the greatest distance x degree must be under 2**30")
        return copies

    @cached_property
    def merged(self) -> Any:
        """Under ``together``, the copy that each vertex is part of; or else None."""
        return None if self.together is None else merged_numbers(self.graph, self.together)

    @cached_property
    def inner_arcs(self) -> Vertices:
        """The places of the arcs, one for each edge, that join two vertices which must be together."""
        if self.merged is None:
            return np.zeros(0, np.int64)
        tails, heads = self.graph.arcs()
        return np.flatnonzero((self.merged[tails] == self.merged[heads]) & (tails < heads))

    @cached_property
    def _places(self) -> Copies:
        demands = np.ones(self.graph.num_vertices, np.int64) if self.graph.demands is None else self.graph.demands
        first = np.cumsum(demands) - demands if self.merged is None else self.merged
        clashing = [] if self.relax == "edges" else first[self.graph.indices[self.inner_arcs]].tolist()
        return Copies(first, demands, self.copies.num_vertices, clashing)

    @cached_property
    def start(self) -> Colors | None:
        """The initial colour of each copy."""
        if self.initial is None:
            return None
        given = as_mapping("initial", getattr(self.initial, "coloring", self.initial))
        names = [name if isinstance(name, str) else None for name in self.names or ()]  # a colouring holds numbers
        return read_initial(self.graph, self._places, numbered("initial", given, names))

    @cached_property
    def weights(self) -> Floats:
        """Under ``relax``, the weight of each of the caller's vertices or arcs."""
        return read_weights(self.source, self.graph, self.relax, self.weight)

    @cached_property
    def sizes(self) -> Ints:
        """The size of each of the caller's vertices."""
        return read_sizes(self.source, self.graph, self.size)

    @cached_property
    def constraints(self) -> Constraints | None:
        """The constraints on the copies, or None if any valid colouring will do."""
        if self.options.keys() <= {"initial", "together"} and not len(self.inner_arcs):
            return None
        weights = self.weights
        merged = self.merged
        if merged is not None:
            weights = (
                merged_weights(self.graph, merged, weights) if self.relax == "edges" else np.bincount(merged, weights)
            )
        lists = read_lists(self.graph, self._places, self.fixed, self.allowed, self.start)
        constraints = Constraints(*lists, self.equitable, self.relax, weights, self.start)  # type: ignore[call-arg]
        if self.size is self.capacity is None:
            return constraints
        enough = constraints.highest + 2 + 2 * self.copies.max_distance * self.copies.num_vertices
        capacity = capacities(self.capacity, self.names, min(enough, self.k or enough))
        sizes = self.sizes if merged is None else np.bincount(merged, self.sizes).astype(np.int64)
        return replace(constraints, sizes=sizes, capacity=capacity, lightens=self.capacity is None)


def _is_given(option: object) -> bool:
    return option is not None and not (isinstance(option, Mapping) and len(option) == 0)
