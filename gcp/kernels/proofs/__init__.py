"""Lower bounds, reductions and exhaustive searches, and `Proof`, which says what one of them has shown."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np


class Proof(NamedTuple):
    """Some vertices need ``bound`` colours. The fields are those of a `gcp.Witness`, with numbers for names.

    The vertices are those of the caller's graph, whose demands are not expanded.
    """

    bound: int = 0
    argument: str = "clique"
    vertices: np.ndarray = np.zeros(0, np.int64)
    evidence: Sequence[Any] = ()
