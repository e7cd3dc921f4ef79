"""The rows of a graph's adjacency lists, and copying a row where nothing may be allocated."""

from gcp.arrays import Array, Offsets
from gcp.runtime.jit import inline


@inline
def arcs(indptr: Offsets, v: int) -> slice:
    """Where the arcs from v lie, so that ``indices[arcs(indptr, v)]`` are its neighbours."""
    return slice(indptr[v], indptr[v + 1])


@inline
def arc_range(indptr: Offsets, v: int) -> range:
    """The same places, one by one."""
    return range(indptr[v], indptr[v + 1])


@inline
def copy(target: Array, source: Array) -> None:
    """Overwrite the start of the target."""
    for i in range(len(source)):
        target[i] = source[i]
