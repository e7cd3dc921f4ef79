"""The edges of many cliques at once."""

import numpy as np

from gcp.errors import InputError

MAX_PAIRS = 50_000_000  # a short list of large groups can ask for very many edges


def ranges(starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """List range(start, start + size) for each start and size, end to end."""
    return np.arange(sizes.sum()) + np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)


def count_clique_edges(cliques: np.ndarray) -> int:
    """Count the rows that `clique_edges` would give."""
    sizes = np.bincount(cliques)
    return int((sizes * (sizes - 1) // 2).sum())


def clique_edges(cliques: np.ndarray, members: np.ndarray) -> np.ndarray:
    """List each pair within each clique."""
    order = np.argsort(cliques, kind="stable")
    cliques, members = cliques[order], members[order]
    starts = np.searchsorted(cliques, cliques)
    earlier = np.arange(len(cliques)) - starts
    return np.column_stack([np.repeat(members, earlier), members[ranges(starts, earlier)]])


def distinct_clique_edges(cliques: np.ndarray, members: np.ndarray) -> np.ndarray:
    """List each pair that shares a clique once, however many it shares.

    Raises:
        InputError: There could be more than `MAX_PAIRS` edges.
    """
    import scipy.sparse

    if not len(members):
        return np.empty((0, 2), np.int64)
    n = int(members.max()) + 1
    if (pairs := min(count_clique_edges(cliques), n * (n - 1) // 2)) > MAX_PAIRS:
        raise InputError(f"the groups could make {pairs:,} edges, and the limit is {MAX_PAIRS:,}")
    incidence = scipy.sparse.csr_array((np.ones(len(members), bool), (cliques, members)))
    shared = scipy.sparse.triu(incidence.T @ incidence, 1)
    return np.column_stack([shared.row, shared.col])
