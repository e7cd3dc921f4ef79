"""Fixed colours, lists, balance, a start and relaxation, alone and together, against brute force."""

import math
import random
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest

import gcp
from gcp.graph import Graph


class Case:
    """A tiny problem with a random choice of options."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.relax = rng.choice([None, None, None, "vertices", "edges"])
        spaced, multi = rng.random() < 0.25, rng.random() < 0.2 and not self.relax
        n, density = rng.randint(1, 3 if multi else 5), rng.random()
        self.gaps = {pair: rng.randint(1, 1 + spaced) for pair in combinations(range(n), 2) if rng.random() < density}
        self.gaps |= {(v, v): rng.randint(1, 2) for v in range(n) if spaced and multi}
        self.demands = [rng.randint(1, 1 + multi) for _ in range(n)]
        self.graph = Graph.from_edges(
            n, list(self.gaps), list(self.gaps.values()) if spaced else None, self.demands if multi else None
        )
        self.k = rng.randint(1, 4) if self.relax or rng.random() < 0.4 else None
        self.equitable = rng.random() < 0.35
        listed, pinned = rng.choice([0, 0.5, 1]), rng.choice([0, 0.3])
        self.allowed = {
            v: rng.sample(range(4), rng.choice([0, *[1, 2, 2, 3] * 9])) for v in range(n) if rng.random() < listed
        }
        self.fixed = {v: rng.randrange(4) for v in range(n) if rng.random() < pinned}
        items = range(n) if self.relax == "vertices" else [(u, v) for u, v in self.gaps if u != v]
        self.weight = {item: rng.choice([0, 1, 2, 3, 0.5, 7]) for item in items if rng.random() < 0.7}
        self.initial = {v: rng.randrange(5) for v in range(n) if rng.random() < 0.9} if rng.random() < 0.3 else None

    def options(self):
        names = ["k", "fixed", "allowed", "equitable", "initial", *["relax", "weight"] * bool(self.relax)]
        return {name: getattr(self, name) for name in names}

    def choices(self, v, k):
        colors = [c for c in self.allowed.get(v, range(k)) if c < k]
        sets = [
            own for own in combinations(sorted(colors), self.demands[v]) if v not in self.fixed or self.fixed[v] in own
        ]
        apart = [own for own in sets if len(own) == 1 or own[1] - own[0] >= self.gaps.get((v, v), 1)]
        return apart + [()] * (self.relax == "vertices" and v not in self.fixed)

    def clashes(self, sets):
        edges = ((u, v, gap) for (u, v), gap in self.gaps.items() if u < v < len(sets))
        return [(u, v) for u, v, gap in edges if any(abs(a - b) < gap for a in sets[u] for b in sets[v])]

    def is_balanced(self, sets, k):
        sizes = Counter(c for own in sets for c in own)
        return not self.equitable or max(sizes[c] for c in range(k)) - min(sizes[c] for c in range(k)) <= 1

    def faults(self, sets):
        return self.clashes(sets) + [v for v, own in enumerate(sets) if not own]

    def fits(self, k, sets=()):
        if self.clashes(sets) or () in sets:
            return False
        if len(sets) == len(self.demands):
            return self.is_balanced(sets, k)
        return any(self.fits(k, (*sets, own)) for own in self.choices(len(sets), k))

    def least_cost(self):
        every = product(*(self.choices(v, self.k) for v in range(len(self.demands))))
        lawful = (
            sets
            for sets in every
            if self.is_balanced(sets, self.k) and (self.relax == "edges" or not self.clashes(sets))
        )
        return min((sum(self.weight.get(fault, 1) for fault in self.faults(sets)) for sets in lawful), default=math.inf)


def check(case, method):
    result = gcp.solve(case.graph, method, max_iterations=10**7, **case.options())
    sets = [tuple(np.atleast_1d(result.coloring.get(v, [])).tolist()) for v in range(len(case.demands))]
    k = case.k or next((k for k in range(1, 5 + 2 * sum(case.demands)) if case.fits(k)), None)
    assert result.feasible == (k is not None and case.fits(k))
    assert result.left_out + result.clashes == case.faults(sets)
    cost = case.least_cost() if case.relax else 0 if result.feasible else math.inf
    if cost == math.inf:
        assert (result.stop_reason, result.optimal, result.cost) == ("impossible", False, None)
        return
    assert all(own in case.choices(v, k) for v, own in enumerate(sets)) and case.is_balanced(sets, k)
    if case.relax:
        assert result.cost == sum(case.weight.get(fault, 1) for fault in case.faults(sets)) == cost
        assert result.feasible or result.optimal
    if case.k is None:
        assert (result.num_colors, result.lower_bound, result.optimal) == (k, k, True)
    else:
        assert not any(case.fits(fewer) for fewer in range(1, min(result.lower_bound, 6)))


@pytest.mark.parametrize("method, first", [("auto", 0), ("auto", 1000), ("exact", 2000), ("exact", 3000)])
def test_every_option_agrees_with_brute_force(method, first):
    for seed in range(first, first + 1000):
        try:
            check(Case(seed), method)
        except Exception as error:
            error.add_note(f"seed {seed}: {vars(Case(seed))}")
            raise
