"""The line-up, against the manual's table of it and the digest that decides which records are stale."""

import pytest

from gcp.portfolio import lineup
from gcp.portfolio.lineup import LINE_UP
from gcp.study import behavior, searches
from gcp.study.ledger import ledgers
from gcp.study.runner import run_study

from helpers.machine import ROOT
from helpers.studies import write_params


def test_the_manual_has_the_same_rows():
    table = (ROOT / "docs" / "methods.md").read_text("utf-8").split("\n| Row |")[1].split("\n\n")[0]
    printed = [[cell.strip() for cell in line.split("|")[1:4]] for line in table.splitlines()[2:]]
    assert printed == [[row.name, row.when + (", late" if row.delay else ""), f"{row.share:g}"] for row in LINE_UP]


def changed(row):
    """The same row, whose search gets further for the same work."""

    def build(*given):
        arm = row.build(*given)
        step = arm._step
        arm._step = lambda: step() / 2
        return arm

    return row._replace(build=build)


SEARCHES = [row for row in LINE_UP if row.when != "no tables"]  # that row's search is that of "costly tables"


@pytest.mark.slow
@pytest.mark.parametrize("row", SEARCHES, ids=[f"{row.name}: {row.when}" for row in SEARCHES])
def test_a_change_to_each_search_changes_what_the_digest_is_made_of(monkeypatch, row):
    def turns(kind, only):
        monkeypatch.setattr(lineup, "LINE_UP", (only,))
        return list(searches.turns(kind))

    kinds = ["bmcp", "bcp"] if "tables" in row.when or "no distances" not in row.when else []
    assert any(turns(kind, row) != turns(kind, changed(row)) for kind in [*kinds, "gcp"])


@pytest.mark.slow
def test_records_go_stale_with_a_search_that_no_short_run_reaches(monkeypatch, tmp_path):
    def outdated(rows):
        monkeypatch.setattr(lineup, "LINE_UP", rows)
        behavior._behavior.cache_clear()
        behavior._searches.cache_clear()
        return len(ledgers(profile, "demo")["main"].outdated())

    profile = write_params(tmp_path, variants={"default": {"method": "auto"}})
    run_study(profile, "demo", workers=1)
    for rare in (lambda row: row.name == "shallow head", lambda row: row.name == "focused walk"):
        assert outdated(tuple(changed(row) if rare(row) else row for row in LINE_UP)) == 4
    assert outdated(LINE_UP) == 0
