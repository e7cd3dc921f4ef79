"""The checker. It reads the original problem, and shares no code with any method."""

import contextlib
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gcp.arrays import Colors, Ints, Mask
from gcp.constraints.given import read_sizes
from gcp.constraints.named import capacities, color_names, numbered
from gcp.constraints.together import merged_numbers
from gcp.convert import as_graph, as_mapping
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.graph.labels import Coloring

_MAX_COLOR = 2**32


@dataclass(frozen=True)
class Verdict:
    """Whether a colouring is valid; the verdict is true if it is.

    Attributes:
        valid: Whether every vertex has its colours, and none clash.
        num_colors: The highest colour plus one, or 0 if the colouring is malformed.
        conflicts: The pairs of colours that are too close, across an edge or on one vertex.
        reason: The first fault, in words. It is empty if there is none.

    Example:
        >>> verify([("a", "b")], {"a": 0}).reason
        "vertex 'b' has no colour"
    """

    valid: bool
    num_colors: int = 0
    conflicts: int = 0
    reason: str = ""

    def __bool__(self) -> bool:
        return self.valid


def verify(
    graph: Any,
    coloring: Coloring,
    problem: str | None = None,
    fixed: Coloring | None = None,
    allowed: Coloring | None = None,
    equitable: bool = False,
    *,
    distance: str | None = None,
    demand: str | None = None,
    colors: Sequence[Hashable] | None = None,
    size: Any = None,
    capacity: Any = None,
    together: Any = None,
) -> Verdict:
    """Check a colouring, with code that no method shares.

    Args:
        graph: Anything that `solve` takes.
        coloring: Each vertex's colour, a whole number from 0. With demands, each has a list of colours.
        problem: ``gcp``, ``bcp``, ``mcp`` or ``bmcp``. By default, it is the one that the graph's weights declare.
        fixed: The colour, or colours, that some vertices must have.
        allowed: The colours that some vertices may have. The graph's own lists count too.
        equitable: Whether the sizes of the classes, from colour 0 to the highest, may differ by at most one.
        distance: The edge attribute that holds the least gap between the colours of an edge's ends.
        demand: The vertex attribute that holds the number of colours that a vertex needs.
        colors: The names of the colours that there are.
        size: The attribute that holds each vertex's size, or a mapping to it.
        capacity: The most total size of a class: one number, a list or a mapping.
        together: Groups of vertices that must share a colour.

    Example:
        >>> verify([("a", "b"), ("b", "c")], {"a": 0, "b": 1, "c": 1})
        Verdict(valid=False, num_colors=2, conflicts=1, reason="vertices 'b' and 'c' share a colour")
    """
    source = graph
    graph = as_graph(graph, distance, demand).as_problem(problem)
    require_coloring(coloring)
    flat = colors_in_order(coloring, graph.labels, graph.demands)
    if isinstance(flat, str):
        return Verdict(False, reason=flat)
    verdict = verify_in_order(graph, flat)
    names = color_names(colors)
    if graph.demands is not None and not (capacity is together is None):
        raise InputError("capacity and together cannot be used with demands")
    sizes = {} if capacity is None else dict(zip(graph.labels, read_sizes(source, graph, size).tolist()))
    if together is not None:
        merged_numbers(graph, together)  # it refuses a name that is no vertex
    fault = _unlisted(graph, coloring, numbered("fixed", fixed, names), numbered("allowed", allowed, names))
    fault = (
        fault or overfull_or_apart(coloring, sizes, capacity, names, together) or (_uneven(flat) if equitable else "")
    )
    if names and verdict.num_colors > len(names):
        fault = f"it uses colour {verdict.num_colors - 1}, and only {len(names)} are named"
    return replace(verdict, valid=False, reason=fault) if fault else verdict


def require_coloring(coloring: Any) -> None:
    if not isinstance(coloring, Mapping):
        raise InputError(f"a colouring maps vertices or edges to colours, and this is a {type(coloring).__name__}")


def verify_in_order(graph: Graph, colors: Colors) -> Verdict:
    """Check the edges, for unsigned colours in vertex order. With demands, each vertex's colours stand together."""
    colors = colors.astype(np.int64)
    clashes = _clashes(graph, colors) if graph.demands is None else _set_clashes(graph, colors)
    num_colors = int(colors.max(initial=-1)) + 1
    if not clashes.any():
        return Verdict(True, num_colors)
    return Verdict(False, num_colors, int(clashes.sum()) // 2, _clash(graph, int(np.argmax(clashes > 0))))


def _clash(graph: Graph, i: int) -> str:
    """What is wrong across the arc i or, beyond the arcs, on a vertex."""
    weighted: Any = graph.as_problem("bmcp")
    vertex = i - len(graph.indices)
    if vertex >= 0:
        gap = weighted.separations[vertex]
        fault = f"has colours less than {gap} apart" if gap > 1 else "repeats a colour"
        return f"vertex {graph.labels[vertex]!r} {fault}"
    a, b = (graph.labels[ends[i]] for ends in graph.arcs())
    gap = weighted.distances[i]
    fault = f"have colours less than {gap} apart" if gap > 1 else "share a colour"
    return f"vertices {a!r} and {b!r} {fault}"


def _unlisted(graph: Graph, coloring: Coloring, fixed: Any, allowed: Any) -> str:
    """The first vertex that lacks a fixed colour, or has one that is not allowed."""
    for name, given in (("fixed", fixed), ("allowed", allowed), ("allowed", graph.allowed)):
        for vertex, colors in as_mapping(name, given).items():
            if vertex not in coloring:
                raise InputError(f"{name} names the vertex {vertex!r}, which the graph lacks")
            if name == "fixed" and (lacking := color_set(colors) - color_set(coloring[vertex])):
                return f"vertex {vertex!r} lacks its fixed colour {min(lacking)}"
            if name == "allowed" and (barred := color_set(coloring[vertex]) - color_set(colors)):
                return f"vertex {vertex!r} has colour {min(barred)}, which it is not allowed"
    return ""


def color_set(colors: Any) -> set:
    """One colour or several, as a set."""
    return set(colors) if isinstance(colors, Iterable) else {colors}


def overfull_or_apart(coloring: Mapping, sizes: Mapping, capacity: Any, names: Any, together: Any) -> str:
    """The first class that is over its capacity, or else the first group whose colours differ."""
    loads: Counter[int] = Counter()
    for vertex, color in coloring.items() if sizes else ():
        loads[color] += sizes[vertex]
    limits = capacities(capacity, names, max(loads) + 1) if loads else ()
    for color, load in sorted(loads.items()):
        if color >= len(limits):
            return f"colour {color} has no capacity"
        if load > limits[color]:
            name = dict(enumerate(names or ())).get(color, color)
            return f"colour {name!r} holds {load:,}, and its capacity is {limits[color]:,}"
    apart = (group for group in ([] if together is None else together) if len(set(map(coloring.get, group))) > 1)
    return next((f"the vertices {list(group)!r} are not together" for group in apart), "")


def _uneven(colors: Colors) -> str:
    sizes = Counter(np.sort(colors).tolist())
    first = range(min(max(sizes, default=0), len(sizes)) + 1)  # the colours as far as the first gap, or further
    largest = max(sizes, key=sizes.__getitem__, default=0)
    smallest = min(first, key=sizes.__getitem__)
    if sizes[largest] - sizes[smallest] <= 1:
        return ""
    return (
        f"the classes are uneven: colour {largest} has {sizes[largest]} vertices, "
        f"and colour {smallest} has {sizes[smallest] or 'none'}"
    )


def colors_in_order(
    coloring: Coloring, labels: Sequence[Hashable], demands: Ints | None = None, kind: str = "vertex "
) -> Colors | str:
    """All colours in the order of the labels, or what is wrong with the colouring's shape."""
    if demands is None and len(coloring) == len(labels):  # the usual case, without a Python loop
        given: list = list(map(coloring.get, labels))
        if set(map(type, given)) == {int}:
            with contextlib.suppress(OverflowError):  # as a colour is negative or too large
                return np.fromiter(given, np.uint32, len(given))
    flat = []
    for v, label in enumerate(labels):
        if label not in coloring:
            return f"{kind}{label!r} has no colour"
        own = coloring[label]
        if demands is None:
            own = (own,)
        elif not isinstance(own, list | tuple | set | frozenset | np.ndarray) or len(own) != demands[v]:
            return f"{kind}{label!r} needs a list of {demands[v]} colour(s), not {own!r}"
        for color in own:
            if not (type(color) is int or isinstance(color, np.integer)) or not 0 <= color < _MAX_COLOR:
                return f"{kind}{label!r} has {color!r}, not a whole number from 0 to {_MAX_COLOR - 1}"
            flat.append(color)
    if len(coloring) > len(labels):
        known = set(labels)
        extra = next(key for key in coloring if key not in known)
        return f"the graph has no {kind}{extra!r}" if kind else f"{extra!r} is one key too many"
    return np.array(flat, np.uint32)


def _clashes(graph: Graph, colors: Colors) -> Mask:
    """For each edge, in both directions, whether it is violated."""
    if graph.distances is not None:
        return np.abs(np.repeat(colors, graph.degrees) - colors.take(graph.indices)) < graph.distances
    narrow = colors.astype(np.min_scalar_type(colors.max(initial=0)))  # less memory to pass through
    return np.repeat(narrow, graph.degrees) == narrow[graph.indices]


def _set_clashes(graph: Graph, colors: Colors) -> Ints:
    """The same with demands, and a loop on each vertex: how many pairs of colours violate each."""
    weighted: Any = graph.as_problem("bmcp")
    demands = weighted.demands
    every = np.arange(graph.num_vertices)
    u, v = (np.concatenate([ends, every]) for ends in graph.arcs())
    gap = np.concatenate([weighted.distances, weighted.separations])
    # On one number line, with a stretch for each vertex, a range of a vertex's colours is a slice.
    stretch = 2 * _MAX_COLOR
    line = np.sort(np.repeat(every, demands) * stretch + colors)
    first = np.cumsum(demands) - demands
    clashes = np.where(u == v, -demands[u], 0).astype(np.int64)  # a colour is no rival of itself
    arcs = np.arange(len(u))
    for i in range(int(demands.max(initial=0))):
        arcs = arcs[demands[u[arcs]] > i]
        at = v[arcs] * stretch + colors[first[u[arcs]] + i]
        clashes[arcs] += np.searchsorted(line, at + gap[arcs]) - np.searchsorted(line, at - gap[arcs], "right")
    return clashes
