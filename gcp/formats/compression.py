"""Compressed files, known by their first bytes."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from typing import IO

from gcp.errors import InputError

MAX_UNPACKED = 2 << 30
_CHUNK = 16 << 20
_STREAMS = {rb"\x1f\x8b": gzip, rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2, rb"\xfd7zXZ\x00": lzma}
_OTHERS = {b"\x28\xb5\x2f\xfd": "Zstandard", b"7z\xbc\xaf": "7-Zip", b"Rar!\x1a": "RAR", b"\x1f\x9d": "compress"}
_SPREADSHEET = "is {}; save the sheet as xlsx or CSV"


def unpack(data: bytes, name: str) -> tuple[bytes, str]:
    """Give the content of a file that may be gzip, bzip2, xz or zip, and the name that the content would have."""
    inner = re.sub(r"\.(gz|bz2|xz|zip)$", "", name, flags=re.IGNORECASE)
    try:
        if codec := next((codec for magic, codec in _STREAMS.items() if re.match(magic, data)), None):
            data = _limited(codec.open(io.BytesIO(data)), name)
        elif data.startswith((b"PK\3\4", b"PK\5\6")):
            archive = zipfile.ZipFile(io.BytesIO(data))
            if "xl/workbook.xml" not in archive.namelist():
                data, inner = _only_member(archive, name)
            elif sum(file.file_size for file in archive.infolist()) > MAX_UNPACKED:
                raise InputError(f"{name}: unpacks to more than the limit of {MAX_UNPACKED / 2**30:g} GiB")
    except InputError:
        raise
    except (EOFError, OSError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        raise InputError(f"{name}: the compressed file is truncated or damaged ({error})") from None
    for magic, kind in _OTHERS.items():
        if data.startswith(magic):
            raise InputError(f"{name}: {kind} files are not supported; unpack it first")
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        raise InputError(f"{name}: is a tar archive; unpack it first")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name}: {_SPREADSHEET.format('an old or locked Excel spreadsheet')}")
    return data, inner


def _only_member(archive: zipfile.ZipFile, name: str) -> tuple[bytes, str]:
    files = [file for file in archive.namelist() if not re.search(r"/$|^__MACOSX/|\.DS_Store$", file)]
    if "[Content_Types].xml" in files or "mimetype" in files:
        raise InputError(f"{name}: {_SPREADSHEET.format('an OpenDocument spreadsheet, or another office file')}")
    if files and all(file.endswith(".npy") for file in files):
        raise InputError(f"{name}: is a NumPy or SciPy archive; load it in Python, and pass the result to gcp.solve")
    if len(files) != 1:
        raise InputError(f"{name}: holds {len(files)} files, not one; unpack it first")
    return _limited(archive.open(files[0]), name), files[0]


def _limited(stream: IO[bytes], name: str) -> bytes:
    """Measure a large content before keeping any of it."""
    with stream:
        first = stream.read(_CHUNK)
        size = len(first)
        while size <= MAX_UNPACKED and (more := len(stream.read(_CHUNK))):
            size += more
        if size > MAX_UNPACKED:
            raise InputError(f"{name}: unpacks to more than the limit of {MAX_UNPACKED / 2**30:g} GiB")
        if size == len(first):
            return first
        stream.seek(0)
        return stream.read()
