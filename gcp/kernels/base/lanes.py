"""Vectors of 64 unsigned integers as Numba values, and masks with one bit for each lane.

They are plain LLVM vectors, which become AVX-512, AVX2, SSE2 or NEON with the same results.
A vector is as wide as the array that it was loaded from, so one source serves any width.
Beside another vector, or where one is stored, an integer stands for the vector that has it in every lane.
"""

from collections.abc import Callable
from typing import Annotated, Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_cast, models, register_model

from gcp.arrays import Array
from gcp.kernels.base.bare import element, parts_of

LANES = 64
Vectors = Annotated[np.ndarray, LANES]  # an array whose last axis is one vector
_I32 = ir.IntType(32)
_I64 = ir.IntType(64)
_MASK = ir.VectorType(ir.IntType(1), LANES)


class Lanes(types.Type):
    """The Numba type of a vector."""

    def __init__(self, bits: int) -> None:
        self.bits = bits
        super().__init__(f"lanes{bits}")


@register_model(Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: Lanes) -> None:
        super().__init__(manager, lanes, ir.VectorType(ir.IntType(lanes.bits), LANES))


def aligned(shape: tuple[int, ...], dtype: Any) -> Array:
    """An array of zeros that starts on a cache line, so that no vector straddles two."""
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    raw = np.zeros(size + 64, np.uint8)
    skip = -raw.ctypes.data % 64
    return raw[skip : skip + size].view(dtype).reshape(shape)


def _call(builder: Any, name: str, result: Any, *args: Any) -> Any:
    """Call one of LLVM's intrinsics."""
    signature = ir.FunctionType(result, [arg.type for arg in args])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, f"llvm.{name}"), args)


def _on_lanes(builder: Any, name: str, result: Any, *args: Any) -> Any:
    """Call the form of an intrinsic that takes these vectors."""
    return _call(builder, f"{name}.v{LANES}i{args[0].type.element.width}", result, *args)


def broadcast(builder: Any, vector: Any, value: Any) -> Any:
    """A vector of this type with an integer in every lane."""
    first = builder.insert_element(vector(None), builder.trunc(value, vector.element), _I32(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_I32, vector.count)(None))


@lower_cast(types.Integer, Lanes)
def _to_lanes(context: Any, builder: Any, integer: Any, lanes: Lanes, value: Any) -> Any:
    return broadcast(builder, context.get_value_type(lanes), context.cast(builder, value, integer, types.int64))


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    """Point to the vector at an index of a C-ordered array. Indices left out are 0; none is checked."""
    array, index = signature.args[:2]
    data, shape = parts_of(context, builder, array, args[0])
    if (len(index) if isinstance(index, types.BaseTuple) else 1) < len(shape):
        shape[-1] = _I64(LANES)  # an array that is indexed by whole vectors has them as its last axis
    vector = context.get_value_type(Lanes(array.dtype.bitwidth))
    return builder.bitcast(element(context, builder, data, shape, index, args[1]), vector.as_pointer())


@intrinsic
def load(_: Any, array: Any, index: Any) -> Any:
    """The 64 elements from ``array[index]`` on."""
    lanes = Lanes(array.dtype.bitwidth)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = _address(context, builder, signature, args)
        return builder.load(address, align=1, typ=context.get_value_type(lanes))

    return lanes(array, index), emit


@intrinsic
def store(_: Any, array: Any, index: Any, vector: Any) -> Any:
    """Write a vector from ``array[index]`` on."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        builder.store(args[2], _address(context, builder, signature, args), align=1)

    return types.void(array, index, Lanes(array.dtype.bitwidth)), emit


@intrinsic
def splat(_: Any, array: Any, value: Any) -> Any:
    """A vector as wide as the array's elements, with one value in every lane. -1 sets every bit."""
    lanes = Lanes(array.dtype.bitwidth)
    return lanes(array, lanes), lambda context, builder, signature, args: args[1]


@intrinsic
def top_bit(_: Any, array: Any) -> Any:
    """The value of the highest bit of the array's elements."""
    return types.int64(array), lambda *_: _I64(1 << (array.dtype.bitwidth - 1))


@intrinsic
def select(_: Any, mask: Any, x: Any, y: Any) -> Any:
    """The lanes of x where the mask is set, and of y elsewhere."""
    lanes = x if isinstance(x, Lanes) else y
    return lanes(types.int64, lanes, lanes), lambda _, b, __, args: b.select(b.bitcast(args[0], _MASK), *args[1:])


@intrinsic
def least(_: Any, x: Any) -> Any:
    """The smallest lane."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.zext(_on_lanes(builder, "vector.reduce.umin", args[0].type.element, *args), _I64)

    return types.int64(x), emit


def _lanewise(emit: Callable[..., Any], result: Any = None) -> Any:
    @intrinsic
    def operation(_: Any, x: Any, y: Any) -> Any:
        """Only y may be an integer."""
        return (result or x)(x, x), lambda _, builder, __, args: emit(builder, *args)

    return operation


add = _lanewise(ir.IRBuilder.add)
subtract = _lanewise(ir.IRBuilder.sub)
both = _lanewise(ir.IRBuilder.and_)
either = _lanewise(ir.IRBuilder.or_)
lower = _lanewise(lambda b, x, y: _on_lanes(b, "umin", x.type, x, y))
higher = _lanewise(lambda b, x, y: _on_lanes(b, "umax", x.type, x, y))
add_saturating = _lanewise(lambda b, x, y: _on_lanes(b, "uadd.sat", x.type, x, y))
equal = _lanewise(lambda b, x, y: b.bitcast(b.icmp_unsigned("==", x, y), _I64), types.int64)
greater = _lanewise(lambda b, x, y: b.bitcast(b.icmp_unsigned(">", x, y), _I64), types.int64)


@intrinsic
def prefetch(_: Any, array: Any, index: Any) -> Any:
    """Begin to bring ``array[index]`` into the cache. An index beyond the array does no harm."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        address = element(context, builder, *parts_of(context, builder, array, args[0]), index, args[1])
        hints = map(_I32, (0, 3, 1))  # to read, keep, data
        _call(builder, "prefetch", ir.VoidType(), builder.bitcast(address, cgutils.voidptr_t), *hints)

    return types.void(array, index), emit


@intrinsic
def popcount(_: Any, mask: Any) -> Any:
    """How many bits are set."""
    return types.int64(types.int64), lambda _, builder, __, args: builder.ctpop(args[0])


@intrinsic
def lowest_bit(_: Any, mask: Any) -> Any:
    """The position of the lowest set bit. The mask may not be 0."""
    return types.int64(types.int64), lambda _, builder, __, args: builder.cttz(args[0], ir.IntType(1)(1))


@intrinsic
def nth_bit(_: Any, mask: Any, n: Any) -> Any:
    """The position of the set bit that has n set bits below it. There must be one."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        mask, n = args
        if "+bmi2" in context.codegen().magic_tuple()[2]:
            mask = _call(builder, "x86.bmi.pdep.64", _I64, builder.shl(_I64(1), n), mask)
        else:
            rest = cgutils.alloca_once_value(builder, mask)
            with cgutils.for_range(builder, n):
                bits = builder.load(rest)
                builder.store(builder.and_(bits, builder.sub(bits, _I64(1))), rest)
            mask = builder.load(rest)
        return builder.cttz(mask, ir.IntType(1)(1))

    return types.int64(types.int64, types.int64), emit


@intrinsic
def without_lowest(_: Any, mask: Any) -> Any:
    """The mask less its lowest set bit. Numba's own ``mask & (mask - 1)`` is undefined for bit 63."""
    return types.int64(types.int64), lambda _, b, __, args: b.and_(args[0], b.sub(args[0], _I64(1)))
