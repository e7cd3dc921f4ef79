"""What a caller may ask beyond the graph: fixed colours, lists, balance, or the least cost with too few colours.

`given` reads the arguments into `Constraints`, `run` keeps the best colouring that honours them, and `outcome` checks
it. The searches are in `gcp.portfolio.constrained`.
"""

from dataclasses import dataclass

import numpy as np

from gcp.errors import require_memory


@dataclass(frozen=True)
class Constraints:
    """The constraints on a graph whose demands are expanded."""

    listed: np.ndarray  # [vertex]: whether it has a list
    fixed: np.ndarray  # [vertex]: whether that list is a fixed colour, so that it may not be left out
    starts: np.ndarray  # [vertex]: where its list starts in ``colors``
    colors: np.ndarray  # each list in turn, ascending
    equitable: bool = False
    relax: str | None = None
    weights: np.ndarray | None = None  # under relax: for each vertex or, beside the graph's indices, each edge

    @property
    def has_lists(self) -> bool:
        return bool(self.listed.any())

    @property
    def highest(self) -> int:
        """The highest colour of any list, or -1."""
        return int(self.colors.max(initial=-1))

    def mask(self, k: int) -> np.ndarray:
        """[vertex, colour]: whether it may take that colour, among the first k."""
        n = len(self.listed)
        require_memory(12 * n * k, f"a table of {n:,} vertices by {k:,} colours")
        mask, owners = np.repeat(~self.listed[:, None], k, axis=1), np.repeat(np.arange(n), np.diff(self.starts))
        mask[owners[self.colors < k], self.colors[self.colors < k]] = True
        return mask
