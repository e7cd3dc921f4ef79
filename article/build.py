"""Typesets ``reports/article.pdf`` from the reports' tables and figures."""

import sys
from pathlib import Path

import typst

ROOT = Path(__file__).resolve().parents[1]


def typeset(root: Path) -> bytes:
    """The article as a PDF. It has only Typst's own fonts, so that every machine makes the same bytes."""
    return typst.compile(root / "article" / "article.typ", root=root, ignore_system_fonts=True)


if __name__ == "__main__":
    try:
        pdf = typeset(ROOT)
    except typst.TypstError as error:
        sys.exit(error.diagnostic)
    (ROOT / "reports" / "article.pdf").write_bytes(pdf)
