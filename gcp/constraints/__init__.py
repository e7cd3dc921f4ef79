"""What a caller may ask beyond the graph: fixed colours, lists, balance, capacities, or too few colours.

`given` reads the arguments into `Constraints`. The searches that honour them are in `gcp.portfolio`.
"""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from gcp.arrays import Colors, Floats, Mask, Offsets
from gcp.errors import require_memory

OPTIONS = ("fixed", "allowed", "equitable", "initial", "relax", "size", "capacity", "together")  # of `gcp.solve`
Relaxation = Literal["vertices", "edges"]


@dataclass(frozen=True)
class Constraints:
    """The constraints on a graph whose demands are expanded."""

    listed: Mask  # [vertex]: whether it has a list
    fixed: Mask  # [vertex]: whether that list is a fixed colour, so that it may not be left out
    starts: Offsets  # [vertex]: where its list starts in ``colors``
    colors: Colors  # each list in turn, ascending
    equitable: bool
    relax: str | None
    weights: Floats  # under relax: for each vertex or, beside the graph's indices, each edge
    initial: Colors | None = None  # the caller's start, which may break them
    sizes: Any = None  # [vertex], or None if the classes have no capacities
    capacity: Any = None  # [colour]: the most total size of its class. There are no further colours.
    lightens: bool = False  # whether the heaviest class is to be as light as possible

    @property
    def has_lists(self) -> bool:
        return bool(self.listed.any())

    @property
    def highest(self) -> int:
        """The highest colour of any list, or -1."""
        return int(self.colors.max(initial=-1))

    def mask(self, k: int) -> Mask:
        """[vertex, colour]: whether it may take that colour, among the first k."""
        n = len(self.listed)
        require_memory(12 * n * k, f"a table of {n:,} vertices by {k:,} colours")
        mask = np.repeat(~self.listed[:, None], k, axis=1)
        owners = np.repeat(np.arange(n), np.diff(self.starts))
        mask[owners[self.colors < k], self.colors[self.colors < k]] = True
        return mask if self.sizes is None else mask & (self.sizes[:, None] <= self.capacity[:k])
