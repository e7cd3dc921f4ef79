"""The best so far under constraints. It takes any assignment that a search finds, and mends it to honour them."""

import math

import numpy as np

from gcp.arrays import Colors, Ints, Mask, Vertices
from gcp.constraints.prices import Prices
from gcp.graph.colorings import UNCOLORED, in_conflict, num_colors
from gcp.kernels.greedy.dsatur import dsatur_order
from gcp.kernels.greedy.lists import extended, filled, valid_part
from gcp.run import Contradiction, Proof, Run

_HUGE = 200_000  # vertices, beyond which one greedy pass is felt


class Incumbent:
    """Gives a run its greedy start, and the bound that its constraints imply. It then keeps the run's best.

    Attributes:
        plain_bound: The lower bound without the constraints.
        initial: What is valid of the caller's start.
        prices: The exact cost of each fault: a vertex that is left out or, if edges may clash, an arc.
        price: That of the best so far. It is ``prices.barred`` until one is lawful.
    """

    def __init__(self, run: Run) -> None:
        assert run.constraints is not None
        constraints = self.constraints = run.constraints
        graph = self.graph = run.graph
        n = graph.num_vertices
        self.run = run
        self.k = run.k
        self.plain_bound = run.lower_bound
        run.details["wins"] = {}
        self._lists = constraints.listed, constraints.starts, constraints.colors
        self._weights = constraints.weights if constraints.relax else np.ones(n)
        self.prices = Prices(self._weights)
        self.price = self.prices.barred
        dearness = self._weights if constraints.relax == "vertices" else np.ones(n)
        lengths = np.diff(constraints.starts)
        choices = np.where(constraints.listed, lengths, UNCOLORED)
        unused = n > _HUGE and constraints.equitable and not (constraints.relax or constraints.has_lists)
        rank = np.arange(n) if unused else np.argsort(dsatur_order(graph))  # `balance` has a start of its own
        self._order = np.lexsort((rank, choices, -dearness, ~constraints.fixed))  # who gets a colour first
        lowest = constraints.colors[constraints.starts[:-1][lengths > 0]]
        run.lower_bound = max(run.lower_bound, int(lowest.max(initial=-1)) + 1)
        if constraints.equitable and n:  # no class is more than one larger than a hub's
            run.lower_bound = max(run.lower_bound, -(-(n + 1) // (n + 1 - int(graph.degrees.max()))))
        self._limits = () if constraints.sizes is None else ((constraints.sizes, constraints.capacity),)
        if self._limits:
            self._bound_by_sizes()
        self.initial = None
        if constraints.initial is not None:
            self.initial = valid_part(graph, self._lists, constraints.initial, self._order, UNCOLORED)
            self.consider(constraints.initial)
        self.consider(np.full(n, UNCOLORED, np.uint32))

    def _bound_by_sizes(self) -> None:
        """The classes must hold the total size, and some class each vertex's, unless that may be left out."""
        run = self.run
        sizes = self.constraints.sizes
        capacity = self.constraints.capacity[: self.k].clip(max=sizes.sum())
        needy = np.flatnonzero(self.constraints.fixed | (self.constraints.relax != "vertices"))
        needed = int(np.searchsorted(np.cumsum(capacity), sizes.sum())) + 1
        run.prove(Proof(needed if len(sizes) else 0, "capacity", np.arange(len(sizes))))
        largest = needy[sizes[needy].argsort()[-1:]]
        for part, words, most in (
            (needy, "in all, and the colours hold only", capacity.sum()),
            (largest, "alone, and no colour holds more than", capacity.max(initial=0)),
        ):
            if sizes[part].sum() > most:
                run.verdict = "impossible"
                run.contradiction = Contradiction(part, f"the size of {{}} is {sizes[part].sum():,} {words} {most:,}")

    def consider(self, colors: Colors) -> None:
        """Keep these colours, or what can be made of them, if that is the best so far."""
        k = UNCOLORED if self.k is None else self.k
        part = valid_part(self.graph, self._lists, colors, self._order, k, *self._limits)
        for candidate in (part, extended(self.graph, self._lists, part, self._order, k, *self._limits)):
            if (candidate != UNCOLORED).all() and self._is_balanced(candidate):
                return self.run.offer(candidate)
            if self.constraints.relax == "vertices" and self.constraints.equitable:
                candidate = self._trimmed(candidate)
            out = candidate == UNCOLORED
            lawful = not self.constraints.relax or (
                self.constraints.relax == "vertices"
                and not self.constraints.fixed[out].any()
                and self._is_balanced(candidate)
            )
            self._keep(candidate, out if lawful else None)
        if self.constraints.relax == "edges" and (mask := self.constraints.mask(self.palette)).any(axis=1).all():
            whole = filled(self.graph, mask, np.where(colors == UNCOLORED, candidate, colors), self.run.rng.copy())
            if self._is_balanced(whole) and self._is_within_capacity(whole):
                clashes = in_conflict(self.graph, whole)
                if not clashes.any():
                    return self.run.offer(whole)
                self._keep(whole, clashes & np.less(*self.graph.arcs()))

    @property
    def palette(self) -> int:
        """The colours to search among: k, or fewer if more could not help."""
        graph = self.graph
        constraints = self.constraints
        if self._limits:
            enough = len(constraints.capacity)
        elif constraints.equitable:
            enough = max(
                constraints.highest + 1 + graph.max_distance * int((~constraints.listed).sum()), graph.num_vertices
            )
        else:
            free = graph.degrees[~constraints.listed]
            enough = max(constraints.highest + 1, int(free.max(initial=0)) * (2 * graph.max_distance - 1) + 1)
        return enough if self.k is None else min(self.k, enough)

    def _keep(self, colors: Colors, faults: Mask | None) -> None:
        """Keep them if they are the cheapest so far. ``faults`` is None if they break what may not be relaxed."""
        barred = self.prices.barred
        price = barred if faults is None else min(self.prices.each[faults].sum(), barred)
        if price < self.price or self.price == barred:
            self.price = price
            self.run.nearest = colors
            self.run.cost = math.inf if price == barred else math.fsum(self._weights[faults])

    def _sizes(self, colors: Colors) -> Ints:
        """The sizes of the classes that are used, and a 0 if any is not."""
        placed = colors[colors != UNCOLORED]
        sizes = np.unique(placed, return_counts=True)[1]
        return np.append(sizes, 0) if len(sizes) < (num_colors(placed) if self.k is None else self.k) else sizes

    def _is_balanced(self, colors: Colors) -> bool:
        return not self.constraints.equitable or len(sizes := self._sizes(colors)) == 0 or np.ptp(sizes) <= 1

    def _is_within_capacity(self, colors: Colors) -> bool:
        return all((np.bincount(colors, sizes, len(most)) <= most).all() for sizes, most in self._limits)

    def _trimmed(self, colors: Colors) -> Colors:
        """Leave out the cheapest members of each class that is more than one larger than the smallest."""
        most = self._sizes(colors).min(initial=len(colors)) + 1
        return np.where(places_in_class(colors, self._order) < most, colors, UNCOLORED)


def places_in_class(colors: Colors, order: Vertices) -> Ints:
    """For each vertex, how many of its class come before it in this order."""
    by_class = order[np.argsort(colors[order], stable=True)]
    return np.argsort(by_class) - np.searchsorted(colors[by_class], colors)
