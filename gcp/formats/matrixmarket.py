"""Matrix Market, through SciPy. Each entry that is not 0 is an edge, and the vertices are numbered from 1."""

import io
import re
from dataclasses import replace

from gcp.errors import InputError
from gcp.formats.options import Options
from gcp.formats.parsing import file_parser
from gcp.formats.text import shown, warn_of_open_end
from gcp.graph import MAX_VERTICES, Graph
from gcp.graph.arrays import from_sparse

_BANNER = re.compile(r"\s*%%?matrixmarket\b", re.IGNORECASE)
_SIZE = r"([0-9]{1,18})[ \t]+([0-9]{1,18})[ \t]+([0-9]{1,18})[ \t]*(?:\n|$)"
_BARE = re.compile(rf"(?>(?:\s*+%.*+)*)\s*+{_SIZE}\s*(.*)")  # a size with no banner, and the first entry
_HIDDEN = re.compile(
    rf"(\s*+%.*+)+?\s*+(%+)[ \t]*{_SIZE}(?=\s*+([^%].*))"
)  # in a comment, as Network Repository has it
_FIELDS = {"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}
_REAL = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?"


def is_matrix_market(text: str, suffix: str) -> bool:
    """Tell whether a file is Matrix Market. Without its banner, it must be named .mtx and start with a size."""
    bare = _BARE.match(text) if suffix == ".mtx" else None
    return bool(_BANNER.match(text) or (bare and (bare[1] == bare[2] or int(bare[3]) == _entries(text) - 1)))


@file_parser
def parse_matrix_market(text: str, options: Options) -> Graph:
    """Read an adjacency matrix or, with the format ``columns``, the columns of any matrix."""
    import scipy.io
    import scipy.sparse

    by_columns = options.format == "columns"
    options.refuse_unused("a Matrix Market file", "" if by_columns else "distance")
    options.require_value_distance()
    text, skipped = _checked(text, square=not by_columns)
    try:
        matrix = scipy.sparse.coo_array(scipy.io.mmread(io.BytesIO(text.encode()), spmatrix=False))
    except (ValueError, OverflowError) as error:
        raise InputError(re.sub(r"^Line (\d+)", lambda found: f"line {int(found[1]) + skipped}", str(error))) from None
    labels = range(1, matrix.shape[1] + 1)
    if by_columns:
        return replace(Graph.from_columns(matrix), labels=labels, read_as="a matrix's columns")
    return replace(from_sparse(matrix, labels, options.distance is not None), read_as="Matrix Market")


def _entries(text: str) -> int:
    return len(re.findall(r"^[ \t]*[^%\s]", text, re.MULTILINE))


def _checked(text: str, square: bool) -> tuple[str, int]:
    """The file as SciPy wants it, and how many lines that leaves out before the entries.

    SciPy allocates whatever the header says, and passes over what follows a number, so check both first.
    """
    added = 0
    if not _BANNER.match(text) and (bare := _BARE.match(text)):
        field = "real" if len(bare[4].split()) > 2 else "pattern"
        text = f"%%MatrixMarket matrix coordinate {field} general\n{text}"
        added = 1
    elif hidden := _HIDDEN.match(text):
        height, width, entries = hidden.group(3, 4, 5) if hidden[3] == hidden[4] else hidden.group(5, 4, 3)
        first = hidden[6].split()
        sized = len(first) == 3 and (first[0] == first[1] or first[2] == str(_entries(text) - 1))
        if "coordinate" in text[:100].lower() and height == width and (not sized or int(entries) == _entries(text)):
            text = f"{text[: hidden.start(2)]}{height} {width} {entries}\n{text[hidden.end() :]}"
    top = re.match(r"\s*%%?matrixmarket[ \t]+([^\n]*)\n(?>(?:\s*%[^\n]*\n)*)\s*([^\n]*)\n?", text, re.IGNORECASE)
    kind = top[1].lower().split() if top else []
    if not top or len(kind) != 4 or kind[2] not in _FIELDS:
        raise InputError("line 1: expected a banner like '%%MatrixMarket matrix coordinate pattern general'")
    line = text.count("\n", 0, top.start(2)) + 1 - added
    _, storage, field, symmetry = kind
    sparse = storage == "coordinate"
    general = symmetry == "general"
    sizes = top[2].split()
    if len(sizes) != 2 + sparse or not all(re.fullmatch("[0-9]{1,18}", size) for size in sizes):
        raise InputError(f"line {line}: expected the matrix's size, not {shown(top[2])}")
    rows, columns, *declared = map(int, sizes)
    if max(rows, columns) > MAX_VERTICES:
        raise InputError(f"line {line}: a matrix has at most {MAX_VERTICES} rows and columns")
    if rows != columns and (square or not general):
        hint = "; to colour the columns of a Jacobian, pass --format columns" * general
        raise InputError(f"line {line}: an adjacency matrix is square, and this is {rows} by {columns}{hint}")
    body = text[top.end() :].lower().rstrip() + "\n"
    value = r"[-+]?[0-9]+" if field.endswith("integer") else _REAL
    entry = r"[ \t]+".join(["[0-9]+"] * 2 * sparse + [value] * _FIELDS[field])
    if wrong := re.search(rf"^(?![ \t]*+(?:{entry})?[ \t]*$).*", body, re.MULTILINE):
        line += body.count("\n", 0, wrong.start()) + 1
        raise InputError(f"line {line}: {shown(wrong[0])} is not an entry of a {field} matrix")
    lines = body.count("\n") - (body == "\n")
    triangle = rows * (rows - 1) // 2 + rows * (symmetry != "skew-symmetric")
    expected = declared[0] if sparse else rows * columns if general else triangle
    if (lines if sparse else _entries(body)) < expected:
        raise InputError(f"line {line + lines}: the file is truncated: it has fewer entries than its size says")
    warn_of_open_end(text, columns if field == "pattern" else 0)
    return f"%%MatrixMarket {' '.join(kind)}\n{' '.join(sizes)}\n{body.replace('+', '')}", line - 2
