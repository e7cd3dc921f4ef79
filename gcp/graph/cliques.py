"""The edges of many cliques at once."""

import numpy as np

from gcp.errors import InputError

MAX_PAIRS = 50_000_000  # a short list of large groups can ask for very many edges


def ranges(starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """List range(start, start + size) for each start and size, end to end.

    Args:
        starts: Where each range starts.
        sizes: How long each is.

    Example:
        >>> ranges(np.array([5, 0]), np.array([2, 1])).tolist()
        [5, 6, 0]
    """
    return np.arange(sizes.sum()) + np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)


def count_clique_edges(cliques: np.ndarray) -> int:
    """Count the rows that `clique_edges` would give.

    Args:
        cliques: The clique of each membership, as a number from 0.

    Example:
        >>> count_clique_edges(np.array([0, 0, 0, 1]))
        3
    """
    sizes = np.bincount(cliques)
    return int((sizes * (sizes - 1) // 2).sum())


def clique_edges(cliques: np.ndarray, members: np.ndarray) -> np.ndarray:
    """List each pair within each clique.

    Args:
        cliques: The clique of each membership, as a number from 0.
        members: The vertex of each membership.

    Example:
        >>> clique_edges(np.array([0, 0, 1]), np.array([4, 5, 6])).tolist()
        [[5, 4]]
    """
    order = np.argsort(cliques, kind="stable")
    cliques, members = cliques[order], members[order]
    starts = np.searchsorted(cliques, cliques)
    earlier = np.arange(len(cliques)) - starts
    return np.column_stack([np.repeat(members, earlier), members[ranges(starts, earlier)]])


def distinct_clique_edges(cliques: np.ndarray, members: np.ndarray) -> np.ndarray:
    """List each pair that shares a clique once, however many it shares.

    Args:
        cliques: The clique of each membership, as a number from 0.
        members: The vertex of each membership.

    Raises:
        InputError: There could be more than `MAX_PAIRS` edges.

    Example:
        >>> distinct_clique_edges(np.array([0, 0, 1, 1]), np.array([4, 5, 5, 4])).tolist()
        [[4, 5]]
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
