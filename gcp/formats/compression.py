"""Compressed files, known by their first bytes."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from typing import IO

from gcp.errors import InputError, located
from gcp.formats.others import refuse_binary

MAX_UNPACKED = 2 << 30
_CHUNK = 16 << 20
_STREAMS = {rb"\x1f\x8b": gzip, rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2, rb"\xfd7zXZ\x00": lzma}


def unpack(data: bytes, name: str) -> tuple[bytes, str]:
    """Give the content of a file that may be gzip, bzip2, xz or zip, and the name that the content would have."""
    inner = re.sub(r"\.(gz|bz2|xz|zip)$", "", name, flags=re.IGNORECASE)
    with located(name):
        try:
            if codec := next((codec for magic, codec in _STREAMS.items() if re.match(magic, data)), None):
                data = _limited(codec.open(io.BytesIO(data)))
            elif data.startswith((b"PK\3\4", b"PK\5\6")):
                archive = zipfile.ZipFile(io.BytesIO(data))
                if "xl/workbook.xml" in archive.namelist():
                    _require_size(sum(file.file_size for file in archive.infolist()))
                else:
                    inner = _only_member(archive)
                    data = _limited(archive.open(inner))
        except InputError:
            raise
        except (EOFError, OSError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
            raise InputError(f"the compressed file is truncated or damaged ({error})") from None
        refuse_binary(data)
    return data, inner


def _require_size(size: int) -> None:
    if size > MAX_UNPACKED:
        raise InputError(f"unpacks to more than the limit of {MAX_UNPACKED / 2**30:g} GiB")


def _only_member(archive: zipfile.ZipFile) -> str:
    files = [file for file in archive.namelist() if not re.search(r"/$|^__MACOSX/|\.DS_Store$", file)]
    if "[Content_Types].xml" in files or "mimetype" in files:
        raise InputError("is an OpenDocument spreadsheet, or another office file; save the sheet as xlsx or CSV")
    if files and all(file.endswith(".npy") for file in files):
        raise InputError("is a NumPy or SciPy archive; load it in Python, and pass the result to gcp.solve")
    if len(files) != 1:
        raise InputError(f"holds {len(files)} files, not one; unpack it first")
    return files[0]


def _limited(stream: IO[bytes]) -> bytes:
    """Measure a large content before keeping any of it."""
    with stream:
        first = stream.read(_CHUNK)
        size = len(first)
        while size <= MAX_UNPACKED and (more := len(stream.read(_CHUNK))):
            size += more
        _require_size(size)
        if size == len(first):
            return first
        stream.seek(0)
        return stream.read()
