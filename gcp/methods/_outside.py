"""What a user brings: a function in a module of their own, or a program."""

import contextlib
import importlib
import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from gcp.arrays import Colors
from gcp.errors import InputError
from gcp.formats.dimacs import format_dimacs
from gcp.formats.text import decode, shown
from gcp.run import Run

COMMAND = "command:"
_GRACE = 1.0  # seconds that a program has, after its time limit, to write its colouring


def imported(reference: str) -> Any:
    """What ``module:name`` names. The module may be in the current folder."""
    module, _, name = reference.partition(":")
    if os.getcwd() not in sys.path:
        sys.path.append(os.getcwd())
    try:
        return getattr(importlib.import_module(module), name)
    except Exception as error:  # the user's module may raise anything
        raise InputError(f"cannot import the method {reference}: {error!r}") from error


def program(reference: str) -> Callable[[Run], None]:
    """A method that runs the command line after ``command:``. ``docs/extending.md`` has what the program must do."""

    def command(run: Run) -> None:
        if run.budget.time_limit == np.inf:
            raise InputError("a command needs a time limit")
        with tempfile.TemporaryDirectory() as folder:
            graph, output, printed, errors = (Path(folder, name) for name in ("graph.col", "output", "out", "err"))
            run.budget.pause()  # writing the graph is our cost
            graph.write_text(format_dimacs(run.graph))
            run.budget.resume()
            values = {"graph": graph, "output": output, "k": run.k or 0, "seed": run.random.getrandbits(31)}
            words = shlex.split(reference.removeprefix(COMMAND))
            for name, value in (values | {"time_limit": f"{run.budget.time_limit:g}"}).items():
                words = [word.replace(f"{{{name}}}", str(value)) for word in words]
            status = _run_in_time(words, printed, errors, run)
            answer = output if "{output}" in reference else printed
            text = decode(answer.read_bytes(), "its output") if answer.exists() else ""
            if status:
                last = errors.read_text(errors="replace").strip().rpartition("\n")[2]
                raise InputError(f"it ended with status {status}: {last}")
        with contextlib.suppress(*[InputError] if status is None else []):  # it may have been stopped in mid-line
            if text.strip():
                run.offer(_coloring(text, run.graph.num_vertices))

    command.__name__ = reference
    return command


def _run_in_time(words: list[str], printed: Path, errors: Path, run: Run) -> int | None:
    """Return the program's exit status, or None if it had to be stopped."""
    import psutil

    with printed.open("wb") as stdout, errors.open("wb") as stderr:
        process = psutil.Popen(words, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr)
    while not (run.budget.interrupted or run.budget.is_overdue(_GRACE)):
        with contextlib.suppress(psutil.TimeoutExpired):
            return process.wait(0.05)
    for member in [*reversed(process.children(recursive=True)), process]:  # so that each CPU time reaches its parent
        with contextlib.suppress(psutil.Error):
            member.kill()
            member.wait(_GRACE)
    return None


def _coloring(text: str, n: int) -> Colors:
    """Read a colour for each vertex in turn, or rows of a vertex and its colour."""
    words = text.split()
    if len(words) not in (n, 2 * n) or not all(map(str.isdecimal, words)):
        raise InputError(f"expected a colour, or a vertex and its colour, for each of {n} vertices, not {shown(text)}")
    rows = np.array(words, np.int64).reshape(n, -1)
    if len(words) > n:
        rows = rows[rows[:, 0].argsort()]
        if (rows[:, 0] != np.arange(1, n + 1)).any():
            raise InputError(f"its rows must name each vertex from 1 to {n} once")
    return np.unique(rows[:, -1], return_inverse=True)[1]
