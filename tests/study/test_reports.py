"""The reports' form, and the figures and tables that go into papers."""

import csv
import re
import shutil
import subprocess

import nbformat
import pandas as pd
import pytest
from bs4 import BeautifulSoup

from gcp.study import typeset
from gcp.study.front import _PREAMBLE
from gcp.study.notebook import Study
from gcp.study.page import web_page
from gcp.study.report import _strip_run_metadata
from gcp.study.runner import run_study

from helpers.machine import ROOT
from helpers.studies import STANDARD, WITHOUT_A_PAPER, every_study, write_params

TABLE = pd.DataFrame(
    {("paper", "β < 1"): [-1.5, None], ("ours", "moves"): [12_345_678, 1600], ("ours", "proved"): [True, False]},
    pd.Index(["a_b", "c & d"], name="instance"),
)


def test_a_table_in_each_form():
    assert typeset.as_csv(TABLE) == (
        "instance,paper: β < 1,ours: moves,ours: proved\na_b,-1.5,12345678,True\nc & d,,1600,False\n"
    )
    markup = typeset.as_html(TABLE)
    rows = [row(["th", "td"]) for row in BeautifulSoup(markup, "html.parser")("tr")]
    assert [(cell.text, cell.get("colspan")) for cell in rows[0]] == [("", None), ("paper", None), ("ours", "2")]
    assert [bool(cell.select("i.paper")) for cell in rows[2]] == [False, True, False, False]
    assert [cell.text for cell in rows[3]] == ["c & d", "", "1,600", "no"]
    assert "β &lt; 1" in markup and markup == typeset.as_html(TABLE)
    text = typeset.as_latex(TABLE, "50% of Δ")
    assert text.isascii() and r"a\_b & \textit{\ensuremath{-}1.50}" in text and r"50\% of \ensuremath{\Delta}" in text


@every_study
def test_a_report_opens_with_its_findings(study):
    cells = nbformat.read(ROOT / "reports" / f"{study}.ipynb", 4).cells
    summary, figure, caption, verdicts = (output.data for output in cells[2].outputs)
    assert summary["text/markdown"].startswith("**What we found.**") and "nan" not in summary["text/markdown"].split()
    assert "image/png" in figure and "<i>" in caption["text/html"]
    assert ("verdict" in verdicts.get("text/html", "")) == (study not in WITHOUT_A_PAPER)
    assert sum("shown" in cell.metadata.tags for cell in cells) == 1


def test_a_web_page_has_contents_folded_code_and_links():
    notebook = nbformat.read(ROOT / "reports" / "survey.ipynb", 4)
    page = web_page("Survey", notebook, ["index", "mmgc"])
    anchors = re.findall(r'<li><a href="#(.*?)"', page)
    assert len(anchors) > 4 and all(f'id="{anchor}"' in page for anchor in anchors)
    assert page.count("<details open>") == 1 < page.count("<details>")
    assert page.count('href="mmgc.html"') > 1 and ".ipynb" not in page
    assert page == web_page("Survey", notebook, ["index", "mmgc"]) and not re.search(r'src="(?!data:)|<link', page)


def test_a_web_page_keeps_text_as_text():
    text = '"><u>'
    outputs = [
        nbformat.v4.new_output("stream", text=text),
        nbformat.v4.new_output("execute_result", {"text/plain": text}),
        nbformat.v4.new_output("display_data", {"image/png": "AAAA"}, metadata={"image/png": {"alt": text}}),
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(text, outputs=outputs)])
    markup = web_page(text, notebook, [text])
    page = BeautifulSoup(markup, "html.parser")
    assert "<u>" not in markup and page.img["alt"] == page.title.text == text
    assert [block.text.strip() for block in page("pre")] == [text] * 3


def test_printed_text_is_the_same_however_the_kernel_cut_it():
    first, second, last = (nbformat.v4.new_output("stream", text=text) for text in "abc")
    outputs = [first, second, nbformat.v4.new_output("display_data"), last]
    cell = nbformat.v4.new_code_cell(outputs=outputs, metadata={"tags": []})
    notebook = nbformat.v4.new_notebook(metadata={"kernelspec": {"name": "python3", "display_name": "Python"}})
    notebook.cells.append(cell)
    _strip_run_metadata(notebook)
    assert [output.get("text") for output in cell.outputs] == ["ab", None, "c"]


def test_every_csv_holds_plain_numbers():
    for path in ROOT.glob("reports/tables/*/*.csv"):
        cells = [cell for row in list(csv.reader(path.read_text("utf-8").splitlines()))[1:] for cell in row]
        assert not [cell for cell in cells if re.fullmatch(r"\d+(,\d{3})+|[<>]?[\d.]+[*%]|<\d+|\d+/\d+", cell)], path


def test_every_figure_is_fit_for_print():
    paths = [path for study in STANDARD.studies for path in ROOT.glob(f"figures/{study}/*.pdf")]
    for path in paths:
        data, svg = path.read_bytes(), path.with_suffix(".svg").read_text("utf-8")
        assert b"/Type3" not in data and b"/FontFile2" in data, path
        assert float(re.search(rb"/MediaBox \[ 0 0 ([\d.]+)", data)[1]) <= 6.5 * 72, path
        assert min(map(float, re.findall(r"scale\(([\d.]+) -[\d.]+\)", svg))) >= 0.08, path  # hundreds of points
        assert re.search(r"\\caption\{\w", path.with_suffix(".tex").read_text()), path
    assert paths


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_every_table_and_figure_compiles_and_fits_the_page(tmp_path):
    command = ["pdflatex", "-halt-on-error", "-draftmode", f"-output-directory={tmp_path}", "all.tex"]
    done = subprocess.run(command, cwd=ROOT / "reports", capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stdout[-2000:]
    assert not re.findall(r"Overfull \\hbox.*|Float too large.*", done.stdout)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_a_short_a_long_and_a_wordy_table_compile_and_fit_the_page(tmp_path):
    frames = [TABLE, pd.concat([TABLE] * 40), pd.DataFrame({"evidence": ["[a] word " * 40] * 2}, ["[x", "[y"])]
    tables = "".join(typeset.as_latex(frame, "50% of Δ", f"tab:{i}") for i, frame in enumerate(frames))
    (tmp_path / "all.tex").write_text(f"{_PREAMBLE}\n{tables}\\end{{document}}")
    command = ["pdflatex", "-halt-on-error", "-draftmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout[-2000:]


@pytest.mark.slow
def test_a_notebook_that_a_person_runs_publishes_nothing(tmp_path):
    run_study(write_params(tmp_path), "demo", 1)
    study = Study("demo", params=tmp_path / "params.yaml")
    study.reserve_findings()
    study.overview()
    assert (tmp_path / "scratch" / "standard" / "reports" / "tables" / "demo" / "overview.csv").exists()
    assert not (tmp_path / "reports").exists() and "/scratch/" in (ROOT / ".gitignore").read_text()
