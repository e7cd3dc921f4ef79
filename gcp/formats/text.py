"""From a path to text: the one place that knows about encodings and line endings."""

import codecs
import os
from pathlib import Path

from gcp.errors import InputError


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def decode(data: bytes, name: str) -> str:
    """Text with plain newlines. Bytes that are not UTF-8 become lone surrogates, harmless in a comment."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        try:
            text = data.decode("utf-32" if data.startswith(codecs.BOM_UTF32_LE) else "utf-16")
        except UnicodeDecodeError as error:
            raise InputError(f"{name}: marked as {error.encoding}, but {error.reason}") from None
    else:
        text = data.decode("utf-8-sig", "surrogateescape")
    if "\0" in text:
        raise InputError(f"{name}: neither text nor binary DIMACS; unpack it, or save it as UTF-8")
    return text.removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def shown(line: str) -> str:
    """A line as an error message quotes it."""
    line = line.strip()
    return ascii(line if len(line) <= 40 else line[:40] + "...")
