"""Saving a search's best colouring without copying all of it, from a log of the vertices that have changed.

``state`` is a record with the fields ``logged`` and ``best``.
The log has n + 1 places, and once it has n entries it stands for all.
"""

from typing import Any

import numpy as np

from gcp.arrays import Colors, Vertices
from gcp.runtime.jit import i64, inline


def new_journal(n: int) -> dict[str, Any]:
    """The two arrays, under the names that a search's table has for them."""
    return {"best": np.zeros(n, np.uint32), "log": np.zeros(n + 1, np.uint32)}


@inline
def note(state: Any, log: Vertices, v: int) -> None:
    log[state.logged] = v
    state.logged = min(state.logged + 1, len(log) - 1)


@inline
def save(state: Any, log: Vertices, colors: Colors, best: Colors) -> None:
    for i in range(state.logged):
        v = i if state.logged == len(best) else i64(log[i])
        best[v] = colors[v]
    state.logged = 0


@inline
def keep_best(table: Any, cost: int, latest: bool = False) -> bool:
    """Save ``table.color`` if its cost beats the best or, with ``latest``, equals it. Returns whether it beats it."""
    state = table.state[0]
    improved = cost < state.best
    if cost < state.best + latest:
        save(state, table.log, table.color, table.best)
        state.best = cost
    return improved
