"""A list that takes any item out in constant time, by moving its last one into the gap.

``place`` has each item's position in ``items``. `enlist` and `delist` take the list's size, and return the new one.
"""

from typing import Any

from gcp.arrays import Ints
from gcp.runtime.jit import inline


@inline
def enlist(items: Ints, place: Ints, size: int, item: int) -> int:
    items[size] = item
    place[item] = size
    return size + 1


@inline
def delist(items: Ints, place: Ints, size: int, item: int) -> int:
    last = items[size - 1]
    items[place[item]] = last
    place[last] = place[item]
    return size - 1


@inline
def add_conflicts(table: Any, conflicts: Ints, v: int, change: int) -> None:
    """Change ``conflicts[v]``, and keep the table's list of the vertices that have any.

    That list is ``conflicting``, with its ``place``, and its size is ``num_conflicting[0]``.
    """
    before = conflicts[v]
    conflicts[v] = before + change
    if before == 0 and change:
        table.num_conflicting[0] = enlist(table.conflicting, table.place, table.num_conflicting[0], v)
    elif before and before + change == 0:
        table.num_conflicting[0] = delist(table.conflicting, table.place, table.num_conflicting[0], v)
