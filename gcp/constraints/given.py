"""From the caller's arguments, which name vertices, to arrays over the copies that demands expand to."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import cache
from itertools import chain, count
from numbers import Integral, Real
from typing import Any, NamedTuple

import numpy as np

from gcp.arrays import Colors, Floats, Ints
from gcp.constraints.named import Size
from gcp.convert import as_graph, as_mapping
from gcp.errors import InputError, warn
from gcp.graph import Graph, pair_names
from gcp.graph.colorings import UNCOLORED
from gcp.parameters import checked

MAX_COLOR = 2**30
_MAX_WEIGHT = 1e250  # so that no sum overflows


class Copies(NamedTuple):
    """Which vertices of the graph that a method colours stand for each of the caller's."""

    first: Ints  # [vertex]
    demands: Ints  # [vertex]
    total: int
    barred: list[int]  # merged vertices that clash within, and so can have no colour


def read_lists(graph: Graph, copies: Copies, fixed: Any, allowed: Any, initial: Any) -> tuple[Any, ...]:
    """The first four fields of `Constraints`. A copy with several lists gets what they share."""
    lists: dict[int, set[int]] = {}
    for given in graph.allowed, allowed:
        for own, colors in _by_vertex(graph, copies, "allowed", given):
            for copy in own:
                lists[copy] = lists.get(copy, set(colors)) & set(colors)
    listed, pinned = np.zeros((2, copies.total), bool)
    for own, colors in _by_vertex(graph, copies, "fixed", fixed):
        for copy, color in zip(own, colors):
            lists[copy] = lists.get(copy, {color}) & {color}
            pinned[copy] = True
        if initial is not None:  # the first copies have the fixed colours, so the others start with the rest
            initial[own] = initial[own][np.argsort(~np.isin(initial[own], colors), stable=True)]
    lists |= {copy: set() for copy in copies.barred}
    sizes = np.zeros(copies.total + 1, np.int64)
    listed[list(lists)] = True
    sizes[1:][list(lists)] = [len(own) for own in lists.values()]
    flat = np.fromiter(chain.from_iterable(sorted(lists[copy]) for copy in sorted(lists)), np.int64)
    return listed, pinned, np.cumsum(sizes), flat


def read_initial(graph: Graph, copies: Copies, initial: Mapping) -> Colors:
    """Each copy's colour in a colouring, which may leave vertices out."""
    colors = np.full(copies.total, UNCOLORED, np.uint32)
    gone = [label for label in initial if label not in graph.numbers]
    if 0 < len(gone) < len(initial):
        warn(f"initial names {len(gone)} vertex(es) that the graph lacks, first {gone[0]!r}; they are ignored")
        initial = {label: own for label, own in initial.items() if label in graph.numbers}
    for own, start in _by_vertex(graph, copies, "initial", initial):
        colors[own.start : own.start + len(start)] = start
    return colors


def _by_vertex(graph: Graph, copies: Copies, name: str, given: Mapping | None) -> Iterator[tuple[range, list[int]]]:
    """The copies of each vertex that the argument of this name mentions, and the colours that it gives them."""
    for label, own in (given or {}).items():
        if label not in graph.numbers:
            raise InputError(f"{name} names the vertex {label!r}, which the graph lacks")
        colors = list(own) if isinstance(own, Collection) and not isinstance(own, str) else [own]
        for color in colors:
            if not isinstance(color, Integral) or isinstance(color, bool) or not 0 <= int(color) < MAX_COLOR:
                raise InputError(
                    f"{name} gives vertex {label!r} {color!r}, not a whole number from 0 to {MAX_COLOR - 1}"
                )
        v = graph.numbers[label]
        if name != "allowed" and len(colors) > copies.demands[v]:
            hint = "; a choice of colours goes in allowed" if name == "fixed" else ""
            fault = f"{len(colors)} colours, and it needs {copies.demands[v]}"
            raise InputError(f"{name} gives vertex {label!r} {fault}{hint}")
        yield range(copies.first[v], copies.first[v] + copies.demands[v]), sorted(map(int, colors))


def read_sizes(source: Any, graph: Graph, size: Any) -> Ints:
    """Each vertex's size, which is given as its weight is."""
    sizes = read_weights(source, graph, None, size, "size")
    for v in np.unique(sizes, return_index=True)[1]:
        checked(f"the size of {graph.labels[v]!r}", float(sizes[v]), Size)
    return sizes.astype(np.int64)


def read_weights(source: Any, graph: Graph, relax: str | None, weight: Any, option: str = "weight") -> Floats:
    """A weight for each vertex or each arc, from a mapping or from the source's attribute. One that is absent is 1."""
    on_edges = relax == "edges"
    weights = np.ones(len(graph.indices) if on_edges else graph.num_vertices)
    if weight is None:
        return weights
    if isinstance(weight, str) and weight == "groups" and graph.groups is not None:
        return graph.groups[on_edges].astype(float)
    entries = _attribute(source, weight, on_edges) if isinstance(weight, str) else as_mapping(option, weight).items()
    arcs_from = cache(
        lambda u: dict(zip(graph.neighbors(u), count(int(graph.indptr[u]))))
    )  # their places, by their heads
    given: dict[int, float] = defaultdict(float)
    for key, value in entries:
        try:
            ends = [graph.numbers[end] for end in (key if on_edges and isinstance(key, tuple) else [key])]
            places = [arcs_from(u)[v] for u, v in (ends, ends[::-1]) if u != v] if on_edges else ends
        except (KeyError, ValueError):
            kind = "edge" if on_edges else "vertex"
            raise InputError(f"{option} names the {kind} {key!r}, which the graph lacks") from None
        if not isinstance(value, Real) or not (0 <= float(value) <= _MAX_WEIGHT or value == math.inf):
            raise InputError(
                f"the {option} of {key!r} is {value!r}, and not a number from 0 to {_MAX_WEIGHT}, or infinity"
            )
        for place in places:
            given[place] += float(value)  # parallel edges clash together
    weights[list(given)] = list(given.values())
    return weights


def _attribute(source: Any, name: str, on_edges: bool) -> list[tuple[Any, Any]]:
    if not hasattr(source, "nbunch_iter"):  # not NetworkX: its reader takes whole weights, as distances or demands
        return list(weights_of(as_graph(source, *((name, None) if on_edges else (None, name))), on_edges).items())
    entries = [((u, v), w) for u, v, w in source.edges(data=name)] if on_edges else list(source.nodes(data=name))
    if entries and all(value is None for _, value in entries):
        raise InputError(f"no {'edge' if on_edges else 'vertex'} has the attribute {name!r}")
    return [(key, 1 if value is None else value) for key, value in entries]


def weights_of(graph: Graph, on_edges: bool) -> dict[Any, int]:
    """A graph's distances by edge, or its demands by vertex."""
    weighted: Any = graph.as_problem("bmcp")
    if not on_edges:
        return dict(zip(graph.labels, weighted.demands.tolist()))
    return dict(zip(pair_names(graph, graph.edges()), weighted.distances[np.less(*graph.arcs())].tolist()))
