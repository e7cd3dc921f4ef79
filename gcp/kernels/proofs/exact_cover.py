"""Colouring with k colours where every vertex lies in a clique of k (Vasquez 2004).

Each class then has one vertex of every such clique. All the independent sets that do are listed, and k of them must
cover the vertices. If that is slow, a colouring that shares a symmetry of the graph is far quicker to look for
(Vasquez and Vimont 2006), though its absence proves nothing.
"""

from collections.abc import Generator, Iterator
from functools import partial, reduce
from operator import itemgetter, or_

import numpy as np

from gcp.arrays import Bits, Vertices
from gcp.graph import Graph
from gcp.kernels.proofs.cover_tree import MAX_VERTICES, Tree, choose_sets, list_classes, new_tree, no_sets, united
from gcp.kernels.proofs.masks import large_cliques, neighbor_masks
from gcp.kernels.proofs.symmetry import automorphisms, subgroups

_MAX_CLASSES = 2_000_000
_CLIQUE_STEPS = 3000
_SLACK = 4  # cliques up to so much smaller than k are used
_STEP = 2_000_000  # nanoseconds, as are the next two
_FIRST_TURN = 100_000_000
_LONGEST_LISTING = 20_000_000_000
_FIRST_LISTING = 1_500_000_000  # nanoseconds, after which a listing waits for some dives
_DIVES = 12
_WIDE = 4  # the fewest symmetries that a dive uses
_BATCH = 20_000  # classes


class ExactCover:
    """Decides, in steps, whether there is a k-colouring. It is ``finished`` with no verdict if it does not apply.

    >>> import gcp
    >>> cover = ExactCover(gcp.instance("queen6_6"), 6)
    >>> while not cover.finished: _ = cover.step()
    >>> cover.colorable
    False
    """

    def __init__(self, graph: Graph, k: int) -> None:
        self._graph = graph
        self._k = k
        self.finished = graph.num_vertices > MAX_VERTICES
        self.colorable: bool | None = None
        self.colors = np.zeros(graph.num_vertices, np.uint32)
        self._steps = self._search()

    def step(self) -> int:
        """Returns the work done, roughly in nanoseconds."""
        work = next(self._steps, None)
        self.finished = work is None or self.colorable is not None
        return work or 0

    def _search(self) -> Iterator[int]:
        n = self._graph.num_vertices
        k = self._k
        near = neighbor_masks(self._graph)
        full = large_cliques(near, k, _CLIQUE_STEPS) or []
        yield 50_000 * n
        if any(clique.bit_count() > k for clique in full) or reduce(or_, full, 0) != (1 << n) - 1:
            return
        smaller = large_cliques(near, max(k - _SLACK, 2 * k // 3), _CLIQUE_STEPS) or []
        cliques = full + sorted((c for c in smaller if c.bit_count() < k), key=int.bit_count, reverse=True)[: 2 * k]
        self._tree = partial(new_tree, near, cliques, len(full))
        listing = self._tree(no_sets(_MAX_CLASSES))
        classes = yield from _list(listing, _FIRST_LISTING)
        if _is_open(listing):
            yield from self._dive(classes)
            classes = yield from _list(listing, _LONGEST_LISTING)
        if not _is_open(listing):
            yield from self._cover(classes)

    def _dive(self, sample: Bits) -> Iterator[int]:
        """Fix one class of the sample with its images, so that only the far fewer that fit beside them are listed."""
        starts = []
        for group in subgroups(automorphisms(self._graph)):
            if len(group) >= _WIDE:
                unions, firsts = yield from _orbits(sample, group)
                spread = np.linspace(0, len(firsts), min(len(firsts), _DIVES), endpoint=False, dtype=int)
                starts += [(lap, unions[i], firsts[i], group) for lap, i in enumerate(spread)]
        for _, union, first, group in sorted(starts, key=itemgetter(0))[:_DIVES]:
            listing = self._tree(no_sets(_MAX_CLASSES // 10))
            listing.free[0] &= ~union
            others = yield from _list(listing, _FIRST_LISTING)
            unions, firsts = yield from _orbits(np.vstack([first, others]), group)
            yield from self._turn(self._tree(unions, len(group)), firsts, group, _FIRST_TURN)

    def _cover(self, classes: Bits) -> Iterator[int]:
        """The plain search and those with a symmetry take turns, which grow."""
        plain = self._tree(classes)
        identity = np.arange(self._graph.num_vertices)[None]
        yield from self._turn(plain, classes, identity, _FIRST_TURN)
        searches = []
        for group in subgroups(automorphisms(self._graph)) if _is_open(plain) else []:
            unions, firsts = yield from _orbits(classes, group)
            searches.append((self._tree(unions, len(group)), firsts, group))
            yield from self._turn(*searches[-1], _FIRST_TURN)
        turn = _FIRST_TURN
        while _is_open(plain):
            turn *= 2
            for search in [(plain, classes, identity), *searches]:
                yield from self._turn(*search, turn)
        self.colorable = False

    def _turn(self, tree: Tree, classes: Bits, group: Vertices, work: int) -> Iterator[int]:
        state = tree.state[0]
        while work > 0 and _is_open(tree):
            work -= (done := choose_sets(tree, _STEP))
            if state["covered"]:
                chosen = classes[[tree.alive[depth, tree.tried[depth] - 1] for depth in range(state["depth"])]]
                rows = np.unpackbits(chosen.astype("<i8").view(np.uint8), axis=1, bitorder="little")
                images = np.unique(rows[:, group].reshape(-1, group.shape[1]), axis=0)
                self.colorable = True
                self.colors = images.argmax(axis=0).astype(np.uint32)
            yield done


def _is_open(tree: Tree) -> bool:
    """Whether some of it is still to be searched."""
    return tree.state["depth"][0] >= 0


def _list(listing: Tree, work: int) -> Generator[int, None, Bits]:
    """Yields its work, and returns the classes that are listed when the work, the room or the search ends."""
    state = listing.state[0]
    for _ in range(work // _STEP):
        if _is_open(listing) and state["count"] + 1 < len(listing.sets):
            yield list_classes(listing, _STEP)
    return listing.sets[: state["count"]]


def _orbits(classes: Bits, group: Vertices) -> Generator[int, None, tuple[Bits, Bits]]:
    """Yields its work, and returns the union and the first class of each orbit whose classes are disjoint."""
    unions = no_sets(len(classes))
    for start in range(0, len(classes), _BATCH):
        batch = unions[start : start + _BATCH] = united(classes[start : start + _BATCH], group)
        yield 100_000 + 150 * len(batch)
    kept = unions.any(axis=1)
    return unions[kept], classes[kept]
