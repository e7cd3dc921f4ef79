"""Labels: those that mark a missing value or the columns of an edge's ends, and colourings that are keyed by them."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import combinations, islice
from typing import Any

Coloring = Mapping[Any, Any]  # from some vertices or edges, by their labels, to a colour or a list of colours
ENDS = [("source", "target"), ("source", "destination"), ("origin", "destination"), ("src", "dst"), ("from", "to")]
_AFFIXED = [("start", "end"), ("first", "second"), ("1", "2"), ("a", "b")]  # as in start_node, or exam1


def is_missing(label: object) -> bool:
    """Tell whether a label is None, NaN, or pandas' NA or NaT."""
    try:
        return label is None or bool(label != label)
    except TypeError:  # NA has no truth value
        return True
    except ValueError:  # nor has an array
        return False


def word(label: Hashable) -> str:
    """Strip a column's label of its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", str(label).casefold())


def named_ends(labels: Iterable[Hashable]) -> list[tuple[int, int]]:
    """List the pairs of columns whose labels say that they hold an edge's ends."""
    words = [word(label) for label in islice(labels, 50)]
    return [(i, j) for i, j in combinations(range(len(words)), 2) if common_stem(words[i], words[j]) is not None]


def common_stem(first: str, second: str) -> str | None:
    """Find what the words for two ends share, or None if they are no such words."""
    if (first, second) == ("u", "v") or (first, second) in ENDS or (second, first) in ENDS:
        return ""
    for a, b in ENDS + _AFFIXED:
        for strip in (str.removeprefix, str.removesuffix)[len(a) == 1 :]:
            rest = strip(first, a)
            if first != rest == strip(second, b) != second and rest.isalpha() and len(rest) > 1 + (len(a) == 1):
                return rest
    return None


def end_columns(labels: Iterable[Hashable]) -> tuple[int, int] | None:
    """Find the one pair of columns whose labels say that they hold an edge's ends, or None."""
    words = list(map(word, labels))
    pairs = named_ends(words)
    if (0, 1) not in pairs and len(pairs) != 1:
        return None
    first, second = pairs[0]
    stem = common_stem(words[first], words[second])
    return None if stem and {stem + "3", stem + "c", "third" + stem} & set(words) else (first, second)


def color_pairs(coloring: Coloring) -> Iterator[tuple[Hashable, int]]:
    """Each vertex with its colour or, if it has a list, with each of them."""
    for vertex, own in coloring.items():
        for color in own if isinstance(own, list) else [own]:
            yield vertex, color
