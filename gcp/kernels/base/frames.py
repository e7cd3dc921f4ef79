"""A table of arrays and integers that a kernel takes as one pointer.

Numba passes a tuple of arrays as several words for each, through every step that it compiles, and tests each
index for being negative. A `Frame` has neither cost, so its kernels compile sooner and run faster. In a kernel,
its arrays are `bare`.
"""

from functools import cached_property
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import NativeValue, lower_getattr_generic, lower_setattr_generic, models, register_model, unbox

from gcp.arrays import Ints
from gcp.kernels.base.bare import BareArray

T = TypeVar("T", bound=tuple)
_I64 = ir.IntType(64)


class Counter:
    """An integer of a `Frame` that kernels may change. It is declared in the class, and starts at 0."""

    def __set_name__(self, owner: type["Frame"], name: str) -> None:
        self._place = len(owner._counters)
        owner._counters += (name,)

    def __get__(self, frame: "Frame", _: type) -> int:
        return frame._header.item(self._place)

    def __set__(self, frame: "Frame", value: int) -> None:
        frame._header[self._place] = value


class Frame:
    """An object whose counters, and whose public integers and C-ordered arrays, are fields that kernels can read.

    An array that the class declares as ``Annotated[np.ndarray, width]`` has a last axis of that length, which is
    compiled in.
    """

    _counters: tuple[str, ...] = ()

    @cached_property
    def _header(self) -> Ints:
        """The counters. Once a kernel has taken the frame, each integer and each array's address and shape follow."""
        return np.zeros(len(self._counters), np.int64)

    @cached_property
    def _numba_type_(self) -> "_FrameType":
        """Numba asks for this before each call, so it also lays out the header."""
        declared = type(getattr(self, "_tuple", self)).__annotations__
        words = list(self._header[: len(self._counters)])
        fields = {name: (place, types.int64) for place, name in enumerate(self._counters)}
        for name, value in vars(self).items():
            if not _is_field(name, value):
                continue
            if isinstance(value, np.ndarray):
                width = getattr(declared.get(name), "__metadata__", [0])[0]
                assert value.flags.c_contiguous and width in (0, value.shape[-1]), name
                fields[name] = len(words), BareArray(numba.from_dtype(value.dtype), value.ndim, width)
                words += [value.ctypes.data, *value.shape]
            else:
                fields[name] = len(words), types.int64
                words.append(value)
        self._header = np.array(words, np.int64)
        self._address = self._header.ctypes.data
        return _FrameType(fields, self._counters)

    def __setattr__(self, name: str, value: Any) -> None:
        if _is_field(name, vars(self).get(name)):  # the header would point to the array that goes
            vars(self).pop("_numba_type_", None)
        super().__setattr__(name, value)

    def __getstate__(self) -> dict[str, Any]:
        """A copy lays out a header of its own."""
        return {name: value for name, value in vars(self).items() if name != "_numba_type_"}


def _is_field(name: str, value: Any) -> bool:
    return not name.startswith("_") and isinstance(value, (np.ndarray, np.integer, int))


def framed(table: T) -> T:
    """A `Frame` with the fields of a named tuple."""
    frame = Frame()
    vars(frame).update(cast(Any, table)._asdict(), _tuple=table)
    return cast(T, frame)


class _FrameType(types.Type):
    """``fields`` has each one's place in the header, and its type. Frames with equal fields share compiled code."""

    def __init__(self, fields: dict[str, tuple[int, Any]], counters: tuple[str, ...]) -> None:
        self.fields = fields
        self.counters = counters
        super().__init__(f"frame({fields}, {counters})")


@register_model(_FrameType)
class _FrameModel(models.PrimitiveModel):
    def __init__(self, manager: Any, frame: _FrameType) -> None:
        super().__init__(manager, frame, _I64.as_pointer())


@unbox(_FrameType)
def _unbox(_: Any, frame: Any, c: Any) -> NativeValue:
    number = c.pyapi.object_getattr_string(frame, "_address")
    address = c.pyapi.long_as_longlong(number)
    c.pyapi.decref(number)
    return NativeValue(c.builder.inttoptr(address, _I64.as_pointer()))


@infer_getattr
class _FrameFields(AttributeTemplate):
    key = _FrameType

    def generic_resolve(self, frame: _FrameType, name: str) -> Any:
        return frame.fields[name][1] if name in frame.fields else None


@lower_getattr_generic(_FrameType)
def _field(context: Any, builder: Any, frame: _FrameType, header: Any, name: str) -> Any:
    place, kind = frame.fields[name]

    if name in frame.counters:
        return builder.load(builder.gep(header, [_I64(place)]))

    def word(offset: int, of: Any = _I64) -> Any:
        loaded = builder.load(builder.bitcast(builder.gep(header, [_I64(place + offset)]), of.as_pointer()))
        loaded.set_metadata("invariant.load", builder.module.add_metadata([]))  # no store can change it
        return loaded

    if not isinstance(kind, BareArray):
        return word(0)
    parts = context.get_value_type(kind).elements
    return cgutils.make_anonymous_struct(builder, [word(offset, part) for offset, part in enumerate(parts)])


@lower_setattr_generic(_FrameType)
def _set_counter(context: Any, builder: Any, signature: Any, args: Any, name: str) -> None:
    """It refuses any other field."""
    header, value = args
    builder.store(value, builder.gep(header, [_I64(signature.args[0].counters.index(name))]))
