"""The front page of ``reports/``: each study's question, key figure and verdicts, as Markdown and as a web page."""

import csv
import html
import re
from pathlib import Path

import nbformat
from nbconvert.filters import markdown2html

from gcp.runtime.storage import write_atomically
from gcp.study.plan import Profile

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; color: #222 }
h2 { margin-top: 3rem; border-top: 1px solid #ccc; padding-top: 1rem }
img { max-width: 100% }
table { border-collapse: collapse; font-size: 0.9rem }
th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.8rem 0.3rem 0; border-bottom: 1px solid #e4e4e4 }
.anchor-link { display: none }
"""


def build_front_page(profile: Profile) -> Path:
    """Write ``reports/README.md``, which links to the notebooks, and ``index.html``, which links to their pages."""
    folder = profile.root / "reports"
    write_atomically(folder / "README.md", _markdown(profile, "ipynb"))
    head = f'<meta charset="utf-8"><meta name="viewport" content="width=device-width"><style>{_STYLE}</style>'
    body = markdown2html(_markdown(profile, "html"))
    page = f'<!doctype html>\n<html lang="en">{head}<title>gcp reports</title>\n{body}</html>\n'
    write_atomically(folder / "index.html", page)
    return folder / "index.html"


def _markdown(profile: Profile, extension: str) -> str:
    lines = [
        "# Reports",
        "",
        "Each verdict is computed from the stored runs. Each report lists its budgets and departures.",
        f"New here? Take the [tour](tour.{extension}). Every table is also in [`tables/`](tables), as CSV and LaTeX.",
    ]
    for study in profile.studies:
        notebook = nbformat.read(profile.home / "notebooks" / f"{study}.ipynb", 4)
        title, _, rest = notebook.cells[0].source.removeprefix("# ").partition("\n\n")
        lines += ["", f"## [{title}]({study}.{extension})", "", rest.partition("\n\n")[0], ""]
        if figure := notebook.metadata.get("key_figure"):
            lines += [f"![The key figure of {study}](../figures/{study}/{figure}.svg)", ""]
        claims = profile.root / "reports" / "tables" / study / "claims.csv"
        if not claims.exists():
            continue
        lines += ["| Claim | Verdict | Evidence |", "| --- | --- | --- |"]
        with claims.open(encoding="utf-8", newline="") as file:
            for claim, verdict, evidence in list(csv.reader(file))[1:]:
                lines.append(f"| {_plain(claim)} | **{_plain(verdict)}** | {_plain(evidence)} |")
    return "\n".join(lines) + "\n"


def _plain(text: str) -> str:
    return re.sub(r"([|*_\[\]`\\$])", r"\\\1", html.escape(text, quote=False))


if __name__ == "__main__":
    print(build_front_page(Profile.load()))
