"""A heaviest clique by branch and bound, with a colouring bound on bit sets (Tomita and Seki 2003, with weights).

Each vertex in smallest-last order is the root of a search among its earlier neighbours, so the only
matrix is as wide as the graph's degeneracy. The search runs in slices.
"""

from typing import NamedTuple

import numpy as np

from gcp.arrays import Bits, Ints, Offsets, State, Vertices, counter, counters
from gcp.graph import Graph
from gcp.kernels.base.bitsets import fill_with, toggle
from gcp.kernels.base.frames import framed
from gcp.kernels.base.lanes import lowest_bit
from gcp.kernels.base.rows import arcs, copy
from gcp.kernels.greedy.orders import smallest_last_order
from gcp.runtime.jit import i64, inline, kernel

_STATE = counters("root", "depth", "words", "record", "size", "work")


class _Tree(NamedTuple):
    state: State  # one record: the root's place, the depth or -1, words in use, the best weight and size
    indptr: Offsets
    indices: Vertices
    weights: Ints
    order: Vertices  # smallest last
    rank: Ints  # [vertex]: its place in that order
    local: Ints  # [vertex]: its number among the root's earlier neighbours, or -1
    vertex: Vertices  # [number]
    bits: Bits  # [number, word]: adjacency
    candidates: Bits  # [depth, word]
    branches: Ints  # [depth, i]: the candidates to try, the last first
    reach: Ints  # [depth, i]: the most weight that candidates up to this one can add
    left: Ints  # [depth]: the branches not yet tried
    weight: Ints  # [depth]: of the clique so far
    path: Vertices  # [depth]: its vertices
    scratch: Ints  # [2, word]
    owed: Ints  # [number], scratch: weight that no colour class covers yet
    members: Ints  # scratch: a colour class
    best: Vertices
    trims: int


class CliqueSearch:
    """Looks for cliques heavier than ``record``. Once ``finished``, there is none heavier than the last.

    With ``trims``, the record stands, and it lowers the ``weights`` of each clique that it finds to be heavier.

    >>> search = CliqueSearch(Graph.from_edges(4, [(0, 1), (1, 2), (0, 2), (2, 3)]), np.array([1, 1, 1, 3]))
    >>> search.advance(10_000) < 10_000, search.finished, search.record, sorted(search.clique.tolist())
    (True, True, 4, [2, 3])
    """

    def __init__(self, graph: Graph, weights: Ints, record: int = 0, trims: bool = False) -> None:
        n = graph.num_vertices
        self.weights = weights.astype(np.int64)
        order, degeneracy = smallest_last_order(graph.indptr, graph.indices)
        size = degeneracy + 2
        words = degeneracy // 64 + 1
        tree = _Tree(
            np.array([(-1, -1, 0, record, 0, 0)], _STATE),
            graph.indptr,
            graph.indices,
            self.weights,
            order,
            rank=np.argsort(order).astype(np.uint32),
            local=np.full(n, -1, np.int32),
            vertex=np.zeros(size, np.uint32),
            bits=np.zeros((size, words), np.int64),
            candidates=np.zeros((size, words), np.int64),
            branches=np.zeros((size, size), np.uint32),
            reach=np.zeros((size, size), np.int64),
            left=np.zeros(size, np.int64),
            weight=np.zeros(size, np.int64),
            path=np.zeros(size, np.uint32),
            scratch=np.zeros((2, words), np.int64),
            owed=np.zeros(size, np.int64),
            members=np.zeros(size, np.uint32),
            best=np.zeros(size, np.uint32),
            trims=trims,
        )
        self._tree = framed(tree)

    def advance(self, work: int) -> int:
        """Do about this much work, roughly in nanoseconds, and return how much was done."""
        return _advance(self._tree, work)

    @property
    def finished(self) -> bool:
        return counter(self._tree, "root") == len(self._tree.order)

    @property
    def record(self) -> int:
        return counter(self._tree, "record")

    def beat(self, record: int) -> None:
        """From now on, look only for cliques that are heavier than this too."""
        self._tree.state["record"] = max(self.record, record)

    @property
    def clique(self) -> Vertices:
        """The heaviest found, or an empty one if none beat the first record."""
        return self._tree.best[: counter(self._tree, "size")].copy()


def least_span(clique: Graph) -> int:
    """The colours that a clique needs. In their order its vertices form a path, no shorter than a spanning tree."""
    n = clique.num_vertices
    if clique.distances is None:
        return n
    gaps = np.zeros((n, n), np.int64)
    gaps[clique.arcs()] = clique.distances
    nearest = gaps[0]  # from each vertex to the tree, which grows by Prim's algorithm
    span = 1
    while nearest.any():
        v = np.where(nearest, nearest, np.inf).argmin()
        span += int(nearest[v])
        nearest = np.minimum(nearest, gaps[v])
    return span


@kernel(allocates=False)
def _advance(tree: _Tree, work: int) -> int:
    state = tree.state[0]
    state.work = 0
    while state.work < work and state.root < len(tree.order):
        depth = state.depth
        if depth < 0:
            state.root += 1
            if state.root == len(tree.order) or not _plant(tree):
                continue
        else:
            last = tree.left[depth] = tree.left[depth] - 1
            if last < 0 or tree.weight[depth] + tree.reach[depth, last] <= state.record:
                state.depth -= 1
                continue
            i = i64(tree.branches[depth, last])
            toggle(tree.candidates[depth], i)
            for w in range(state.words):
                tree.candidates[depth + 1, w] = tree.candidates[depth, w] & tree.bits[i, w]
            tree.path[depth + 1] = tree.vertex[i]
            tree.weight[depth + 1] = tree.weight[depth] + tree.weights[tree.vertex[i]]
        state.depth += 1
        _expand(tree, state.depth)
    return state.work


@inline
def _plant(tree: _Tree) -> bool:
    """Number the next root's earlier neighbours, and make their matrix, unless they weigh too little."""
    state = tree.state[0]
    root = i64(tree.order[state.root])
    size = 0
    total = tree.weights[root]
    neighbors = tree.indices[arcs(tree.indptr, root)]
    for u in neighbors:
        if tree.rank[u] < state.root:
            total += tree.weights[u]
            at = size
            size += 1
            while at > 0 and tree.rank[tree.vertex[at - 1]] > tree.rank[u]:
                tree.vertex[at] = tree.vertex[at - 1]
                at -= 1
            tree.vertex[at] = u
    state.work += 5 * (len(neighbors) + 1) + size * size // 4
    if total <= state.record:
        return False
    state.words = (size + 63) >> 6
    for i in range(size):
        tree.local[tree.vertex[i]] = i
    for i in range(size):
        neighbors = tree.indices[arcs(tree.indptr, tree.vertex[i])]
        for w in range(state.words):
            tree.bits[i, w] = 0
        for u in neighbors:
            j = i64(tree.local[u])
            tree.bits[i, max(j, 0) >> 6] |= i64(j >= 0) << (j & 63)
        state.work += 2 * len(neighbors)
    for v in tree.vertex[:size]:
        tree.local[v] = -1
    fill_with(tree.candidates[0][: state.words], size)
    tree.path[0] = root
    tree.weight[0] = tree.weights[root]
    return True


@inline
def _expand(tree: _Tree, depth: int) -> None:
    """Cover the candidates' weights with independent sets, and list those that might complete a record."""
    state = tree.state[0]
    rest = tree.scratch[0]
    free = tree.scratch[1]
    if tree.trims:
        _trim(tree, depth)
    elif tree.weight[depth] > state.record:
        state.record = tree.weight[depth]
        state.size = depth + 1
        copy(tree.best, tree.path[: depth + 1])
    copy(rest, tree.candidates[depth][: state.words])
    reach = listed = steps = 0
    while True:
        size = 0
        share = 1 << 62
        copy(free, rest[: state.words])
        for w in range(state.words):
            while free[w]:
                i = 64 * w + lowest_bit(free[w])
                toggle(free, i)
                for later in range(w, state.words):
                    free[later] &= ~tree.bits[i, later]
                if tree.owed[i] == 0:
                    tree.owed[i] = tree.weights[tree.vertex[i]]
                tree.members[size] = i
                size += 1
                share = min(share, tree.owed[i])
        if size == 0:
            break
        near = share + share // 4  # a class that covers nearly equal weights at once saves a class for each
        for member in tree.members[:size]:
            share = max(share, tree.owed[member] * (tree.owed[member] <= near))
        reach += share
        steps += size
        for member in tree.members[:size]:
            tree.owed[member] = max(tree.owed[member] - share, 0)
            if tree.owed[member] == 0:
                toggle(rest, member)
                tree.branches[depth, listed] = member
                tree.reach[depth, listed] = reach
                listed += tree.weight[depth] + reach > state.record
    tree.left[depth] = listed
    state.work += 40 + steps * (14 + state.words)


@inline
def _trim(tree: _Tree, depth: int) -> None:
    """Take the clique's excess over the record from its vertices, evenly."""
    state = tree.state[0]
    while tree.weight[depth] > state.record:
        cut = (tree.weight[depth] - state.record + depth) // (depth + 1)
        weight = 0
        for i in range(depth + 1):
            v = tree.path[i]
            tree.weights[v] = max(tree.weights[v] - cut, 0)
            weight = tree.weight[i] = weight + tree.weights[v]
