"""The checker's own clauses, which say that a part can be coloured with k colours."""

import math
from collections.abc import Collection, Iterator

from gcp.witness.part import Part, UndecidedError

_MAX_CLAUSES = 5_000_000
Clauses = Iterator[list[int]]


class Formula:
    """A vertex has a copy for each colour that it needs, and a variable says something of a copy and a colour."""

    def __init__(self, part: Part, k: float, balanced: bool = False) -> None:
        from pysat.formula import IDPool

        edges = [(u, v, gap) for u in range(len(part)) for v, gap in part.gaps[u].items() if u < v]
        edges += [(v, v, gap) for v, gap in enumerate(part.separations)]
        size = sum(part.demands[u] * part.demands[v] * gap for u, v, gap in edges)
        self._k = int(k) if k <= 2 * size else 0  # with more colours, a free copy always finds one, so it is left out
        self._is_ordered = not part.lists and any(gap > 1 for *_, gap in edges)
        if self._is_ordered:
            size = sum(part.demands[u] * part.demands[v] for u, v, _ in edges)
        if max([self._k, *map(len, part.lists.values())]) * size > _MAX_CLAUSES:
            raise UndecidedError("the formula would be too large")
        self._part = part
        self._balanced = balanced
        self._choices: dict[int, Collection[int]] = dict.fromkeys(range(self._k and sum(part.demands)), range(self._k))
        self._choices |= {a: {c for c in colors if c < k} for a, colors in part.lists.items()}
        self._owners = [v for v, own in enumerate(part.copies) for _ in own]
        self._pairs = [(a, b, gap) for u, v, gap in edges for a in part.copies[u] for b in part.copies[v] if a < b]
        self._pool = IDPool()

    def clauses(self) -> Clauses:
        return self._ordered() if self._is_ordered else self._direct()

    def meanings(self) -> list[str]:
        """A DIMACS comment for each variable."""
        owners = [self._part.labels[v] for v in self._owners]
        return [f"c {i}: vertex {owners[a]!r} has {words} {c}" for i, (a, words, c) in self._pool.id2obj.items()]

    def _has(self, a: int, c: int) -> int:
        return self._pool.id((a, "colour", c))

    def _direct(self) -> Clauses:
        choices, has = self._choices, self._has
        yield from ([has(a, c) for c in colors] for a, colors in choices.items())
        for a, b, gap in self._pairs:
            self._part.mind_the_time()
            near = ((c, d) for c in choices.get(a, ()) for d in range(c - gap + 1, c + gap) if d in choices.get(b, ()))
            yield from ([-has(a, c), -has(b, d)] for c, d in near)
        if not self._part.lists:  # colours are alike, so a clique may have the first
            clique = [a for v in _best_clique(self._part) for a in self._part.copies[v]]
            yield from ([has(a, c)] for c, a in zip(range(self._k), clique))
        if self._balanced:
            yield from self._shares()

    def _shares(self) -> Clauses:
        """No class is smaller or larger than an even share allows."""
        from pysat.card import CardEnc

        for c in range(self._k):
            self._part.mind_the_time()
            share = len(self._choices) / self._k
            members = [self._has(a, c) for a in self._choices]
            yield from CardEnc.atleast(members, math.floor(share), vpool=self._pool)
            yield from CardEnc.atmost(members, math.ceil(share), vpool=self._pool)

    def _ordered(self) -> Clauses:
        """The order encoding, in which one clause keeps a whole gap."""
        colors = range(self._k)

        def least(a: int, c: int) -> int:
            return self._pool.id((a, "a colour of at least", min(max(c, 0), self._k)))

        for a in self._choices:
            yield from ([least(a, 0)], [-least(a, self._k)], *([least(a, c), -least(a, c + 1)] for c in colors))
        for a, b, gap in self._pairs:
            self._part.mind_the_time()
            for c in colors:
                if self._owners[a] == self._owners[b]:  # the colours of a vertex may as well ascend
                    yield [-least(a, c), least(b, c + gap)]
                else:
                    yield [-least(a, c), least(a, c + 1), -least(b, c - gap + 1), least(b, c + gap)]


def _best_clique(part: Part) -> list[int]:
    """The largest of the greedy cliques from each vertex, and among equals the one with most edges to the rest."""
    cliques = [[v] for v in range(len(part))]
    for clique in cliques:
        part.mind_the_time()
        candidates = set(part.gaps[clique[0]])
        while candidates:
            clique.append(max(sorted(candidates), key=lambda u: len(candidates & part.gaps[u].keys())))
            candidates &= part.gaps[clique[-1]].keys()
    return max(cliques, key=lambda clique: (len(clique), sum(len(part.gaps[v]) for v in clique)))
