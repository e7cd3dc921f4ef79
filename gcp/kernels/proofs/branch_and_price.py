"""Branch and price (Mehrotra and Trick 1996; Held, Cook and Sewell 2012), as a proof that k colours are too few.

Two vertices that are not adjacent either share a colour or do not. So one branch merges them and the other joins
them by an edge, until the fractional bound of every branch is above k.
"""

import numpy as np

from gcp.arrays import Floats, Ints, Mask
from gcp.graph import Graph
from gcp.kernels.proofs.fractional import FractionalBound, graph_of


class BranchAndPrice:
    """``bound`` is what has been proved so far. With demands above 1 it does not branch.

    >>> import gcp
    >>> attempt = BranchAndPrice(gcp.instance("myciel3"), np.ones(11, int), 3)
    >>> while not attempt.finished: _ = attempt.step(1000)
    >>> attempt.bound, attempt.nodes > 1
    (4, True)
    """

    def __init__(self, graph: Graph, demands: Ints, k: int) -> None:
        self._k = k
        self._branching = bool((demands == 1).all())
        self.root = self._node = FractionalBound(graph, demands, k)
        self._waiting: list[tuple[Mask, Mask, float]] = []
        self.bound = 0
        self.nodes = 1
        self.finished = False
        self.settled = 0.0  # the share of the tree that is refuted
        self._share = 1.0  # and that the node stands for

    def step(self, work: int) -> float:
        """Returns the work done, roughly in nanoseconds."""
        node = self._node
        done = node.step(work)
        self.bound = self.root.bound
        if node.bound > self._k:
            self.settled += self._share
        elif not node.finished:
            return done
        elif self._branching and (pair := _most_doubtful(*node.solution())):
            self._branch(node.apart, node.columns, *pair)
        else:
            self.finished = True
            return done
        if not self._waiting:
            self.bound = max(self.bound, self._k + 1)
            self.finished = True
            return done
        apart, columns, self._share = self._waiting.pop()
        self._node = FractionalBound(graph_of(~apart), np.ones(len(apart), np.int64), self._k)  # it ignores the loops
        self._node.add(columns)
        self.nodes += 1
        return done + 500_000 + 2 * columns.size

    def _branch(self, apart: Mask, columns: Mask, u: int, v: int) -> None:
        """Both branches inherit the independent sets, less the vertices that no longer fit."""
        both = columns[:, u] & columns[:, v]
        joined = apart.copy()
        split = np.concatenate([columns, columns[both]])
        joined[u, v] = joined[v, u] = split[np.flatnonzero(both), u] = split[len(columns) :, v] = False
        merged = apart.copy()
        kept = columns.copy()
        others = np.arange(len(apart)) != v
        merged[u] = merged[:, u] = apart[u] & apart[v]
        barred = ~merged[u] & ~np.isin(range(len(apart)), (u, v))
        kept[:, u] = (columns[:, u] | columns[:, v]) & ~columns[:, barred].any(axis=1)
        half = self._share / 2
        self._waiting += [(joined, split, half), (merged[others][:, others], kept[:, others], half)]


def _most_doubtful(sets: Mask, values: Floats) -> tuple[int, int] | None:
    """The two vertices that the fractional colouring puts together most nearly half the time, if it ever does."""
    together = np.einsum("su,sv->uv", sets * np.rint(1000 * values.clip(0, 1)).astype(np.int64)[:, None], sets)
    doubt = np.triu(np.minimum(together, 1000 - together), 1)
    u, v = divmod(int(doubt.argmax()), len(doubt))
    return (u, v) if doubt[u, v] > 10 else None
