"""Names for NumPy arrays that say what each holds."""

from typing import Any, TypeAlias

import numpy as np

Colors: TypeAlias = np.ndarray  # a colour for each vertex, as uint32
Vertices: TypeAlias = np.ndarray  # numbers of vertices, such as an order, a clique or each vertex's neighbours in turn
Offsets: TypeAlias = np.ndarray  # where each list starts in a flat array, and last where they all end
Ints: TypeAlias = np.ndarray  # other whole numbers, such as counts, costs and distances
Floats: TypeAlias = np.ndarray
Mask: TypeAlias = np.ndarray  # booleans
Bits: TypeAlias = np.ndarray  # sets, as words of 64 bits
State: TypeAlias = np.ndarray  # one record of counters, which a kernel changes in place
Rng: TypeAlias = np.ndarray  # a random state: one uint64
Array: TypeAlias = np.ndarray  # of any kind


def counters(*names: str) -> np.dtype:
    """The type of a `State` that has a whole number under each name."""
    return np.dtype([(name, np.int64) for name in names])


def counter(table: Any, name: str) -> int:
    """One of the counters in a table's ``state``."""
    return int(table.state[name][0])
