"""Face colouring, as the vertex colouring of the dual of a planar embedding."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from gcp.arrays import Floats
from gcp.errors import InputError
from gcp.graph import Graph
from gcp.solve import Result, solve
from gcp.variants.face_check import judge_faces
from gcp.variants.plane import Plane, area, encloses, plane_input
from gcp.variants.results import completed, verified


def face_coloring(
    graph: Any, method: str = "auto", k: int | None = None, *, pos: Mapping | None = None, **options: Any
) -> Result:
    """Colour the faces of a planar graph, with the outer face, so that two differ if they share an edge.

    A bridge has the same face on both sides, and asks nothing of it. Without positions, the components lie side by
    side, each with its longest boundary outside.

    Args:
        graph: Anything that `gcp.solve` takes, without parallel edges. A NetworkX ``PlanarEmbedding`` is kept as it is.
        method: The method of `gcp.solve` that colours the dual graph.
        k: Stop at the first colouring with at most this many colours; without it, minimise.
        pos: Each vertex's (x, y) in a drawing with straight edges that do not cross. By default, these are the
            ``pos`` of a NetworkX graph's vertices, if all have one. Failing that, NetworkX finds an embedding.
        **options: The other arguments of `gcp.solve`, such as ``seed`` and ``time_limit``.

    Returns:
        A `Result` keyed by faces, the outer one first. A face is the tuple of the vertices on a walk round it that
        keeps it on the right. If it touches several components, their walks follow one another.

    Raises:
        InputError: The graph is not planar, the positions are no plane drawing of it, or an argument cannot be used.

    Example:
        >>> result = face_coloring([(1, 2), (2, 3), (3, 1)], pos={1: (0, 0), 2: (1, 0), 3: (0, 1)})
        >>> list(result.coloring), result.num_colors
        ([(1, 2, 3), (1, 3, 2)], 2)
    """
    plane = plane_input(graph, pos)
    faces = _faces(_walks(plane), plane.component, plane.points)
    side = {(walk[i - 1], v): f for f, face in enumerate(faces) for walk in face for i, v in enumerate(walk)}
    names = [tuple(plane.graph.labels[v] for walk in face for v in walk) for face in faces]
    dual = Graph.from_edges(names, [(f, side[v, u]) for (u, v), f in side.items() if f < side[v, u]])
    result = solve(dual, method, k, **options)
    return verified(result, "face", judge_faces(plane, completed(result)))


def _walks(plane: Plane) -> list[list[int]]:
    """The closed walks round the faces of each component on its own."""
    import networkx as nx

    if plane.clockwise is None:
        is_planar, embedding = nx.check_planarity(plane.network)
        if not is_planar:
            raise InputError("the graph is not planar, so it has no faces")
    else:
        embedding = nx.PlanarEmbedding()
        embedding.set_data(plane.clockwise)
        try:
            embedding.check_structure()
        except nx.NetworkXException:  # two edges overlap, to within rounding
            raise InputError("edges cross in this pos or embedding; without it, a planar one is found") from None
    done: set[tuple[int, int]] = set()
    return [embedding.traverse_face(*arc, done) for arc in sorted(embedding.edges) if arc not in done]


def _faces(walks: list[list[int]], part: dict[int, int], points: Floats | None) -> list[list[list[int]]]:
    """Group the walks into faces: each component's outer walk joins the smallest face round it."""
    sizes = [len(walk) if points is None else area(points[walk]) for walk in walks]
    rising = sorted(range(len(walks)), key=sizes.__getitem__)
    outer = {part[walks[i][0]]: i for i in rising}
    faces: dict[int, list[list[int]]] = {-1: []}
    faces |= {i: [walk] for i, walk in enumerate(walks) if outer[part[walk[0]]] != i}
    hosts = dict.fromkeys(sorted(outer.values()), -1)
    if points is not None and len(outer) > 1:
        islands = list(hosts)
        spots = points[[walks[i][0] for i in hosts]]
        for i in filter(faces.__contains__, rising):  # their areas are negative, so the smallest comes last
            inside = np.flatnonzero(encloses(points[walks[i]], spots))
            hosts |= {islands[j]: i for j in inside if islands[j] != outer[part[walks[i][0]]]}
    for island, host in hosts.items():
        faces[host].append(walks[island])
    return list(faces.values())
