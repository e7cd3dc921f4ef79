"""What gathers the reports: a front page with each one's findings, and a LaTeX document of every table and figure."""

import csv
import html
import re
from pathlib import Path

import nbformat

from gcp.runtime.storage import write_atomically
from gcp.study.page import web_page
from gcp.study.plan import Profile
from gcp.study.report import TEMPLATE
from gcp.study.typeset import latex

_PREAMBLE = r"""% Every table and figure of the reports. Compile it in this folder, with pdflatex.
\documentclass{article}
\usepackage[margin=1in]{geometry}
\usepackage{array,booktabs,graphicx,longtable}
\graphicspath{{../figures/}}
\begin{document}"""


def build_front_page(profile: Profile) -> Path:
    """Write ``reports/README.md``, which links to the notebooks, and ``index.html``, which links to their pages."""
    folder = profile.root / "reports"
    text = _markdown(profile)
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)])
    write_atomically(folder / "README.md", text)
    write_atomically(folder / "index.html", web_page("gcp reports", notebook, ["tour"]))
    write_atomically(folder / "all.tex", _latex(profile))
    return folder / "index.html"


def _markdown(profile: Profile) -> str:
    lines = [
        "# Reports",
        "",
        "Each report takes one paper on graph colouring, runs its methods again, and judges its claims by",
        "[fixed rules](../docs/verdicts.md). Every number is computed from the stored runs.",
        "To colour a graph of your own, start with the [tour](tour.ipynb). Every table is also in",
        "[`tables/`](tables) as CSV and LaTeX, and [`all.tex`](all.tex) typesets all the tables and figures.",
    ]
    for study in profile.studies:
        source = profile.home / "notebooks" / f"{study}.ipynb"
        notebook = nbformat.read(source if source.exists() else TEMPLATE, 4)
        title, _, rest = notebook.cells[0].source.removeprefix("# ").partition("\n\n")
        lines += ["", f"## [{title}]({study}.ipynb)", "", rest.partition("\n\n")[0], ""]
        summary = profile.root / "reports" / "tables" / study / "summary.md"
        if summary.exists():
            lines += [summary.read_text(encoding="utf-8")]
        elif figure := notebook.metadata.get("key_figure"):
            lines += [f"![The key figure of {study}](../figures/{study}/{figure}.svg)", ""]
        for name in "claims", "questions", "theorems":
            path = summary.with_name(f"{name}.csv")
            if path.exists():
                header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
                lines += ["", f"| {header[0].title()} | {header[1].title()} | Evidence |", "| --- | --- | --- |"]
                lines += [f"| {plain(row[0])} | **{plain(row[1])}** | {plain(row[-1])} |" for row in rows]
    return "\n".join(lines) + "\n"


def _latex(profile: Profile) -> str:
    lines = [_PREAMBLE]
    folder = profile.root / "reports"
    for study in profile.studies:
        files = [*sorted(folder.glob(f"../figures/{study}/*.tex")), *sorted(folder.glob(f"tables/{study}/*.tex"))]
        lines += [rf"\section*{{{latex(study)}}}", *(rf"\input{{{f.relative_to(folder).as_posix()}}}" for f in files)]
        lines.append(r"\clearpage")
    return "\n".join([*lines, r"\end{document}", ""])


def plain(text: str) -> str:
    """Text that stays as it is in Markdown."""
    return re.sub(r"([|*_\[\]`\\$])", r"\\\1", html.escape(text, quote=False))


if __name__ == "__main__":
    print(build_front_page(Profile.load()))
