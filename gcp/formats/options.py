"""What a caller may say about a file that the file does not say itself."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from gcp.errors import InputError, located

_KEYWORDS = {
    r"(format|encoding) ([\w-]+)": r'\1="\2"',
    r"columns (\w+),(\w+)": r"columns=[\1, \2]",
    "sheet ": "sheet=",
    "header": "header=True",
    "no-header": "header=False",
    r"(columns|encoding|distance)\b": r"\1=",
}


class Options(NamedTuple):
    """The options of `gcp.read`. None leaves a matter to the file.

    Attributes:
        distance: The column or attribute of an edge's distance.
        demand: The attribute of a vertex's demand.
        columns: The two columns to read.
        header: Whether a table has one.
        encoding: The text's code page.
        format: One of `gcp.formats.FORMATS`.
        sheet: A workbook's sheet.
    """

    distance: str | int | None = None
    demand: str | None = None
    columns: Sequence[str | int] | None = None
    header: bool | None = None
    encoding: str | None = None
    format: str | None = None
    sheet: str | None = None

    @property
    def attribute(self) -> str | None:
        """The distance as an attribute's name."""
        return None if self.distance is None else str(self.distance)

    def check(self, name: str) -> None:
        """Refuse a value that an option cannot have, for the file of this name."""
        for option, value in self._asdict().items():
            if not isinstance(value, list | tuple | None if option == "columns" else self.__annotations__[option]):
                raise InputError(f"{name}: the option '{option}' cannot be {value!r}")
        if self.columns is not None and len(self.columns) != 2:
            raise InputError(f"{name}: 'columns' names the two columns with an edge's ends, not {self.columns!r}")

    def allow(self, name: str, kind: str, *allowed: str) -> None:
        """As `refuse_unused`, with the file's name in the message."""
        with located(name):
            self.refuse_unused(kind, *allowed)

    def refuse_unused(self, kind: str, *allowed: str) -> None:
        """Refuse an option that a kind of file would ignore."""
        for option, value in self._asdict().items():
            if value is not None and option not in (*allowed, "encoding", "format"):
                raise InputError(f"the option '{option}' does not apply to {kind}")

    def require_value_distance(self) -> None:
        """Refuse a distance that names a column of a matrix."""
        if self.distance not in (None, "value"):
            raise InputError(f"a matrix has no column {self.distance!r}; its entries are the distance 'value'")


def as_flags(message: str) -> str:
    """Advice about a file, for the command line."""
    return re.sub(r"Graph\.from_(groups|columns)", r"--format \1", message)


def as_keywords(message: str) -> str:
    """The same for Python, with the keywords of `gcp.read` in the place of flags."""
    for flag, keyword in _KEYWORDS.items():
        message = re.sub(f"(?<=[ (])--{flag}", keyword, message)
    return re.sub(r'(format="[\w-]+") (?=columns=)', r"\1, ", message)
