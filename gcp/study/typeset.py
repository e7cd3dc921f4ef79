"""A table as CSV, HTML and LaTeX. Columns under a heading such as "paper" or "thesis" are set apart, in italics."""

import html
import textwrap
import zlib
from typing import Any, NamedTuple

import pandas as pd
from pandas.api.types import is_numeric_dtype
from pandas.io.formats.style import Styler
from pylatexenc.latexencode import unicode_to_latex

from gcp.formats.solution import as_text
from gcp.study.tables import formatted

_PUBLISHED = ("paper", "thesis")
_PROSE = 28  # characters, beyond which a column's cells wrap
_PAGE_CHARACTERS = 118
_PAGE_ROWS = 40
_SCREEN_ROWS = 15
_CSS = {
    "thead": "position:sticky;top:0;background:var(--jp-layout-color0, white);box-shadow:0 1px #888",
    ".col_heading.level0": "text-align:center",
}
_RULE = "border-left:1px solid #888"  # between two groups
# Styler has no \cmidrule, so a group's heading has a rule on each side, which adds no width.
_SETUP = r"""\setlength{\tabcolsep}{3.5pt}\setlength{\belowcaptionskip}{4pt}%
\def\grouprule{\leaders\hrule height 0.6ex depth -0.5ex\hfill}%
\def\groupheading#1{\kern-2pt\grouprule\kern2pt#1\kern2pt\grouprule\kern-2pt}%"""


class _Column(NamedTuple):
    group: str
    name: str
    cells: list[str]
    numeric: bool

    @property
    def published(self) -> bool:
        return self.group.lower().startswith(_PUBLISHED)

    @property
    def width(self) -> int:
        return max(map(len, [*self.cells, *self.name.split(), ""]))

    @property
    def side(self) -> str:
        return "r" if self.numeric else "l"


def _columns(frame: pd.DataFrame) -> list[_Column]:
    """Those of the index come first."""
    columns = []
    for level, name in enumerate(frame.index.names):
        heading = "graph" if name == "instance" else str(name or "")
        columns.append(_Column("", heading, [*map(str, frame.index.get_level_values(level))], False))
    for (label, cells), dtype in zip(formatted(frame).items(), frame.dtypes):
        group, name = label if isinstance(label, tuple) else ("", label)
        columns.append(_Column(str(group), str(name), [*map(str, cells)], is_numeric_dtype(dtype)))
    return columns


def _styler(columns: list[list[str]]) -> Styler:
    """A table from the markup of each column: its group, its name, and then its cells."""
    table = pd.DataFrame(columns)
    styler = Styler(table.set_index([0, 1]).T, cell_ids=False).hide()
    return styler if table[0].any() else styler.hide(axis="columns", level=0)


def as_csv(frame: pd.DataFrame) -> str:
    """One row of headings, and plain numbers."""
    names = [": ".join(filter(None, map(str, label))) if isinstance(label, tuple) else label for label in frame.columns]
    plain = frame.set_axis(names, axis=1).rename(index=_inert, columns=_inert).map(_inert)
    return plain.to_csv(float_format=_plain_number, lineterminator="\n")


def _inert(value: Any) -> Any:
    return as_text(value) if isinstance(value, str) else value


def _plain_number(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1e5 else f"{value:.6g}"


def as_html(frame: pd.DataFrame, caption: str = "") -> str:
    """A long table scrolls under its headings."""
    columns = _columns(frame)
    rules = {f".col{i}": _RULE for i in range(1, len(columns)) if columns[i].group != columns[i - 1].group}
    styles = [{"selector": selector, "props": css} for selector, css in (_CSS | rules).items()]
    styler = _styler([*map(_in_html, columns)]).set_table_styles(styles)
    table = styler.to_html(table_uuid=str(zlib.crc32(frame.to_csv().encode())))  # its own would be random
    if len(frame) > _SCREEN_ROWS:
        table = f'<div class="long" style="max-height:80vh;overflow:auto">{table}</div>'
    return caption_as_html(caption) + table if caption else table


def _in_html(column: _Column) -> list[str]:
    """These marks are on the cells, because a notebook that is not trusted loses its style sheets."""
    markup = "<b>{}</b>" if column.name in ("verdict", "answer", "finding") else "{}"
    if column.published:
        markup = f'<i class="paper">{markup}</i>'
    if not column.numeric:
        markup = f'<div style="text-align:left">{markup}</div>'
    return [html.escape(column.group), *(markup.format(html.escape(text)) for text in [column.name, *column.cells])]


def caption_as_html(caption: str) -> str:
    return f'<p class="caption"><i>{html.escape(caption)}</i></p>'


def latex(text: str) -> str:
    return unicode_to_latex(text, unknown_char_warning=False).replace("|", r"\textbar{}")


def as_latex(frame: pd.DataFrame, caption: str = "", label: str = "") -> str:
    """A table that fits a text width of 6.5 inches. It needs the packages array, booktabs and longtable."""
    columns = _columns(frame)
    prose = [column for column in columns if column.width > _PROSE]
    room = 0.98 - sum(column.width + 2 for column in columns if column not in prose) / _PAGE_CHARACTERS
    weights = sum(column.width**0.5 for column in prose)

    def alignment(column: _Column) -> str:
        if column not in prose:
            return column.side
        share = min(room * column.width**0.5 / weights, (column.width + 2) / _PAGE_CHARACTERS)
        return rf">{{\raggedright\arraybackslash}}p{{\dimexpr {share:.2f}\linewidth - 2\tabcolsep}}"

    styler = _styler([*map(_in_latex, columns)]).set_caption(latex(caption))
    options = {"column_format": "".join(map(alignment, columns)), "hrules": True, "multicol_align": "c", "label": label}
    if len(frame) * (3 if prose else 1) > _PAGE_ROWS:
        style = r"\footnotesize\setlength{\LTcapwidth}{\linewidth}"
        table = style + styler.to_latex(environment="longtable", **options)
    else:
        styler.set_table_styles([{"selector": "footnotesize", "props": ":"}])  # a float resets the size
        table = styler.to_latex(position="htbp", position_float="centering", **options)
    return f"{{{_SETUP}\n{table}}}\n"


def _in_latex(column: _Column) -> list[str]:
    def cell(text: str) -> str:
        text = latex(text.replace("-", "−", 1) if column.numeric else text)
        return rf"\textit{{{text}}}" if column.published and text else f"{{{text}}}" if text.startswith("[") else text

    group = rf"\groupheading{{{latex(column.group)}}}" if column.group else ""
    lines = textwrap.wrap(column.name, max(column.width, 8), break_long_words=False, break_on_hyphens=False)
    stacked = r"\\".join(rf"\strut {latex(line)}" for line in lines)
    name = rf"\shortstack[{column.side}]{{{stacked}}}" if len(lines) > 1 else latex(column.name)
    return [group, name, *map(cell, column.cells)]


def figure_as_latex(file: str, caption: str, label: str) -> str:
    """A figure at its natural size, so that its text keeps its size too."""
    lines = [r"\begin{figure}[htbp]", r"\centering", rf"\includegraphics{{{file}}}"]
    return "\n".join([*lines, rf"\caption{{{latex(caption)}}}\label{{{label}}}", r"\end{figure}", ""])
