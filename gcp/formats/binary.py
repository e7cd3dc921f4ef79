"""Binary DIMACS: a length, a text preamble of that length, and the lower triangle of the matrix in bits."""

import re
from dataclasses import replace

import numpy as np

from gcp.errors import InputError
from gcp.formats.dimacs import Reader
from gcp.graph import Graph

_HEADER = re.compile(rb" *([0-9]{1,9}) *\r?\n(?=\s*[cp]\s)")


def is_binary(data: bytes) -> bool:
    """Tell whether a file starts as binary DIMACS does."""
    return bool(_HEADER.match(data))


def parse_binary(data: bytes, name: str) -> Graph:
    """Read binary DIMACS."""
    header = _HEADER.match(data)
    assert header
    end = header.end() + int(header[1])
    if data[end - 1 : end] in (b"\x00", b"\x80"):  # some lengths are one too large, and take in the first row
        end -= 1
    reader = Reader(name)
    reader.line = 1
    reader.feed(data[header.end() : end].decode("latin-1"))
    if reader.banded:
        raise InputError(f"{name}: a binary file cannot hold the distances of 'p band'")
    eights, rest = divmod(reader.vertices, 8)
    size = (4 * eights + rest) * (eights + 1)  # row i takes i // 8 + 1 bytes
    body = np.frombuffer(data, np.uint8)[end:]
    if len(body) != size:
        fault = "is truncated" if len(body) < size else "is too long"
        raise InputError(f"{name}: the matrix {fault}: {reader.vertices} vertices take {size} bytes, not {len(body)}")
    listed = loops = 0
    for row in range(reader.vertices):
        bits, body = np.split(body, [row // 8 + 1])
        columns = np.flatnonzero(np.unpackbits(bits))
        if (columns > row).any():
            raise InputError(f"{name}: the matrix is damaged: row {row + 1} runs past the diagonal")
        reader.blocks.append(np.stack(np.broadcast_arrays(row, columns), 1, dtype=np.int32) + 1)
        listed += len(columns)
        loops += row in columns
    if listed < reader.declared_edges and reader.declared_edges not in (2 * listed, 2 * (listed - loops)):
        reader.warn_of_count(listed)
    return replace(reader.graph(check_count=False), read_as="binary DIMACS")
