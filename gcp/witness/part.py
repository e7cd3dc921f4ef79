"""The subgraph that a witness names, in plain Python."""

import time
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from gcp.graph import Graph
from gcp.verify import color_set


class UndecidedError(Exception):
    """The checker cannot tell."""


class Part:
    """Its vertices count from 0. ``gaps[v]`` maps each neighbour to the least gap between their colours."""

    def __init__(self, graph: Graph, labels: Sequence, deadline: float, certificate: Path | None = None) -> None:
        vertices = [graph.numbers[label] for label in labels]
        place = {v: i for i, v in enumerate(vertices)}
        self._deadline = deadline
        self.certificate = certificate  # a folder for the formula and proof that refute a colouring
        self.labels = labels
        weighted: Any = graph.as_problem("bmcp")
        self.demands: list[int] = weighted.demands[vertices].tolist()
        self.separations: list[int] = weighted.separations[vertices].tolist()
        # A vertex has a copy for each colour that it needs.
        self.copies = [range(*ends) for ends in pairwise(accumulate(self.demands, initial=0))]
        self.lists: dict[int, set[int]] = {}  # the colours of each copy that is not free, as `restrict` sets them
        self.gaps: list[dict[int, int]] = []
        for v in vertices:
            gaps = weighted.distances[graph.indptr[v] : graph.indptr[v + 1]].tolist()
            self.gaps.append({place[u]: gap for u, gap in zip(graph.neighbors(v), gaps) if u in place})

    def __len__(self) -> int:
        return len(self.labels)

    def restrict(self, fixed: Mapping, *allowed: Mapping) -> None:
        """Set ``lists``. The first copies of a vertex have its fixed colours."""
        for label, copies in zip(self.labels, self.copies):
            pinned = [{color} for color in color_set(fixed.get(label, ()))]
            for i, copy in enumerate(copies):
                if lists := [color_set(given[label]) for given in allowed if label in given] + pinned[i : i + 1]:
                    self.lists[copy] = set(map(int, set.intersection(*lists)))

    def first_gap(self, pairs: Iterable[tuple[int, int]]) -> str:
        """Names the first pair that is no edge, if there is one."""
        apart = ((self.labels[u], self.labels[v]) for u, v in pairs if v not in self.gaps[u])
        return next((f"vertices {u!r} and {v!r} are not adjacent" for u, v in apart), "")

    def mind_the_time(self) -> float:
        """Give up once the time is over, and until then return the seconds that are left."""
        left = self._deadline - time.perf_counter()
        if left < 0:
            raise UndecidedError("the search did not end in time")
        return left
