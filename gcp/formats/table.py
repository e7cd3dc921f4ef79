"""A whole table in a few arrays, so that a layout can be checked against every cell."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np

from gcp.arrays import Ints, Mask, Offsets
from gcp.errors import InputError
from gcp.formats.rows import Row
from gcp.formats.text import shown
from gcp.graph.labels import word

SAMPLE = 1000  # rows or columns that show what the others are like
_DIGITS = re.compile("([0-9]{1,18})")


@dataclass(frozen=True, eq=False)
class Table:
    """Rows of cells. Each distinct text is kept once, and a cell holds its number, which is 0 for a blank.

    Attributes:
        words: The distinct texts.
        cells: The cells of each row in turn, as places in ``words``.
        widths: How many cells each row has.
        lines: The line of the file on which each row starts.
        style: "delimited", "spaced" (by white space) or "keyed" (as in ``a: b, c``).
        text: The file's text, if it has one.
        suffix: The file's extension, in lower case.
        header: The header's cells, if one has been split off the rows.
        doubt: The question to ask if the first row is unlike the rest and may be a header; or else empty.
    """

    words: list[str]
    cells: Ints
    widths: Ints
    lines: Ints
    style: str = "delimited"
    text: str = ""
    suffix: str = ""
    header: Sequence[str] = ()
    doubt: str = ""

    @classmethod
    def of(cls, rows: Iterable[Row], *attributes: Any) -> "Table":
        """Gather rows. The ``attributes`` are those from ``style`` on."""
        places: defaultdict[str, int] = defaultdict(count(1).__next__, {"": 0})
        cells = array("i")
        widths = array("i")
        lines = array("i")
        for line, row in rows:
            cells.extend(map(places.__getitem__, row))
            widths.append(len(row))
            lines.append(line)
        return cls(list(places), np.asarray(cells), np.asarray(widths), np.asarray(lines), *attributes)

    def __len__(self) -> int:
        return len(self.widths)

    @cached_property
    def _starts(self) -> Offsets:
        return np.cumsum(self.widths) - self.widths

    @cached_property
    def filled(self) -> Ints:
        """How many cells of each row are not blank."""
        return np.add.reduceat(self.cells > 0, self._starts, dtype=np.int32)

    def texts(self, cells: Ints) -> list[str]:
        """Get the text of each cell."""
        return [self.words[cell] for cell in cells.tolist()]

    def _row(self, i: int | np.intp) -> Ints:
        return self.cells[self._starts[i] :][: self.widths[i]]

    def row(self, i: int | np.intp) -> list[str]:
        """Get a row's texts."""
        return self.texts(self._row(i))

    def filled_row(self, i: int) -> list[str]:
        """Get a row's texts, without the blanks."""
        return list(filter(None, self.row(i)))

    def column(self, j: int) -> Ints:
        """Get a column's cells, which are blank in rows that are too short."""
        return self.cells.take(self._starts + j, mode="clip") * (j < self.widths)

    def columns(self, columns: Iterable[int]) -> Ints:
        """Get the cells of some columns, as a matrix."""
        return np.column_stack(list(map(self.column, columns)))

    def sample(self, j: int) -> list[str]:
        """Get the first texts of a column."""
        return self.texts(self.column(j)[:SAMPLE])

    def entries(self) -> tuple[Ints, Ints, Ints]:
        """List the cells that are not blank, as their rows, their columns and themselves."""
        rows = np.repeat(np.arange(len(self)), self.filled)
        at = np.flatnonzero(self.cells)
        return rows, at - self._starts[rows], self.cells[at]

    def names(self, cells: Ints) -> set[str]:
        """Get the distinct texts of some cells, without the blank."""
        return set(self.texts(np.flatnonzero(np.bincount(cells)))) - {""}

    def column_names(self, *columns: int) -> set[str]:
        """Get the names in some columns."""
        return self.names(self.columns(columns).ravel())

    def names_below(self, i: int, copies: bool = True) -> set[str]:
        """Get the names in the rows that `below` keeps."""
        return self.names(self.below(i, copies).cells)

    def below(self, i: int, copies: bool = True) -> "Table":
        """Keep the rows below one.

        Args:
            i: That row's number, from 0.
            copies: Whether to keep the rows that repeat it, as a header does in files that were joined.
        """
        kept = np.arange(len(self)) > i
        if not copies:
            as_wide = self.widths == self.widths[i]
            rows = self.cells[as_wide.repeat(self.widths)].reshape(-1, self.widths[i])
            kept[as_wide] &= np.any(rows != self._row(i), axis=1)
        return replace(
            self, cells=self.cells[kept.repeat(self.widths)], widths=self.widths[kept], lines=self.lines[kept]
        )

    def heading(self, j: int) -> str:
        """Get what the header calls a column, as `word` spells it; or nothing."""
        return word(self.header[j]) if j < len(self.header) else ""

    def place(self, wanted: str | int) -> int:
        """Find a column's place, from 0, by its heading or by its number, from 1."""
        text = str(wanted)
        for same in (str.strip, word):
            places = [j for j, cell in enumerate(self.header) if same(cell) == same(text) and not cell.isdigit()]
            if len(places) > 1:
                raise InputError(f"{len(places)} columns are named {wanted!r}; give its number")
            if places:
                return places[0]
        if re.fullmatch("[1-9][0-9]{0,5}", text):
            return int(text) - 1
        has = (
            f"the header has {shown(', '.join(self.header))}"
            if self.header
            else "with no header, give its number, from 1"
        )
        raise InputError(f"no column is named {wanted!r}; {has}")

    def numbers(self, pattern: re.Pattern[str] = _DIGITS) -> Ints:
        """Give each of the ``words`` the number in the pattern's first group, or -1 if it does not match."""
        return np.array([int(found[1]) if found else -1 for found in map(pattern.fullmatch, self.words)])

    def refuse(self, rows: Mask, cause: str) -> None:
        """Raise an error that quotes the first of these rows, after the cause, if there is one."""
        if rows.any():
            raise InputError(self.at(f"{cause} {self.quote(rows.argmax())}", rows.argmax()))

    def at(self, message: str, i: int | np.intp = 0) -> str:
        """Put a row's line in front of a message."""
        return f"line {self.lines[i]}: {message}"

    def quote(self, i: int | np.intp = 0) -> str:
        """Quote a row, for a message."""
        return shown((" " if self.style == "spaced" else ", ").join(self.row(i)))


def is_symmetric(tails: Ints, heads: Ints) -> bool:
    """Tell whether each pair is listed both ways, equally often."""
    return np.array_equal(np.sort(tails.astype(np.int64) << 32 | heads), np.sort(heads.astype(np.int64) << 32 | tails))
