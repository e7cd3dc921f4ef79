"""Graphs as NumPy arrays, SciPy sparse matrices and pandas DataFrames."""

import re
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from gcp.arrays import Array
from gcp.errors import InputError, reworded, warn
from gcp.graph import Graph
from gcp.graph.labels import end_columns, is_missing
from gcp.graph.records import NO_ATTRIBUTES, Attributes, from_records

_NOT_ADJACENCY = "if columns that share a row must differ, as in a Jacobian, use Graph.from_columns"
# Entries on the diagonal get the warning for loops, which then says what else the matrix may be.
_with_advice = reworded(lambda message: re.sub(".*self-loop.*", rf"\g<0>; {_NOT_ADJACENCY}", message))


@_with_advice
def from_sparse(matrix: Any, labels: Sequence[Hashable] | None = None, weighted: bool = False) -> Graph:
    """Make an edge of each entry that is not 0. Stored zeros get a warning."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix is square, and this has shape {matrix.shape}")
    entries = matrix.tocoo()
    kept = entries.data != 0
    zeros = np.count_nonzero(~kept & (entries.row != entries.col))
    if zeros and matrix.format != "bsr":  # whose blocks are padded
        warn(f"{zeros} stored zero(s) are not edges; to keep them, store 1 instead")
    pairs = np.column_stack([entries.row[kept], entries.col[kept]])
    return Graph.from_edges(labels or matrix.shape[0], pairs, entries.data[kept] if weighted else None)


@_with_advice
def from_dense(matrix: Array, labels: Sequence[Hashable], weighted: bool = False) -> Graph:
    """Make an edge of each entry that is not 0."""
    if matrix.dtype.kind not in "biuf" or not np.isfinite(matrix).all():
        raise InputError("an adjacency matrix holds finite numbers, with 0 where there is no edge")
    return Graph.from_edges(labels, np.argwhere(matrix), matrix[matrix != 0].astype(float) if weighted else None)


def from_array(array: Array) -> Graph:
    """Read a square array as a matrix, and one of two columns as edges.

    Args:
        array: Either of these. A 2 x 2 array of numbers could be both, and is refused.
    """
    if np.ma.is_masked(array):
        raise InputError("the array has masked values; fill them, or drop their rows")
    array = np.asarray(array)
    if array.shape == (2, 2) and array.dtype.kind in "iuf":
        raise InputError("a 2 x 2 array may be a matrix or two edges; pass scipy.sparse.csr_array(a) or a.tolist()")
    if array.ndim == 2 and array.shape[1] == 2 and array.dtype.kind != "b":
        return from_records(None, zip(*map(_names, array.T), [NO_ATTRIBUTES] * len(array)), None, None)
    if array.ndim == 2 and array.shape[0] == array.shape[1]:
        if len(array) == 3 and array.diagonal().any() and not np.array_equal(array != 0, array.T != 0):
            warn("this 3 x 3 array is read as a matrix; for three edges and their weights, pass a[:, :2]")
        return from_dense(array, range(len(array)))
    hint = "; pass a.T" if array.ndim == 2 and len(array) == 2 else ""
    raise InputError(
        f"an array is a square matrix or has a row (u, v) for each edge, not the shape {array.shape}{hint}"
    )


def from_frame(frame: Any, distance: str | None, demand: str | None) -> Graph:
    """Read a DataFrame with the same labels on both axes as a matrix, and any other as a row for each edge.

    Args:
        frame: The DataFrame. With more than two columns, their labels must say which hold the ends.
        distance: The column that holds an edge's distance, "value" for a matrix, or None.
        demand: None, since a frame holds no demands.
    """
    columns = frame.columns.tolist()
    named = end_columns(columns)
    if _is_matrix(frame):
        if distance not in (None, "value") or demand is not None:
            raise InputError("a matrix has no attributes; its entries are the distance 'value'")
        labels = frame.index.tolist()
        place = {str(label): i for i, label in enumerate(columns)}
        values = frame.iloc[:, [place[str(label)] for label in labels]].infer_objects()
        if any(kind.kind not in "biuf" for kind in values.dtypes):
            raise InputError("the index and the columns have the same labels, as a matrix has, but not all are numbers")
        return from_dense(values.to_numpy(float, na_value=np.nan), labels, distance is not None)
    ends = named or [i for i, label in enumerate(columns) if distance is None or label != distance]
    if len(ends) != 2:
        raise InputError(
            f"which two of the columns {columns!r:.60} hold an edge's ends? Pass df[[a, b]]; for a matrix, give the "
            "index the columns' labels; for a group to a row, pass the members' .to_numpy() to Graph.from_groups"
        )
    first, second = (_names(frame.iloc[:, i].to_numpy()) for i in ends)
    attributes: list[Attributes] = [NO_ATTRIBUTES] * len(frame)
    if distance in columns:
        attributes = [{distance: gap} for gap in frame[distance].tolist()]
    graph = from_records(None, zip(first, second, attributes), distance, demand)
    if not named and len(frame) > 2 and set(first).isdisjoint(second):
        warn(
            f"the columns {columns[ends[0]]!r} and {columns[ends[1]]!r} share no name, so 2 colours will do; "
            "for a group and a member to a row, pass Graph.from_groups(df.groupby(group)[member].agg(list))"
        )
    return graph


def _is_matrix(frame: Any) -> bool:
    """Labels compare as text, since read_csv makes numbers of an index and not of a header."""
    rows, columns = frame.shape
    if rows != columns or rows != len(set(map(str, frame.index)) & set(map(str, frame.columns))):
        return False
    if frame.columns.tolist() != [0, 1]:
        return True
    if all(kind.kind in "iuf" for kind in frame.dtypes):
        raise InputError(
            "a 2 x 2 frame may be a matrix or two edges; name its columns 'source' and 'target', or as its index"
        )
    return all(kind.kind == "b" for kind in frame.dtypes)


def _names(column: Array) -> list:
    """A missing value turns a column of integers into floats, so whole floats name the integers."""
    names = list(column) if column.dtype.kind in "mM" else column.tolist()
    if column.dtype.kind == "f" and all(is_missing(name) or name.is_integer() for name in names):
        return [name if is_missing(name) else int(name) for name in names]
    return names
