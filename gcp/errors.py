"""What gcp raises, and warns of, when its input is at fault."""

import contextlib
import warnings
from collections.abc import Callable, Iterator
from contextvars import ContextVar


class InputError(ValueError):
    """A file, graph or argument that cannot be used. The message is one line and names the cause.

    Example:
        >>> import gcp
        >>> gcp.solve([("a", "b")], workers=0)
        Traceback (most recent call last):
        gcp.errors.InputError: workers must be a whole number from 1 to 1024, not 0
    """


class InputWarning(UserWarning):
    """Input that was usable after a repair, such as a dropped loop, or whose reading is in doubt.

    Example:
        >>> import warnings, gcp
        >>> with warnings.catch_warnings(action="ignore", category=gcp.InputWarning):
        ...     gcp.solve([("a", "a"), ("a", "b")]).num_colors
        2
    """


_wordings: ContextVar[tuple[Callable[[str], str], ...]] = ContextVar("wordings", default=())


def warn(message: str) -> None:
    """Give an `InputWarning`."""
    for wording in _wordings.get():
        message = wording(message)
    warnings.warn(message, InputWarning, stacklevel=3)


@contextlib.contextmanager
def reworded(wording: Callable[[str], str]) -> Iterator[None]:
    """Put the advice of errors and warnings into the caller's own terms."""
    token = _wordings.set((wording, *_wordings.get()))
    try:
        yield
    except InputError as error:
        raise InputError(wording(str(error))) from None
    finally:
        _wordings.reset(token)


def located(where: str) -> contextlib.AbstractContextManager[None]:
    """Say where the input was, such as in which file, in front of each error and warning. It may start with a line."""
    return reworded(lambda message: f"{where}{',' if message.startswith('line ') else ':'} {message}")


MAX_TABLE_BYTES = 8 << 30


def require_memory(size: int, what: str) -> None:
    """Refuse a table of more than 8 GiB before it is allocated."""
    if size > MAX_TABLE_BYTES:
        raise InputError(f"{what} would take {size / 2**30:.0f} GiB, and the limit is 8; try method 'dsatur'")
