"""Numbers and lists, as a message puts them."""

from collections.abc import Iterable


def counted(number: int, one: str, several: str = "") -> str:
    """A number with its words, such as "1 colour" or "2 colours"."""
    return f"{number:,} {one if number == 1 else several or one + 's'}"


def listed(items: Iterable[object], none: str = "none", conjunction: str = "and") -> str:
    """The items as prose: "a, b and c"."""
    *rest, last = [*map(str, items)] or [none]
    return f"{', '.join(rest)} {conjunction} {last}" if rest else last


def abridged(names: list[str], most: int = 10) -> list[str]:
    """The first names, and then how many more there are."""
    return [*names[:most], f"{len(names) - most:,} more"] if len(names) > most else names
