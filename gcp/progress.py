"""A line that follows a solve: the best so far, the bound, and what is left of the budget."""

import contextlib
import math
import shutil
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar, copy_context
from functools import partial
from typing import Any

from gcp.run import Run
from gcp.runtime.compiler import reporter
from gcp.runtime.supervise import in_notebook

_DELAY = 2.0  # seconds before a notebook shows it unasked
_INTERVAL = 0.25  # seconds between two lines
_followed: ContextVar[list[Run] | None] = ContextVar("followed", default=None)


def follow(runs: Sequence[Run]) -> None:
    """Make these the runs that are shown, if progress is being shown."""
    if (followed := _followed.get()) is not None:
        followed[:] = runs


def status(runs: Sequence[Run]) -> str:
    """The line. It only reads the runs, so it cannot change a result."""
    budget = runs[0].budget
    best = min(run.num_colors for run in runs)
    parts = [f"best {best:.0f} colours" if best < math.inf else "no colouring yet"]
    parts.append(f"lower bound {max(run.lower_bound for run in runs)}")
    if budget.time_limit < math.inf:
        parts.append(f"{max(budget.time_limit - budget.seconds(), 0):.0f} s left")
    if budget.max_iterations < math.inf:
        parts.append(f"{max(budget.max_iterations - max(run.iterations for run in runs), 0):,.0f} iterations left")
    return ", ".join(parts) + (f" ({reporter if reporter.kernel else 'compiling'})" if budget.paused_at else "")


def shown(progress: bool | None) -> contextlib.AbstractContextManager[None]:
    """Show progress as that argument of `solve` asks."""
    if progress is not False and in_notebook():
        from IPython.display import DisplayHandle

        return _following(partial(_display, DisplayHandle()), delay=0 if progress else _DELAY)
    return _following(_print) if progress else contextlib.nullcontext()


def _print(line: str, last: str) -> None:
    print(line.ljust(len(last))[: shutil.get_terminal_size().columns - 1], end="\r", file=sys.stderr, flush=True)


def _display(place: Any, line: str, last: str) -> None:
    (place.update if last else place.display)({"text/plain": line}, raw=True)


@contextlib.contextmanager
def _following(write: Callable[[str, str], None], delay: float = 0) -> Iterator[None]:
    """Call ``write`` with each new line and the last one, from another thread. The final line is empty."""
    runs: list[Run] = []
    finished = threading.Event()

    def show() -> None:
        last = ""
        finished.wait(delay)
        with contextlib.suppress(OSError, ValueError):  # a terminal that has gone must not end the search
            while not finished.wait(_INTERVAL):
                if runs:
                    line = status(runs)
                    write(line, last)
                    last = line
            if last:
                write("", last)

    token = _followed.set(runs)
    thread = threading.Thread(target=copy_context().run, args=(show,), daemon=True)
    reporter.is_drawn = True
    thread.start()
    try:
        yield
    finally:
        reporter.is_drawn = False
        finished.set()
        thread.join()
        _followed.reset(token)
