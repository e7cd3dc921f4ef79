"""The methods. Each file here is one: ``largest_first.py`` defines ``largest_first``, named largest-first.

A method is a function of a `Run`. Its keyword arguments are its parameters, and their annotations
say which values are allowed.
"""

import importlib
import inspect
import numbers
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Annotated, Any, Literal, get_args, get_origin

from gcp.errors import InputError


@dataclass(frozen=True)
class Between:
    """The closed range of a numeric parameter."""

    low: float
    high: float = 1e15


Fraction = Annotated[float, Between(0, 1)]
Count = Annotated[int, Between(1)]


@dataclass(frozen=True)
class Method:
    """A method, and what `gcp methods` says of it."""

    function: Callable[..., None]
    problems: tuple[str, ...]
    iteration: str | None  # what one iteration is; None for a method that colours once and stops

    @property
    def name(self) -> str:
        return self.function.__name__.replace("_", "-")

    @property
    def description(self) -> str:
        return inspect.getdoc(self.function) or ""

    @property
    def summary(self) -> str:
        return self.description.partition("\n")[0]

    @cached_property
    def parameters(self) -> dict[str, inspect.Parameter]:
        return dict(list(inspect.signature(self.function).parameters.items())[1:])

    def resolve(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's value: the given ones checked, and the defaults of the rest."""
        known = self.parameters
        for name in given:
            if name not in known:
                raise InputError(f"{self.name} has no parameter {name!r}; it takes {', '.join(known) or 'none'}")
        return {name: checked(name, given.get(name, p.default), p.annotation) for name, p in known.items()}


def method(
    iteration: str | None = None, problems: tuple[str, ...] = ("gcp", "mcp")
) -> Callable[[Callable[..., None]], Method]:
    """Declare a method. It sees demands only as expanded cliques, so any plain method also solves MCP."""
    return lambda function: Method(function, problems, iteration)


@cache
def names() -> tuple[str, ...]:
    return tuple(sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__)))


def find(name: str) -> Method:
    if name not in names():
        raise InputError(f"unknown method {name!r}; choose from {', '.join(names())}")
    identifier = name.replace("-", "_")
    return getattr(importlib.import_module(f"{__name__}.{identifier}"), identifier)


def checked(name: str, value: Any, annotation: Any) -> Any:
    """The value as the annotated type: a bool, a Literal, or a number `Between` limits, perhaps or None."""
    options = get_args(annotation)
    if type(None) in options:
        return None if value is None else checked(name, value, options[0])
    if get_origin(annotation) is Literal:
        if value in options:
            return value
        expected = f"one of {', '.join(options)}"
    elif annotation is bool:
        if isinstance(value, bool):
            return value
        expected = "true or false"
    else:
        kind, limits = options
        is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
        if is_number and limits.low <= value <= limits.high and (kind is float or value == int(value)):
            return kind(value)
        expected = f"a {'whole ' * (kind is int)}number from {limits.low:g} to {limits.high:g}"
    raise InputError(f"{name} must be {expected}, not {value!r}")
