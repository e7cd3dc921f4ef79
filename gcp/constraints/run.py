"""A run under constraints. It takes any assignment that a search finds, and keeps the best that honours them."""

import math
from typing import Any

import numpy as np

from gcp.constraints import Constraints
from gcp.kernels.base.colorings import num_colors
from gcp.kernels.greedy import UNCOLORED
from gcp.kernels.greedy.dsatur import dsatur_order
from gcp.kernels.greedy.lists import extended, filled, valid_part
from gcp.run import Run


class ConstrainedRun(Run):
    """Its colours keep their numbers. Failing a valid colouring, ``nearest`` is the attempt of least ``cost``."""

    def __init__(self, *arguments: Any, constraints: Constraints, initial: np.ndarray | None = None) -> None:
        super().__init__(*arguments)
        self.constraints, self.cost = constraints, math.inf
        self.verdict: str | None = None  # "impossible", or under relax "optimal", once that is proved
        self.culprits: tuple[np.ndarray, str] | None = None  # the vertices that make it impossible, and how
        self.plain_bound = self.lower_bound  # the bound without the constraints
        self.details["wins"] = {}
        self._lists = constraints.listed, constraints.starts, constraints.colors
        self._prices = np.ones(self.graph.num_vertices)
        if constraints.relax == "vertices" and constraints.weights is not None:
            self._prices = constraints.weights
        choices = np.where(constraints.listed, np.diff(constraints.starts), UNCOLORED)
        rank = np.argsort(dsatur_order(self.graph))
        self._order = np.lexsort((rank, choices, -self._prices, ~constraints.fixed))  # who gets a colour first
        lowest = constraints.colors[constraints.starts[:-1][np.diff(constraints.starts) > 0]]
        self.lower_bound = max(self.lower_bound, int(lowest.max(initial=-1)) + 1)
        if constraints.equitable and self.graph.num_vertices:  # no class is more than one larger than a hub's
            n = self.graph.num_vertices
            self.lower_bound = max(self.lower_bound, -(-(n + 1) // (n + 1 - int(self.graph.degrees.max()))))
        self.initial = initial  # what is valid of the caller's start
        if initial is not None:
            self.initial = valid_part(self.graph, self._lists, initial, self._order, UNCOLORED)
        blank = np.full(self.graph.num_vertices, UNCOLORED, np.uint32)
        for colors in [blank] if initial is None else [initial, blank]:
            self.consider(colors)

    @property
    def stop_reason(self) -> str | None:
        if self.reached:
            return "optimal" if self.k is None else "found"
        if self.k is not None and self.k < self.lower_bound and not self.constraints.relax:
            return "impossible"
        return self.verdict or self.limit_reached

    def _normalized(self, colors: np.ndarray) -> np.ndarray:
        return colors

    def consider(self, colors: np.ndarray) -> None:
        """Keep these colours, or what can be made of them, if that is the best so far."""
        k = UNCOLORED if self.k is None else self.k
        part = valid_part(self.graph, self._lists, colors, self._order, k)
        for candidate in (part, extended(self.graph, self._lists, part, self._order, k)):
            if (candidate != UNCOLORED).all() and self._is_balanced(candidate):
                return self.offer(candidate)
            if self.constraints.relax == "vertices" and self.constraints.equitable:
                candidate = self._trimmed(candidate)
            out = candidate == UNCOLORED
            lawful = not self.constraints.relax or (
                self.constraints.relax == "vertices"
                and not self.constraints.fixed[out].any()
                and self._is_balanced(candidate)
            )
            self._keep(candidate, self._prices[out].sum() if lawful else math.inf)
        if self.constraints.relax == "edges" and (mask := self.constraints.mask(self.palette)).any(axis=1).all():
            whole = filled(self.graph, mask, np.where(colors == UNCOLORED, candidate, colors), self.rng.copy())
            if self._is_balanced(whole):
                tails, heads = self.graph.arcs()
                gaps = 1 if self.graph.distances is None else self.graph.distances
                clashes = abs(whole[tails].astype(np.int64) - whole[heads]) < gaps
                if not clashes.any():
                    return self.offer(whole)
                self._keep(whole, self.constraints.weights[clashes].sum() / 2)  # type: ignore[index]

    @property
    def palette(self) -> int:
        """The colours to search among: k, or fewer if more could not help."""
        graph, constraints = self.graph, self.constraints
        if constraints.equitable:
            enough = max(
                constraints.highest + 1 + graph.max_distance * int((~constraints.listed).sum()), graph.num_vertices
            )
        else:
            free = graph.degrees[~constraints.listed]
            enough = max(constraints.highest + 1, int(free.max(initial=0)) * (2 * graph.max_distance - 1) + 1)
        return enough if self.k is None else min(self.k, enough)

    def _keep(self, colors: np.ndarray, cost: float) -> None:
        if self.nearest is None or cost < self.cost or cost == self.cost == math.inf:
            self.nearest, self.cost = colors, float(cost)

    def _sizes(self, colors: np.ndarray) -> np.ndarray:
        """The sizes of the classes that are used, and a 0 if any is not."""
        placed = colors[colors != UNCOLORED]
        sizes = np.unique(placed, return_counts=True)[1]
        return np.append(sizes, 0) if len(sizes) < (num_colors(placed) if self.k is None else self.k) else sizes

    def _is_balanced(self, colors: np.ndarray) -> bool:
        return not self.constraints.equitable or len(sizes := self._sizes(colors)) == 0 or np.ptp(sizes) <= 1

    def _trimmed(self, colors: np.ndarray) -> np.ndarray:
        """Leave out the cheapest members of each class that is more than one larger than the smallest."""
        most, order = self._sizes(colors).min(initial=len(colors)) + 1, self._order
        order = order[np.argsort(colors[order], kind="stable")]
        place = np.arange(len(order)) - np.searchsorted(colors[order], colors[order])
        trimmed = colors.copy()
        trimmed[order[place >= most]] = UNCOLORED
        return trimmed
