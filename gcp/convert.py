"""A `Graph` from a file or from another library's object."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from gcp.errors import InputError
from gcp.formats import read
from gcp.graph import Graph
from gcp.graph.convert import from_object


def as_graph(source: Any, distance: str | None = None, demand: str | None = None) -> Graph:
    """Make a `Graph` of anything that `gcp.solve` takes.

    Args:
        source: A Graph; a file's path; a NetworkX, igraph or rustworkx graph; a square matrix, dense or sparse;
            an (m, 2) array; a DataFrame of edges, or one with the same labels on both axes; a dict of each vertex's
            neighbours; node-link data; or edges, each (u, v), (u, v, attributes) or a dict with a source and a target.
        distance: The attribute or column that holds an edge's distance. An edge that lacks the attribute has 1.
        demand: The attribute that holds a vertex's demand. A vertex that lacks it has 1.

    Returns:
        The graph, with the source's own names for its vertices.

    Raises:
        InputError: The source is none of these, could be two of them, or has None or NaN for a vertex.

    Example:
        >>> as_graph({"a": ["b", "c"], "b": ["c"], "d": []})
        Graph(4 vertices, 3 edges, gcp)
    """
    if isinstance(source, str | os.PathLike):
        if not os.path.exists(source):
            raise InputError(f"{os.fspath(source)}: no such file; a named graph comes from gcp.instance")
        return read(source, distance=distance, demand=demand)
    return from_object(source, distance, demand)


def as_pattern(source: Any) -> Graph:
    """The same, but a matrix is a pattern, as a Hessian's is: its stored zeros count, and its diagonal does not."""
    is_square = isinstance(source, np.ndarray) and source.ndim == 2 and len(source) == len(source.T) != 2
    if not (is_square or hasattr(source, "tocoo")):
        return as_graph(source)
    from scipy.sparse import coo_array

    entries = coo_array(source)
    off = entries.row != entries.col
    return as_graph(coo_array((off[off], (entries.row[off], entries.col[off])), entries.shape))


def as_list(items: Any) -> list[Any]:
    """One graph or method, or several."""
    return [items] if isinstance(items, str | os.PathLike) or callable(items) else list(items)


def as_mapping(name: str, given: Any) -> Mapping:
    """The argument of this name, which maps vertices to something: a mapping, None, or a pandas Series."""
    if hasattr(given, "convert_dtypes") and given.ndim == 1:
        if not given.index.is_unique:
            raise InputError(f"{name} names a vertex twice; for lists, pass {name}.groupby(level=0).agg(list)")
        return given.dropna().convert_dtypes().to_dict()  # a missing value has made floats of the integers
    if not isinstance(given, Mapping | None):
        raise InputError(f"{name} must be a mapping, such as a dict, and this is a {type(given).__name__}")
    return given or {}
