"""The article against the records, and the one bibliography against its copies."""

import json
import re
import runpy
import shutil

import nbformat
import pytest
import typst
import yaml

from helpers.machine import ROOT

typeset = runpy.run_path(ROOT / "article" / "build.py")["typeset"]
PAPERS = ["plscol", "mmgc", "lavca", "abgc", "survey"]
BIBLIOGRAPHY = {
    key: {name: re.sub("[{}]", "", value) for name, value in re.findall(r"(?m)^  (\w+) = \{(.*)\},$", fields)}
    for key, fields in re.findall(r"(?s)@\w+\{(\w+),(.*?)\n\}", (ROOT / "article/references.bib").read_text("utf-8"))
}


def venue(entry):
    return next(entry[name] for name in ("journal", "booktitle", "school", "publisher") if name in entry)


@pytest.fixture
def copy(tmp_path):
    for folder in "article", "notebooks", "reports/tables", "figures":
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("*.svg", "*.tex"))
    shutil.copy(ROOT / "CITATION.cff", tmp_path)
    return tmp_path


def replace(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def test_the_article_is_what_the_records_give_in_any_folder(copy):
    pdf = typeset(copy)
    assert pdf == (ROOT / "reports" / "article.pdf").read_bytes(), "run make reproduce"
    assert 10 <= len(re.findall(rb"/Type\s*/Page\b", pdf)) <= 14


def test_its_numbers_follow_the_records(copy):
    replace(copy / "reports/tables/records/head.csv", "DSJC500.5,48", "DSJC500.5,49")
    assert typeset(copy) != (ROOT / "reports" / "article.pdf").read_bytes()


@pytest.mark.parametrize("study", PAPERS)
def test_a_changed_verdict_stops_the_article(copy, study):
    path = copy / "reports" / "tables" / study / "claims.csv"
    path.write_text(re.sub(",(not )?reproduced,", ",undecided,", path.read_text("utf-8"), count=1), "utf-8")
    with pytest.raises(typst.TypstError, match=r"the article says that .*, and the records do not"):
        typeset(copy)


def test_a_number_that_falsifies_a_sentence_stops_the_article(copy):
    replace(copy / "reports/tables/lavca/numbers.json", '"matches":0', '"matches":1')
    with pytest.raises(typst.TypstError, match="no setting or reading reaches"):
        typeset(copy)


def test_every_reference_is_cited_and_has_a_year_and_a_venue():
    text = " ".join(path.read_text("utf-8") for path in ROOT.glob("article/**/*.typ"))
    assert set(BIBLIOGRAPHY) <= set(re.findall(r"@(\w+)", text)) and list(BIBLIOGRAPHY)[:5] == PAPERS
    assert all(entry["year"] and venue(entry) for entry in BIBLIOGRAPHY.values())


@pytest.mark.parametrize("study", PAPERS)
def test_the_report_and_the_metadata_cite_a_paper_as_the_bibliography_does(study):
    entry, place = BIBLIOGRAPHY[study], PAPERS.index(study)
    names = [author.split(", ") for author in entry["author"].split(" and ")]
    facts = [entry["title"], venue(entry), entry["year"], entry.get("volume", ""), entry.get("doi", "")]
    report = nbformat.read(ROOT / "notebooks" / f"{study}.ipynb", 4).cells[0].source.split("\n\n")[-1]
    zenodo = json.loads((ROOT / ".zenodo.json").read_text("utf-8"))["references"][place]
    for line in report, zenodo:
        assert all(fact in line for fact in [*facts, *(family for family, _ in names)]), line

    cff = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))["references"][place]
    assert [[author["family-names"], author["given-names"]] for author in cff["authors"]] == names
    assert (cff.get("journal") or cff["institution"]["name"]) == venue(entry)
    pages = f"{cff['start']}--{cff['end']}" if "start" in cff else None
    stated = cff | {"number": cff.get("issue"), "pages": pages}
    for name in "title", "year", "volume", "number", "pages", "doi":
        assert str(stated.get(name)) == str(entry.get(name)), name
