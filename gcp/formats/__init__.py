"""Graph files. `read` tells the format from the content, unless the name says DIMACS."""

import os
from pathlib import Path

from gcp.formats.binary import is_binary, parse_binary
from gcp.formats.dimacs import is_dimacs, parse_dimacs
from gcp.formats.edgelist import parse_edgelist
from gcp.formats.text import decode, read_bytes
from gcp.graph import Graph


def read(path: str | os.PathLike[str]) -> Graph:
    """Read a DIMACS file, text or binary, or an edge list."""
    return parse(read_bytes(path), Path(path).name)


def parse(data: bytes, name: str) -> Graph:
    """Parse a file's content. The name is for messages."""
    if is_binary(data):
        return parse_binary(data, name)
    text = decode(data, name)
    return parse_dimacs(text, name) if is_dimacs(text, name) else parse_edgelist(text, name)
