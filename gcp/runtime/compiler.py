"""Living with Numba's compiler: it is kept off the clock, and Ctrl-C reaches it only where it can stop safely.

Numba's events are global to the process. Each is sent by the thread that compiles, so context variables tell
whose call it belongs to.
"""

import contextlib
import gc
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextvars import ContextVar
from typing import Any

import numba
from numba.core import event

from gcp.runtime.budget import Budget
from gcp.wording import counted

_clocks: ContextVar[tuple[Budget, ...]] = ContextVar("clocks", default=())
_stoppable: ContextVar[Budget | None] = ContextVar("stoppable", default=None)
_held_back: ContextVar[list[BaseException] | None] = ContextVar("held back", default=None)
_setting = threading.RLock()
_REPORTING = 5.0  # seconds between two lines


@contextlib.contextmanager
def _set(variable: ContextVar, value: Any) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def compiler_off_the_clock(clock: Budget) -> contextlib.AbstractContextManager[None]:
    """Stop this clock while this call, or one of its workers, compiles or loads code, or waits to."""
    return _set(_clocks, (*_clocks.get(), clock))


def compiler_stopped_by(clock: Budget) -> contextlib.AbstractContextManager[None]:
    """Once the clock is interrupted, end any compilation here with a KeyboardInterrupt."""
    return _set(_stoppable, clock)


def is_compiling() -> bool:
    """Whether this thread is compiling a kernel."""
    return _held_back.get() is not None


@contextlib.contextmanager
def compiling() -> Iterator[None]:
    """Surrounds the compilation of a kernel. An exception in the midst of LLVM can crash, so Ctrl-C's is held back."""
    if is_compiling():
        yield
        return
    errors: list[BaseException] = []
    handler: Any = signal.getsignal(signal.SIGINT) if threading.current_thread() is threading.main_thread() else None

    def hold_back(*arguments: Any) -> None:
        try:
            handler(*arguments)
        except BaseException as error:
            errors.append(error)

    if callable(handler):
        signal.signal(signal.SIGINT, hold_back)
    try:
        with _set(_held_back, errors), jit_enabled(), _uncollected():
            yield
    finally:
        if callable(handler):
            signal.signal(signal.SIGINT, handler)
    if errors:
        raise errors[0]


@contextlib.contextmanager
def _uncollected() -> Iterator[None]:
    """Rest the garbage collector, which would spend a tenth of a compilation on objects that are still in use."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@contextlib.contextmanager
def jit_enabled() -> Iterator[None]:
    """Overrule NUMBA_DISABLE_JIT for gcp's kernels alone. They are made of vector instructions that Python lacks."""
    if not _WAS_DISABLED and not numba.config.DISABLE_JIT:
        yield
        return
    with _setting:
        disabled = numba.config.DISABLE_JIT
        numba.config.DISABLE_JIT = False
        try:
            yield
        finally:
            numba.config.DISABLE_JIT = disabled


class _Pauser(event.Listener):
    """Stops a call's clocks while it holds the compiler's lock, or waits for it."""

    def on_start(self, _: Any) -> None:
        for clock in _clocks.get():
            clock.pause()

    def on_end(self, _: Any) -> None:
        for clock in _clocks.get():
            clock.resume()


class _Reporter(event.Listener):
    """Says that a call compiles, and then every few seconds how far it has got."""

    def __init__(self) -> None:
        self.depth = self.done = 0
        self.kernel = ""  # the module that is being compiled
        self.is_drawn = False  # whether a status line shows it
        self._said: float | None = None

    def __str__(self) -> str:
        return f"compiling {self.kernel}, {counted(self.done, 'kernel')} done"

    def on_start(self, started: Any) -> None:
        self.depth += 1
        if self.depth > 1 or not _clocks.get():
            return
        self.kernel = started.data["dispatcher"].py_func.__module__.rpartition(".")[2]
        now = time.monotonic()
        if self._said is None:
            print("gcp: compiling for this machine; later runs reuse it", file=sys.stderr, flush=True)
        elif now < self._said + _REPORTING or self.is_drawn:
            return
        else:
            print(f"gcp: {self}", file=sys.stderr, flush=True)
        self._said = now

    def on_end(self, _: Any) -> None:
        self.depth -= 1
        if self.depth == 0 and self.kernel:
            self.kernel = ""
            self.done += 1


class _Stopper(event.Listener):
    """Ends a compilation between two of its passes, if that was asked for."""

    def on_start(self, _: Any) -> None:
        if errors := _held_back.get():
            raise errors.pop()
        if is_compiling() and (clock := _stoppable.get()) and clock.interrupted:
            raise KeyboardInterrupt

    def on_end(self, _: Any) -> None:
        pass


_WAS_DISABLED = bool(numba.config.DISABLE_JIT)
reporter = _Reporter()
event.register("numba:compiler_lock", _Pauser())
event.register("numba:compile", reporter)
event.register("numba:run_pass", _Stopper())
