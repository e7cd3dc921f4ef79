"""Reading a graph together with the drawing or embedding that its caller gave, and the geometry of polygons."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from gcp.arrays import Array, Floats, Mask
from gcp.convert import as_graph
from gcp.errors import InputError
from gcp.graph import Graph, pair_names
from gcp.variants.edges import is_multigraph


class Plane(NamedTuple):
    """A graph, with what is known of how it lies in the plane. Vertices go by their numbers."""

    graph: Graph
    network: Any  # its edges, for NetworkX
    component: dict[int, int]  # of each vertex that has an edge
    points: Floats | None  # a row (x, y) for each vertex
    clockwise: dict[int, list[int]] | None  # each vertex's neighbours


def plane_input(source: Any, pos: Mapping | None) -> Plane:
    """Positions come first, then a ``PlanarEmbedding``, and then the vertices' ``pos`` attributes."""
    import networkx as nx

    graph = as_graph(source)
    if is_multigraph(source) and graph.listed is not None:
        raise InputError("the faces between parallel edges have no names; put a vertex on each such edge")
    network = nx.Graph(graph.edges().tolist())
    component = {v: i for i, members in enumerate(nx.connected_components(network)) for v in members}
    points = clockwise = None
    if pos is None and isinstance(source, nx.PlanarEmbedding):
        try:
            source.check_structure()
        except (KeyError, nx.NetworkXException) as error:
            raise InputError(f"this PlanarEmbedding is not valid: {error}") from None
        clockwise = {graph.numbers[v]: [graph.numbers[u] for u in around] for v, around in source.get_data().items()}
    elif pos is None and isinstance(source, nx.Graph) and all("pos" in data for data in source.nodes.values()):
        pos = dict(source.nodes(data="pos"))
    if pos is not None and graph.num_edges:
        points = _points(graph, pos)
        _require_no_crossing(graph, points)
        xy = points.tolist()
        clockwise = {
            v: sorted(network[v], key=lambda u: -math.atan2(xy[u][1] - xy[v][1], xy[u][0] - xy[v][0])) for v in network
        }
    return Plane(graph, network, component, points, clockwise)


def _points(graph: Graph, pos: Mapping) -> Floats:
    try:
        points = np.array([pos[v] for v in graph.labels], float)
    except (LookupError, TypeError, ValueError):
        points = np.empty(0)
    if points.shape != (graph.num_vertices, 2) or not np.isfinite(points).all():
        raise InputError("pos must give each vertex two finite numbers, (x, y)")
    return points


def _require_no_crossing(graph: Graph, points: Floats) -> None:
    """Refuse two edges that meet anywhere but at an end of both. Only those that overlap in x are compared."""
    z = points[:, 0] + 1j * points[:, 1]
    edges = graph.edges()
    if len(np.unique(z[graph.degrees > 0])) < np.count_nonzero(graph.degrees):
        raise InputError("pos puts two vertices at one place")
    edges = edges[np.argsort(z.real[edges].min(axis=1))]
    left, right = np.sort(z.real[edges]).T
    low, high = np.sort(z.imag[edges]).T
    for i, stop in enumerate(np.ravel(np.searchsorted(left, right, "right"))):
        near = edges[i + 1 : stop][(low[i + 1 : stop] <= high[i]) & (high[i + 1 : stop] >= low[i])]
        own = z[edges[i], None]
        others = z[near.T]
        parts_them, touched = _against_line(own, others)
        parted, touches = _against_line(others, own)
        if (met := parts_them & parted | touched | touches).any():
            one, other = pair_names(graph, np.array([edges[i], near[met][0]]))
            raise InputError(f"the edges {one!r} and {other!r} cross in pos, so it is no plane drawing")


def _against_line(line: Array, ends: Array) -> tuple[Mask, Mask]:
    """Whether the line through two points parts two ends, and whether an end lies strictly between those points."""
    p = line[0] - ends
    q = line[1] - ends
    sides = np.sign(p.real * q.imag - p.imag * q.real)
    between = (sides == 0) & (p.real * q.real + p.imag * q.imag < 0)
    return sides[0] * sides[1] < 0, between[0] | between[1]


def area(polygon: Floats) -> float:
    """Twice the area, which is negative if the corners run clockwise."""
    x, y = (polygon - polygon[0]).T
    return float(x[:-1] @ y[1:] - y[:-1] @ x[1:])


def encloses(polygon: Floats, spots: Floats) -> Mask:
    """Whether a ray from each spot crosses the boundary an odd number of times."""
    (x0, y0), (x1, y1) = (ends.T[:, :, None] - spots.T[:, None] for ends in (polygon, np.roll(polygon, 1, axis=0)))
    return (((y0 > 0) != (y1 > 0)) & ((x0 * y1 > x1 * y0) == (y1 > y0))).sum(axis=0) % 2 == 1
