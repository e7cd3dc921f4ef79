"""Excel's xlsx, through openpyxl, which the ``xlsx`` extra installs."""

import io
import re
import warnings
from itertools import zip_longest
from textwrap import shorten
from typing import Any

from gcp.errors import InputError, warn
from gcp.formats.rows import Row

_MAX_ROWS = 1 << 20


def is_workbook(data: bytes) -> bool:
    """Tell whether a file is an xlsx workbook."""
    return data.startswith(b"PK\3\4") and b"xl/workbook.xml" in data


def read_sheet(data: bytes, name: str, sheet: str | None = None) -> list[Row]:
    """Read a sheet's rows, which are equally long. A formula counts as the value that was saved with it."""
    try:
        sheets = _sheets(data, sheet, values=True)
        formulas = _sheets(data, sheet, values=False)
    except ModuleNotFoundError:
        raise InputError(
            f"{name}: xlsx needs openpyxl; run pip install '.[xlsx]' in a clone, or save it as CSV"
        ) from None
    except MemoryError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError(f"{name}: the workbook is damaged ({shorten(str(error), 100)})") from None
    if sheet is not None and sheet not in sheets:
        raise InputError(f"{name}: no sheet is named {sheet!r}; it has {', '.join(map(repr, sheets))}")
    filled = [title for title, rows in formulas.items() if rows]
    if not filled:
        return []
    if len(filled) > 1 and filled[:2] != ["Timetable", "Slots"]:  # of which gcp wrote the first
        raise InputError(f"{name}: which sheet holds the graph? Pass {' or '.join(f'--sheet {t!r}' for t in filled)}")
    rows = sheets[filled[0]]
    for line, cells in formulas[filled[0]].items():
        if any(cell and not value for cell, value in zip_longest(cells, rows.get(line, ()))):
            warn(
                f"{name}, line {line}: a formula's saved value is blank; "
                "if it should not be, open the file and save it again"
            )
            break
    width = max((j + 1 for cells in rows.values() for j, cell in enumerate(cells) if cell), default=0)
    return [(line, (cells + [""] * width)[:width]) for line, cells in rows.items()]


def write_sheets(sheets: dict[str, list[list]]) -> bytes:
    """A workbook in which no text is a formula. The first row of each sheet is its heading."""
    import openpyxl
    from openpyxl.styles import Font

    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets.items():
        if len(rows) > _MAX_ROWS or any(re.search(r"[\0-\10\13-\37]", str(cell)) for row in rows for cell in row):
            raise InputError(f"a workbook holds up to {_MAX_ROWS:,} rows, and no control characters; write CSV instead")
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for column in sheet.columns:
            column[0].font = Font(bold=True)
            sheet.column_dimensions[column[0].column_letter].width = min(
                max(len(str(c.value)) for c in column) + 2, 100
            )
            for cell in column:
                if isinstance(cell.value, str):
                    cell.data_type = "s"
    book.save(data := io.BytesIO())
    return data.getvalue()


def _sheets(data: bytes, wanted: str | None, values: bool) -> dict[str, dict]:
    """The cells of each sheet's filled rows, by their lines."""
    import openpyxl

    with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which do not matter here
        sheets = {}
        for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values).worksheets:
            sheet.reset_dimensions()  # some writers state them wrongly
            rows = enumerate(sheet.iter_rows(values_only=True) if wanted in (None, sheet.title) else (), 1)
            sheets[sheet.title] = {at: cells for at, row in rows if any(cells := list(map(_text, row)))}
        return sheets


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()
