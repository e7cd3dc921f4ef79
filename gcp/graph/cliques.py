"""The edges of many cliques at once."""

from typing import Any

import numpy as np

from gcp.arrays import Ints, Offsets, Vertices
from gcp.errors import InputError

MAX_PAIRS = 50_000_000  # a short list of large groups can ask for very many edges


def ranges(starts: Offsets, sizes: Ints) -> Ints:
    """List range(start, start + size) for each start and size, end to end."""
    return np.arange(sizes.sum()) + np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)


def count_clique_edges(cliques: Vertices) -> int:
    """Count the pairs within each clique, of which some may repeat."""
    sizes = np.bincount(cliques)
    return int((sizes * (sizes - 1) // 2).sum())


def shared_cliques(cliques: Vertices, members: Vertices, n: int) -> tuple[Any, Ints]:
    """The sparse matrix of how many cliques hold each two of n vertices, and how many hold each one.

    Raises:
        InputError: There could be more than `MAX_PAIRS` edges.
    """
    from scipy.sparse import csr_array

    shape = int(cliques.max(initial=0)) + 1, n
    incidence = csr_array((np.ones(len(members), bool), (cliques, members)), shape).astype(np.int32)
    sizes = np.diff(incidence.indptr).astype(np.int64)
    if (pairs := min(int(sizes @ (sizes - 1)), n * (n - 1)) // 2) > MAX_PAIRS:
        advice = "for a Jacobian, gcp.compress needs no graph"
        raise InputError(f"the groups could make {pairs:,} edges, and the limit is {MAX_PAIRS:,}; {advice}")
    shared = (incidence.T @ incidence).tocsr()  # the conversion sorts each row
    own = shared.diagonal()
    held = np.flatnonzero(own)
    shared[held, held] = 0
    shared.eliminate_zeros()
    return shared, own
