"""What a layout says of a table."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import NamedTuple

from gcp.errors import InputError
from gcp.graph import Graph


class Fit(IntEnum):
    """How well a layout explains a table.

    Attributes:
        NONE: It is read so only when asked.
        POSSIBLE: It could be, as could most tables. It is offered, and never chosen.
        LIKELY: It accounts for every cell.
        SURE: It accounts for every cell, and the file bears its mark, such as a count that is right.
    """

    NONE = 0
    POSSIBLE = 1
    LIKELY = 2
    SURE = 3


class Reading(NamedTuple):
    """One way to read a table.

    Attributes:
        fit: How well it explains the table.
        read: Builds the graph, and gives any warnings.
        doubt: Why it fits no better, as the start of a refusal.
        offers: What a refusal calls it, with the options that choose it, if that is not the layout's usual offer.
    """

    fit: Fit
    read: Callable[[], Graph]
    doubt: str = ""
    offers: Sequence[str] | None = None


def refusing(fault: str) -> Callable[[], Graph]:
    """The ``read`` of a table that is refused even if this layout is chosen."""

    def read() -> Graph:
        raise InputError(fault)

    return read
