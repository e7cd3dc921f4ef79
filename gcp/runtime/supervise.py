"""What surrounds a running method: worker threads, Ctrl-C, and a clock that stands still for the compiler."""

import contextlib
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from numba.core import event

from gcp.run import Budget

T = TypeVar("T")


class _Stopwatch(event.Listener):
    """Takes the time that Numba spends loading or compiling off a budget's clock."""

    def __init__(self, budget: Budget) -> None:
        self.budget, self.depth, self.lock = budget, 0, threading.Lock()

    def on_start(self, _: Any) -> None:
        with self.lock:
            self.depth += 1
            if self.depth == 1:
                self.budget.paused_at = time.perf_counter()

    def on_end(self, _: Any) -> None:
        with self.lock:
            self.depth -= 1
            if self.depth == 0 and self.budget.paused_at:
                self.budget.began += time.perf_counter() - self.budget.paused_at
                self.budget.paused_at = None


class _Herald(event.Listener):
    """Says once that compiling has begun."""

    announced = False

    def on_start(self, _: Any) -> None:
        if not _Herald.announced:
            _Herald.announced = True
            print("gcp: compiling for this machine; later runs reuse it", file=sys.stderr, flush=True)

    def on_end(self, _: Any) -> None:
        pass


@contextlib.contextmanager
def compiler_off_the_clock(budget: Budget) -> Iterator[None]:
    with (
        event.install_listener("numba:compiler_lock", _Stopwatch(budget)),
        event.install_listener("numba:compile", _Herald()),
    ):
        yield


def execute(work: Callable[[T], object], runs: Sequence[T], budget: Budget) -> None:
    """Do the work on each run, in threads if there are several. Ctrl-C ends them at their next slice."""
    errors: list[BaseException] = []

    def guarded(run: T) -> None:
        try:
            work(run)
        except BaseException as error:
            errors.append(error)
            budget.interrupted = True

    threads = [threading.Thread(target=guarded, args=(run,), daemon=True) for run in runs[1:]]
    with catching_interrupts(budget):
        for thread in threads:
            thread.start()
        guarded(runs[0])
        with contextlib.suppress(KeyboardInterrupt):
            for thread in threads:
                while thread.is_alive() and not (budget.interrupted and budget.paused_at):
                    thread.join(0.05)
    for error in errors:
        if not isinstance(error, KeyboardInterrupt):
            raise error


@contextlib.contextmanager
def catching_interrupts(budget: Budget) -> Iterator[None]:
    """Turn a first Ctrl-C into the end of the budget."""

    def interrupt(*_: Any) -> None:
        again, budget.interrupted = budget.interrupted, True
        if again or budget.paused_at:  # the compiler does not look at the budget
            raise KeyboardInterrupt

    ours = threading.current_thread() is threading.main_thread()
    ours = ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if ours:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
