"""The checker of face colourings. It traces no faces: it tests that the colouring's keys are the faces."""

from collections.abc import Mapping
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from gcp.arrays import Floats
from gcp.graph.labels import Coloring
from gcp.variants.checks import judge
from gcp.variants.plane import Plane, area, encloses, plane_input
from gcp.verify import Verdict


def verify_face_coloring(graph: Any, coloring: Coloring, *, pos: Mapping | None = None) -> Verdict:
    """Check that the keys are the faces of a plane embedding of the graph, and that two differ if they share an edge.

    Args:
        graph: Anything that `face_coloring` takes. The faces must be those of its embedding or positions, if any.
        coloring: A colour, from 0, for each face, keyed as by `face_coloring`. A walk may start at any of its vertices.
        pos: Each vertex's (x, y), as for `face_coloring`.

    Example:
        >>> verify_face_coloring([(1, 2), (2, 3), (3, 1)], {(1, 2, 3): 0, (3, 2, 1): 0}).reason
        '(1, 2, 3) and (3, 2, 1) share a colour'
    """
    return judge_faces(plane_input(graph, pos), coloring)


def judge_faces(plane: Plane, coloring: Coloring) -> Verdict:
    import networkx as nx

    graph, network, part, points, clockwise = plane
    if not (shape := judge(coloring, coloring, [])):
        return shape
    side: dict[tuple, tuple] = {}  # the face on the right of each arc
    turn = {}
    touches = nx.MultiGraph()
    faces = []
    for face in coloring:
        if not isinstance(face, tuple) or any(graph.numbers.get(v) not in part for v in face):
            return Verdict(False, reason=f"{face!r} is not a face")
        faces.append([list(walk) for _, walk in groupby((graph.numbers[v] for v in face), part.get)])
        touches.add_node(face)
        for walk in faces[-1]:
            touches.add_edge(face, part[walk[0]])
            for u, v, w in zip(walk[-1:] + walk, walk, walk[1:] + walk[:1]):
                if (u, v) in side or not network.has_edge(u, v):
                    return Verdict(False, reason=f"{face!r} is not a face")
                side[u, v] = face
                turn[v, u] = (v, w)
    if len(side) < 2 * graph.num_edges or not faces:
        return Verdict(False, reason="a face has no colour")
    # The turns at a vertex go once round it, Euler's formula holds, and no two components meet in two faces.
    rounds = nx.number_connected_components(nx.Graph(list(turn.items())))
    parts = len(set(part.values()))
    if rounds != len(part) or len(part) - graph.num_edges + len(faces) != 1 + parts or not nx.is_tree(touches):
        return Verdict(False, reason="these are not the faces of a plane embedding")
    turned = any(turn[v, u] != (v, w) for v, ring in (clockwise or {}).items() for w, u in pairwise(ring))
    if turned or (points is not None and not all(_is_one_region(face, points) for face in faces if len(face) > 1)):
        return Verdict(False, reason="these are not the faces of the given embedding")
    return judge(coloring, coloring, ((side[u, v], side[v, u]) for u, v in network.edges if side[u, v] != side[v, u]))


def _is_one_region(walks: list[list[int]], points: Floats) -> bool:
    """Each walk has the others on its right: a clockwise one encloses them, and any other does not."""
    spots = points[[walk[0] for walk in walks]]
    for i, walk in enumerate(walks):
        polygon = points[walk]
        bounded = area(polygon) < -1e-12 * np.abs(np.diff(polygon, axis=0)).max() ** 2  # a tree's walk has no area
        if (encloses(polygon, np.delete(spots, i, axis=0)) != bounded).any():
            return False
    return True
