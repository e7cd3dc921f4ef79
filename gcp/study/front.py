"""What gathers the reports: a front page, a page of verdicts, and a LaTeX document of every table and figure."""

import csv
import html
import re
from pathlib import Path

import nbformat

from gcp.runtime.storage import write_atomically
from gcp.study.page import publish
from gcp.study.plan import Profile
from gcp.study.report import TEMPLATE
from gcp.study.typeset import latex

_PREAMBLE = r"""% Every table and figure of the reports. Compile it in this folder, with pdflatex.
\documentclass{article}
\usepackage[margin=1in]{geometry}
\usepackage{array,booktabs,graphicx,longtable}
\graphicspath{{../figures/}}
\begin{document}"""
_FRONT = """# Five papers on graph colouring, run again

We rewrote the methods of five papers, ran them again, and judged each claim by [stated rules](../docs/verdicts.md).
These are the answers from our stored runs. The **[article](article.pdf)** discusses them, and the
**[verdicts](verdicts.md)** give the evidence for every claim. To colour a graph yourself, take the [tour](tour.ipynb).
"""
_VERDICTS = """# Findings and verdicts

Each report's findings are here, with its verdicts under our [rules](../docs/verdicts.md). The numbers come from the
stored runs. Every table is also in [`tables/`](tables) as CSV and LaTeX, and [`all.tex`](all.tex) typesets them all.
"""


def build_front_page(profile: Profile) -> Path:
    """Write ``reports/README.md`` and ``verdicts.md``, their web pages, and ``all.tex``."""
    folder = profile.root / "reports"
    front = [_FRONT]
    others = ["### Our own solver, gcp\n"]
    verdicts = [_VERDICTS]
    for study in profile.studies:
        source = profile.home / "notebooks" / f"{study}.ipynb"
        opening = nbformat.read(source if source.exists() else TEMPLATE, 4).cells[0].source
        title, answer, *_ = f"{opening}\n\n".lstrip("# ").split("\n\n")
        link = f"[{title}]({study}.ipynb)"
        findings = _findings(folder / "tables" / study)
        verdicts += [f"## {link}\n", findings]
        figure = re.search(r"\]\((\.\./figures/.*?)\)", findings)
        if figure and "| Claim |" in findings:
            image = f'<img src="{figure[1]}" alt="The key figure of {study}" width="430" align="right">'
            front.append(f'### {link}\n\n<a href="{figure[1]}">{image}</a>{answer}<br clear="all">\n')
        else:
            others.append(f"- **{link}** {answer}")
    write_atomically(folder / "all.tex", _latex(profile, folder))
    publish(folder / "verdicts.md", "\n".join(verdicts))
    return publish(folder / "README.md", "\n".join([*front, *others, ""]))


def _findings(folder: Path) -> str:
    """A study's summary, its key figure and its tables of verdicts."""
    lines = [path.read_text(encoding="utf-8") for path in folder.glob("summary.md")]
    for name in "claims", "questions", "theorems":
        for path in folder.glob(f"{name}.csv"):
            header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
            lines += [f"| {header[0].title()} | {header[1].title()} | Evidence |", "| --- | --- | --- |"]
            lines += [*(f"| {plain(row[0])} | **{plain(row[1])}** | {plain(row[-1])} |" for row in rows), ""]
    return "\n".join(lines)


def _latex(profile: Profile, folder: Path) -> str:
    lines = [_PREAMBLE]
    for study in profile.studies:
        files = [*sorted(folder.glob(f"../figures/{study}/*.tex")), *sorted(folder.glob(f"tables/{study}/*.tex"))]
        inputs = (rf"\input{{{file.relative_to(folder).as_posix()}}}" for file in files)
        lines += [rf"\section*{{{latex(study)}}}", *inputs, r"\clearpage"]
    return "\n".join([*lines, r"\end{document}", ""])


def plain(text: str) -> str:
    """Text that stays as it is in Markdown."""
    return re.sub(r"([|*_\[\]`\\$])", r"\\\1", html.escape(text, quote=False))


if __name__ == "__main__":
    print(build_front_page(Profile.load()))
