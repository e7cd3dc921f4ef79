"""The two ways in which gcp compiles a function."""

import contextlib
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from gcp.runtime.sources import fingerprint
from gcp.runtime.storage import cache_folder

F = TypeVar("F", bound=Callable[..., Any])

# Arrays of indices are unsigned, which spares Numba's test for a negative index. Read them through
# this cast before doing arithmetic: Numba makes a float of unsigned plus signed 64-bit integers.
i64: Any = np.int64


def kernel(function: F | None = None, /, *, allocates: bool = True) -> Any:
    """Compile a function that Python calls. It releases the GIL and is cached on disk.

    With ``allocates=False`` the function may not create arrays, and pays for no reference counts.
    """
    if function is None:
        return lambda function: kernel(function, allocates=allocates)
    compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=allocates)(function)
    # Numba's own cache misses an edit to a callee in another file, so the folder names all sources.
    users_choice = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder() / "compiled" / fingerprint(function.__module__))
    with contextlib.suppress(RuntimeError):  # nowhere to write: compile in every process
        compiled.enable_caching()
    numba.config.CACHE_DIR = users_choice
    return compiled


def inline(function: F) -> F:
    """Compile a step of a kernel into its callers. It may not create arrays, and Python cannot call it."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(F, numba.njit(forceinline=True, error_model="numpy", **options)(function))
