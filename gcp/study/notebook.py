"""What a notebook sees of its study: the records as tables, and a place for its figures."""

import io
import json
from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd
from IPython.display import HTML, Markdown, display
from matplotlib.figure import Figure

from gcp.errors import InputError
from gcp.instances import best_known
from gcp.plotting.plots import STYLE
from gcp.runtime.storage import write_atomically
from gcp.study.ledger import Ledger, ledgers
from gcp.study.plan import Profile
from gcp.study.tables import formatted


def say(text: str) -> None:
    """Show a computed sentence."""
    display(Markdown(text))


class Study:
    """One study under one profile."""

    def __init__(self, name: str, profile: str = "standard", params: str = "../params.yaml") -> None:
        self.name, self.profile = name, Profile.load(profile, params)
        self._ledgers = ledgers(self.profile, name)
        if missing := sum(len(ledger.missing()) for ledger in self._ledgers.values()):
            raise InputError(f"{missing} runs have no record; make them with 'gcp run {name} --profile {profile}'")
        plt.rcParams.update(STYLE)

    def runs(self, experiment: str) -> pd.DataFrame:
        """One row for each planned run of an experiment, in the plan's order."""
        ledger = self._ledgers[experiment]
        runs = pd.DataFrame([vars(job) | ledger.records[key] for key, job in ledger.jobs.items()])
        runs["best_known"] = pd.Series([best_known().get(key) for key in zip(runs.instance, runs.problem)], dtype=float)
        return runs

    def published(self, table: str) -> pd.DataFrame:
        return pd.read_csv(self.profile.home / "data" / "published" / f"{self.name}_{table}.csv")

    def benchmark(self, name: str) -> pd.DataFrame:
        """What ``benchmarks/NAME.py`` measured."""
        return pd.read_csv(self.profile.home / "data" / "benchmarks" / f"{name}.csv")

    def coloring(self, instance: str, problem: str) -> dict[str, Any]:
        """The best stored solution, with its colouring keyed by vertex name."""
        return json.loads((self.profile.root / "data" / "colorings" / f"{instance}.{problem}.json").read_text())

    def census(self) -> pd.DataFrame:
        """The size of each graph of the catalogue, as measured from its file."""
        return pd.read_csv(self.profile.home / "data" / "census.csv", index_col="instance")

    def overview(self) -> None:
        """Show what was run, at what budget and cost."""
        rows = {}
        for experiment in self._ledgers:
            runs = self.runs(experiment)
            seeds = runs.groupby(["instance", "variant"]).size()
            limits, seconds = runs.max_iterations.dropna().astype(int), runs.time_limit.max()
            rows[experiment] = {
                "graphs": runs.instance.nunique(),
                "variants": runs.variant.nunique(),
                "seeds": _span(seeds.min(), seeds.max()),
                "iterations allowed": _span(limits.min(), limits.max()) if len(limits) else f"{seconds:g} s",
                "CPU minutes": runs.cpu_seconds.sum() / 60,
                "commit": _commits(self._ledgers[experiment]),
            }
        processors = sorted({record["cpu"] for ledger in self._ledgers.values() for record in ledger.records.values()})
        timed = any(job.time_limit for ledger in self._ledgers.values() for job in ledger.jobs.values())
        unless = " in this table, and the clock's below" * timed
        say(f"The **{self.profile.name}** profile, run on {' and '.join(processors)}. Times are CPU seconds{unless}.")
        if self.profile.name == "quick":
            say("**This profile only exercises the pipeline, on built-in graphs. It says nothing of the paper.**")
        self.table(pd.DataFrame.from_dict(rows, orient="index").rename_axis("experiment"), "overview")

    def table(self, frame: pd.DataFrame, name: str) -> None:
        """Show a table, and save it as CSV and LaTeX."""
        folder, shown = self.profile.root / "reports" / "tables" / self.name, formatted(frame)
        write_atomically(folder / f"{name}.csv", frame.to_csv(float_format="%.6g", lineterminator="\n"))
        write_atomically(folder / f"{name}.tex", shown.to_latex(escape=True))
        with pd.option_context("display.max_colwidth", None):
            display(HTML(shown.to_html(border=0)))

    def figure(self, figure: Figure, name: str) -> None:
        """Show a figure, and save it as SVG and PDF without dates, so that the bytes never change."""
        for kind, date in (("svg", "Date"), ("pdf", "CreationDate")):
            content = io.BytesIO()
            figure.savefig(content, format=kind, metadata={date: None}, dpi=200)
            write_atomically(self.profile.root / "figures" / self.name / f"{name}.{kind}", content.getvalue())
        display(figure)
        plt.close(figure)

    def claims(self, rows: Sequence[tuple[str, str, str]]) -> None:
        """Show the closing table: each claim, its verdict and the evidence."""
        self.table(pd.DataFrame(rows, columns=["claim", "verdict", "evidence"]).set_index("claim"), "claims")


def _span(low: int, high: int) -> str:
    return f"{low:,}" if low == high else f"{low:,} to {high:,}"


def _commits(ledger: Ledger) -> str:
    records = [ledger.records[key] for key in ledger.jobs]
    names = sorted({(r.get("commit") or "none")[:7] + " (adopted)" * r.get("adopted", False) for r in records})
    return ", ".join(names) if len(names) < 4 else f"{len(names)} commits"
