"""From a path to text: the one place that knows about encodings and line endings."""

import codecs
import os
import re
import warnings
from pathlib import Path

from gcp.errors import InputError, InputWarning

_UNDECODED = re.compile("[\udc80-\udcff]")
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class UndecodedError(InputError):
    """A name is not UTF-8, and its code page is not known.

    Attributes:
        where: The file and the line.
    """

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.where = message.partition(": a name is")[0]


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Read a file, or say in one line why not."""
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Make text with plain newlines. Unless an encoding is known, what is not UTF-8 becomes lone surrogates.

    Those are harmless in a comment; `require_decoded` refuses them elsewhere.
    """
    marked = next((kind for mark, kind in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or encoding or _evident_encoding(data[:4096])
    try:
        if encoding is None or data.startswith(codecs.BOM_UTF8):
            text = data.decode("utf-8", "surrogateescape")
        else:
            text = data.decode(encoding)
    except LookupError:
        raise InputError(f"{name}: unknown encoding {encoding!r}") from None
    except UnicodeError as error:
        raise InputError(f"{name}: not whole {encoding} text: {getattr(error, 'reason', error)}") from None
    if "\0" in text:
        raise InputError(f"{name}: neither text nor binary DIMACS; unpack it, or save it as UTF-8")
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\n\ufeff", "\n")  # files that were joined keep their marks


def _evident_encoding(start: bytes) -> str | None:
    """An XML declaration's, or UTF-16 without a mark, in which every other byte of plain text is 0."""
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(start)
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None


def require_decoded(text: str, name: str, line: int = 1) -> None:
    """Refuse text that was not UTF-8, with an `UndecodedError`."""
    if not text.isascii() and (found := _UNDECODED.search(text)):
        line += text.count("\n", 0, found.start())
        raise UndecodedError(
            f"{name}, line {line}: a name is not UTF-8; save the file as UTF-8, or give its code page, "
            "as in --encoding cp1252"
        )


def is_western(data: bytes) -> bool:
    """Tell whether text that is not UTF-8 could be Windows-1252, as Excel saves CSV in the West."""
    if data.startswith(codecs.BOM_UTF8) or _DECLARED.match(data):
        return False
    # Other scripts make runs of high bytes, five bytes have no meaning, and some text may be UTF-8 after all.
    return not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]", data)


def warn_of_open_end(text: str, name: str, limit: int) -> None:
    """Warn if a file ends in a vertex's number that may have lost a digit, which no count would show."""
    last = re.search(r"(?<=[ \t,;|])[0-9]{1,18}\Z", text[-20:])
    if last and 0 < 10 * int(last[0]) <= limit:
        message = f"{name}: no newline follows the last number, {last[0]}; is the file complete?"
        warnings.warn(message, InputWarning, stacklevel=2)


def shown(line: str) -> str:
    """Quote a line for an error message."""
    line = line.strip()
    return ascii(line if len(line) <= 40 else line[:40] + "...")
