"""Annotations that say which values a parameter allows, and the check against them."""

import math
import numbers
from dataclasses import dataclass
from typing import Annotated, Any, Literal, get_args, get_origin

from gcp.errors import InputError


@dataclass(frozen=True)
class Between:
    """The closed range of a numeric parameter."""

    low: float
    high: float = 1e15


Fraction = Annotated[float, Between(0, 1)]
Count = Annotated[int, Between(1)]
Whole = Annotated[int, Between(0, 2**64)]
Seconds = Annotated[float, Between(0, math.inf)]


def checked(name: str, value: Any, annotation: Any) -> Any:
    """The value as the annotated type: a bool, a Literal, or a number `Between` limits, perhaps or None.

    Under any other annotation, as in a user's method, the value passes as it is.
    """
    options = get_args(annotation)
    if type(None) in options:
        return None if value is None else checked(name, value, options[0])
    if get_origin(annotation) is Literal:
        if value in options:
            return value
        expected = f"one of {', '.join(map(str, options))}"
    elif annotation is bool:
        if isinstance(value, bool):
            return value
        expected = "true or false"
    elif not options or not isinstance(options[-1], Between):
        return value
    else:
        kind, limits = options
        is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
        if is_number and limits.low <= value <= limits.high and (kind is float or value == int(value)):
            return kind(value)
        expected = f"a {'whole ' * (kind is int)}number from {limits.low:g} to {limits.high:g}"
    raise InputError(f"{name} must be {expected}, not {value!r}")
