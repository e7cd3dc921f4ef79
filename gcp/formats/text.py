"""From a path to text: the one place that knows about encodings and line endings."""

import json
import os
import re
from pathlib import Path

from gcp.errors import InputError, warn

FilePath = str | os.PathLike[str]
_WESTERN = ("windows-1252", "latin-1")  # the second has the five bytes that the first lacks


def read_bytes(path: FilePath) -> bytes:
    """Read a file, or say in one line why not."""
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Make text with plain newlines."""
    return decoded(data, name, encoding)[0]


def decoded(data: bytes, name: str, encoding: str | None = None) -> tuple[str, bool]:
    """Make text with plain newlines, and tell whether its encoding is a guess.

    The encoding is the first that fits of: that of a byte-order mark, Unicode, an XML declaration's, Windows-1252.
    """
    from bs4.dammit import EncodingDetector, UnicodeDammit  # here, as a call without a file never needs it

    known = [encoding] if encoding else [json.detect_encoding(data), EncodingDetector.find_declared_encoding(data)]
    found = UnicodeDammit(data, user_encodings=[*filter(None, known), *_WESTERN])
    text = str(found.unicode_markup) if data else ""
    guessed = found.original_encoding in set(_WESTERN) - {str(one).lower() for one in known}
    if encoding and guessed:
        raise InputError(f"{name}: not {encoding} text, or that is an unknown encoding")
    if "\0" in text:
        raise InputError(f"{name}: neither text nor binary DIMACS; unpack it, or save it as UTF-8")
    text = text.removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n"), guessed  # files that were joined keep their marks


def require_decoded(text: str, name: str, line: int = 1) -> None:
    """Refuse text that was read in the wrong encoding, as other scripts then make runs of odd characters."""
    if found := re.search("[^\0-\x7f]{4}|[\x80-\x9f\udc80-\udcff]|[ÂÃ][^\0-\x7f]", text):
        advice = "save the file as UTF-8, or give its code page, as in --encoding cp1251"
        raise InputError(f"{name}, line {line}: not UTF-8, as {shown(found[0])} shows; {advice}")


def warn_of_open_end(text: str, limit: int) -> None:
    """Warn if a file ends in a vertex's number that may have lost a digit, which no count would show."""
    last = re.search(r"(?<=[ \t,;|])[0-9]{1,18}\Z", text[-20:])
    if last and 0 < 10 * int(last[0]) <= limit:
        warn(f"no newline follows the last number, {last[0]}; is the file complete?")


def shown(line: str) -> str:
    """Quote a line for an error message."""
    line = line.strip()
    return ascii(line if len(line) <= 40 else line[:40] + "...")
