"""The methods. Each file or folder here is one: ``largest_first.py`` defines ``largest_first``, named largest-first.

A method is a function of a `Run`. Its keyword arguments are its parameters, and their annotations
say which values are allowed. ``help(gcp.methods.find("plscol"))`` describes one.
"""

import importlib
import inspect
import pkgutil
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from gcp.constraints import OPTIONS as OPTIONS
from gcp.errors import InputError
from gcp.methods._outside import COMMAND as COMMAND
from gcp.methods._outside import imported, program
from gcp.parameters import checked
from gcp.run import Run

_NETWORKX = {"DSATUR": "dsatur", "saturation_largest_first": "dsatur", "independent_set": "gis"}  # its names
defined: dict[str, "Method"] = {}  # a comparison's methods that no module holds, by what its plan calls them


@dataclass(frozen=True)
class Method:
    """A method, and what `gcp methods` says of it. `help` on one shows the method's own description.

    Attributes:
        function: What `gcp.solve` calls, with a `Run` and the parameters.
        problems: The problems that it solves.
        iteration: What one iteration is, or None for a method that colours once and stops.
        cooperative: Whether one run directs all the workers. Otherwise each has a run of its own.
        honors: Which of `OPTIONS` it can honour.

    Example:
        >>> find("dsatur").resolve({})
        {'interchange': False}
    """

    function: Callable[..., None]
    problems: tuple[str, ...]
    iteration: str | None
    cooperative: bool = False
    honors: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        signature = inspect.signature(self.function)
        plain = [parameter.replace(annotation=parameter.empty) for parameter in signature.parameters.values()]
        vars(self).update(
            {name: getattr(self.function, name) for name in ("__name__", "__qualname__", "__module__")},
            __doc__=f'{self.description}\n\nRun it as gcp.solve(graph, "{self.name}", ...). {self.facts}',
            __signature__=inspect.Signature(plain),
            __wrapped__=self.function,
        )

    def __call__(self, run: Run, **parameters: Any) -> None:
        try:
            self.function(run, **parameters)
            if run.colors is not None and len(run.colors) != run.graph.num_vertices:
                raise InputError(f"it offered {len(run.colors)} colours for {run.graph.num_vertices} vertices")
        except Exception as error:
            if self.is_ours:
                raise
            line = traceback.extract_tb(error.__traceback__)[1:2]
            where = "".join(f", at line {frame.lineno} of {frame.filename}" for frame in line)
            cause = error if isinstance(error, InputError | OSError) else f"{error!r}{where}"
            raise InputError(f"{self.name} failed: {cause}") from error

    def __get__(self, *_: Any) -> "Method":
        return self  # with this, `help` treats a method as a function, and shows its signature

    @property
    def is_ours(self) -> bool:
        """Whether it is one of gcp's, and not a user's."""
        return self.function.__module__ == f"{__name__}.{self.function.__name__}"

    @property
    def abilities(self) -> tuple[str, ...]:
        """The problems that it solves, and the options that it honours."""
        return *self.problems, *self.honors

    @property
    def facts(self) -> str:
        """Which problems it solves, and what it counts as an iteration."""
        effort = f"An iteration is {self.iteration}." if self.iteration else "It colours once, and stops."
        options = f" It honours {', '.join(self.honors)}." if self.honors else ""
        return f"It solves {', '.join(self.problems)}.{options} {effort}"

    @property
    def name(self) -> str:
        """Its name in `gcp.solve` and on the command line."""
        name = self.function.__name__
        return name.replace("_", "-") if name.isidentifier() else name

    @property
    def description(self) -> str:
        """Its docstring."""
        return inspect.getdoc(self.function) or ""

    @property
    def summary(self) -> str:
        """The first line of that."""
        return self.description.partition("\n")[0]

    @cached_property
    def parameters(self) -> dict[str, inspect.Parameter]:
        """Each parameter, with its default and the annotation that says what it allows."""
        return dict(list(inspect.signature(self.function).parameters.items())[1:])

    def resolve(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's value: the ``given`` ones checked, and the defaults of the rest."""
        known = self.parameters
        for name in given:
            if name not in known:
                raise InputError(f"{self.name} has no parameter {name!r}; it takes {', '.join(known) or 'none'}")
        values = {name: given.get(name, p.default) for name, p in known.items()}
        return {
            name: checked(name, value, known[name].annotation)
            for name, value in values.items()
            if value is not inspect.Parameter.empty
        }


def method(
    iteration: str | None = None,
    problems: tuple[str, ...] = ("gcp", "mcp"),
    cooperative: bool = False,
    honors: tuple[str, ...] = (),
) -> Callable[[Callable[..., None]], Method]:
    """Declare a method. It sees demands only as expanded cliques, so any plain method also solves MCP.

    Args:
        iteration: What one iteration is, to follow "An iteration is". None if it colours once and stops.
        problems: The problems that it solves.
        cooperative: Whether one run directs all the workers. Otherwise each has a run of its own.
        honors: Which of `OPTIONS` it can honour. For ``initial``, it must start from the run's best colouring.

    Example:
        >>> @method(iteration="a colouring")
        ... def my_search(run): ...
        >>> my_search.name
        'my-search'
    """
    return lambda function: Method(function, problems, iteration, cooperative, honors)


@cache
def names() -> tuple[str, ...]:
    """The names of all the methods.

    Example:
        >>> names()[:3]
        ('abgc', 'antcol', 'auto')
    """
    modules = (module.name for module in pkgutil.iter_modules(__path__))
    return tuple(sorted(name.replace("_", "-") for name in modules if not name.startswith("_")))


def find(name: str | Callable[..., None]) -> Method:
    """Look a method up.

    Args:
        name: One of `names`, a user's ``module:function`` or ``command:...``, or such a function itself.

    Example:
        >>> find("largest-first").summary
        'First-fit by falling degree.'
    """
    if isinstance(name, str) and ":" in name:
        name = defined.get(name) or (program(name) if name.startswith(COMMAND) else imported(name))
    if isinstance(name, Method):
        return name
    if inspect.isfunction(name):
        return method("whatever it counts")(name)
    name = _NETWORKX.get(name, name.replace("_", "-")) if isinstance(name, str) else repr(name)
    if name not in names():
        raise InputError(f"unknown method {name!r}; choose from {', '.join(names())}, or give module:function")
    identifier = name.replace("-", "_")
    return getattr(importlib.import_module(f"{__name__}.{identifier}"), identifier)
