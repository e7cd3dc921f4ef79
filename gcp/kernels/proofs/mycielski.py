"""A lower bound from Mycielski's construction, which Hebrard and Katsirelos (2018) first used as one.

Let each vertex of a subgraph have a *twin*, which is next to all its neighbours in the subgraph, and let a *hub* be
next to all the twins. With these, the subgraph needs one more colour: its vertices in the hub's colour could take
their twins' instead. A vertex may be its own twin. They grow such a graph from a clique, and here it is peeled.
"""

import numpy as np

from gcp.arrays import Rng, Vertices
from gcp.graph import Graph
from gcp.kernels.base.rng import split

MAX_VERTICES = 1000
Layer = tuple[int, dict[int, int]]  # a hub, and the twin of each vertex within


class MycielskiBound:
    """Each `step` peels hubs of high degree off the graph. ``bound`` is the best that any has proved.

    >>> from gcp.kernels.base.rng import seeded
    >>> attempt = MycielskiBound(Graph.from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]), seeded(0))
    >>> _ = attempt.step()
    >>> attempt.bound
    3
    """

    def __init__(self, graph: Graph, rng: Rng) -> None:
        self._adjacent = np.zeros((graph.num_vertices,) * 2, np.float32)  # whose products are exact
        self._adjacent[graph.arcs()] = 1
        self._rng = rng
        self.tries = 0
        self.bound = 0
        self._layers: list[Layer] = []  # the most that a step has peeled

    def witness(self) -> tuple[Vertices, list[list[int]]]:
        """The vertices that the argument needs, and a row for each layer, from the innermost out.

        A row has the places, among those vertices, of its hub and of each earlier vertex and its twin.
        """
        first = next(iter(self._layers[-1][1].values()))
        rows = [[first]]
        vertices = [first]
        for hub, twins in reversed(self._layers):
            rows.append([hub, *(u for v in vertices for u in (v, twins[v]))])
            vertices = sorted(set(rows[-1]))
        return np.array(vertices), [np.searchsorted(vertices, row).tolist() for row in rows]

    def step(self) -> int:
        """Returns the work done, roughly in nanoseconds."""
        adjacent = self._adjacent
        vertices = np.arange(len(self._adjacent))
        layers = []
        work = 0
        while len(busy := np.flatnonzero(adjacent.any(axis=1))):
            adjacent = adjacent[np.ix_(busy, busy)]
            vertices = vertices[busy]
            choices = np.argsort(-adjacent.sum(axis=1), stable=True)[: 1 + self.tries]
            hub = choices[int(split(self._rng)[0]) % len(choices)]
            beside = np.flatnonzero(adjacent[hub])
            rest = adjacent.copy()
            rest[hub] = rest[:, hub] = 0
            twins = beside[(rest @ adjacent[:, beside]).argmax(axis=1)]
            layers.append((int(vertices[hub]), dict(zip(vertices.tolist(), vertices[twins].tolist()))))
            work += 100_000 + len(busy) ** 2 * (15 + len(beside) // 30)
            adjacent = rest * adjacent[twins] * adjacent[twins].T
        self.tries += 1
        if len(layers) >= self.bound and layers:
            self.bound = len(layers) + 1
            self._layers = layers
        return work + 10_000
