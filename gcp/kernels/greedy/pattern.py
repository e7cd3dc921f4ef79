"""Colouring the columns of a sparse matrix from its pattern, in memory that is linear in its entries."""

import numpy as np

from gcp.arrays import Ints, Mask, Offsets, Vertices
from gcp.kernels.base.lanes import lowest_bit
from gcp.kernels.base.rows import arc_range, arcs
from gcp.runtime.jit import kernel


@kernel
def first_fit_columns(starts: Offsets, rows: Ints, height: int, order: Vertices) -> Ints:
    """First-fit, where the rows of column j are ``rows[starts[j]:starts[j + 1]]``.

    Each pass hands out the next 64 colours, so that a row keeps those that it has seen in one word.
    """
    colors = np.empty(len(order), np.int32)
    waiting = order.copy()
    seen = np.zeros(height, np.int64)
    left = len(order)
    base = 0
    while left:
        passed = 0
        for j in waiting[:left]:
            own = rows[arcs(starts, j)]
            taken = 0
            for row in own:
                taken |= seen[np.uint64(row)]
            waiting[passed] = j
            passed += taken == -1
            colors[j] = base + lowest_bit(~taken | 1 << 63)
            for row in own:
                seen[np.uint64(row)] |= ~taken & (taken + 1)  # its lowest bit that is not set, if any
        seen[:] = 0
        left = passed
        base += 64
    return colors


@kernel
def alone_in_row(starts: Offsets, columns: Ints, colors: Ints) -> Mask:
    """For each entry, whether its column has a colour that no other in its row has. A colour of -1 is none."""
    alone = np.empty(len(columns), np.bool_)
    latest = np.full(colors.max() + 2 if len(colors) else 0, -1)  # [colour + 1]: the last entry that had it
    for row in range(len(starts) - 1):
        for entry in arc_range(starts, row):
            place = np.uint64(colors[np.uint64(columns[entry])] + 1)
            alone[entry] = place > 0
            if latest[place] >= starts[row]:
                alone[entry] = alone[latest[place]] = False
            latest[place] = entry
    return alone
