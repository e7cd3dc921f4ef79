"""Reasoning on lists of colours: striking out what cannot be, and a direct SAT encoding of the rest."""

from collections.abc import Iterable, Iterator
from itertools import combinations

import numpy as np

from gcp.arrays import Colors, Ints, Mask, Offsets, Rng, Vertices
from gcp.errors import require_memory
from gcp.graph import Graph
from gcp.kernels.base.rows import arc_range, arcs, copy
from gcp.kernels.greedy.lists import gap_at, gaps_of, too_near
from gcp.kernels.proofs.encoding import TRUE
from gcp.kernels.proofs.sat import Decider
from gcp.kernels.search.starts import random_order
from gcp.runtime.jit import kernel
from gcp.runtime.supervise import off_main_thread

_BATCH = 20_000  # clauses
_SHORT = 20  # colours: up to this many, a vertex's may not be true together
_CLIQUE_EFFORT = 30_000_000  # arcs visited
_CONFLICTS = 8000  # of one step, which takes about a quarter of a second


def narrowed(graph: Graph, mask: Mask, stuck: Iterable[int] = ()) -> tuple[Mask, Vertices]:
    """Strike each vertex's only colour from its neighbours' lists, again and again.

    Returns the new mask and, if a list ran empty, that vertex with all those whose colours led to it, ascending.
    Failing that, it returns the ``stuck`` vertices with those whose colours narrowed their lists.
    """
    narrow = mask.copy()
    struck_by = np.full(mask.shape, -1, np.int32)
    empty = _strike(
        graph.indptr,
        graph.indices,
        gaps_of(graph),
        narrow,
        narrow.sum(axis=1),
        struck_by,
        np.empty(len(mask), np.int64),
    )
    culprits = fresh = {empty} if empty >= 0 else set(stuck)
    while fresh:
        fresh = set(np.unique(struck_by[list(fresh)])) - culprits - {-1}
        culprits |= fresh
    return narrow, np.array(sorted(culprits), np.int64)


@kernel(allocates=False)
def _strike(
    indptr: Offsets,
    indices: Vertices,
    gaps: Ints,
    mask: Mask,
    sizes: Ints,
    struck_by: Vertices,
    queue: Vertices,
) -> int:
    size = done = 0
    for v in range(len(sizes)):
        if sizes[v] == 0:
            return v
        queue[size] = v
        size += sizes[v] == 1
    while done < size:
        v = queue[done]
        done += 1
        color = 0
        while not mask[v, color]:
            color += 1
        for arc in arc_range(indptr, v):
            u = indices[arc]
            for c in too_near(color, gap_at(gaps, arc), mask.shape[1]):
                if mask[u, c]:
                    mask[u, c] = False
                    struck_by[u, c] = v
                    sizes[u] -= 1
                    if sizes[u] == 0:
                        return u
                    if sizes[u] == 1:
                        queue[size] = u
                        size += 1
    return -1


def tight_cliques(graph: Graph, mask: Mask) -> list[Vertices]:
    """Cliques whose lists hold no more colours than they have vertices, as the rows of a Latin square do."""
    members, ends = _cover(graph.indptr, graph.indices, mask.sum(axis=1) > 1, mask, _CLIQUE_EFFORT)
    return np.split(members, ends)[:-1]


@kernel
def _cover(indptr: Offsets, indices: Vertices, undecided: Mask, mask: Mask, effort: int) -> tuple[Vertices, Offsets]:
    """Grow a clique from each edge between undecided vertices that no earlier clique holds."""
    n, k = mask.shape
    members = np.empty(len(indices) + n, np.int64)
    ends = np.empty(len(indices) + 1, np.int64)
    candidates = np.empty(n + 1, np.uint32)  # the ends of an edge, and then the first one's neighbours
    covered = np.zeros(len(indices), np.bool_)
    seen = np.zeros(n, np.int64)  # [vertex]: the members that it is adjacent to
    joined = np.full(n, -1)  # [vertex]: the first arc of the last clique that it joined
    colors = np.zeros(k, np.bool_)
    size = count = 0
    for v in range(n):
        neighbors = indices[arcs(indptr, v)]
        candidates[0] = v
        copy(candidates[2:], neighbors)
        for first in arc_range(indptr, v):
            if effort <= 0 or covered[first] or not (undecided[v] and undecided[indices[first]]):
                continue
            start = size
            colors[:] = False
            candidates[1] = indices[first]
            for u in candidates[: 2 + len(neighbors)]:
                if undecided[u] and seen[u] == size - start:
                    members[size] = u
                    size += 1
                    joined[u] = first
                    around = indices[arcs(indptr, u)]
                    for w in around:
                        seen[w] += 1
                    for c in range(k):
                        colors[c] |= mask[u, c]
                    effort -= len(around) + k
            for u in members[start:size]:
                for arc in arc_range(indptr, u):
                    covered[arc] |= joined[indices[arc]] == first
                    seen[indices[arc]] = 0
            if colors.sum() > size - start or size > len(indices):
                size = start
            else:
                ends[count] = size
                count += 1
    return members[:size], ends[:count]


def placed(graph: Graph, mask: Mask, cliques: list[Vertices]) -> Mask:
    """Where only one vertex of a tight clique may have a colour, give it that one, and narrow the lists again.

    It stops short of a contradiction, so that no list is empty.
    """
    while True:
        trial = mask.copy()
        for clique in cliques:
            alone = mask[clique] & (mask[clique].sum(axis=0) == 1)
            trial[clique] &= alone | ~alone.any(axis=1, keepdims=True)
        trial, emptied = narrowed(graph, trial)
        if len(emptied) or (trial == mask).all():
            return mask
        mask = trial


def num_list_clauses(graph: Graph, mask: Mask, equitable: bool) -> int:
    """Roughly, and from above."""
    n, k = mask.shape
    sizes = mask.sum(axis=1)
    tails, heads = graph.arcs()
    shared = np.minimum(sizes[tails], sizes[heads]) * (1 if graph.distances is None else 2 * graph.distances - 1)
    pairs = sizes**2 // 2 * (equitable | (sizes <= _SHORT))
    return int(shared.sum()) // 2 + int(pairs.sum()) + equitable * 4 * n * (n + k)


class ListDecider(Decider):
    """Whether each vertex can have a colour of its list, and if ``equitable``, in classes of even sizes."""

    def __init__(self, graph: Graph, mask: Mask, cliques: list[Vertices], equitable: bool, rng: Rng) -> None:
        require_memory(64 * num_list_clauses(graph, mask, equitable), f"a formula for {graph.num_edges:,} edges")
        self._has = np.full(mask.shape, -TRUE)  # [vertex, colour]: the variable for having it, or a false one
        self._has[mask] = 2 + random_order(int(mask.sum()), rng)  # its time varies greatly with their order
        self._begin(_clauses(graph, self._has, cliques, equitable), size=int(mask.sum()))

    @property
    def colors(self) -> Colors:
        return np.isin(self._has, self._solver.get_model()).argmax(axis=1).astype(np.uint32)


class PuzzleDecider(ListDecider):
    """The same with CaDiCaL, which is far stronger on Latin squares. It holds the GIL, so only `exact` uses it."""

    _SOLVER = "cadical195"

    def _search(self) -> int:
        self._solver.conf_budget(_CONFLICTS)
        self.colorable = off_main_thread(self._solver.solve_limited)
        return 30_000 * _CONFLICTS


def _clauses(graph: Graph, has: Ints, cliques: list[Vertices], equitable: bool) -> Iterator[list[list[int]]]:
    batch = [[TRUE]]
    for row in has:
        own = row[row > 0].tolist()
        batch += [
            own or [-TRUE],
            *([-a, -b] for a, b in combinations(own if equitable or len(own) <= _SHORT else [], 2)),
        ]
        if len(batch) > _BATCH:
            yield batch
            batch = []
    for clique in cliques:  # it must use every one of its colours
        batch += [column[column > 0].tolist() for column in has[clique].T if (column > 0).any()]
    yield batch
    yield from edge_clauses(graph, has)
    if equitable:
        yield from _size_clauses(has)


def edge_clauses(graph: Graph, has: Ints) -> Iterator[list[list[int]]]:
    """Batches of clauses against clashes. ``has[v, c]`` is the variable for v having c, or is not positive."""
    tails, heads = graph.arcs()
    k = has.shape[1]
    edges = np.flatnonzero(tails < heads)
    gaps = graph.as_problem("bcp").distances
    assert gaps is not None
    reach = min(graph.max_distance, k)
    step = 10 * _BATCH // (k * reach + 1) + 1
    for start in range(0, len(edges), step):
        part = edges[start : start + step]
        batch = []
        for shift in range(1 - reach, reach):
            near = part[gaps[part] > abs(shift), None]
            colors = np.arange(max(-shift, 0), min(k - shift, k))
            pairs = np.stack([has[tails[near], colors], has[heads[near], colors + shift]], axis=-1)
            batch += (-pairs[(pairs > 0).all(axis=-1)]).tolist()
        yield batch


def _size_clauses(has: Ints) -> Iterator[list[list[int]]]:
    from pysat.card import CardEnc, EncType

    n, k = has.shape
    top = int(has.max(initial=TRUE))
    for column in has.T:
        own = column[column > 0].tolist()
        if len(own) < n // k:
            yield [[-TRUE]]
            return
        for encode, bound in ((CardEnc.atleast, n // k), (CardEnc.atmost, -(-n // k))):
            if own and bound:
                formula = off_main_thread(encode, own, min(bound, len(own)), top, None, EncType.seqcounter)
                top = max(top, formula.nv)
                yield formula.clauses
