"""Saving a search's best colouring without copying all of it, from a log of the vertices that have changed.

``state`` has the counter ``logged``, as a `JournaledSearch` does.
The log has n + 1 places, and once it has n entries it stands for all.
"""

from typing import Any

from gcp.arrays import Colors, Vertices
from gcp.runtime.jit import i64, inline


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
def keep_best(search: Any, cost: int, latest: bool = False) -> bool:
    """Save ``search.color`` if its cost beats the best or, with ``latest``, equals it. Returns whether it beats it."""
    improved = cost < search.best_cost
    if cost < search.best_cost + latest:
        save(search, search.log, search.color, search.best)
        search.best_cost = cost
    return improved
