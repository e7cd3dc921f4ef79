"""Arrays that are only an address and a shape, as a kernel sees those of a frame.

They have ``len``, ``shape``, indexing by integers and, in one dimension, slices and iteration.
No index is checked, and a negative one does not count from the end. A narrow integer is read as an ``int64``.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import lower_builtin, lower_getattr, models, register_model, type_callable

_I64 = ir.IntType(64)


class BareArray(types.IterableType):
    """The Numba type of such an array. ``width`` is the length of its last axis, or 0 if that is not fixed."""

    def __init__(self, dtype: Any, ndim: int, width: int) -> None:
        self.dtype = dtype
        self.item = types.int64 if isinstance(dtype, types.Integer) and dtype.bitwidth < 64 else dtype
        self.ndim = ndim
        self.width = width
        super().__init__(f"bare({dtype}, {ndim}, {width})")

    @property
    def iterator_type(self) -> "_Cursor":
        return _Cursor(self)


class _Cursor(types.SimpleIteratorType):
    """A pointer to the part of an array that a loop has yet to visit."""

    def __init__(self, array: BareArray) -> None:
        self.array = array
        super().__init__(f"cursor({array})", array.item)


@register_model(BareArray)
class _ArrayModel(models.PrimitiveModel):
    def __init__(self, manager: Any, array: BareArray) -> None:
        data = manager[array.dtype].get_data_type().as_pointer()
        super().__init__(manager, array, ir.LiteralStructType([data, *[_I64] * array.ndim]))


@register_model(_Cursor)
class _CursorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, cursor: _Cursor) -> None:
        super().__init__(manager, cursor, manager[cursor.array].get_value_type().as_pointer())


@infer_getattr
class _ArrayFields(AttributeTemplate):
    key = BareArray

    def resolve_shape(self, array: BareArray) -> Any:
        return types.UniTuple(types.int64, array.ndim)


@lower_getattr(BareArray, "shape")
def _shape(context: Any, builder: Any, array: BareArray, value: Any) -> Any:
    return cgutils.pack_array(builder, parts_of(context, builder, array, value)[1])


def parts_of(context: Any, builder: Any, array: Any, value: Any) -> tuple[Any, list[Any]]:
    """The address and the shape of an array, bare or not."""
    if isinstance(array, BareArray):
        data, *shape = cgutils.unpack_tuple(builder, value, 1 + array.ndim)
        return data, [*shape[:-1], _I64(array.width)] if array.width else shape
    whole = context.make_array(array)(context, builder, value)
    return whole.data, cgutils.unpack_tuple(builder, whole.shape)


def element(context: Any, builder: Any, data: Any, shape: list[Any], kind: Any, index: Any) -> Any:
    """The address at an index, which is an integer or a tuple of them. Those left out are 0."""
    given = zip(cgutils.unpack_tuple(builder, index), kind) if isinstance(kind, types.BaseTuple) else [(index, kind)]
    offset, *rest = [context.cast(builder, value, of, types.int64) for value, of in given]
    for axis, size in enumerate(shape[1:]):
        offset = builder.mul(offset, size)
        offset = builder.add(offset, rest[axis]) if axis < len(rest) else offset
    return builder.gep(data, [offset])


def _read(context: Any, builder: Any, array: BareArray, address: Any) -> Any:
    return context.cast(builder, context.unpack_value(builder, array.dtype, address), array.dtype, array.item)


def _indexed(array: Any, index: Any) -> Any:
    """The type of ``array[index]``, or None if that is not for this module to say."""
    if isinstance(array, BareArray) and array.ndim == 1 and isinstance(index, types.SliceType) and not index.has_step:
        return BareArray(array.dtype, 1, 0)
    indices = list(index) if isinstance(index, types.BaseTuple) else [index]
    if not isinstance(array, BareArray) or not all(isinstance(one, types.Integer) for one in indices):
        return None
    return BareArray(array.dtype, array.ndim - len(indices), array.width) if len(indices) < array.ndim else array.item


def _assigned(array: Any, index: Any, value: Any) -> Any:
    return types.none if isinstance(_indexed(array, index), types.Number | types.Boolean) else None


type_callable(len)(lambda _: lambda array: types.int64 if isinstance(array, BareArray) else None)
type_callable(operator.getitem)(lambda _: _indexed)
type_callable(operator.setitem)(lambda _: _assigned)


@lower_builtin(len, BareArray)
def _length(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return parts_of(context, builder, signature.args[0], args[0])[1][0]


@lower_builtin(operator.getitem, BareArray, types.Any)
def _get(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array, index = signature.args
    result = signature.return_type
    data, shape = parts_of(context, builder, array, args[0])
    if isinstance(index, types.SliceType):
        start, stop = cgutils.unpack_tuple(builder, args[1], 2)
        stop = builder.select(builder.icmp_signed("<", stop, shape[0]), stop, shape[0])
        stop = builder.select(builder.icmp_signed("<", stop, start), start, stop)
        return cgutils.make_anonymous_struct(builder, [builder.gep(data, [start]), builder.sub(stop, start)])
    address = element(context, builder, data, shape, index, args[1])
    if isinstance(result, BareArray):
        return cgutils.make_anonymous_struct(builder, [address, *shape[-result.ndim :]])
    return _read(context, builder, array, address)


@lower_builtin(operator.setitem, BareArray, types.Any, types.Any)
def _set(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array, index, value = signature.args
    address = element(context, builder, *parts_of(context, builder, array, args[0]), index, args[1])
    context.pack_value(builder, array.dtype, context.cast(builder, args[2], value, array.dtype), address)
    return context.get_dummy_value()


@lower_builtin("getiter", BareArray)
def _begin(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    assert signature.args[0].ndim == 1
    return cgutils.alloca_once_value(builder, args[0])


@lower_builtin("iternext", _Cursor)
@iternext_impl(RefType.UNTRACKED)
def _step(context: Any, builder: Any, signature: Any, args: Any, result: Any) -> None:
    data, left = cgutils.unpack_tuple(builder, builder.load(args[0]), 2)
    more = builder.icmp_signed("!=", left, _I64(0))
    result.set_valid(more)
    with builder.if_then(more):
        result.yield_(_read(context, builder, signature.args[0].array, data))
        rest = builder.gep(data, [_I64(1)]), builder.sub(left, _I64(1))
        builder.store(cgutils.make_anonymous_struct(builder, rest), args[0])
