"""Adding a cost to the colours that are too near a neighbour's, as one vector operation for most distances."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from gcp.arrays import Ints
from gcp.kernels.base.bare import parts_of
from gcp.kernels.base.lanes import broadcast
from gcp.runtime.jit import inline

WINDOW = 32  # colours that one vector covers
NARROW = 100  # up to this distance, costs are 16 bits


@inline
def add_around(costs: Ints, center: int, distance: int, weight: int, slope: int) -> None:
    """Add the weight to each place nearer than ``distance`` to the centre, and the slope for each further step in.

    The array must reach `WINDOW` beyond the last such place.
    """
    offset = 1 - distance
    _add_window(costs, center, offset, distance, weight, slope)
    while offset + WINDOW < distance:
        offset += WINDOW
        _add_window(costs, center, offset, distance, weight, slope)


@intrinsic
def _add_window(_: Any, costs: Any, center: Any, offset: Any, distance: Any, weight: Any, slope: Any) -> Any:
    """For 32 values of x from ``offset`` on, with s = distance - 1 - |x|: if s >= 0, add weight + slope x s."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        vector = ir.VectorType(ir.IntType(costs.dtype.bitwidth), WINDOW)
        zero = vector(None)
        offset, distance, weight, slope = (broadcast(builder, vector, value) for value in args[2:])
        x = builder.add(offset, vector(list(range(WINDOW))))
        away = builder.select(builder.icmp_signed("<", x, zero), builder.sub(zero, x), x)
        short = builder.sub(builder.sub(distance, vector([1] * WINDOW)), away)
        cost = builder.add(weight, builder.mul(slope, short))
        data = parts_of(context, builder, costs, args[0])[0]
        address = builder.bitcast(builder.gep(data, [builder.add(args[1], args[2])]), vector.as_pointer())
        before = builder.load(address, align=1, typ=vector)
        after = builder.select(builder.icmp_signed("<", short, zero), before, builder.add(before, cost))
        builder.store(after, address, align=1)

    return types.void(costs, *[types.int64] * 5), emit
